import io

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import dbcm
from dbcm import analysis, plot

KARATE = nx.karate_club_graph()
AWKWARD = r"_$\nosuch{$"  # hidden from legends, and not valid as mathematics
GRAPHS = {AWKWARD: KARATE, "lesmis": nx.les_miserables_graph()}
RUNS = dbcm.sweep(GRAPHS, ["real", 0, 0.5, 1, "anneal"], 3, seed=1).assign(
    exponent={AWKWARD: 2.5, "lesmis": 3.0}, category={AWKWARD: AWKWARD, "lesmis": "Soc"}
)
ERRORS = dbcm.Table({"nodes": 9, "samples": z, "error": e / z} for z in (1, 10) for e in (1, 3))

CALLS = {
    "connectivity": lambda f, ax: f(RUNS, ax=ax),
    "distance_distribution": lambda f, ax: f(GRAPHS, cap=4, ax=ax),
    "improvement_by_exponent": lambda f, ax: f(RUNS, ax=ax),
    "improvement_by_heterogeneity": lambda f, ax: f(RUNS, ax=ax),
    "improvement_by_method": lambda f, ax: f(RUNS, ax=ax),
    "improvement_by_p": lambda f, ax: f(RUNS, by="network", ax=ax),
    "improvement_by_size": lambda f, ax: f(RUNS, ax=ax),
    "neighbor_degree": lambda f, ax: f(GRAPHS, ax=ax),
    "neighbor_degree_growth": lambda f, ax: f(KARATE, ax=ax),
    "path_length_by_p": lambda f, ax: f(RUNS, value="std", ax=ax),
    "sampling_error": lambda f, ax: f(ERRORS, ax=ax),
    "scaling": lambda f, ax: f([10, 100], {AWKWARD: [1, 100]}, ax=ax),
    "win_matrix": lambda f, ax: f(RUNS, ax=ax),
}


@pytest.fixture
def ax():
    return Figure().subplots()


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


@pytest.mark.parametrize("name", sorted(set(plot.__all__) - {"draw"}))
def test_a_plot_labels_and_renders_on_the_given_axes(name, ax):
    assert CALLS[name](getattr(plot, name), ax) is ax
    assert ax.has_data()
    assert ax.get_xlabel()
    assert ax.get_ylabel()
    ax.figure.savefig(io.BytesIO(), dpi=20)
    assert not plt.get_fignums()


def test_improvement_curves_show_the_numbers_of_the_analysis(ax):
    plot.improvement_by_p(RUNS, baseline=0, by="network", ax=ax)
    gains = analysis.improvement_table(RUNS, 0).where(network="lesmis", p=[0, 0.5, 1])
    x, y = ax.containers[1][0].get_data()
    assert (list(x), list(y)) == ([0, 0.5, 1], gains["improvement"].tolist())
    assert legend_of(ax) == list(GRAPHS)


def test_the_spread_of_methods_shows_their_means(ax):
    plot.improvement_by_method(RUNS, ax=ax)
    gains = analysis.improvement_table(RUNS)
    means = [gains.where(method=m)["improvement"].mean() for m in ("p=0", "p=0.5", "p=1", "anneal")]
    assert [y for bars in ax.containers for y in bars[0].get_ydata()] == pytest.approx(means)


def test_the_win_matrix_has_the_winner_in_the_row(ax):
    plot.win_matrix(RUNS.where(method=["p=0", "anneal"]), ax=ax)
    assert [label.get_text() for label in ax.get_yticklabels()] == ["p=0", "anneal"]
    assert ax.images[0].get_array()[1, 0] == 100


def test_bars_stand_at_their_distance(ax):
    plot.distance_distribution(nx.path_graph(3), ax=ax)
    bars = [(bar.get_x() + bar.get_width() / 2, bar.get_height()) for bar in ax.patches]
    assert np.array(bars) == pytest.approx(np.array([(1, 2 / 3), (2, 1 / 3)]))


def test_scaling_reports_the_fitted_exponent(ax):
    plot.scaling([10, 100, 1000], {"search": [2e-2, 2, 200]}, ax=ax)
    assert legend_of(ax) == ["search, exponent 2.00"]


def test_a_missing_column_or_method_is_named(ax):
    with pytest.raises(ValueError, match=r"no column 'exponent'.*assign"):
        plot.improvement_by_exponent(dbcm.sweep(KARATE), ax=ax)
    with pytest.raises(ValueError, match="no method 'optimize'"):
        plot.improvement_by_size(RUNS, method="optimize", ax=ax)


def test_draw_puts_higher_degrees_nearer_the_centre(ax):
    network = dbcm.Network(KARATE)
    network.draw(ax)
    edges, nodes = ax.collections
    positions = np.asarray(nodes.get_offsets())
    radius, degrees = np.hypot(*positions.T), network.degrees
    assert (radius[:, None] < radius)[degrees[:, None] > degrees].all()
    assert len(np.unique(positions.round(3), axis=0)) == network.num_nodes
    assert np.array_equal(edges.get_segments(), positions[network.edges])


@pytest.mark.parametrize("graph", [nx.empty_graph([AWKWARD]), nx.MultiGraph([(0, 0), (0, 1)] * 2)])
def test_draw_takes_lone_nodes_loops_and_any_label(graph):
    plt.switch_backend("agg")
    ax = plot.draw(graph, with_labels=True, node_color="white")
    ax.figure.savefig(io.BytesIO(), dpi=20)
    plt.close(ax.figure)
    assert [text.get_text() for text in ax.texts] == [str(node) for node in graph]
    assert len(ax.collections[0].get_segments()) == graph.number_of_edges()


def test_draw_refuses_a_blot(ax):
    with pytest.raises(ValueError, match="raise max_edges"):
        plot.draw(KARATE, ax, max_edges=50)
