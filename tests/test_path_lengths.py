import math
import os
import pickle
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pytest

import dbcm
from support import run_python

GRAPHS = {
    "karate": nx.karate_club_graph(),
    "grid": nx.grid_2d_graph(9, 14),
    "lollipop": nx.lollipop_graph(20, 90),
    "tree": nx.barabasi_albert_graph(150, 1, seed=1),
    "multigraph": nx.configuration_model([9] * 70, seed=1),
    "disconnected": nx.gnm_random_graph(200, 150, seed=1),
}


def chain(n):
    return np.column_stack((np.arange(n - 1), np.arange(1, n)))


@pytest.mark.parametrize("name", GRAPHS)
def test_exact_results_equal_networkx(name):
    graph = GRAPHS[name]
    found = [d for _, row in nx.all_pairs_shortest_path_length(graph) for d in row.values() if d]
    lengths = dbcm.path_lengths(graph, "all")
    assert (lengths.exact, lengths.stderr, lengths.samples) == (True, 0, len(graph))
    assert Counter(dict(enumerate(lengths.histogram.tolist()))) == Counter(found)
    assert lengths.reachable_mean == sum(found) / len(found)
    assert lengths.std == pytest.approx(np.std(found))
    assert lengths.wiener == nx.wiener_index(graph)
    assert lengths.connected == nx.is_connected(graph)
    if lengths.connected:
        assert lengths.mean == nx.average_shortest_path_length(graph)
        assert lengths.diameter == nx.diameter(graph)


@pytest.mark.parametrize(("n", "k_min"), [(511, 1), (513, 2), (1500, 1), (2500, 3)])
def test_exact_results_equal_igraph(n, k_min):
    degrees = dbcm.powerlaw_degrees(n, 2.5, k_min, seed=n)
    edges = dbcm.generate(degrees, 0, simple=False, connected=False, seed=n).edges
    graph = igraph.Graph(n, edges.tolist())
    expected = {int(d): 2 * count for d, _, count in graph.path_length_hist(False).bins()}
    histogram = dbcm.path_lengths(graph, "all").histogram
    assert dict(enumerate(histogram.tolist())) == {0: 0, **expected}


@pytest.mark.parametrize("n", [2, 63, 64, 65, 127, 128, 129])
def test_small_edge_arrays_equal_networkx(n):
    for seed, extra in enumerate([0, 3, 4 * n]):
        edges = np.vstack([chain(n), np.random.default_rng(seed).integers(0, n, (extra, 2))])
        graph = nx.Graph(edges.tolist())
        for array in (edges, edges.astype(np.int32), edges.astype(np.int32)[::-1, ::-1]):
            lengths = dbcm.path_lengths(array)
            assert (lengths.num_nodes, lengths.samples, lengths.stderr) == (n, n, 0)
            assert (lengths.wiener, lengths.diameter) == (
                nx.wiener_index(graph),
                nx.diameter(graph),
            )


@pytest.mark.parametrize(
    ("edges", "options", "message"),
    [
        ([(0, -1)], {}, "edge 0 names node -1"),
        ([(0, 2**31 - 1)], {}, "the size limit"),
        (np.empty((0, 2)), {}, "edge array is empty"),
        ([(0, 1, 2)], {}, r"shape \(M, 2\)"),
        ([(0, 1)], {"threads": 0}, "threads"),
        ([(0, 1)], {"progress": "no"}, "progress"),
        ([(0, 1)], {"seed": -1}, "seed"),
        ([(0, 1)], {"samples": "some"}, "samples"),
    ],
)
def test_small_edge_arrays_are_checked_too(edges, options, message):
    with pytest.raises(ValueError, match=message):
        dbcm.path_lengths(np.array(edges, np.int32), **options)


@pytest.mark.parametrize("samples", [1, "all"])
def test_disconnected(samples):
    lengths = dbcm.path_lengths([(0, 1), (2, 3)], samples)
    assert (lengths.mean, lengths.reachable_mean, lengths.connected) == (math.inf, 1, False)
    assert lengths.diameter == lengths.wiener == (math.inf if samples == "all" else None)


def test_isolated_nodes_count():
    assert dbcm.path_lengths([(0, 1)], num_nodes=3).mean == math.inf
    assert math.isnan(dbcm.path_lengths([], num_nodes=3).reachable_mean)
    single = dbcm.path_lengths([], num_nodes=1)
    assert (single.mean, single.std, single.diameter, single.wiener) == (0, 0, 0, 0)


def test_long_path_and_large_star():
    assert dbcm.path_lengths(chain(3000), "all").wiener == 4_499_999_500
    n = 70_000
    assert dbcm.path_lengths(chain(n) * [0, 1], "all").mean == 2 * (n - 1) / n


def test_sums_beyond_64_bits_stay_exact():
    n = 2**31 - 2
    histogram = np.zeros(101, np.int64)
    histogram[100] = n * (n - 1)
    assert dbcm.PathLengths(histogram, n, n, 0.0).wiener == 50 * n * (n - 1)


def test_the_standard_error_is_honest():
    net = dbcm.generate(dbcm.powerlaw_degrees(2000, 2.5, seed=1), seed=1)
    exact = dbcm.path_lengths(net, "all").mean
    for samples in (50, 1000):
        draws = [dbcm.path_lengths(net, samples, seed=seed) for seed in range(400)]
        covered = np.mean([abs(draw.mean - exact) <= 2 * draw.stderr for draw in draws])
        assert 0.91 <= covered <= 0.985
    errors = [dbcm.path_lengths(net, 20, seed=seed).mean / exact - 1 for seed in range(100)]
    assert np.abs(errors).mean() < 0.02


def test_auto_samples_a_large_graph():
    net = dbcm.generate(dbcm.powerlaw_degrees(200_000, 3, seed=1), seed=1)
    lengths = dbcm.path_lengths(net, seed=1)
    assert (lengths.exact, lengths.diameter, lengths.wiener) == (False, None, None)
    assert 0.0003 < lengths.stderr / lengths.mean < 0.0015
    assert lengths.histogram.sum() == lengths.samples * (net.num_nodes - 1)


def test_more_samples_than_nodes_is_exact():
    assert dbcm.path_lengths(chain(5), 10**9).wiener == 20


@pytest.mark.parametrize("samples", [0, -1, 2.5, "some", True, None])
def test_bad_samples(samples):
    with pytest.raises((TypeError, ValueError), match="samples must be"):
        dbcm.path_lengths(chain(5), samples)


def test_threads_and_kernels_do_not_change_the_result():
    code = """
        import os, dbcm
        net = dbcm.generate(dbcm.powerlaw_degrees(5000, 2.5, 2, seed=1), seed=1)
        for samples in (7, 700, "all"):
            lengths = dbcm.path_lengths(net, samples, seed=1, threads=int(os.environ["THREADS"]))
            print(lengths.histogram, lengths.stderr)
    """
    settings = [{"DBCM_KERNEL": "go", "THREADS": "1"}, {"THREADS": "3"}]
    assert len({run_python(code, env=os.environ | setting) for setting in settings}) == 1


def test_results_are_immutable_and_picklable():
    original = dbcm.path_lengths(chain(50), 5, seed=1)
    copy = pickle.loads(pickle.dumps(original))
    assert (copy, copy.stderr, repr(copy)) == (original, original.stderr, repr(original))
    assert "from 5 roots" in repr(copy)
    assert copy != dbcm.path_lengths(chain(50), 5, seed=2)
    with pytest.raises(AttributeError):
        copy.stderr = 0
    with pytest.raises(ValueError, match="read-only"):
        copy.histogram[1] = 0
