"""`optimize`, growth and `add_edges` under every combination of rules, judged by oracle.py."""

import math
import pickle
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import dbcm
from oracle import (
    KINDS,
    NONE_EXISTS,
    NONE_FOUND,
    RULES,
    Case,
    combinations,
    compare_with_brute_force,
    count_ends,
    hidden_case,
    pairs_of,
    tiny_case,
)

SIZES = (10, 14, 20, 30, 50, 80, 12)


@pytest.mark.parametrize("kind", KINDS)
def test_every_combination_of_rules(kind):
    missed = []
    for i, names in enumerate(combinations(kind)):
        case, hidden = hidden_case(kind, SIZES[i % len(SIZES)], names, 1)
        try:
            result = case.solve(effort=0.003)
        except ValueError as refusal:
            assert NONE_FOUND in str(refusal), names
            missed.append(names)
            continue
        case.check(result)
        assert not result.optimal or result.cost <= case.rank(hidden)[1] + 1e-9, names
    # The hidden graph may use up a cap exactly, and the search need not find it then.
    assert len(missed) <= 3
    assert all(names & {"total_length", "max_changes"} for names in missed)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("size", "names"),
    [(1500, {"keep", "forbid", "sides", "max_length"}), (5000, {"total_length", "bridgeless"})],
    ids=["1500", "5000"],
)
def test_large_networks_obey_their_rules(kind, size, names):
    case, _ = hidden_case(kind, size, names, 1)
    case.check_rules(case.solve(effort=0.001))


@pytest.mark.parametrize("kind", KINDS)
def test_small_problems_get_the_optimum_or_a_true_refusal(kind):
    cases = (tiny_case(kind, size, seed) for size in range(3, 8) for seed in range(30))
    outcomes = Counter(map(compare_with_brute_force, cases))
    assert min(outcomes["solved"], outcomes["refused"]) > 30


@pytest.mark.parametrize("kind", ["graph", "growth", "add"])
@pytest.mark.parametrize("size", [40, 300])
def test_a_seed_repeats_whatever_the_threads(kind, size):
    for seed, names in enumerate([set(), {"max_length", "bridgeless"}, {"total_length", "sides"}]):
        case, _ = hidden_case(kind, size, names, seed)
        one, three = (case.solve(effort=0.005, threads=threads) for threads in (1, 3))
        assert np.array_equal(one.edges, three.edges), names


@pytest.mark.parametrize("kind", ["graph", "growth", "add"])
def test_a_result_pickles_with_its_cost_and_changes(kind):
    case, _ = hidden_case(kind, 20, {"total_length"}, 1)
    case.demand = {(0, 19): 5, (3, 7): 1, (4, 2): 2}
    result = case.solve(effort=0.01)
    copy = pickle.loads(pickle.dumps(result))  # before `cost` is read, and so without it
    case.check(copy)
    assert copy.cost == result.cost != result.path_lengths.mean
    assert copy.changes() == result.changes() != ([], [])


@pytest.mark.parametrize("name", sorted(set(RULES) - {"keep", "forbid"}))
def test_paths_get_shorter_under_each_rule(name):
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7))
    source, points = pairs_of(grid.edges), [divmod(v, 7) for v in grid]
    values = {
        "allow": [(u, v) for u, v in pairs_of(nx.non_edges(grid)) if (u + v) % 5 == 0],
        "sides": [v % 2 for v in grid],
        "max_length": 2.5,
        "total_length": 110,
        "max_changes": 6,
        "bridgeless": True,
    }
    case = Case(49, source, count_ends(49, source), rules={"positions": points, name: values[name]})
    result = case.solve(effort=0.02)
    case.check(result)
    assert result.cost < 0.9 * case.rank(source)[1]


