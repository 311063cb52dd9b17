import itertools
import math
import types

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import LinearConstraint, milp

import dbcm
from support import assert_realises


@pytest.mark.parametrize("n", range(1, 8))
def test_the_sum_is_the_largest_among_all_connected_graphs(n):
    graphs = (g for g in nx.graph_atlas_g() if len(g) == n and nx.is_connected(g))
    sequences = {tuple(sorted(k for _, k in g.degree)) for g in graphs}
    table, rng = np.array(list(sequences)), np.random.default_rng(n)
    for ordered in itertools.combinations_with_replacement(range(n + 2), n):
        fitting = table[(table <= ordered).all(axis=1)]
        limits = rng.permutation(ordered)
        if len(fitting) == 0:
            with pytest.raises(ValueError, match="no connected graph fits"):
                dbcm.fit_degrees(limits)
            continue
        degrees = dbcm.fit_degrees(limits)
        assert tuple(sorted(degrees)) in sequences
        assert (degrees <= limits).all()
        assert degrees.sum() == fitting.sum(axis=1).max()
        assert (degrees[:, None] >= degrees)[limits[:, None] > limits].all()


@pytest.mark.parametrize("seed", range(40))
def test_the_sum_is_that_of_a_maximum_b_matching(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(8, 28))
    hubs = rng.random(n) < rng.uniform(0.15, 0.7)
    hubs[:3] = True
    limits = np.where(hubs, rng.integers(n // 2, n + 3, n), rng.integers(1, 5, n))
    incidence = nx.incidence_matrix(nx.complete_graph(n))
    ones = np.ones(incidence.shape[1])
    rule = LinearConstraint(incidence, ub=limits)
    best = milp(-ones, constraints=rule, integrality=ones, bounds=(0, 1))
    degrees = dbcm.fit_degrees(limits)
    assert degrees.sum() == 2 * round(-best.fun)
    assert (degrees <= limits).all()
    assert_realises(dbcm.generate(degrees, seed=1), degrees)


@pytest.mark.parametrize(
    ("limits", "degrees"),
    [
        ([15] * 4855, [15] * 4854 + [14]),
        ([5, 2, 1, 1, 1, 1], [5, 1, 1, 1, 1, 1]),
        ([5, 2, 2, 2, 2, 2], [5, 2, 2, 2, 2, 1]),
        ([4, 3, 2, 2, 2, 2], [4, 2, 2, 2, 2, 2]),
        ([10, 100, 1, 1], [2, 2, 1, 1]),
        ([10, 100, 1, 1, 1], [2, 3, 1, 1, 1]),
        ([math.inf, 10**30, 3.0, 1e300], [3, 3, 3, 3]),
        ([7], [0]),
    ],
)
def test_which_nodes_give_up_ports(limits, degrees):
    assert dbcm.fit_degrees(limits) == degrees


def test_a_million_nodes():
    limits = np.full(10**6, 2.0)
    limits[::1000] = np.inf
    degrees = dbcm.fit_degrees(limits)
    assert (degrees[limits == 2] == 2).all()
    assert (degrees[limits > 2] == 999 + 2 * 999).all()


def test_the_result_has_the_form_of_the_limits():
    limits, degrees = [9, 2, 2, 1], [3, 2, 2, 1]
    assert dbcm.fit_degrees(iter(limits)) == degrees
    assert dbcm.fit_degrees(tuple(limits)) == tuple(degrees)
    named = dict(zip("wxyz", limits, strict=True))
    assert dbcm.fit_degrees(types.MappingProxyType(named)) == named | {"w": 3}
    club = nx.karate_club_graph()
    assert dbcm.fit_degrees(club.degree) == dict(club.degree)
    for given, kind in [("i1", "i1"), ("i4", "i4"), ("u8", "u8"), ("f2", "i8")]:
        for shape in [(4,), (4, 1)]:
            array = np.array(limits, given).reshape(shape)
            fitted = dbcm.fit_degrees(array)
            assert (fitted.dtype, fitted.shape, fitted.ravel().tolist()) == (kind, shape, degrees)
            assert array.ravel().tolist() == limits
    for given, kind in [("int32", "int32"), ("Int64", "Int64"), (float, "int64")]:
        series = pd.Series(named, name="ports", dtype=given)
        expected = pd.Series(degrees, series.index, kind, "ports")
        pd.testing.assert_series_equal(dbcm.fit_degrees(series), expected)


@pytest.mark.parametrize(
    ("limits", "error", "words"),
    [
        ({"a": 3, "b": 0}, ValueError, "node 'b' has limit 0"),
        ([1, 1, 1, 2], ValueError, "sum to 5; raise them by 1"),
        ([], ValueError, "empty"),
        ([2, -1], ValueError, "node 1 has limit -1"),
        ([2, -math.inf], ValueError, "not be negative"),
        ([2, 2.5], ValueError, "whole number"),
        ([math.inf, math.nan], ValueError, "NaN"),
        ([math.inf, "3"], TypeError, "node 1 has limit '3'"),
        ([(0, 2), (1, 2)], ValueError, r"dict\(pairs\)"),
        (nx.path_graph([1, 2, 3]), TypeError, "not a graph"),
        (pd.DataFrame({"ports": [1, 1]}), TypeError, "pass the column"),
        ({1, 2}, TypeError, "not set"),
        (4, TypeError, "not int"),
    ],
)
def test_bad_limits(limits, error, words):
    with pytest.raises(error, match=words):
        dbcm.fit_degrees(limits)


@pytest.mark.parametrize("build", [dbcm.generate, dbcm.optimize, dbcm.anneal])
@pytest.mark.parametrize("degrees", [[15] * 4855, [4, 2, 2], [3, 3, 1, 1]])
def test_degrees_of_no_simple_graph_point_here(build, degrees):
    with pytest.raises(ValueError, match=r"dbcm\.fit_degrees"):
        build(degrees)
