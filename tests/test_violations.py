"""`Constraints.violations`, checked with networkx and plain Python."""

import collections
import itertools
import math
import random
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dbcm
from dbcm import Constraints
from dbcm._constraints import ruler_of
from dbcm._inputs.nodes import Nodes


def great_circle(p, q):
    """Measure by the angle between unit vectors, and not by the haversine formula."""
    a, b = (
        np.array([math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)])
        for lon, lat in np.radians([p, q])
    )
    return 6371 * math.atan2(np.linalg.norm(np.cross(a, b)), a @ b)


DISTANCES = {
    "euclidean": math.dist,
    "manhattan": lambda p, q: sum(abs(a - b) for a, b in zip(p, q, strict=True)),
    "haversine": great_circle,
}


def random_pairs(rng, names, most):
    return [tuple(rng.choices(names, k=2)) for _ in range(rng.randint(0, most))]


def multigraph(rng, names, edges):
    graph = nx.empty_graph(rng.sample(names, len(names)), nx.MultiGraph)
    graph.add_edges_from(edges)
    return graph


def counted(pairs):
    return collections.Counter(map(frozenset, pairs))


def expected(graph, source, rules, length):
    """Return a (rule, nodes) for each violation, with no nodes for a total."""
    has, had = counted(graph.edges()), counted(source.edges() if source else ())
    new = has.keys() - had.keys()
    bridges = [e for e in nx.bridges(graph) if min(map(graph.degree, e)) > 1]
    broken = {
        "keep": counted(rules["keep"]).keys() - has.keys(),
        "forbid": counted(rules["forbid"]).keys() & has.keys(),
        "allow": new - counted(rules["allow"]).keys(),
        "sides": [e for e in has if len({rules["sides"][v] for v in e}) == 1],
        "max_length": [e for e in new if length(min(e), max(e)) > rules["max_length"]],
        "total_length": [()] * (sum(length(*e) for e in graph.edges()) > rules["total_length"]),
        "max_changes": [()] * ((had - has).total() > rules.get("max_changes", math.inf)),
        "bridgeless": bridges + [()] * (not nx.is_connected(graph)),
    }
    return sorted((rule, sorted(pair)) for rule, pairs in broken.items() for pair in pairs)


def parsed(sentence):
    names = re.findall(r"node '(\w+)'", sentence.partition("components")[0])
    return sentence.partition(": ")[0], sorted(set(names))


