"""Results to act on: their changes, their cost, and `apply_to`."""

import copy
import pickle
from collections import Counter

import igraph
import networkit
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

import dbcm
from support import ROOT, assert_same_graph, make_plan

CLUB = nx.relabel_nodes(nx.karate_club_graph(), "n{}".format)
PATH = [(0, 1), (1, 2), (2, 3)]
# The path loses 1–2, and gains 0–2 and the new node 4.
GROWN = [(0, 1), (2, 3), (0, 2), (4, 1)]


def bag(pairs):
    return Counter(map(frozenset, pairs))


def random_plan(seed):
    """Return a plan between two multigraphs with loops, and the source's edges."""
    rng = np.random.default_rng(seed)
    before, after = (rng.integers(6, size=(rng.integers(25), 2)).tolist() for _ in range(2))
    return make_plan(before, after, 6), before


@pytest.fixture(scope="module")
def plan():
    return dbcm.optimize(CLUB, effort=0.05, seed=1)


@pytest.mark.parametrize("seed", range(30))
def test_changes_are_the_differences_of_multisets(seed):
    plan, before = random_plan(seed)
    after = plan.edges.tolist()
    assert bag(plan.added.tolist()) == bag(after) - bag(before) == bag(plan.changes().added)
    assert bag(plan.removed.tolist()) == bag(before) - bag(after) == bag(plan.changes().removed)
    remaining = iter(after)
    assert all(edge in remaining for edge in plan.added.tolist())
    for array in (plan.added, plan.removed):
        assert (array.dtype, array.shape[1], array.flags.writeable) == (np.int32, 2, False)


@pytest.mark.parametrize("search", [dbcm.optimize, dbcm.anneal])
def test_a_search_keeps_its_own_copy_of_the_source(search):
    edges = np.array(nx.grid_2d_graph(3, 4).edges) @ np.array([4, 1])
    edges = edges.astype(np.int32)
    before, plan = bag(edges.tolist()), search(edges, seed=1)
    edges[:] = 0
    assert before - bag(plan.removed.tolist()) + bag(plan.added.tolist()) == bag(
        plan.edges.tolist()
    )
    assert len(plan.added) == len(plan.removed) > 0


def test_changes_go_by_label(plan):
    assert bag(plan.changes().removed) == bag(CLUB.edges) - bag(plan.to_networkx().edges)
    assert make_plan(PATH, GROWN, 5, labels=np.arange(5) * 10).changes() == (
        [(0, 20), (40, 10)],
        [(10, 20)],
    )


def test_without_a_source_there_are_no_changes():
    old = pickle.loads((ROOT / "tests/data/results-v1.pickle").read_bytes())[0]
    for network in (dbcm.optimize([2] * 5, seed=1), dbcm.Network(CLUB), old):
        assert network.added is network.removed is None
        with pytest.raises(ValueError, match="no source graph"):
            network.changes()
    assert old.cost is None


def test_cost_is_the_mean_that_was_minimised(plan):
    degrees = [3, 2, 1, 2, 2]
    for network in (
        plan,
        dbcm.optimize([3] * 12, objective="diameter", seed=1),
        dbcm.anneal(degrees, seed=1),
        dbcm.unicyclic(degrees),
        dbcm.greedy_tree([1, 2, 3, 1, 1]),
    ):
        assert network.cost == nx.average_shortest_path_length(network.to_networkx())
    assert dbcm.generate(degrees).cost is dbcm.Network(plan).cost is None


def test_a_pickle_carries_the_plan():
    extras = {"positions": np.eye(5), "length": (None, np.float64(2)), "minimised": True}
    plan = make_plan(PATH, GROWN, 5, source_nodes=np.int64(4), **extras)
    unused = pickle.dumps(plan)
    expected = (plan.changes(), plan.cost, plan._repr_html_())
    for data in (unused, pickle.dumps(plan)):
        assert b"numpy" not in data
        loaded = pickle.loads(data)
        assert (loaded.changes(), loaded.cost, loaded._repr_html_()) == expected
        assert not loaded.added.flags.writeable


class Backbone(nx.Graph):
    pass


def reordered(graph):
    other = nx.Graph(**graph.graph)
    other.add_nodes_from(reversed(list(graph.nodes(data=True))))
    other.add_edges_from((v, u, data) for u, v, data in graph.edges(data=True))
    return other


def as_view(graph):
    return nx.compose(graph, nx.Graph([("n0", "far")])).subgraph(graph)


@pytest.mark.parametrize(
    "form", [nx.Graph, nx.MultiGraph, Backbone, reordered, as_view, lambda g: nx.freeze(g.copy())]
)
def test_apply_to_networkx(plan, form):
    graph = form(CLUB)
    untouched = graph.copy()
    result = plan.apply_to(graph)
    assert_same_graph(plan, result)
    assert (type(result), result.graph, nx.is_frozen(result)) == (type(graph), CLUB.graph, False)
    assert list(result.nodes(data=True)) == list(graph.nodes(data=True))
    for u, v, data in result.edges(data=True):
        assert data == CLUB.get_edge_data(u, v, {})
        data["changed"] = result.nodes[u]["changed"] = result.graph["changed"] = True
    assert nx.utils.graphs_equal(graph, untouched)


def test_apply_to_igraph(plan):
    graph = igraph.Graph.from_networkx(reordered(CLUB), vertex_attr_hashable="name")
    result = plan.apply_to(graph)
    assert_same_graph(plan, dbcm.Network(result).to_networkx())
    assert_same_graph(dbcm.Network(graph), CLUB)
    assert (result["name"], result.vs["club"]) == (graph["name"], graph.vs["club"])
    for edge in result.es:
        assert edge["weight"] == CLUB.get_edge_data(*result.vs[edge.tuple]["name"], {}).get(
            "weight"
        )


