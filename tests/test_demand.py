"""``path_lengths(demand=...)``: its forms, its values, its error bar and its errors."""

import json
import math
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import dbcm
from dbcm._inputs.demand import as_demand
from dbcm._inputs.nodes import Nodes
from support import ROOT

PATH = nx.path_graph("abcd")
TRAFFIC = {("a", "d"): 30, ("c", "b"): 10}
MATRIX = np.array([[7, 0, 0, 30], [0, 0, 0, 0], [0, 10, 0, 0], [0, 0, 0, 0]])
FRAME = pd.DataFrame(MATRIX, list("abcd"), list("abcd"))
ROWS = pd.DataFrame({"source": list("aca"), "target": list("dbd"), "Gbps": [20, 10, 10]})
WEIGHTS = {"d": 3, "c": 0, "b": 2, "a": 1}


def mean(graph, demand):
    return dbcm.path_lengths(graph, demand=demand).mean


@pytest.mark.parametrize("form", ["weights", "dense", "sparse"])
@pytest.mark.parametrize(
    "graph",
    [
        nx.karate_club_graph(),
        nx.grid_2d_graph(9, 14),
        nx.gnm_random_graph(200, 170, seed=1),
        nx.barabasi_albert_graph(600, 2, seed=1),
        nx.path_graph(600),
    ],
    ids=["karate", "grid", "fragments", "hubs", "path"],
)
def test_exact_values_agree_with_networkx(graph, form):
    rng, count = np.random.default_rng(1), len(graph)
    demand = rng.pareto(1, count if form == "weights" else (count, count))
    demand *= rng.random(demand.shape) < (0.02 if form == "sparse" else 0.8)
    matrix = np.outer(demand, demand) if form == "weights" else demand.copy()
    np.fill_diagonal(matrix, 0)
    rows = dict(nx.all_pairs_shortest_path_length(graph))
    distances = np.array([[rows[u].get(v, 0) for v in graph] for u in graph])
    load = np.bincount(distances.ravel(), (matrix * (distances > 0)).ravel()) / matrix.sum()
    steps = np.arange(len(load))
    average = np.average(steps, weights=load)

    found, plain = dbcm.path_lengths(graph, demand=demand), dbcm.path_lengths(graph)
    assert found.load == pytest.approx(load, rel=1e-9, abs=1e-13)
    assert found.reachable_mean == pytest.approx(average, rel=1e-11)
    assert found.mean == (found.reachable_mean if plain.connected else math.inf)
    assert found.std**2 == pytest.approx(np.average((steps - average) ** 2, weights=load))
    assert (found.stderr, found.exact, found.connected) == (0, True, plain.connected)
    assert (found.diameter, found.wiener) == (plain.diameter, plain.wiener)
    assert np.array_equal(found.histogram, plain.histogram)


@pytest.mark.parametrize(
    "demand",
    [
        TRAFFIC,
        TRAFFIC | {("b", "b"): math.nan, ("a", "b"): 0},
        {"a": {"d": 30}, "b": {}, "c": pd.Series({"b": 10})},
        MATRIX,
        MATRIX.tolist(),
        MATRIX.T * 1e-200,
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.dok_matrix(MATRIX),
        scipy.sparse.coo_array((np.uint8([150, 150, 100]), ([0, 0, 2], [3, 3, 1])), (4, 4)),
        FRAME,
        FRAME.loc[list("dbca"), list("cadb")],
        FRAME.loc[list("ac"), list("bd")],
        FRAME.astype("Int64"),
        FRAME.stack(),
        ROWS,
        ROWS.rename(columns={"Gbps": "amount"}).assign(year=2020),
        ROWS.set_index(["source", "target"]),
        ROWS.set_index(["source", "target"])["Gbps"],
    ],
    ids=lambda demand: type(demand).__name__,
)
def test_forms_of_pair_demand(demand):
    found = dbcm.path_lengths(PATH, demand=demand)
    assert found.mean == pytest.approx(2.5, rel=1e-15)
    assert found.load == pytest.approx([0, 0.25, 0, 0.75])


@pytest.mark.parametrize(
    "demand",
    [
        WEIGHTS,
        [1, 2, 0, 3],
        np.array([1, 2, 0, 3]) * 1e200,
        pd.Series(WEIGHTS),
        pd.DataFrame({"people": WEIGHTS}),
        "people",
    ],
    ids=lambda demand: type(demand).__name__,
)
def test_forms_of_node_weights(demand):
    graph = PATH.copy()
    nx.set_node_attributes(graph, WEIGHTS, "people")
    assert mean(graph, demand) == pytest.approx(23 / 11, rel=1e-15)


