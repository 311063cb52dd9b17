"""`optimize` with ``degrees=``: new nodes and ports for a running network."""

import re

import networkx as nx
import pytest

import dbcm
from oracle import NONE_EXISTS, Case, count_ends, pairs_of

CUBIC = nx.random_regular_graph(3, 40, seed=1)


def grow(graph, degrees, **rules):
    return dbcm.optimize(
        graph, degrees=degrees, constraints=dbcm.Constraints(**rules), effort=0.02, seed=1
    )


def test_new_nodes_by_label_come_last_and_apply_to_the_graph():
    club = nx.karate_club_graph()
    new = {"x": 4, ("y", 1): 2}
    plan = grow(club, new, max_changes=3)
    assert plan.labels == (*club, *new)
    grown = plan.apply_to(club)
    assert dict(grown.degree) == dict(club.degree) | new
    assert nx.is_connected(grown) and len(club) == 34 and grown.nodes[0] == club.nodes[0]
    added, removed = (set(map(frozenset, pairs)) for pairs in plan.changes())
    before, after = (set(map(frozenset, graph.edges)) for graph in (club, grown))
    assert (added, removed) == (after - before, before - after)
    assert len(removed) <= 3


def test_new_degrees_come_in_many_forms():
    pandas = pytest.importorskip("pandas")
    ring, degrees = dbcm.Network(list(nx.cycle_graph(12).edges)), [4] + [2] * 11 + [3, 1]
    some = {13: 1, 0: 4, 12: 3}
    for form in (degrees, some, pandas.Series(some), dict(enumerate(degrees))):
        plan = grow(ring, form)
        assert (plan.degrees.tolist(), plan.labels) == (degrees, None)
    assert grow(ring, {20: 2}).labels == (*range(12), 20)
    assert grow(ring, {}).degrees.tolist() == [2] * 12
    named = nx.cycle_graph("abcdef")
    nx.set_node_attributes(named, {"b": 3, "e": 3}, "ports")
    assert grow(named, "ports", max_changes=0).changes() in [
        ([(u, v)], []) for u, v in ("be", "eb")
    ]


@pytest.mark.parametrize(
    ("changed", "least"),
    [
        (dict.fromkeys(range(10), 4), 0),
        ({0: 2, min(CUBIC[0]): 2}, 1),
        ({40: 6}, 3),
        ({40: 4, 41: 4}, 3),
        (dict.fromkeys(range(40, 44), 3), 1),
        ({0: 1}, 2),
    ],
    ids=["more ports", "fewer ports", "a node", "two nodes", "a clique", "one loses two"],
)
def test_the_fewest_changes_do_and_fewer_are_refused(changed, least):
    source = pairs_of(CUBIC.edges)
    degrees = list((dict.fromkeys(range(40), 3) | changed).values())
    case = Case(len(degrees), source, degrees, old_size=40, rules={"max_changes": least})
    case.check(case.solve(effort=0.02))
    if least:
        case.rules["max_changes"] = 0
        with pytest.raises(ValueError, match=f"at least {least} changes?: ({NONE_EXISTS})"):
            case.solve()


@pytest.mark.parametrize(("size", "new", "ports"), [(256, 16, 8), (60, 3, 10), (1500, 2, 8)])
def test_the_changes_that_a_refusal_asks_for_are_enough(size, new, ports):
    source = pairs_of(nx.random_regular_graph(8, size, seed=1).edges)
    degrees = count_ends(size, source) + [ports] * new
    case = Case(size + new, source, degrees, old_size=size, rules={"max_changes": 0})
    with pytest.raises(ValueError, match=NONE_EXISTS) as refusal:
        case.solve()
    case.rules["max_changes"] = int(re.search(r"at least (\d+) change", str(refusal.value))[1])
    case.check_rules(case.solve(effort=0.002))


def test_a_graph_without_edges_grows():
    plan = grow(nx.empty_graph(10), [3] * 12, max_changes=0)
    assert (len(plan.added), len(plan.removed), plan.path_lengths.connected) == (18, 0, True)


def test_new_nodes_need_positions_and_obey_them():
    grid = nx.grid_2d_graph(6, 6)
    places = {node: node for node in grid}
    nx.set_node_attributes(grid, places, "pos")
    grown = grow(grid, {"x": 4}, positions=places | {"x": (0.5, 0.5)}, max_length=1).apply_to(grid)
    assert set(grown["x"]) == {(0, 0), (0, 1), (1, 0), (1, 1)}
    for positions in (places, "pos"):
        with pytest.raises(ValueError, match="node 'x'"):
            grow(grid, {"x": 4}, positions=positions, max_length=1)


@pytest.mark.parametrize(
    ("source", "degrees", "message"),
    [
        ([2, 2, 2], {3: 2}, "the source is degrees itself"),
        (nx.cycle_graph(5), [2, 2], "degrees has 2 values, but the graph has 5 nodes"),
        (nx.cycle_graph("abc"), [2] * 4, "mapping"),
        (nx.cycle_graph(5), {"3": 2}, "names '3', which would be a new node"),
        (nx.cycle_graph(5), {"x": 3}, "odd"),
        (nx.cycle_graph(5), {"x": 0}, "node 'x' has degree 0"),
        (nx.cycle_graph(5), {"x": -2}, "node 'x' has degree -2"),
        (nx.cycle_graph(5), {"x": 6}, "node 'x' has degree 6"),
        (nx.cycle_graph(5), "ports", "'ports'"),
    ],
)
def test_bad_degrees(source, degrees, message):
    with pytest.raises(ValueError, match=message):
        dbcm.optimize(source, degrees=degrees)
