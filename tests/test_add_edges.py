"""`add_edges`: the order of its edges, odd graphs, and limits on the degrees."""

import math
import re

import networkx as nx
import numpy as np
import pytest

import dbcm
from oracle import NONE_EXISTS, Case, distances, graph_of, inner_bridges, pairs_of


def case_of(graph, count, **fields):
    return Case(len(graph), pairs_of(graph.edges), count=count, **fields)


def solved(case, effort=0.02):
    result = case.solve(effort=effort)
    case.check(result)
    assert pairs_of(result.edges) == case.source + pairs_of(result.added)
    return result


def assert_greedy_order(case, added, first=0):
    for i in range(first, len(added)):
        means = [case.rank([*case.source, *added[:i], edge])[1] for edge in added[i:]]
        assert means[0] == pytest.approx(min(means)), i


@pytest.mark.parametrize("demand", [None, "weights", "pairs"])
@pytest.mark.parametrize(
    "graph",
    [
        nx.path_graph(60),
        nx.random_labeled_tree(90, seed=1),
        nx.connected_watts_strogatz_graph(150, 4, 0.05, seed=1),
    ],
    ids=["path", "tree", "small world"],
)
def test_each_edge_gains_most_after_those_before_it(graph, demand):
    forms = {
        "weights": [1 + v % 7 * (v % 5) for v in graph],
        "pairs": {(v, (v * 7 + 1) % 60): 1 + v % 4 for v in range(60)},
    }
    case = case_of(graph, 10, demand=forms.get(demand))
    assert_greedy_order(case, pairs_of(solved(case).added))


@pytest.mark.parametrize(
    "graph",
    [
        nx.disjoint_union_all([nx.path_graph(30), nx.cycle_graph(12), nx.star_graph(5)]),
        nx.disjoint_union(nx.empty_graph(4), nx.path_graph(40)),
        nx.empty_graph(12),
    ],
    ids=["three parts", "isolated nodes", "no edges"],
)
def test_components_are_joined_first(graph):
    joins = nx.number_connected_components(graph) - 1
    case = case_of(graph, joins + 5)
    added = pairs_of(solved(case).added)
    assert nx.is_connected(graph_of(case.size, case.source + added[:joins]))
    assert_greedy_order(case, added, joins)
    solved(case_of(graph, joins))
    with pytest.raises(ValueError, match=f"{joins + 1} components.* takes {joins} new edges"):
        case_of(graph, joins - 1).solve()


def test_one_edge_is_the_best_of_all():
    case = case_of(nx.random_labeled_tree(40, seed=2), 1)
    best = min(case.rank(edges)[1] for edges in case.candidates())
    assert solved(case, effort=0.2).cost == pytest.approx(best)


def test_many_edges_do_about_as_well_as_a_star():
    path = nx.path_graph(4000)
    star = [(2000, v) for v in range(4, 4000, 8)]
    result = dbcm.add_edges(path, len(star), effort=0.05, seed=1)
    assert result.cost < 1.1 * dbcm.path_lengths([*path.edges, *star]).mean


def test_nodes_without_edges_become_a_star():
    assert solved(case_of(nx.empty_graph(30), 29), effort=1).degrees.max() == 29


@pytest.mark.parametrize("size", [30, 70])
@pytest.mark.parametrize("max_degree", [2, 4, None])
def test_as_many_edges_as_nodes_make_them_bridgeless(size, max_degree):
    """A ring does."""
    limits = max_degree and [max_degree] * size
    solved(case_of(nx.empty_graph(size), size, max_degree=limits, rules={"bridgeless": True}))


@pytest.mark.parametrize("seed", range(4))
def test_the_edges_that_a_refusal_asks_for_make_a_tree_bridgeless(seed):
    tree, rules = nx.random_labeled_tree(60, seed=seed), {"bridgeless": True}
    with pytest.raises(ValueError, match=NONE_EXISTS) as refusal:
        case_of(tree, 1, rules=rules).solve()
    needed = int(re.search(r"at least (\d+) new edges", str(refusal.value))[1])
    solved(case_of(tree, needed, rules=rules))


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.path_graph(9), nx.complete_graph(9)])
def test_a_count_of_zero_changes_nothing(graph):
    result = dbcm.add_edges(graph, 0)
    assert result.changes() == ([], [])
    assert pairs_of(result.edges) == pairs_of(graph.edges)


@pytest.mark.parametrize("missing", [0, 1, 3])
def test_a_graph_is_filled_up_and_no_further(missing):
    ring = nx.cycle_graph(15)
    assert solved(case_of(ring, 90 - missing)).cost == pytest.approx(1 + missing / 105)


@pytest.mark.parametrize(
    ("graph", "count", "error", "message"),
    [
        (nx.complete_graph(5), 1, ValueError, "count is 1, .* 0 "),
        (nx.cycle_graph(5), 6, ValueError, "count is 6, .* 5 new edges"),
        (nx.cycle_graph(5), 10**30, ValueError, "count"),
        (nx.cycle_graph(5), -1, ValueError, "count must"),
        (nx.cycle_graph(5), 1.5, (TypeError, ValueError), "count must"),
    ],
)
def test_bad_counts(graph, count, error, message):
    with pytest.raises(error, match=message):
        dbcm.add_edges(graph, count)