def test_equal_weights_give_the_plain_mean():
    graph = nx.les_miserables_graph()
    assert mean(graph, [3] * len(graph)) == dbcm.path_lengths(graph).mean


def test_a_small_edge_array_is_weighted_too():
    assert mean(np.int32([[0, 1], [1, 2], [2, 3]]), MATRIX) == 2.5


@pytest.mark.parametrize("keyed", [dict, pd.Series])
def test_tuple_labels_are_not_mistaken_for_pairs(keyed):
    grid = nx.grid_2d_graph(3, 3)
    assert mean(grid, keyed({node: int(node in [(0, 0), (2, 2)]) for node in grid})) == 4
    assert mean(grid, keyed({((0, 0), (1, 2)): 1})) == 3
    with pytest.raises(ValueError, match=r"node \(0, 1\) has no weight"):
        mean(grid, keyed({(0, 0): 1, (2, 2): 1}))
    with pytest.raises(ValueError, match=r"names node \(7, 7\)"):
        mean(grid, keyed({((0, 0), (7, 7)): 1}))


def test_a_label_may_be_a_pair_of_other_labels():
    graph = nx.path_graph([0, (0, 1), 1])
    assert mean(graph, {(0, 1): 5}) == 2
    assert mean(graph, {0: 1, (0, 1): 5, 1: 0}) == 1


def test_a_backbone_with_its_own_traffic(shared):
    graph = nx.node_link_graph(json.loads((shared / "backbones/germany50.json").read_text()))
    stored = graph.graph["demands"]
    with pytest.raises(ValueError, match=r"node '14'.* has node 14; convert .* to int"):
        mean(graph, stored)
    demand = {int(u): {int(v): x for v, x in row.items()} for u, row in stored.items()}
    assert mean(graph, demand) == pytest.approx(2.85, abs=0.005)


def test_the_reader_copies_its_input():
    weights = np.array([1.0, 2.0])
    assert not np.shares_memory(as_demand(weights, Nodes(2, None)).weights, weights)
    assert as_demand(None, Nodes(2, None)) is None


@pytest.mark.parametrize(
    ("demand", "error", "message"),
    [
        ({("a", "z"): 1}, ValueError, "names node 'z', which the network lacks"),
        (WEIGHTS | {"z": 1}, ValueError, "names node 'z'"),
        ({"a": {"z": 1}}, ValueError, "names node 'z'"),
        (FRAME.rename(columns={"d": "z"}), ValueError, "names node 'z'"),
        (FRAME.rename(index={"d": "z"}), ValueError, "names node 'z'"),
        ({"a": 1, "b": 1, "d": 1}, ValueError, "node 'c' has no weight"),
        ("people", ValueError, "no node has an attribute"),
        ([1, 2, 3], ValueError, "each of the 4 nodes"),
        ([1, -2, 3, 4], ValueError, "node 'b' the weight -2, but it must not be negative"),
        ([1, 2, math.inf, 4], ValueError, "node 'c' the weight inf, but it must be finite"),
        ([1, "2", 3, 4], TypeError, "node 'b' has weight '2'"),
        (-MATRIX, ValueError, "from node 'a' to node 'd' is -30, but it must not be negative"),
        (FRAME.replace(0, math.nan), ValueError, r"to node 'b' is nan.*fillna\(0\)"),
        ({("a", "b"): "1"}, TypeError, "to node 'b' is '1', but an amount must be a real number"),
        ({("a", "b"): [1, 2]}, TypeError, "must be a real number"),
        ({("a", "b"): 10**400}, ValueError, "too large"),
        (MATRIX * 1j, TypeError, "must be a real number"),
        ([0, 0, 0, 0], ValueError, "0 for every node"),
        ([0, 5, 0, 0], ValueError, "only node 'b'"),
        (0 * MATRIX, ValueError, "0 for every pair"),
        ({"a": {}}, ValueError, "0 for every pair"),
        (np.eye(4), ValueError, "diagonal"),
        ({}, ValueError, "empty"),
        (np.ones((3, 4)), ValueError, r"shape \(3, 4\).* must be 4 x 4"),
        (scipy.sparse.eye_array(5), ValueError, r"shape \(5, 5\)"),
        ([("a", "b", 1)], ValueError, "for u, v, x in rows"),
        ({"a": {"b": 1}, "c": 2}, TypeError, "must map 'c' to a"),
        (ROWS.assign(year=2020), ValueError, "which column of demand holds the amounts"),
        (ROWS.set_axis(list("xyz"), axis=1), ValueError, "name them 'source', 'target'"),
        (nx.path_graph([1, 2, 3, 4]), TypeError, "not Graph"),
        (2.0, TypeError, "not float"),
    ],
)
def test_bad_demand_is_refused(demand, error, message):
    with pytest.raises(error, match=message):
        mean(PATH, demand)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.DataFrame([(0, 3, 30), (2, 1, 10)]), r"frame.set_index\(\[0, 1\]\)\[2\]"),
        (pd.DataFrame(enumerate([5, 6, 7, 8])), r"frame.set_index\(0\)\[1\]"),
        (pd.DataFrame([5, 6, 7, 8]), r"frame\[0\]"),
        (pd.DataFrame(1 - np.eye(3, dtype=int), [1, 2, 3], list("123")), "has node 1; convert"),
    ],
)
def test_numbered_columns_are_not_guessed_at(frame, message):
    with pytest.raises(ValueError, match=message):
        mean(nx.path_graph(4), frame)


