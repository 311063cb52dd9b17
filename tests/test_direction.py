"""``directed=``, and a `Network` with direction and lengths."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.quiver import Quiver
from scipy import sparse

import dbcm
from dbcm import Network
from support import ROOT, edge_lengths

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ARCS = nx.gnm_random_graph(9, 24, seed=2, directed=True)
ARCS.add_edge(4, 4)
ROWS = [("a", "b", 2.5), ("b", "a", 0), ("b", 3, 4)]


def tangle(seed, kind):
    """Return a multigraph with loops and lengths from 0, in several strong components."""
    random = np.random.default_rng(seed)
    graph = nx.empty_graph(12, kind)
    graph.add_weighted_edges_from(random.integers(0, (12, 12, 5), (26, 3)).tolist())
    graph.add_weighted_edges_from([(0, 1, 3), (0, 1, 2), (1, 0, 1), (5, 5, 2)])
    return graph


@pytest.mark.parametrize(
    "value",
    [
        list(ARCS.edges),
        np.array(ARCS.edges).T,
        nx.to_dict_of_lists(ARCS),
        nx.to_numpy_array(ARCS),
        nx.to_numpy_array(ARCS) * 3,
        nx.to_scipy_sparse_array(ARCS),
        nx.to_pandas_adjacency(ARCS).iloc[:, ::-1],
        pd.DataFrame([(v, u) for u, v in ARCS.edges], columns=["to", "from"]),
        pd.DataFrame([(v, 1, u) for u, v in ARCS.edges], columns=["dst_id", "x", "src_id"]),
        pd.DataFrame(list(ARCS.edges), columns=["head", "tail"]),
        pd.DataFrame(list(ARCS.edges), columns=["tail", "head"]),
        [{"target": v, "source": u} for u, v in ARCS.edges],
        ARCS,
        igraph.Graph.from_networkx(ARCS),
        Network(ARCS),
    ],
)
def test_every_form_is_read_as_arcs_or_as_edges(value):
    arcs, edges = Network(value, directed=True), Network(value, directed=False)
    assert (arcs.directed, edges.directed) == (True, False)
    assert edge_lengths(arcs) == edge_lengths(ARCS)
    assert edge_lengths(edges) == edge_lengths(ARCS.to_undirected())


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_an_asymmetric_matrix_needs_a_word(form):
    matrix = form(nx.to_numpy_array(ARCS))
    for weight in (None, True):
        with pytest.raises(ValueError, match=r"directed=True.*directed=False") as caught:
            Network(matrix, weight=weight)
        assert ("A + A.T" in str(caught.value)) == (weight is None)
    with pytest.raises(ValueError, match=r"needed here; convert it with A \+ A.T"):
        dbcm.anneal(matrix)


@pytest.mark.parametrize("directed", ["yes", 1, 0.0, [True]])
def test_directed_is_a_flag(directed):
    with pytest.raises(TypeError, match="directed must be None, True or False"):
        Network(ARCS, directed=directed)


@pytest.mark.parametrize("seed", range(3))
def test_edges_become_arcs_and_come_back(seed):
    graph = tangle(seed, nx.MultiGraph)
    arcs = Network(graph, weight=True, directed=True)
    assert edge_lengths(arcs) == edge_lengths(graph.to_directed(), "weight")
    assert edge_lengths(Network(arcs, directed=False)) == edge_lengths(graph, "weight")


@pytest.mark.parametrize("seed", range(3))
def test_ignoring_direction_keeps_the_distances(seed):
    arcs = Network(tangle(seed, nx.MultiDiGraph), weight=True)
    edges = Network(arcs, directed=False)
    assert edges.num_edges < arcs.num_edges
    expected = arcs.to_igraph().distances(weights="weight", mode="all")
    assert edges.to_igraph().distances(weights="weight") == expected


@pytest.mark.parametrize("seed", range(3))
def test_degrees_and_the_largest_component_follow_direction(seed):
    graph = tangle(seed, nx.MultiDiGraph)
    network = Network(graph, weight=True)
    assert dict(enumerate(network.degrees)) == dict(graph.out_degree)
    assert dict(enumerate(network.in_degrees)) == dict(graph.in_degree)
    nodes = max(nx.strongly_connected_components(graph), key=lambda part: (len(part), -min(part)))
    component = network.largest_component()
    assert component.labels == tuple(sorted(nodes))
    assert edge_lengths(component) == edge_lengths(graph.subgraph(nodes), "weight")
    assert component.directed
    assert component.largest_component() is component


def test_an_undirected_network_keeps_its_lengths_in_a_component():
    network = Network([(0, 1, 5), (2, 3, 6), (3, 4, 7), (4, 4, 8)], weight=True)
    assert edge_lengths(network.largest_component()) == [(2, 3, 6), (3, 4, 7), (4, 4, 8)]
    assert network.in_degrees is network.degrees
    assert network.largest_component().path_lengths.wiener == 4


def test_opposite_arcs_are_no_repeat():
    both = [(0, 1), (1, 0)]
    found = [Network(both + more, directed=True).simple for more in ([], [(1, 0)], [(1, 1)])]
    assert found == [True, False, False]
    assert type(Network(both, directed=True).to_networkx()) is nx.DiGraph


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_conversions_keep_lengths_and_direction(kind):
    graph = tangle(1, kind)
    network, expected = Network(graph, weight=True), edge_lengths(graph, "weight")
    assert type(network.to_networkx()) is kind
    assert edge_lengths(network.to_networkx(), "weight") == expected
    assert edge_lengths(network.to_igraph().to_networkx(), "weight") == expected
    shortest = {(u, v): length for u, v, length in reversed(expected)}
    again = Network(network.to_scipy(), weight=True, directed=network.directed or None)
    assert set(edge_lengths(again)) == {(u, v, w) for (u, v), w in shortest.items() if w or u != v}
    assert 0 in again.weights
    counts = Network(network, weight=False).to_scipy()
    assert counts.sum(axis=1).tolist() == network.degrees.tolist()
    assert counts.sum(axis=0).tolist() == network.in_degrees.tolist()


def test_a_network_copies_the_lengths():
    lengths = np.array([1.0, 2.0])
    network = Network([(0, 1), (1, 2)], weight=lengths)
    lengths[0] = 9
    assert network.weights.tolist() == [1, 2]
    assert not network.weights.flags.writeable


RING = Network(nx.cycle_graph(6, nx.DiGraph))


@pytest.mark.parametrize(
    "call",
    [
        dbcm.anneal,
        dbcm.greedy_tree,
        dbcm.unicyclic,
        dbcm.analysis.neighbor_degree,
        dbcm.analysis.neighbor_degree_growth,
        dbcm.analysis.heterogeneity,
        Network(nx.cycle_graph(6)).apply_to,
        lambda net: dbcm.optimize(nx.cycle_graph(6), degrees=net),
        lambda net: dbcm.Constraints(max_changes=1).violations(nx.cycle_graph(6), net),
    ],
)
def test_undirected_code_refuses_a_directed_network(call):
    with pytest.raises(ValueError, match=r"directed, but .*dbcm.Network\(net, directed=False\)"):
        call(RING)


def test_a_search_ignores_lengths():
    club = nx.karate_club_graph()
    plain, weighted = (dbcm.add_edges(Network(club, weight=w), 1, seed=1) for w in (None, True))
    assert weighted.weights is None
    assert (weighted.edges.tolist(), weighted.cost) == (plain.edges.tolist(), plain.cost)


def test_apply_to_tells_an_arc_from_its_reverse():
    before = nx.DiGraph([(0, 1, {"km": 1}), (2, 1, {"km": 2})])
    wanted = Network([(0, 1), (1, 2), (1, 0)], directed=True)
    assert edge_lengths(wanted.apply_to(before), "km") == [(0, 1, 1), (1, 0, None), (1, 2, None)]
    for graph in (Network(before), igraph.Graph.from_networkx(before)):
        assert edge_lengths(Network(wanted.apply_to(graph))) == edge_lengths(wanted)
    with pytest.raises(ValueError, match="the network is directed, but the graph is not"):
        wanted.apply_to(before.to_undirected())


def test_apply_to_loses_no_lengths():
    roads = Network([(0, 1), (1, 2)], weight=[4, 5])
    assert edge_lengths(Network([(2, 1)], num_nodes=3).apply_to(roads)) == [(1, 2, 5)]
    with pytest.raises(ValueError, match="weight=False"):
        Network([(0, 2)]).apply_to(roads)


def test_the_display_says_what_kind_it_is():
    network = Network(ROWS, weight=True, directed=True)
    assert repr(network) == "<Network: 3 nodes, 3 edges, directed, weighted, method given>"
    assert "directed, weighted" in network._repr_html_()
    roads = Network(ROWS, weight=True)
    assert roads.path_lengths.wiener == 4
    assert "edges, weighted, method given, ASPL in hops 1.3" in repr(roads)


def test_arrowheads_point_along_the_arcs():
    network = Network([(0, 1), (1, 1), (2, 1), (2, 3)], directed=True)
    positions = [(0, 0), (1, 0), (1, 2), (1, 2)]
    drawn = network.draw(Figure().subplots(), positions=positions)
    drawn.figure.draw_without_rendering()
    (heads,) = (found for found in drawn.collections if isinstance(found, Quiver))
    assert (heads.U.tolist(), heads.V.tolist()) == ([1, 0], [0, -1])
    plain = Network(network, directed=False).draw(Figure().subplots())
    assert not any(isinstance(found, Quiver) for found in plain.collections)


def test_only_lengths_or_direction_need_pickles_of_format_2():
    both = Network(ROWS, weight=True, directed=True)
    made = [both, Network(ROWS, weight=True), Network(both, weight=False)]
    stored = pickle.loads((ROOT / "tests/data/networks-v2.pickle").read_bytes())
    for network, old in zip(made, stored, strict=True):
        assert network.__getstate__()["version"] == 2
        assert b"numpy" not in pickle.dumps(network)
        for copy in (old, pickle.loads(pickle.dumps(network))):
            assert (copy.directed, edge_lengths(copy)) == (network.directed, edge_lengths(network))
            assert copy.in_degrees.tolist() == network.in_degrees.tolist()
    assert Network(both, weight=False, directed=False).__getstate__()["version"] == 1
