"""How good the graphs of `optimize` are."""

import networkx as nx
import numpy as np
import pytest

import dbcm


def atlas_optima():
    """Return the least (Wiener index) and (diameter, Wiener index) of each sequence."""
    optima = {}
    for graph in filter(nx.is_connected, nx.graph_atlas_g()[1:]):
        degrees = tuple(sorted(k for _, k in graph.degree))
        optima.setdefault(degrees, []).append((nx.diameter(graph), nx.wiener_index(graph)))
    return {k: (min(w for _, w in found), min(found)) for k, found in optima.items()}


def check(net, degrees):
    graph = net.to_networkx()
    assert type(graph) is nx.Graph
    assert [graph.degree[v] for v in range(len(degrees))] == list(degrees)
    assert nx.is_connected(graph)
    return graph


def test_every_atlas_sequence_gets_its_optimum():
    for seed, (degrees, (wiener, ranked)) in enumerate(atlas_optima().items()):
        assert nx.wiener_index(check(dbcm.optimize(degrees, seed=seed), degrees)) == wiener
        graph = check(dbcm.optimize(degrees, objective="diameter", seed=seed), degrees)
        assert (nx.diameter(graph), nx.wiener_index(graph)) == ranked


def test_karate():
    best = dbcm.optimize(nx.karate_club_graph(), seed=1)
    assert nx.wiener_index(best.to_networkx()) <= 1124 * 1.005
    assert best.lower_bound <= best.path_lengths.mean


@pytest.mark.parametrize(("n", "exponent", "k_min"), [(300, 2.1, 1), (6000, 2.5, 2), (6000, 4, 3)])
def test_power_laws_beat_the_papers_model(n, exponent, k_min):
    degrees = dbcm.powerlaw_degrees(n, exponent, k_min, n // 10, seed=1)
    best = dbcm.optimize(degrees, effort=0.03, seed=1)
    check(best, degrees)
    assert best.path_lengths.mean < 0.985 * dbcm.generate(degrees, seed=1).path_lengths.mean


@pytest.mark.parametrize(
    "degrees",
    [
        [3, 3] + [2] * 3000,
        [4, 3, 1] + [2] * 700,
        [900, 700, 600] + [1] * 700 + [2] * 800,
        [150] * 200 + [1] * 100,
    ],
    ids=["theta", "long", "hubs", "dense"],
)
def test_odd_shapes_are_no_worse_than_generate(degrees):
    best = dbcm.optimize(degrees, effort=0.02, seed=2)
    check(best, degrees)
    assert best.path_lengths.mean <= dbcm.generate(degrees, seed=2).path_lengths.mean


@pytest.mark.parametrize("name", ["bay-dry", "bay-wet"])
def test_food_webs_are_proven_optimal(shared, name):
    edges = np.loadtxt(shared / "networks" / f"{name}.edges.gz", dtype=np.int32)
    best = dbcm.optimize(np.bincount(edges.ravel()), seed=1)
    assert best.optimal
    assert nx.diameter(best.to_networkx()) == 2
