import _thread
import pickle
import threading

import networkx as nx
import numpy as np
import pytest

import dbcm

KARATE = [k for _, k in nx.karate_club_graph().degree]
BRIEF = {"candidates": 3, "cooling": 0.5}


@pytest.mark.parametrize(("simple", "kind"), [(True, nx.Graph), (False, nx.MultiGraph)])
def test_karate_does_as_well_as_in_the_paper(simple, kind):
    runs = [dbcm.anneal(KARATE, simple=simple, seed=seed) for seed in range(5)]
    for net in runs:
        graph = kind(net.edges.tolist())
        assert [graph.degree[node] for node in range(34)] == KARATE
        assert nx.average_shortest_path_length(graph) == net.trace.min()
        assert len(net.trace) == 1 + 44 * 60
    assert np.mean([net.trace[-1] for net in runs]) <= 2.16


def test_the_start_is_the_papers_configuration_model():
    starts = [dbcm.anneal(KARATE, simple=False, seed=seed, **BRIEF).trace[0] for seed in range(40)]
    assert np.mean(starts) == pytest.approx(2.54, abs=0.06)


@pytest.mark.parametrize("degrees", [[0], [1, 1], [2, 2, 2], [3, 1, 1, 1], [500] + [1] * 500])
def test_it_ends_where_no_swap_is_possible(degrees):
    net = dbcm.anneal(degrees)
    assert net.trace.tolist() == [net.path_lengths.mean]
    assert net.optimal


def test_the_schedule_ends_on_reaching_the_last_temperature():
    net = dbcm.anneal(KARATE, t_start=1, t_stop=0.001, cooling=0.1, candidates=5)
    assert len(net.trace) == 1 + 3 * 5


def test_a_seed_repeats_whatever_the_threads():
    degrees = dbcm.powerlaw_degrees(1500, 2.5, seed=1)
    one, two, other = (
        dbcm.anneal(degrees, seed=seed, threads=threads, **BRIEF)
        for seed, threads in ((1, 1), (1, 2), (2, 1))
    )
    assert np.array_equal(one.edges, two.edges)
    assert np.array_equal(one.trace, pickle.loads(pickle.dumps(two)).trace)
    assert not np.array_equal(one.trace, other.trace)


def test_a_graph_is_the_start_and_is_never_made_worse():
    graph = nx.relabel_nodes(nx.petersen_graph(), str)
    net = dbcm.anneal(graph, t_start=10, t_stop=1, seed=1)
    assert net.trace[0] == net.path_lengths.mean == 5 / 3 < net.trace[-1]
    assert dict(net.to_networkx().degree) == dict(graph.degree)


def test_a_broken_start_is_mended():
    edges = np.array([(0, 1), (0, 1), (2, 2), (3, 4), (4, 5), (5, 3)])
    with pytest.warns(UserWarning, match="loops"):
        net = dbcm.anneal(edges, seed=1, **BRIEF)
    assert nx.is_isomorphic(nx.Graph(net.edges.tolist()), nx.cycle_graph(6))


def test_multigraphs_are_allowed_on_request():
    with pytest.raises(ValueError, match="simple=False"):
        dbcm.anneal([4, 2, 2])
    assert dbcm.anneal([4, 2, 2], simple=False, seed=1).path_lengths.mean == 1


def test_disconnected_degrees_get_advice_that_applies():
    with pytest.raises(ValueError, match=r"cannot be connected.*; anneal the largest component"):
        dbcm.anneal([1, 1, 1, 1])


@pytest.mark.parametrize(
    "option", [{"t_start": 0}, {"t_stop": 1}, {"cooling": 1}, {"cooling": 0}, {"candidates": 0}]
)
def test_a_bad_schedule_is_refused_by_name(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        dbcm.anneal(KARATE, **option)


def test_ctrl_c_keeps_the_best_network():
    timer = threading.Timer(0.5, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        dbcm.anneal([3] * 500, candidates=10_000, seed=1)
    net = caught.value.network
    assert net.path_lengths.mean == net.trace.min()
