"""Building directed networks: the arguments, the rules on arcs, and the results."""

import itertools
import pickle
import re
from contextlib import nullcontext

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.quiver import Quiver

import dbcm
from dbcm import Constraints, Network
from support import make_plan

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

QUICK = {"effort": 0.02, "seed": 1}
D = nx.gnm_random_graph(12, 20, seed=3, directed=True)
nx.add_cycle(D, range(12))
NUMBERED, D = D, nx.relabel_nodes(D, dict(enumerate("lkjihgfedcba")))
OUT, IN = dict(D.out_degree), dict(D.in_degree)
RING = nx.cycle_graph("abcdef", nx.DiGraph)
BUILDERS = [dbcm.generate, dbcm.randomize, lambda *a, **k: dbcm.optimize(*a, effort=0.01, **k)]


def assert_realises(network, out, into):
    graph = network.to_networkx()
    assert type(graph) is nx.DiGraph and nx.is_strongly_connected(graph)
    assert nx.number_of_selfloops(graph) == 0
    assert (dict(graph.out_degree), dict(graph.in_degree)) == (dict(out), dict(into))
    return graph


def digraphs(out, into):
    """Yield every simple, strongly connected digraph with these degrees."""
    nodes = range(len(out))
    rows = [itertools.combinations(set(nodes) - {u}, out[u]) for u in nodes]
    for heads in itertools.product(*rows):
        if np.bincount(sum(heads, ()), minlength=len(out)).tolist() == into:
            graph = nx.DiGraph(dict(enumerate(heads)))
            if nx.is_strongly_connected(graph):
                yield graph


def frame(out="out_degree", into="in_degree"):
    return pd.DataFrame({into: IN, out: OUT})


@pytest.mark.parametrize("build", BUILDERS)
@pytest.mark.parametrize(
    ("source", "options"),
    [
        (D, {}),
        (D.edges, {}),
        (Network(D), {}),
        (igraph.Graph.TupleList(D.edges, directed=True), {}),
        (list(D.edges), {"directed": True}),
        (nx.to_pandas_adjacency(D), {"directed": True}),
        (D.out_degree, {"in_degrees": D.in_degree}),
        (OUT, {"in_degrees": dict(sorted(IN.items()))}),
        (pd.Series(OUT), {"in_degrees": pd.Series(IN).sort_values()}),
        (OUT, {"in_degrees": list(IN.values())}),
        (frame(), {}),
        (frame("OutDeg", "InDeg").rename_axis("name").reset_index(), {}),
        (frame("out", "in").rename_axis("node").reset_index(), {}),
    ],
)
def test_every_form_gives_both_degrees_by_label(build, source, options):
    assert_realises(build(source, **options, seed=1), OUT, IN)
    assert dbcm.lower_bound(source, **options) == Network(D).lower_bound


def test_rustworkx_and_networkit_keep_their_direction():
    rustworkx = pytest.importorskip("rustworkx").PyDiGraph()
    networkit = pytest.importorskip("networkit").Graph(len(D), directed=True)
    rustworkx.extend_from_edge_list(list(NUMBERED.edges))
    for u, v in NUMBERED.edges:
        networkit.addEdge(u, v)
    for graph in (rustworkx, networkit):
        plan = dbcm.optimize(graph, **QUICK)
        wanted = assert_realises(plan, NUMBERED.out_degree, NUMBERED.in_degree)
        assert set(Network(plan.apply_to(graph)).to_networkx().edges) == set(wanted.edges)


def test_numbered_in_degrees_go_by_number():
    network = dbcm.generate([2, 1, 1], in_degrees={2: 2, 0: 1, 1: 1}, seed=1)
    assert (network.labels, network.in_degrees.tolist()) == (None, [1, 1, 2])


@pytest.mark.parametrize("build", BUILDERS)
def test_direction_can_be_ignored_or_added(build):
    plain = D.to_undirected()
    assert dict(build(D, directed=False, seed=1).to_networkx().degree) == dict(plain.degree)
    assert_realises(build(plain, directed=True, seed=1), plain.degree, plain.degree)


def test_views_of_a_digraph_stay_undirected_with_a_warning():
    for view in (RING.degree, RING.edges(list(RING))):
        with pytest.warns(UserWarning, match="directed=False"):
            assert dbcm.generate(view, seed=1).degrees.tolist() == [2] * 6
        assert not dbcm.generate(view, directed=False, seed=1).directed


