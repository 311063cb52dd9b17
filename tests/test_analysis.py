import math
from collections import Counter, defaultdict

import networkx as nx
import numpy as np
import pytest

import dbcm
from dbcm import analysis

INF = math.inf


def table_of(**networks):
    """Make a sweep's rows from {method: [means of the draws]} for each network."""
    return dbcm.Table(
        {"network": network, "method": method, "mean": mean, "std": 1 / mean}
        for network, methods in networks.items()
        for method, means in methods.items()
        for mean in means
    )


@pytest.fixture(params=range(3))
def graph(request):
    return nx.gnm_random_graph(40, 50 + 30 * request.param, seed=request.param)


def test_neighbor_degree_matches_networkx(graph):
    by_degree = defaultdict(list)
    for node, mean in nx.average_neighbor_degree(graph).items():
        by_degree[graph.degree[node]].append(mean)
    by_degree.pop(0, None)
    table = analysis.neighbor_degree(graph)
    assert table["degree"].tolist() == sorted(by_degree)
    for row in table:
        means = by_degree[row["degree"]]
        assert (row["nodes"], row["mean"], row["std"]) == pytest.approx(
            (len(means), np.mean(means), np.std(means))
        )


def test_growth_matches_networkx_on_each_partial_graph(graph):
    table = analysis.neighbor_degree_growth(graph, points=7)
    assert (len(table), table[0]["edges"], table[-1]["edges"]) == (8, 0, len(graph.edges))
    for row in table:
        partial = nx.empty_graph(len(graph))
        partial.add_edges_from(list(graph.edges)[: row["edges"]])
        means = list(nx.average_neighbor_degree(partial).values())
        assert row["mean"] == pytest.approx(np.mean(means))


def test_a_graph_without_edges_has_no_neighbours():
    assert len(analysis.neighbor_degree(nx.empty_graph(3))["degree"]) == 0
    assert list(analysis.neighbor_degree_growth(nx.empty_graph(3))) == [{"edges": 0, "mean": 0}]
    with pytest.raises(ValueError, match="without edges"):
        analysis.heterogeneity([0, 0])


def test_the_model_lists_its_tree_first_from_the_largest_hub():
    degrees = dbcm.powerlaw_degrees(300, 2.5, seed=1)
    edges = dbcm.generate(degrees, simple=False, connected=False, seed=1).edges
    assert degrees[edges[0]].max() == degrees.max()
    for count in (1, 10, 299):
        assert nx.is_tree(nx.MultiGraph(edges[:count].tolist()))


def test_distance_distribution_matches_networkx(graph):
    counts = Counter(d for _, row in nx.all_pairs_shortest_path_length(graph) for d in row.values())
    counts[0] = 0
    shares = [counts[d] / counts.total() for d in range(max(counts) + 1)]
    assert analysis.distance_distribution(graph) == pytest.approx(shares)
    capped = analysis.distance_distribution(dbcm.path_lengths(graph), cap=2)
    assert capped == pytest.approx([0, shares[1], sum(shares[2:])])


def test_distance_distribution_pools_a_table():
    table = dbcm.Table([{"histogram": [0, 2]}, {"histogram": [0, 4, 2]}])
    assert analysis.distance_distribution(table).tolist() == [0, 0.75, 0.25]


def test_heterogeneity_of_a_graph(graph):
    k = np.array([degree for _, degree in graph.degree])
    assert analysis.heterogeneity(graph) == pytest.approx((k**2).mean() / k.mean() ** 2)


def test_connection_probability_of_three_nodes():
    # 8 of the 15 pairings of these stubs are the triangle.
    share = analysis.connection_probability([2, 2, 2], 0, 4000, seed=1)
    assert share == pytest.approx(8 / 15, abs=0.03)
    assert analysis.connection_probability([2, 2, 2], 1, seed=1) == 1


def test_improvement_is_missing_for_disconnected_networks():
    np.testing.assert_equal(analysis.improvement([4, INF, 4], [3, 3, INF]), [0.25, np.nan, np.nan])


def test_improvement_table_averages_connected_draws():
    table = table_of(a={"real": [5], "p=0": [4, INF, 4], "p=1": [1, 3]})
    assert analysis.improvement_table(table)["improvement"] == pytest.approx([0, 0.2, 0.6])
    assert analysis.improvement_table(table, 0)["improvement"] == pytest.approx([-0.25, 0, 0.5])
    with pytest.raises(ValueError, match=r"no method 'anneal'.*'real', 'p=0', 'p=1'"):
        analysis.improvement_table(table, "anneal")


def test_win_counts_split_ties_and_drop_networks_that_never_connect():
    table = table_of(
        clear={"x": [3], "y": [2, INF]},
        tied={"x": [0.7], "y": [0.7] * 3},
        dropped={"x": [1], "y": [INF, INF]},
    )
    assert [tuple(row.values()) for row in analysis.win_counts(table)] == [
        ("x", 0.5, 0.25, 2),
        ("y", 1.5, 0.75, 2),
    ]
    assert analysis.win_counts(table, "std")["wins"].tolist() == [1.5, 0.5]


@pytest.mark.parametrize(
    ("x", "y", "lose", "skip"),
    [
        ([2], [3], 1, 1),
        ([2], [2], 0.5, 0.5),
        ([INF], [9], 0, None),
        ([INF], [INF], 0.5, None),
        ([2, INF, INF], [3], 0, 1),
        ([2, 2, INF], [3], 1, 1),
    ],
)
def test_win_matrix_rules(x, y, lose, skip):
    table = table_of(a={"x": x, "y": y})
    assert analysis.win_matrix(table)[0]["y"] == lose
    assert analysis.win_matrix(table)[1]["x"] == 1 - lose
    assert analysis.win_matrix(table, "skip")[0]["y"] == skip


def test_analyses_take_a_data_frame():
    table = table_of(a={"x": [2], "y": [3]}, b={"x": [2], "y": [2]})
    assert analysis.win_matrix(table.to_pandas())[0]["y"] == 0.75
