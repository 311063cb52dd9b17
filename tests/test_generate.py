import itertools
import math
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import dbcm
from support import assert_realises

KARATE = [degree for _, degree in nx.karate_club_graph().degree]
PAPER = {"simple": False, "connected": False}


@pytest.mark.parametrize("p", [0, 0.5, 1])
@pytest.mark.parametrize("rejection", ["spend", "retry"])
@pytest.mark.parametrize("simple", [False, True])
@pytest.mark.parametrize("connected", [False, True])
def test_every_node_gets_its_degree(p, rejection, simple, connected):
    kind = {"simple": simple, "connected": connected}
    for seed, degrees in enumerate([KARATE, dbcm.powerlaw_degrees(500, 2.1, 1, 200, seed=2)]):
        assert_realises(
            dbcm.generate(degrees, p, rejection=rejection, seed=seed, **kind), degrees, **kind
        )


def test_succeeds_exactly_when_a_graph_exists():
    possible = {
        tuple(sorted(degree for _, degree in graph.degree))
        for graph in nx.graph_atlas_g()[1:]
        if nx.is_connected(graph)
    }
    for n in range(1, 8):
        for degrees in itertools.combinations_with_replacement(range(n), n):
            if degrees in possible:
                assert_realises(dbcm.generate(degrees, seed=n), degrees)
            else:
                with pytest.raises(ValueError, match=r"odd|simple=False|connected=False"):
                    dbcm.generate(degrees)