@pytest.mark.parametrize("metric", [*DISTANCES, "matrix"])
def test_violations_agree_with_plain_python(metric):
    rng, seen = random.Random(metric), set()
    for _ in range(150):
        names = [f"n{i}" for i in range(rng.randint(2, 9))]
        old_names = names[: rng.randint(1, len(names))]
        old = random_pairs(rng, old_names, 10)
        source = multigraph(rng, old_names, old) if rng.random() < 0.7 else None
        edges = rng.sample(old, len(old) * 2 // 3) + random_pairs(rng, names, 8)
        graph = multigraph(rng, names, edges)
        width = 2 if metric == "haversine" else rng.randint(1, 4)
        points = {v: [rng.uniform(-90, 90) for _ in range(width)] for v in names}
        distance = DISTANCES.get(metric, math.dist)
        table = {u: {v: distance(points[u], points[v]) for v in names} for u in names}
        scale = table["n0"]["n1"]
        keep = random_pairs(rng, names, 2)
        rules = {
            "keep": keep,
            "forbid": [p for p in random_pairs(rng, names, 4) if frozenset(p) not in counted(keep)],
            "allow": random_pairs(rng, names, 30),
            "sides": {v: rng.choice(["x", 1, (2, 3)]) for v in names},
            "max_length": rng.uniform(0, 2) * scale,
            "total_length": rng.uniform(0, 12) * scale,
            "bridgeless": True,
        } | ({"max_changes": rng.randint(0, 3)} if source else {})
        order = list(dict.fromkeys([*(source or ()), *graph]))
        nx.set_node_attributes(graph, points, "pos")
        if metric == "matrix":
            forms = [{"lengths": pd.DataFrame(table)}]
            forms.append({"lengths": [[table[u][v] for v in order] for u in order]})
        else:
            positions = (points, "pos", [points[v] for v in order])
            forms = [{"positions": form, "metric": metric} for form in positions]
        want = expected(graph, source, rules, lambda u, v, table=table: table[u][v])
        for form in forms:
            found = Constraints(**rules, **form).violations(graph, source)
            assert sorted(map(parsed, found)) == want
        seen.update(rule for rule, _ in want)
    assert len(seen) == 8


@pytest.mark.parametrize("metric", DISTANCES)
def test_a_ruler_measures_edges(metric):
    points = [(0, 0), (179.5, 10), (-179.5, 10), (359, -90), (8, 50), (8.0001, 50), (-172, -50)]
    edges = np.array(list(itertools.product(range(7), repeat=2)), np.int32)
    ruler = ruler_of(Constraints(positions=points, metric=metric), Nodes(7, None))
    want = [DISTANCES[metric](points[u], points[v]) for u, v in edges]
    assert ruler.measure(edges) == pytest.approx(want, rel=1e-7)
    assert ruler.measure(edges[:0]).shape == (0,)


def test_each_rule_has_its_sentence():
    rules = Constraints(
        allow=[(0, 1), (2, 3)],
        sides=["x", "y", "y", "x", "x"],
        positions=[0, 1, 3, 4, 5],
        max_length=1.5,
        total_length=3.99999999,
        max_changes=0,
        bridgeless=True,
    )
    assert rules.violations(nx.path_graph(4), source=[(0, 4), (0, 1)]) == [
        "allow: node 1 and node 2 are joined by a new edge that is not allowed",
        "sides: node 1 and node 2 are joined, but both are in the group 'y'",
        "max_length: node 1 and node 2 are joined by a new edge of length 2, but the limit is 1.5",
        "total_length: the edges' lengths add up to 4, but the limit is 3.99999999",
        "max_changes: the graph lacks 1 of the source's edges, but the limit is 0",
        "bridgeless: the edge between node 1 and node 2 is a bridge",
    ]
    assert Constraints(bridgeless=True).violations(nx.empty_graph("ab")) == [
        "bridgeless: the graph has 2 components; no path joins node 'a' and node 'b'"
    ]


def test_rounding_breaks_no_limit_and_infinity_only_a_finite_one():
    def count(length, limit):
        rules = Constraints(lengths=np.full((2, 2), length), max_length=limit, total_length=limit)
        return len(rules.violations(nx.path_graph(2)))

    assert count(0.1 + 0.2, 0.3) == count(math.inf, math.inf) == count(0, 0) == 0
    assert count(1 + 1e-9, 1) == count(math.inf, 1e300) == 2


def test_edges_listed_in_both_directions_count_once():
    arcs = list(nx.path_graph(4).to_directed().edges)
    rules = Constraints(positions=range(4), total_length=3, max_changes=0)
    assert rules.violations(arcs, source=nx.path_graph(4)) == []
    assert rules.violations(nx.path_graph(4), source=arcs) == []


def test_attributes_come_from_the_graph_and_then_the_source():
    source, graph = nx.path_graph("ab"), nx.path_graph("abc")
    nx.set_node_attributes(source, {"a": 0, "b": 0}, "side")
    nx.set_node_attributes(graph, {"b": 1, "c": 1}, "side")
    rules = Constraints(sides="side")
    assert list(map(parsed, rules.violations(graph, source))) == [("sides", ["b", "c"])]
    assert len(rules.violations(dbcm.Network(source), source)) == 1
    with pytest.raises(ValueError, match=r"Network has no node attributes; .* source=G"):
        rules.violations(dbcm.Network(source))
    assert Constraints(positions="pos").violations(dbcm.Network(source)) == []


def test_degrees_as_a_source_give_an_order_and_no_edges():
    graph, degrees = nx.path_graph("abc"), {"b": 2, "a": 1, "c": 1}
    assert Constraints(sides=[0, 1, 1]).violations(graph, degrees) == []
    assert len(Constraints(allow=[]).violations(graph, degrees)) == 2
    for source in (None, degrees):
        with pytest.raises(ValueError, match="source="):
            Constraints(max_changes=1).violations(graph, source)


def test_a_source_with_other_nodes_is_refused():
    source = nx.cycle_graph("abcde")
    with pytest.raises(ValueError, match="share no node"):
        Constraints(max_changes=1).violations(dbcm.Network(source).edges, source)


def test_a_large_graph_needs_no_matrix_and_no_recursion():
    count = 300_000
    ring = np.column_stack([np.arange(count), np.roll(np.arange(count), -1)])
    rules = Constraints(
        allow=[],
        sides=np.arange(count) % 2,
        positions=np.arange(count),
        max_length=1,
        total_length=2 * (count - 1),
        max_changes=0,
        bridgeless=True,
    )
    found = rules.violations(ring, source=ring[:-1])
    assert [sentence.partition(":")[0] for sentence in found] == ["allow", "max_length"]