def test_apply_to_rustworkx(plan):
    graph = rustworkx.networkx_converter(as_view(CLUB).copy())
    graph.add_edge(0, hole := graph.add_node("gone"), None)
    graph.remove_node(hole)
    graph.attrs = {"year": 1977}
    result = plan.apply_to(graph)
    assert_same_graph(plan, dbcm.Network(result).to_networkx())
    assert_same_graph(dbcm.Network(graph), CLUB)
    assert result.attrs == graph.attrs
    assert result.attrs is not graph.attrs
    for u, v, data in result.weighted_edge_list():
        assert data == CLUB.get_edge_data(result[u], result[v])


def test_apply_to_networkit():
    graph = networkit.Graph(5, weighted=True)
    graph.removeNode(1)
    for u, v in [(0, 2), (2, 3), (3, 4)]:
        graph.addEdge(u, v, u + v)
    graph.attachNodeAttribute("height", float)[3] = 1.5
    result = make_plan(PATH, GROWN, 5, source_nodes=4, labels=(0, 2, 3, 4, 7)).apply_to(graph)
    weights = {frozenset((u, v)): weight for u, v, weight in result.iterEdgesWeights()}
    assert weights == dict(zip(bag([(0, 2), (3, 4), (0, 3), (2, 7)]), [2, 7, 1, 1], strict=True))
    assert list(result.iterNodes()) == [0, 2, 3, 4, 7]
    assert result.getNodeAttribute("height", float)[3] == 1.5
    assert (graph.numberOfNodes(), graph.hasEdge(2, 3)) == (4, True)
    with pytest.raises(ValueError, match="number new nodes from 5"):
        make_plan(PATH, GROWN, 5, source_nodes=4, labels=(0, 2, 3, 4, "x")).apply_to(graph)


def in_each_library(edges, count):
    """Yield a multigraph on numbered nodes, as each type that `apply_to` takes."""
    network = dbcm.Network(np.array(edges, int).reshape(-1, 2), num_nodes=count)
    rust, kit = rustworkx.PyGraph(), networkit.Graph(count)
    rust.add_nodes_from([None] * count)
    for u, v in edges:
        rust.add_edge(u, v, None)
        kit.addEdge(u, v)
    yield from (network, nx.MultiGraph(network.to_networkx()), network.to_igraph(), rust, kit)


@pytest.mark.parametrize("seed", range(30))
def test_apply_to_multigraphs(seed):
    plan, before = random_plan(seed)
    for graph in in_each_library(before, 6):
        for network in (plan, dbcm.Network(plan)):
            result = network.apply_to(graph)
            assert type(result) is type(graph)
            assert_same_graph(dbcm.Network(result), plan.to_networkx())
        assert bag(dbcm.Network(graph).edges.tolist()) == bag(before)


def test_apply_to_adds_new_nodes():
    plan = make_plan(PATH, [*GROWN, (5, 3)], 6, source_nodes=4, labels=(0, 1, 2, 3, 5, 4))
    for graph in in_each_library(PATH, 4):
        assert_same_graph(dbcm.Network(plan.apply_to(graph)), plan.to_networkx())
    named = make_plan(PATH, GROWN, 5, source_nodes=4, labels="abcde")
    chain = dbcm.Network(PATH, labels="abcd")
    prepared = chain.to_networkx()
    prepared.add_node("e", site="Kiel")
    rust = rustworkx.networkx_converter(chain.to_networkx())
    for graph in (chain, chain.to_networkx(), chain.to_igraph(), rust, prepared):
        assert_same_graph(dbcm.Network(named.apply_to(graph)), named.to_networkx())
    assert named.apply_to(prepared).nodes["e"] == {"site": "Kiel"}
    mixed = make_plan(PATH, GROWN, 5, source_nodes=4, labels=(0, 1, 2, 3, "e"))
    assert mixed.apply_to(igraph.Graph(PATH)).vs["name"] == [0, 1, 2, 3, "e"]


def test_a_graph_that_is_not_the_source_is_refused(plan):
    for change, words in [
        (lambda g: g.remove_node("n5"), "lacks node 'n5'"),
        (lambda g: g.add_node("far"), "names node 'far', which the network lacks"),
        (lambda g: g.remove_edge(*plan.changes().removed[0]), "lacks 1 of its edges, such as"),
        (lambda g: g.add_edge(*plan.changes().added[0]), "has 1 more, such as"),
        (lambda g: g.add_edge("n1", "n1"), r"has 1 more, such as \('n1', 'n1'\)"),
    ]:
        graph = copy.deepcopy(CLUB)
        change(graph)
        with pytest.raises(ValueError, match=words):
            plan.apply_to(graph)
    with pytest.raises(ValueError, match="has these changes already"):
        plan.apply_to(plan.apply_to(CLUB))
    with pytest.raises(ValueError, match="matched by label, and it has such as node 0"):
        plan.apply_to(nx.karate_club_graph())
    with pytest.raises((TypeError, ValueError), match="to_undirected"):
        plan.apply_to(CLUB.to_directed())


def test_a_type_that_merges_repeats_is_refused():
    plan = make_plan(PATH, [*PATH, (1, 0)], 4)
    rust = rustworkx.PyGraph(multigraph=False)
    rust.extend_from_edge_list(PATH)
    for graph in (nx.Graph(PATH), rust):
        with pytest.raises(ValueError, match="repeated edges, which this graph cannot hold"):
            plan.apply_to(graph)


@pytest.mark.parametrize("form", [list, np.array, pd.DataFrame])
def test_plain_data_is_refused(form):
    with pytest.raises(TypeError, match=r"for plain data, use the network's `changes\(\)`"):
        make_plan(PATH, PATH, 4).apply_to(form(PATH))
