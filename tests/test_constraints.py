"""`Constraints`, and `optimize` under them, checked with networkx."""

import itertools
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import dbcm
from scenarios import run
from support import ROOT


def checked(best, degrees, keep=(), forbid=()):
    graph = best.to_networkx()
    assert type(graph) is nx.Graph
    assert dict(graph.degree) == dict(degrees)
    assert nx.is_connected(graph)
    assert all(graph.has_edge(u, v) for u, v in keep)
    assert not any(graph.has_edge(u, v) for u, v in forbid)
    return graph


@pytest.mark.parametrize("objective", ["aspl", "diameter"])
@pytest.mark.parametrize("from_degrees", [False, True])
def test_rules_hold_and_paths_get_shorter(from_degrees, objective):
    graph = nx.les_miserables_graph()
    rng = random.Random(1)
    edges = rng.sample(list(graph.edges), 100)
    keep, forbid = edges[:80], edges[80:] + rng.sample(list(nx.non_edges(graph)), 500)
    rules = dbcm.Constraints(keep=keep, forbid=forbid)
    source = graph.degree if from_degrees else graph
    best = dbcm.optimize(source, constraints=rules, objective=objective, effort=0.05, seed=1)
    result = checked(best, graph.degree, keep, forbid)
    assert nx.wiener_index(result) < 0.95 * nx.wiener_index(graph)
    assert rules.violations(best) == rules.violations(result, source=graph) == []
    assert len(rules.violations(graph)) == 20


@pytest.mark.parametrize(
    "graph",
    [
        nx.random_labeled_tree(300, seed=1),
        nx.cycle_graph(200),
        nx.lollipop_graph(3, 60),
        nx.random_regular_graph(4, 200, seed=1),
        nx.gnp_random_graph(60, 0.9, seed=1),
        nx.grid_2d_graph(12, 12),
    ],
    ids=["tree", "cycle", "unicyclic", "regular", "dense", "tuples"],
)
@pytest.mark.parametrize("share", [0.02, 0.5, 0.98, 1])
def test_every_kind_of_graph_gets_no_worse(graph, share):
    rng = random.Random(2)
    keep = [edge for edge in graph.edges if rng.random() < share]
    forbid = [pair for pair in nx.non_edges(graph) if rng.random() < share]
    rules = dbcm.Constraints(keep=keep, forbid=forbid)
    best = dbcm.optimize(graph, constraints=rules, effort=0.005, seed=1)
    assert nx.wiener_index(checked(best, graph.degree, keep, forbid)) <= nx.wiener_index(graph)
    fresh = dbcm.optimize(graph.degree, constraints=rules, effort=0.005, seed=1)
    checked(fresh, graph.degree, keep, forbid)


def test_forbidding_pairs_keeps_a_graph_bipartite():
    graph = nx.davis_southern_women_graph()
    sides = graph.graph["top"], graph.graph["bottom"]
    forbid = itertools.chain(*(itertools.combinations(side, 2) for side in sides))
    best = dbcm.optimize(graph, constraints=dbcm.Constraints(forbid=forbid), seed=1)
    assert nx.is_bipartite(checked(best, graph.degree))
    assert best.path_lengths.mean < 2.16


def test_a_large_graph_keeps_and_loses_many_edges():
    start = dbcm.generate(dbcm.powerlaw_degrees(60_000, 2.8, seed=1), 0, seed=1)
    keep, forbid = start.edges[::4], start.edges[1::4]
    rules = dbcm.Constraints(keep=keep, forbid=forbid)
    best = dbcm.optimize(start, constraints=rules, effort=0.02, seed=1)
    checked(best, enumerate(start.degrees.tolist()), keep.tolist(), forbid.tolist())
    before, after = (dbcm.path_lengths(net, 512, seed=1).mean for net in (start, best))
    assert after < 0.97 * before


def test_no_rules_are_no_constraints():
    degrees = dbcm.powerlaw_degrees(100, 2.5, seed=1)
    plain = dbcm.optimize(degrees, effort=0.01, seed=1)
    for rules in (dbcm.Constraints(), dbcm.Constraints(keep=[], forbid=np.empty((0, 2), int))):
        best = dbcm.optimize(degrees, constraints=rules, effort=0.01, seed=1)
        assert np.array_equal(best.edges, plain.edges)


def test_pairs_come_in_many_forms():
    pandas, igraph = pytest.importorskip("pandas"), pytest.importorskip("igraph")
    for pairs in ([(7, 5), (5, 9)], [("a", "b"), ("b", "c")]):
        graph, want = nx.Graph(pairs), dbcm.Constraints(keep=pairs)
        graph.add_node("isolated")
        for form in (
            iter(pairs),
            pairs[::-1] + pairs,
            np.array(pairs),
            list(np.array(pairs)),
            pandas.DataFrame(pairs, columns=["from", "to"]),
            pandas.DataFrame(pairs, columns=["from", "to"])[["to", "from"]],
            {u: [v] for u, v in pairs},
            nx.DiGraph(pairs),
            graph.edges(list(graph)),
        ):
            assert dbcm.Constraints(keep=form) == want != dbcm.Constraints(forbid=pairs)
        both = dbcm.Constraints(keep=[pair[::-1] for pair in pairs] + pairs)
        for form in (graph, graph.edges, dbcm.Network(graph), igraph.Graph.TupleList(pairs)):
            assert dbcm.Constraints(keep=form) == both != want