def threshold_degrees(n):
    return [*range(1, n), n // 2]


@pytest.mark.parametrize(
    "degrees",
    [
        [7, 3, 1, 1, 1, 2, 1, 2],
        [8, 8, 8, 8, 4, 4, 4, 4, 4],
        [750] * 1000,
        [199] * 200,
        [4999] * 4 + [4] * 4996,
        [4990] * 2 + [3] * 4998,
        threshold_degrees(400),
    ],
    ids=lambda degrees: f"{len(degrees)} nodes, hub {max(degrees)}",
)
def test_tight_sequences(degrees):
    assert_realises(dbcm.generate(degrees, seed=1), degrees)


def test_single_node_and_cycle():
    single = dbcm.generate([0])
    assert (single.num_nodes, single.edges.shape, single.path_lengths.mean) == (1, (0, 2), 0)
    assert dbcm.generate([2] * 6).path_lengths.mean == 1.8


@pytest.mark.parametrize(
    ("degrees", "lift", "message"),
    [
        ([3, 3, 1, 1], "simple", "no simple graph"),
        ([2, 4, 2], "simple", "node 1 has degree 4"),
        ([1, 1, 1, 1], "connected", "cannot be connected"),
        ([0, 2, 2, 2], "connected", "node 0 has degree 0"),
    ],
)
def test_the_error_names_the_argument_that_lifts_it(degrees, lift, message):
    with pytest.raises(ValueError, match=f"{message}.*{lift}=False"):
        dbcm.generate(degrees)
    assert_realises(dbcm.generate(degrees, **{lift: False}), degrees, **{lift: False})


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"p": -0.1}, ValueError, "p must be between 0 and 1"),
        ({"p": 1.5}, ValueError, "p must be between 0 and 1"),
        ({"p": math.nan}, ValueError, "p must be between 0 and 1"),
        ({"p": "1"}, TypeError, "p must be a number"),
        ({"simple": "no"}, TypeError, "simple must be True or False"),
        ({"rejection": "again"}, ValueError, "'spend' or 'retry'"),
        ({"seed": -1}, ValueError, "seed must not be negative"),
        ({"seed": 1.5}, TypeError, "seed must be None, an int"),
        ({"threads": 0}, ValueError, "threads.*at least 1"),
        ({"progress": "yes"}, ValueError, "progress must be"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        dbcm.generate(KARATE, **options)


def test_karate_matches_the_paper():
    means = [dbcm.generate(KARATE, seed=seed, **PAPER).path_lengths.mean for seed in range(500)]
    assert np.mean([mean for mean in means if mean < math.inf]) == pytest.approx(2.25, abs=0.02)


def pairings(stubs):
    if not stubs:
        yield []
    for i in range(1, len(stubs)):
        for rest in pairings(stubs[1:i] + stubs[i + 1 :]):
            yield [(stubs[0], stubs[i]), *rest]


def test_stub_pairing_is_uniform_at_p_0():
    def shape(edges):
        return tuple(sorted(tuple(sorted(edge)) for edge in edges))

    degrees, draws = [3, 2, 2, 1], 5250
    ways = Counter(map(shape, pairings(np.repeat(range(4), degrees).tolist())))
    seen = Counter(
        shape(dbcm.generate(degrees, 0, seed=seed, **PAPER).edges.tolist()) for seed in range(draws)
    )
    assert seen.keys() == ways.keys()
    expected = [draws * count / ways.total() for count in ways.values()]
    assert stats.chisquare([seen[key] for key in ways], expected).pvalue > 0.001


@pytest.mark.parametrize(
    "make_seed",
    [
        int,
        np.int8,
        lambda s: 2**100 + s,
        np.random.default_rng,
        np.random.RandomState,
        random.Random,
    ],
)
def test_a_seed_repeats(make_seed):
    first, again, other = (dbcm.generate(KARATE, seed=make_seed(s)) for s in (1, 1, 2))
    assert np.array_equal(first.edges, again.edges)
    assert not np.array_equal(first.edges, other.edges)
    assert np.array_equal(first.edges, dbcm.generate(KARATE, seed=first.seed).edges)


@pytest.mark.parametrize("seed", [None, np.random.default_rng(1), random.Random(1)])
def test_calls_without_a_fixed_seed_differ_and_leave_global_state_alone(seed):
    before = random.getstate(), np.random.get_state()[1].tolist(), np.random.get_state()[2]
    first, second = dbcm.generate(KARATE, seed=seed), dbcm.generate(KARATE, seed=seed)
    assert not np.array_equal(first.edges, second.edges)
    assert np.array_equal(first.edges, dbcm.generate(KARATE, seed=first.seed).edges)
    assert before == (
        random.getstate(),
        np.random.get_state()[1].tolist(),
        np.random.get_state()[2],
    )


def test_threads_do_not_change_the_result():
    degrees = dbcm.powerlaw_degrees(300_000, 2.2, seed=1)
    one, three = (dbcm.generate(degrees, 0.5, seed=1, threads=t).edges for t in (1, 3))
    assert np.array_equal(one, three)


@pytest.mark.parametrize(
    ("law", "weight", "top"),
    [("floor", lambda k: k**-1.5 - (k + 1) ** -1.5, 19), ("discrete", lambda k: k**-2.5, 20)],
)
def test_power_law_frequencies(law, weight, top):
    degrees = dbcm.powerlaw_degrees(100_000, 2.5, 2, 20, law=law, seed=1)
    assert degrees.sum() % 2 == 0
    assert (degrees.min(), degrees.max()) == (2, top)
    weights = weight(np.arange(2.0, top + 1))
    expected = len(degrees) * weights / weights.sum()
    assert stats.chisquare(np.bincount(degrees)[2:], expected).pvalue > 0.001


def test_power_law_default_cutoff():
    assert 90 < dbcm.powerlaw_degrees(1e4, 2.1, seed=1).max() <= 100
    assert 18 < dbcm.powerlaw_degrees(1e4, 4, seed=1).max() <= 21


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, 2.5), "n must be at least 1"),
        ((10**12, 2.5), "n must be at most"),
        ((10.5, 2.5), "n must be a whole number"),
        ((100, 1), "exponent must be"),
        ((100, 2.5, 0), "k_min must be at least 1"),
        ((100, 2.5, 5, 4), "k_max must be at least 5"),
        ((4, 2.5), "pass k_max"),
    ],
)
def test_power_law_refuses(arguments, message):
    with pytest.raises(ValueError, match=message):
        dbcm.powerlaw_degrees(*arguments)