@pytest.mark.parametrize("build", BUILDERS)
@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ([1, 1, 1], {"in_degrees": [1, 2]}, "3 out-degrees but 2 in-degrees"),
        ([1, 1, 1], {"in_degrees": [1, 1, 2]}, "sum to 3.* 4"),
        ([1, 1], {"in_degrees": [1, -1]}, "node 1 has in-degree -1"),
        ([1, 1], {"in_degrees": {"a": 1, "b": 1}}, "in_degrees names node 'a', which"),
        ({"a": 1, "b": 1}, {"in_degrees": {"a": 2}}, "in_degrees is missing for node 'b'"),
        ({"a": 1, "b": 1}, {"in_degrees": {"a": 1, "c": 1}}, "in_degrees names node 'c'"),
        ({"a": 2, "b": 1, "c": 0}, {"in_degrees": [1, 1, 1]}, "node 'c'"),
        ([1, 1], {"directed": True}, "add in_degrees="),
        ([1, 1], {"in_degrees": [1, 1], "directed": False}, "directed is False"),
        (OUT, {"in_degrees": list(IN.items())}, r"dict\(pairs\)"),
        (list(D.degree), {"directed": False}, r"\(node, degree\) pairs or edges"),
        (nx.cycle_graph(3), {"in_degrees": [2, 2, 2]}, "in_degrees="),
        (frame(), {"in_degrees": IN}, "leave out in_degrees="),
        (frame(), {"directed": False}, "pass one column"),
        (frame("out", "in"), {}, "could hold degrees or edges"),
        (frame().rename_axis("cell").reset_index(), {}, r"set_index\('cell'\)"),
    ],
)
def test_bad_degrees(build, source, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        build(source, **options)


def test_a_frame_of_both_degrees_is_no_graph_and_no_sequence():
    for call in (Network, dbcm.anneal, dbcm.greedy_tree):
        with pytest.raises(ValueError, match=r"holds (the )?degrees"):
            call(frame())
    with pytest.warns(UserWarning, match="may hold degrees"):
        Network(frame("out", "in"), num_nodes=12)


def test_a_ring_headed_out_and_in_stays_an_edge_list(tmp_path):
    (path := tmp_path / "ring.csv").write_text("out,in\n1,2\n2,3\n3,4\n4,1\n")
    with pytest.warns(UserWarning, match="read as edges"):
        assert dbcm.read_network(path).degrees.tolist() == [2] * 4
    with pytest.warns(UserWarning, match="read as edges"):
        assert dbcm.generate(pd.read_csv(path) - 1).degrees.tolist() == [2] * 4


def test_two_arrays_of_degrees_are_not_silently_edges():
    with pytest.warns(UserWarning) as caught:
        dbcm.lower_bound((np.array([2, 2, 1, 1, 3]), np.array([1, 1, 2, 3, 2])))
    assert any("pass the second as in_degrees=" in str(found.message) for found in caught)


def test_the_bound_and_the_proof_against_all_digraphs():
    out, into = [2, 2, 1, 1, 2], [1, 2, 2, 2, 1]
    means = {graph: nx.average_shortest_path_length(graph) for graph in digraphs(out, into)}
    least, bound = min(means.values()), dbcm.lower_bound(out, in_degrees=into)
    assert 1 < bound <= least + 1e-12 < max(means.values())
    assert dbcm.optimize(out, in_degrees=into, seed=1).cost == pytest.approx(least)
    for graph, mean in means.items():
        assert Network(graph).optimal == (mean == pytest.approx(bound))
    assert Network(RING).optimal and Network(RING).lower_bound == 3
    assert not Network([(0, 1), (1, 0), (2, 3), (3, 2)], directed=True).optimal


def test_a_plan_lists_arcs_and_applies_to_its_source():
    plan = dbcm.optimize(D, **QUICK)
    after = assert_realises(plan, OUT, IN)
    assert plan.cost == pytest.approx(nx.average_shortest_path_length(after))
    assert plan.cost < nx.average_shortest_path_length(D)
    for copy in (plan, pickle.loads(pickle.dumps(plan))):
        assert tuple(map(set, copy.changes())) == (after.edges - D.edges, D.edges - after.edges)
        assert set(copy.apply_to(D).edges) == set(after.edges)
    with pytest.raises(ValueError, match="differs from the network's source"):
        plan.apply_to(D.reverse())


@pytest.mark.parametrize("suffix", ["edges", "csv", "tsv", "graphml", "gexf", "json", "mtx"])
def test_a_result_is_saved_as_arcs(tmp_path, suffix):
    network = dbcm.generate(D, seed=1)
    with pytest.warns(UserWarning, match="rows are arcs") if "sv" in suffix else nullcontext():
        network.save(tmp_path / f"net.{suffix}")
    again = dbcm.read_network(tmp_path / f"net.{suffix}", directed=True).to_networkx()
    if suffix == "mtx":
        again = nx.relabel_nodes(again, dict(enumerate(D, 1)))
    assert set(again.edges) == set(network.to_networkx().edges)


def test_the_diameter_comes_first_on_request():
    out, into = [1, 2, 1, 2, 1, 2], [2, 1, 1, 2, 2, 1]
    best = min((nx.diameter(graph), nx.wiener_index(graph)) for graph in digraphs(out, into))
    found = dbcm.optimize(out, in_degrees=into, objective="diameter", seed=1).to_networkx()
    assert (nx.diameter(found), nx.wiener_index(found)) == best


@pytest.mark.parametrize(
    "demand",
    [
        {("c", "a"): 5},
        pd.DataFrame({"to": ["a"], "from": ["c"], "amount": [5]}),
        pd.DataFrame({"a": {"c": 5}}),
        np.outer(np.eye(6)[2], np.eye(6)[0]),
    ],
)
def test_demand_has_a_direction(demand):
    assert dbcm.path_lengths(RING, demand=demand).mean == 4
    plan = dbcm.optimize(RING, demand=demand, **QUICK)
    assert plan.cost == 1 and plan.to_networkx().has_edge("c", "a")


def test_listed_pairs_are_arcs():
    rules = Constraints(keep=[(0, 1), (3, 2)], forbid=[(1, 0), (2, 3)])
    best = dbcm.optimize([2] * 6, in_degrees=[2] * 6, constraints=rules, **QUICK)
    arcs = set(best.to_networkx().edges)
    assert arcs >= set(rules.keep) and arcs.isdisjoint(rules.forbid)
    assert rules.violations(best) == []
    assert len(rules.violations(best.edges[:, ::-1], directed=True)) == 4
    for call in (lambda: dbcm.optimize([2] * 6, constraints=rules), lambda: rules.violations(arcs)):
        with pytest.raises(ValueError, match="both keep and forbid, since order does not count"):
            call()


def test_an_undirected_graph_stands_for_both_arcs():
    rules = Constraints(keep=nx.path_graph(3))
    graph = dbcm.optimize([2] * 7, in_degrees=[2] * 7, constraints=rules, **QUICK).to_networkx()
    assert set(graph.edges) >= {(0, 1), (1, 0), (1, 2), (2, 1)}


def test_only_allowed_arcs_are_new_and_changes_count_arcs():
    allowed = [(u, v) for u, v in itertools.permutations(D, 2) if u < v or v == "a"]
    rules = Constraints(allow=allowed, max_changes=4)
    added, removed = dbcm.optimize(D, constraints=rules, **QUICK).changes()
    assert set(added) <= set(allowed) and 0 < len(removed) <= 4
    assert Constraints(max_changes=5).violations(RING.reverse(), RING) == [
        "max_changes: the graph lacks 6 of the source's edges, but the limit is 5"
    ]
    assert len(Constraints(allow=RING).violations(RING.reverse(), list(RING.edges))) == 6


def test_lengths_may_differ_by_direction():
    ahead = (np.arange(9) - np.arange(9)[:, None]) % 9
    rules = Constraints(lengths=ahead, max_length=4, total_length=45)
    best = dbcm.optimize([2] * 9, in_degrees=[2] * 9, constraints=rules, **QUICK)
    lengths = ahead[tuple(best.edges.T)]
    assert lengths.max() <= 4 and lengths.sum() <= 45
    assert rules.violations(best) == []
    assert len(rules.violations(best.edges[:, ::-1], directed=True)) == 18 + 1


def test_sides_and_bridgeless():
    sides = Constraints(sides=[0, 1] * 5)
    best = dbcm.optimize([2] * 10, in_degrees=[2] * 10, constraints=sides, **QUICK)
    assert (best.edges.sum(axis=1) % 2 == 1).all()
    rules = Constraints(bridgeless=True)
    for call in (rules.violations, lambda graph: dbcm.optimize(graph, constraints=rules)):
        with pytest.raises(ValueError, match="bridgeless"):
            call(D)


def test_a_digraph_grows():
    out, into = {"z": 2, "a": OUT["a"] + 1}, {"b": IN["b"] + 2, "z": 1}
    plan = dbcm.optimize(D, degrees=out, in_degrees=into, **QUICK)
    assert_realises(plan, OUT | out, IN | into)
    assert plan.labels == (*D, "z") and "z" in plan.apply_to(D)
    assert_realises(dbcm.optimize(D, in_degrees=OUT, **QUICK), OUT, OUT)
    assert_realises(dbcm.optimize(D, degrees=D.reverse(), **QUICK), IN, OUT)
    with pytest.raises(ValueError, match="out-degrees would sum to 7 and the in-degrees to 6"):
        dbcm.optimize(RING, degrees={"a": 2})
    with pytest.raises(ValueError, match="node 'z'"):
        dbcm.optimize(RING, degrees={"z": 1}, in_degrees={"a": 2})


def test_add_edges_finds_the_best_arc():
    def mean_with(arc):
        return nx.average_shortest_path_length(nx.DiGraph([*D.edges, arc]))

    plan = dbcm.add_edges(D, 1, seed=1)
    assert plan.directed and plan.changes().removed == []
    assert plan.cost == pytest.approx(mean_with(*plan.changes().added))
    assert plan.cost == pytest.approx(min(map(mean_with, nx.non_edges(D))))


def test_add_edges_limits_both_degrees():
    both = dbcm.add_edges(RING, 5, max_degree=2, **QUICK)
    assert both.degrees.max() == both.in_degrees.max() == 2
    into_a = dict.fromkeys("bcdef", 1)
    apart = dbcm.add_edges(RING, 4, max_degree=2, max_in_degree=into_a, **QUICK)
    assert set(apart.changes().added) == {(u, "a") for u in "bcde"}
    assert dbcm.add_edges(list(RING.edges), 24, directed=True, **QUICK).cost == 1


def test_add_edges_says_what_is_wrong():
    with pytest.raises(ValueError, match="room for 0 to 24"):
        dbcm.add_edges(RING, 25)
    with pytest.raises(ValueError, match="max_in_degree= is for a directed graph"):
        dbcm.add_edges(RING, 1, max_in_degree=2, directed=False)
    with pytest.raises(ValueError, match="node 'b' has max_in_degree -1"):
        dbcm.add_edges(RING, 1, max_in_degree={"b": -1})


def test_a_reversed_arc_is_shown_beside_the_old_one():
    kept, corners = [(1, 2), (2, 0)], np.array([(0.0, 0), (1, 0), (0, 1)])
    plan = make_plan([(0, 1), *kept], [(1, 0), *kept], 3, directed=True, positions=corners)
    assert "changes +1 -1" in repr(plan)
    shown = plan._repr_html_()
    assert "1 added</b>: 1 → 0" in shown and "1 removed</b>: 0 → 1" in shown
    assert shown.count("Z") == 4
    drawn = plan.draw(Figure().subplots()).collections
    _, removed, added = (c.get_segments()[0] for c in drawn if isinstance(c, LineCollection))
    assert removed[0, 1] == -added[0, 1] != 0
    assert [c.U.tolist() for c in drawn if isinstance(c, Quiver)][1:] == [[1], [-1]]


def test_a_large_plan_is_sampled_along_its_arcs():
    after = dbcm.generate([2] * 6000, in_degrees=[2] * 6000, seed=1)
    before = after.edges[after.edges[:, 0] != 0]  # every other node still reaches node 0
    shown = make_plan(before, after.edges, 6000, directed=True)._repr_html_()
    (mean,) = re.findall(r"roots</th><td>disconnected</td><td>([\d.]+) ±", shown)
    assert float(mean) == pytest.approx(after.path_lengths.mean, rel=0.01)


def test_compare_follows_direction():
    table = dbcm.compare(D, **QUICK)
    assert table["method"].tolist() == ["real", "configuration", "dbcm", "optimize"]
    real = nx.average_shortest_path_length(D)
    assert table[0]["mean"] == pytest.approx(real)
    assert table[0]["gap"] == pytest.approx(real / dbcm.lower_bound(D) - 1)
    assert table["gap"].min() == table[3]["gap"] >= 0
    with pytest.warns(UserWarning, match="anneal has no directed form"):
        table = dbcm.compare(list(D.edges), ["anneal", "uniform"], directed=True, seed=1)
    assert table["method"].tolist() == ["real", "uniform"]
    with pytest.raises(ValueError, match="not strongly connected"):
        dbcm.compare(nx.path_graph(3, nx.DiGraph))


def test_a_sweep_tells_in_degrees_apart(tmp_path):
    path, both = tmp_path / "sweep.jsonl", frame()
    (row,) = dbcm.sweep(both, "dbcm", seed=1, path=path)
    again = dbcm.generate(both, seed=row["seed"]).to_networkx()
    assert row["directed"] and row["mean"] == pytest.approx(nx.average_shortest_path_length(again))
    with pytest.raises(ValueError, match="other sequences"):
        dbcm.sweep(both.assign(in_degree=both["out_degree"]), "dbcm", seed=1, path=path)
    with pytest.raises(ValueError, match="anneal has no directed form"):
        dbcm.sweep(D, "anneal")