@pytest.mark.parametrize("objective", ["aspl", "diameter"])
@pytest.mark.parametrize(
    "ruler",
    [{"positions": [(1, 1)] * 30}, {"lengths": np.zeros((30, 30))}],
    ids=["one place", "zero lengths"],
)
def test_no_cable_is_enough_for_edges_without_length(ruler, objective):
    source = pairs_of(nx.circular_ladder_graph(15).edges)
    rules = ruler | {"max_length": 0, "total_length": 0}
    for shape in ({"degrees": [3] * 30}, {"count": 3}):
        case = Case(30, source, rules=rules, objective=objective, **shape)
        result = case.solve(effort=0.02)
        case.check(result)
        assert result.cost < 0.85 * case.rank(source)[1]


@pytest.mark.parametrize("graph", [nx.cycle_graph(30), nx.path_graph(30)], ids=["ring", "path"])
def test_a_graph_that_cannot_be_bettered_comes_back(graph):
    """All connected graphs with these degrees are alike, so a change only costs cable."""
    rules = dbcm.Constraints(positions=[(v,) for v in graph], total_length=1000)
    assert dbcm.optimize(graph, constraints=rules, seed=1).changes() == ([], [])


def test_pairs_out_of_reach_stay_apart():
    offsets = abs(np.arange(30)[:, None] - np.arange(30))
    rules = {"lengths": np.where(offsets > 4, math.inf, 1), "total_length": 1e300}
    for case in (
        Case(30, degrees=[3] * 30, rules=rules),
        Case(30, [(v, v + 1) for v in range(29)], count=5, rules=rules),
    ):
        case.check(case.solve(effort=0.01))


def test_only_the_edge_of_a_leaf_may_be_a_bridge():
    for degrees in ([3, 3] + [2] * 30 + [1, 1], [30] + [1] * 30):
        case = Case(len(degrees), degrees=degrees, rules={"bridgeless": True})
        case.check(case.solve(effort=0.003))
    with pytest.raises(ValueError, match=f"tree.*({NONE_EXISTS})"):
        dbcm.optimize([2] * 30 + [1, 1], constraints=dbcm.Constraints(bridgeless=True))


RING = nx.cycle_graph("abcde")
PLACES = {name: (i, 0) for i, name in enumerate(RING)}


@pytest.mark.parametrize(
    "call",
    [dbcm.optimize, lambda graph, **options: dbcm.add_edges(graph, 1, **options)],
    ids=["optimize", "add_edges"],
)
@pytest.mark.parametrize(
    ("rules", "demand", "message"),
    [
        ({"allow": [("a", "z")]}, None, "allow names node 'z'"),
        ({}, {("a", "z"): 1}, "demand names node 'z'"),
        ({"sides": {"a": 0}}, None, "sides .*node 'b'"),
        ({"positions": {"a": (0, 0)}, "max_length": 1}, None, "positions .*node 'b'"),
        ({"positions": "pos", "max_length": 1}, None, "positions is 'pos', but no node"),
        ({"positions": PLACES | {"c": (math.nan, 0)}}, None, "node 'c' .*finite"),
        ({"positions": PLACES | {"c": (0, 91)}, "metric": "haversine"}, None, "'c' .*latitude"),
        ({"lengths": np.ones((4, 4)), "total_length": 9}, None, "lengths .*4.* 5 nodes"),
        ({}, [1, 1, -1, 1, 1], "node 'c' .*negative"),
        ({}, np.zeros((5, 5)), "demand .*(zero|0)"),
        ({}, np.ones((4, 4)), "demand .*4.* 5 nodes"),
        ({"keep": [("a", "c")], "forbid": [("c", "a")]}, None, "both keep and forbid"),
    ],
)
def test_bad_input_gets_its_own_error(call, rules, demand, message):
    with pytest.raises(ValueError, match=message):
        call(RING, constraints=dbcm.Constraints(**rules), demand=demand)


def test_max_changes_needs_a_graph():
    with pytest.raises(ValueError, match=r"max_changes .*pass the graph"):
        dbcm.optimize([2] * 5, constraints=dbcm.Constraints(max_changes=2))