def test_nodes_go_by_label_and_not_by_position():
    degrees = {3: 2, 2: 2, 0: 2, 1: 2}
    for keep in ([(0, 3), (0, 1)], np.array([(0, 3), (0, 1)], np.uint8)):
        best = dbcm.optimize(degrees, constraints=dbcm.Constraints(keep=keep))
        assert set(best.to_networkx()[0]) == {1, 3}


def test_constraints_are_immutable_copies_that_pickle():
    pairs = np.array([(0, 1), (2, 3)])
    rules = dbcm.Constraints(keep=pairs, forbid=[("a", ("x", 1))])
    pairs[0] = 9
    again = pickle.loads(pickle.dumps(rules))
    stored = pickle.loads((ROOT / "tests/data/constraints-v1.pickle").read_bytes())
    assert (again.keep, again.forbid) == (((0, 1), (2, 3)), (("a", ("x", 1)),))
    assert len({rules, again, stored}) == 1
    assert repr(rules) == "Constraints(keep=[(0, 1), (2, 3)], forbid=[('a', ('x', 1))])"
    with pytest.raises(AttributeError, match="immutable"):
        rules.keep = ()
    with pytest.raises(TypeError, match="positional"):
        dbcm.Constraints([(0, 1)])


def test_violations_name_each_pair_once():
    rules = dbcm.Constraints(keep=[(0, 2), (2, 0), (0, 1), (0, 9)], forbid=[(2, 1), (8, 9)])
    assert rules.violations(nx.path_graph(3)) == [
        "keep: node 0 and node 2 are not joined",
        "keep: node 0 and node 9 are not joined",
        "forbid: node 2 and node 1 are joined",
    ]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"keep": [("a", "z")]}, "keep names node 'z', which the network lacks"),
        ({"forbid": np.array([(0, 1)])}, "forbid names node 0, .* labels, like node 'a'"),
        ({"keep": [("b", "b")]}, "node 'b' has a loop"),
        ({"keep": [("a", "b")], "forbid": [("b", "a")]}, "node 'a' and node 'b' .* both"),
        ({"keep": [("f", "a"), ("f", "b")]}, "node 'f' has degree 1, but keep gives it 2"),
        ({"forbid": [("a", v) for v in "bcd"]}, "node 'a' has degree 3, .* only 2 possible"),
        ({"keep": [("e", "f")]}, "node 'e' and node 'a' cannot be connected"),
    ],
)
def test_rules_that_cannot_be_met_name_the_node_or_edge(rules, message):
    degrees = {"a": 3, "b": 3, "c": 2, "d": 2, "e": 1, "f": 1}
    with pytest.raises(ValueError, match=message):
        dbcm.optimize(degrees, constraints=dbcm.Constraints(**rules))


@pytest.mark.parametrize("node", [-1, 4, 2**40, 2**70, 0.5, "0"])
def test_a_node_that_is_no_number_of_the_network(node):
    for pairs in ([(1, node)], np.array([(1, node)], object if node == "0" else None)):
        with pytest.raises(ValueError, match=r"names node .*; its nodes are 0 to 3"):
            dbcm.optimize([2] * 4, constraints=dbcm.Constraints(keep=pairs))


@pytest.mark.parametrize(
    ("pairs", "error", "message"),
    [
        ((0, 1), ValueError, r"it has 0; write one pair as \[\(u, v\)\]"),
        (("ab", "cd"), ValueError, "it has 'ab'"),
        (nx.path_graph(2).edges(data=True), ValueError, "leave out weights"),
        (np.zeros((2, 3), int), ValueError, "pairs of nodes"),
        ([([0], 1)], TypeError, "hashable"),
        ({(0, 1): False}, TypeError, "values list neighbours"),
        ("links.csv", TypeError, "read_network"),
        (3, TypeError, "not int"),
    ],
)
def test_bad_pairs(pairs, error, message):
    with pytest.raises(error, match=message):
        dbcm.Constraints(forbid=pairs)


def test_constraints_must_be_constraints():
    with pytest.raises(TypeError, match=r"dbcm\.Constraints"):
        dbcm.optimize([1, 1], constraints={"keep": [(0, 1)]})


def test_rules_hold_after_ctrl_c_and_after_a_fork():
    run("""
        start = dbcm.generate(dbcm.powerlaw_degrees(400, 2.5, seed=1), 0, seed=1)
        rules = dbcm.Constraints(keep=start.edges[::3], forbid=start.edges[1::3])

        def work(rules):
            error, _ = interrupt(dbcm.optimize, start, constraints=rules, time_limit=99, after=1)
            assert rules.violations(error.network) == []
            assert error.network.path_lengths.mean < start.path_lengths.mean

        work(rules)
        in_forked_pool(work, [rules])
    """)
