"""What the Python side adds to the search: inputs, labels, arguments and Ctrl-C."""

import math
import pickle

import networkx as nx
import numpy as np
import pytest

import dbcm
from scenarios import read_terminal, run
from support import assert_realises


def test_a_graph_keeps_its_labels_and_gets_no_worse():
    graph = nx.les_miserables_graph()
    best = dbcm.optimize(graph, effort=0.02, seed=1)
    assert dict(best.to_networkx().degree) == dict(graph.degree)
    again = dbcm.optimize(best, effort=1e-6, seed=2)
    assert again.labels == tuple(graph)
    assert (
        again.path_lengths.mean <= best.path_lengths.mean < nx.average_shortest_path_length(graph)
    )


@pytest.mark.parametrize(
    "start",
    [
        [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)],
        [(0, 0), (1, 2), (2, 1), (3, 4), (4, 5), (5, 3)],
    ],
    ids=["disconnected", "not simple"],
)
@pytest.mark.filterwarnings("ignore:the graph has loops")
def test_a_faulty_start_is_mended(start):
    edges = np.array(start, np.int32)
    assert_realises(dbcm.optimize(edges, seed=1), [2] * 6)
    assert np.array_equal(edges, start)


def test_a_seed_repeats_whatever_the_threads():
    degrees = dbcm.powerlaw_degrees(200, 2.5, seed=1)
    first = dbcm.optimize(degrees, effort=0.02, threads=1)
    assert np.array_equal(first.edges, dbcm.optimize(degrees, effort=0.02, seed=first.seed).edges)
    assert not first.optimal


@pytest.mark.parametrize("objective", ["aspl", "diameter"])
def test_the_petersen_graph_is_found_and_proven(objective):
    best = dbcm.optimize([3] * 10, objective=objective, seed=1)
    assert nx.is_isomorphic(best.to_networkx(), nx.petersen_graph())
    assert best.optimal


@pytest.mark.parametrize("degrees", [[0], [1, 1]])
@pytest.mark.parametrize("time_limit", [1e-12, 1e300])
def test_extreme_sizes_and_limits(degrees, time_limit):
    assert_realises(dbcm.optimize(degrees, time_limit=time_limit), degrees)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ([3, 3, 1, 1], {}, "no simple graph"),
        ({"a": 0, "b": 1, "c": 1}, {}, "node 'a' has degree 0"),
        ([(0, 1), (1, 2), (2, 1)], {}, r"dict\(pairs\)"),
        ([1, 1], {"effort": 0}, "effort must be above 0"),
        ([1, 1], {"time_limit": -1}, "time_limit must be above 0"),
        ([1, 1], {"time_limit": math.nan}, "time_limit must be finite"),
        ([1, 1], {"objective": "girth"}, "'aspl' or 'diameter'"),
    ],
)
def test_bad_arguments(source, options, message):
    with pytest.raises(ValueError, match=message):
        dbcm.optimize(source, **options)


def test_ctrl_c_carries_the_best_network_also_after_a_fork():
    run("""
        degrees = dict(enumerate(dbcm.powerlaw_degrees(400, 2.5, seed=1).tolist(), 100))

        def work(_):
            plain = dbcm.generate(degrees, seed=1).path_lengths.mean
            best = interrupt(dbcm.optimize, degrees, time_limit=100, seed=1, after=0.7)[0].network
            assert dict(best.to_networkx().degree) == degrees
            assert best.path_lengths.mean < plain

        work(0)
        in_forked_pool(work, [0])
    """)


def test_the_bar_shows_the_best_path_length():
    assert "best ASPL 2." in read_terminal("""
        dbcm.optimize(dbcm.powerlaw_degrees(100, 2.5, seed=1), time_limit=0.6, progress=True)
    """)


@pytest.mark.parametrize("degrees", ["[6] * 9344", "dbcm.powerlaw_degrees(9000, 3, seed=1)"])
def test_ctrl_c_carries_what_the_bar_has_shown(degrees):
    run(f"""
        import io, re
        degrees, sys.stderr = {degrees}, io.StringIO()
        error, _ = interrupt(dbcm.optimize, degrees, time_limit=10, progress=True, after=2.5)
        bar, sys.stderr = sys.stderr.getvalue(), sys.__stderr__
        shown = min(map(float, re.findall(r"best ASPL ([0-9.]+)", bar)))
        mean = error.network.path_lengths.mean
        assert mean <= shown + 1e-5 and error.network.stopped == "interrupted"
        assert mean < 0.995 * dbcm.generate(degrees, seed=error.network.seed).path_lengths.mean
    """)


@pytest.mark.parametrize(
    ("degrees", "options", "reason"),
    [
        ([3] * 10, {}, "optimal"),
        ([3] * 100, {"effort": 0.001}, "budget"),
        ([3] * 100, {"time_limit": 0.01}, "budget"),
        ([2] * 6000 + [3] * 100, {"effort": 0.1}, "stalled"),
    ],
)
def test_the_result_says_why_the_search_stopped(degrees, options, reason):
    best = dbcm.optimize(degrees, seed=1, **options)
    assert best.stopped == pickle.loads(pickle.dumps(best)).stopped == reason
    assert reason in repr(best)
    assert dbcm.generate(degrees).stopped is None


def test_a_search_that_ceases_to_gain_ends_only_under_effort():
    degrees = [1000] * 5 + [2] * 4990  # a core that joins all leaves, and then nothing to gain
    assert dbcm.optimize(degrees, effort=0.3, seed=1).stopped == "stalled"
    assert dbcm.optimize(degrees, time_limit=0.5, seed=1).stopped == "budget"


def test_a_refused_allocation_is_reported_and_the_best_network_kept():
    run("""
        import warnings
        degrees = dbcm.powerlaw_degrees(400_000, 3, seed=1)
        plain = dbcm.path_lengths(dbcm.generate(degrees, seed=1), 256, seed=1).mean
        cap(resource.RLIMIT_AS, "VmSize:", 400)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            best = dbcm.optimize(degrees, effort=0.1, seed=1, threads=2)
        assert best.stopped == "memory", best.stopped
        assert [w.category for w in caught] == [RuntimeWarning]
        assert "ulimit -v" in str(caught[0].message) and caught[0].filename == "<string>"
        cap(resource.RLIMIT_AS, "VmSize:", 400)  # the search may have used up the first allowance
        assert dbcm.path_lengths(best, 256, seed=1).mean <= plain
    """)


def test_a_large_graph_gets_no_worse_when_the_gain_is_within_the_noise():
    """So little effort compares graphs by a sample of the roots."""
    start = dbcm.generate([3] * 30_000, 0, seed=1)
    for seed in range(6):
        best = dbcm.optimize(start, effort=1e-4, seed=seed)
        assert dbcm.path_lengths(best, "all").mean <= start.path_lengths.mean