def test_only_demand_without_a_path_makes_the_mean_infinite():
    graph = nx.disjoint_union(nx.path_graph(50), nx.path_graph(2))
    within = {(u, u + 2): 1 for u in range(48)}
    found = dbcm.path_lengths(graph, demand=within)
    assert (found.mean, found.connected, found.diameter) == (2, False, math.inf)
    for samples in ("all", 2):  # whether or not node 51 is a root
        found = dbcm.path_lengths(graph, samples, demand=within | {(51, 0): 1e-9}, seed=1)
        assert (found.mean, found.reachable_mean) == (math.inf, 2)
    for samples in ("all", 2):
        found = dbcm.path_lengths(graph, samples, demand={(51, 0): 1})
        assert (found.mean, found.load.sum()) == (math.inf, 0)
        assert math.isnan(found.reachable_mean)
        assert found == pickle.loads(pickle.dumps(found))


def test_roots_that_cover_the_demand_are_exact():
    found = dbcm.path_lengths(nx.path_graph(99), 5, demand={(0, 90): 3, (7, 9): 1})
    assert (found.mean, found.stderr, found.samples) == (68, 0, 2)
    assert (found.exact, found.diameter) == (False, None)


def sampled_demands(count):
    rng = np.random.default_rng(2)
    ends = rng.integers(count, size=(2, 300))
    return {
        "equal": np.ones(count),
        "heavy tail": rng.pareto(0.8, count),
        "one giant": np.append(rng.random(count - 1), 1e9),
        "two tiers": rng.permutation(np.where(np.arange(count) < 40, 1, 4e-4)),
        "geometric": rng.permutation(0.7 ** np.arange(count)),
        "few pairs": scipy.sparse.coo_array((rng.pareto(1, 300), ends), (count, count)),
    }


@pytest.mark.parametrize("kind", sampled_demands(2))
def test_the_error_bar_covers_the_truth(kind):
    network = dbcm.generate(dbcm.powerlaw_degrees(1000, 2.8, 2, seed=1), 0, seed=1)
    demand = sampled_demands(1000)[kind]
    truth = mean(network, demand)
    runs = [dbcm.path_lengths(network, 40, demand=demand, seed=seed) for seed in range(400)]
    errors = np.array([run.mean - truth for run in runs])
    bars = np.array([run.stderr for run in runs])
    assert {run.samples for run in runs} == {40}
    assert np.mean(abs(errors) <= 2 * bars) >= 0.9
    assert abs(errors.mean()) < 0.2 * errors.std()
    assert bars.mean() < 3 * errors.std()


def test_a_seed_fixes_the_result_on_any_threads():
    network = dbcm.generate([4] * 20000, seed=1)
    weights = np.random.default_rng(1).pareto(1, 20000)
    one, three, other = (
        dbcm.path_lengths(network, 600, demand=weights, seed=seed, threads=threads)
        for seed, threads in [(1, 1), (1, 3), (2, 1)]
    )
    assert (one, one.stderr) == (three, three.stderr)
    assert one != other


def test_a_weighted_result_is_a_value():
    found, plain = dbcm.path_lengths(PATH, demand=TRAFFIC), dbcm.path_lengths(PATH)
    assert repr(found) == "<PathLengths: mean 2.5, weighted by demand, exact>"
    assert plain.load is None
    assert len({found, plain, dbcm.path_lengths(PATH, demand=MATRIX)}) == 2
    assert found != dbcm.path_lengths(PATH, demand=WEIGHTS)
    assert (plain.__getstate__()["version"], found.__getstate__()["version"]) == (1, 2)
    stored = (ROOT / "tests/data/lengths-v2.pickle").read_bytes()
    for copy in (found, pickle.loads(pickle.dumps(found)), pickle.loads(stored)):
        assert (copy, copy.mean, copy.wiener) == (found, 2.5, 10)
        assert not copy.load.flags.writeable