def test_the_most_edges_that_a_refusal_names_can_be_added():
    with pytest.raises(ValueError, match=r"\b5 new edges"):
        dbcm.add_edges(nx.cycle_graph(5), 11)


def test_loops_and_repeated_edges_stay_and_take_ports_and_cable():
    graph = nx.MultiGraph([*nx.path_graph(20).edges, (0, 0), (9, 10), (9, 10)])
    rules = dbcm.Constraints(positions=[(v,) for v in graph], total_length=21 + 12)
    result = dbcm.add_edges(graph, 3, max_degree=3, constraints=rules, effort=0.05, seed=1)
    added = pairs_of(result.added)
    assert sorted(pairs_of(result.edges)) == sorted(pairs_of(graph.edges()) + added)
    assert not result.simple and len(result.removed) == 0
    assert {0, 9, 10}.isdisjoint(result.added.ravel().tolist())
    assert sum(v - u for u, v in added) == 12
    assert result.cost == pytest.approx(distances(20, pairs_of(result.edges)).sum() / 380)


def test_a_doubled_edge_is_no_bridge():
    graph = nx.MultiGraph(nx.barbell_graph(3, 0))
    graph.add_edge(2, 3)
    result = dbcm.add_edges(graph, 0, constraints=dbcm.Constraints(bridgeless=True))
    assert result.num_edges == 8


def test_a_node_with_a_loop_is_no_leaf():
    graph = nx.MultiGraph([*nx.cycle_graph(12).edges, (0, 12), (12, 12)])
    rules = dbcm.Constraints(bridgeless=True)
    result = dbcm.add_edges(graph, 1, constraints=rules, demand={(3, 9): 1}, seed=1)
    assert inner_bridges(result.to_networkx()) == []


def test_kept_edges_that_the_graph_lacks_are_among_the_new():
    path, rules = nx.path_graph(30), {"keep": [(0, 2), (4, 5), (27, 29)]}
    assert set(pairs_of(solved(case_of(path, 3, rules=rules)).added)[1:]) == {(0, 2), (27, 29)}
    with pytest.raises(ValueError, match="keep has 2 edges that the graph lacks, but count is 1"):
        case_of(path, 1, rules=rules).solve()
    with pytest.raises(ValueError, match=f"node 2 .*({NONE_EXISTS}).*max_degree"):
        case_of(path, 3, rules=rules, max_degree=2).solve()


def test_an_edge_of_the_graph_that_breaks_a_rule_is_named():
    with pytest.raises(ValueError, match=f"node [34] and node [34] .*forbid.*({NONE_EXISTS})"):
        case_of(nx.path_graph(9), 1, rules={"forbid": [(3, 4)]}).solve()


def test_max_degree_comes_in_many_forms():
    pandas = pytest.importorskip("pandas")
    graph = nx.path_graph("abcdefghijklmnop")
    some = dict.fromkeys("abcdefgh", 2) | {"i": 0}
    nx.set_node_attributes(graph, some, "ports")

    def added(max_degree):
        return dbcm.add_edges(graph, 4, max_degree=max_degree, effort=0.1, seed=1).changes().added

    limits = [some.get(name, math.inf) for name in graph]
    expected = added(some)
    assert set("bcdefghi").isdisjoint(name for pair in expected for name in pair)
    for form in ("ports", limits, np.array(limits), pandas.Series(some)[::-1]):
        assert added(form) == expected
    assert added(3) == added([3] * 16) != added(None)
    assert added(None) == added(math.inf) == added(10**12) == added({})


def test_max_degree_may_be_a_numpy_integer():
    path = dbcm.Network(nx.path_graph(9))
    assert dbcm.add_edges(path, 1, max_degree=path.degrees.max()).degrees.tolist() == [2] * 9


@pytest.mark.parametrize(
    ("max_degree", "message"),
    [
        (-1, "max_degree must"),
        ([3, 3], "each of the 5 nodes, but it has 2"),
        ([3, 3, -1, 3, 3], "node 'c' has max_degree -1"),
        ([3, 3, 2.5, 3, 3], "node 'c' has max_degree 2.5"),
        ("ports", "'ports'"),
        (2, "max_degree"),
    ],
)
def test_bad_max_degrees(max_degree, message):
    with pytest.raises(ValueError, match=message):
        dbcm.add_edges(nx.cycle_graph("abcde"), 1, max_degree=max_degree)


@pytest.mark.parametrize(("size", "ports"), [(40, 3), (30, 6), (16, 14), (1200, 3)])
def test_every_last_port_is_used(size, ports):
    count = size * (ports - 2) // 2
    case = case_of(nx.cycle_graph(size), count, max_degree=[ports] * size)
    case.check_rules(case.solve(effort=0.001))
    case.count += 1
    with pytest.raises(ValueError, match=f"at most {count} new edges: ({NONE_EXISTS})"):
        case.solve()
