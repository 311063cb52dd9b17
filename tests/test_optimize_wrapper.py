"""What the Python side adds to the search: inputs, labels, arguments and Ctrl-C."""

import math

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
        ([(0, 1), (1, 2)], {}, r"dbcm.Network\(edges\)"),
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
