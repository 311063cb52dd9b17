import array
import math
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import dbcm

DEGREES = [4, 3, 3, 2, 2, 2, 1, 1]
EDGES = [(0, 1), (1, 2), (2, 3), (1, 3), (3, 4)]


def read_only(values):
    values = np.array(values, np.int32)
    values.setflags(write=False)
    return values


def unaligned(values):
    return np.frombuffer(b"\0" + np.array(values, np.int32).tobytes(), np.int32, offset=1).reshape(
        np.shape(values)
    )


DTYPES = [*np.typecodes["AllInteger"], "f2", "f4", "f8", "g", ">i2", ">i4", ">u8", ">f8", "O"]
ARRAY_FORMS = {
    **{dtype: lambda values, dtype=dtype: np.array(values, dtype) for dtype in DTYPES},
    "strided": lambda values: np.repeat(np.array(values, np.int32), 2, axis=0)[::2],
    "reversed": lambda values: np.array(values[::-1])[::-1],
    "fortran": lambda values: np.array(values, np.int32, order="F"),
    "read-only": read_only,
    "unaligned": unaligned,
    "masked": np.ma.array,
    "tuple": tuple,
}
DEGREE_FORMS = {
    **ARRAY_FORMS,
    "floats": lambda values: [float(value) for value in values],
    "scalars": lambda values: list(np.array(values)),
    "array.array": lambda values: array.array("h", values),
    "dict values": lambda values: dict(enumerate(values)).values(),
    "series": pd.Series,
    "nullable series": lambda values: pd.Series(values, dtype="Int64"),
}


@pytest.mark.parametrize("form", DEGREE_FORMS)
def test_every_form_of_degrees_gives_the_same_graph(form):
    degrees = DEGREE_FORMS[form](DEGREES)
    assert np.array_equal(
        dbcm.generate(degrees, seed=1).edges, dbcm.generate(DEGREES, seed=1).edges
    )
    assert list(degrees) == DEGREES


@pytest.mark.parametrize("form", ARRAY_FORMS)
def test_every_form_of_edges_gives_the_same_graph(form):
    edges = ARRAY_FORMS[form](EDGES)
    assert dbcm.path_lengths(edges).wiener == nx.wiener_index(nx.Graph(EDGES))
    assert np.array_equal(dbcm.Network(edges).edges, EDGES)
    assert np.array_equal(edges, EDGES)


def test_iterators_and_frames():
    expected = dbcm.generate(DEGREES, seed=1).edges
    assert np.array_equal(dbcm.generate((k for k in DEGREES), seed=1).edges, expected)
    for edges in (iter(EDGES), pd.DataFrame(EDGES), nx.Graph(EDGES).edges, set(EDGES)):
        assert dbcm.path_lengths(edges) == dbcm.path_lengths(EDGES)


def test_inputs_stay_the_users_own():
    degrees, edges = np.array(DEGREES, np.int32), np.array(EDGES, np.int32)
    built, given = dbcm.generate(degrees), dbcm.Network(edges)
    dbcm.path_lengths(edges)
    degrees[:], edges[:] = 0, 0
    assert built.degrees.tolist() == DEGREES
    assert np.array_equal(given.edges, EDGES)


def test_labels_are_kept():
    graph = nx.les_miserables_graph()
    degrees = dict(graph.degree)
    named = igraph.Graph.TupleList(graph.edges)
    for source in (graph, graph.degree, degrees, pd.Series(degrees), named, dbcm.Network(graph)):
        assert dict(dbcm.generate(source).to_networkx().degree) == degrees
    assert dbcm.generate(DEGREES).labels is None


def test_tuples_are_labels_too():
    grid = nx.grid_2d_graph(3, 4)
    assert dbcm.generate(grid).labels == tuple(grid)


@pytest.mark.parametrize(
    ("degrees", "error", "message"),
    [
        ([1, 1, 1], ValueError, "sum to 3, which is odd"),
        ([-1, 1, 2], ValueError, "node 0 has degree -1.*negative"),
        (np.array([1, -128, 1], np.int8), ValueError, "node 1 has degree -128.*negative"),
        ([2.5, 2, 2], ValueError, "node 0 has degree 2.5.*round"),
        ([2, 2, Fraction(5, 2)], ValueError, "node 2 .*round"),
        ([2, math.nan, 2], ValueError, "node 1 .*NaN"),
        ([2, math.inf, 2], ValueError, "node 1 .*at most"),
        ([True, True], TypeError, "node 0 .*boolean"),
        ([1, True], TypeError, "node 1 .*boolean"),
        (np.ones(2, bool), TypeError, "node 0 .*boolean"),
        ([1, None], TypeError, "node 1 has degree None"),
        ([1, "1"], TypeError, "node 1 has degree '1'"),
        ([1, [1, 2]], TypeError, "node 1 .*list"),
        ([1j, 1], TypeError, "node 0 .*complex"),
        (np.ma.array([1, 1], mask=[0, 1]), TypeError, "node 1 has degree None"),
        (np.array(3), ValueError, r"one-dimensional.*\(\)"),
        ([("a", 1), ("b", 1)], ValueError, r"dict\(pairs\)"),
        ([], ValueError, "empty"),
        (nx.Graph(), ValueError, "no nodes"),
        ([10**12] * 2, ValueError, "node 0 .*size limit"),
        ([1, 10**400], ValueError, "node 1 .*size limit"),
        ([2**32 + 1, 1], ValueError, "node 0 .*size limit"),
        ([2**30] * 4, ValueError, "2147483648 edges, but the limit"),
        (5, TypeError, "not int"),
        ({1, 2, 3}, TypeError, "not set"),
        ("degrees.txt", TypeError, "read_degrees"),
        ({"a": 1, "b": -1}, ValueError, "node 'b' has degree -1"),
        ({"a": 2, "b": 2, "c": 0, "d": 2, "e": 2}, ValueError, "node 'c' has degree 0"),
        (pd.Series([1, 1], ["a", "a"]), ValueError, "'a' names two nodes"),
    ],
)
def test_bad_degrees(degrees, error, message):
    with pytest.raises(error, match=message):
        dbcm.generate(degrees)


@pytest.mark.parametrize(
    ("graph", "num_nodes", "error", "message"),
    [
        ([(0, 1), (1, -2)], None, ValueError, "edge 1 names node -2"),
        ([(0, 2**40)], None, ValueError, "edge 0 .*size limit"),
        ([(0, 1.5)], None, ValueError, "edge 0 .*whole number"),
        ([(0, 1), (1, None)], None, TypeError, "edge 1 names node None"),
        ([("a", "b"), ("b", None)], None, ValueError, "missing values"),
        ([("a", "b"), ("b", math.nan)], None, ValueError, "missing values"),
        ([("a", "b")], 3, ValueError, "the graph has 2 nodes"),
        ({}, None, ValueError, "no nodes"),
        ([(0, 1), (1, 3)], 3, ValueError, "edge 1 names node 3, but num_nodes=3"),
        ([(0, 1), (1,)], None, ValueError, r"shape \(M, 2\)"),
        (np.ones((4, 3), int), None, ValueError, r"shape \(4, 3\)"),
        ([], None, ValueError, "num_nodes"),
        (EDGES, 2**40, ValueError, "num_nodes must be at most"),
        (nx.path_graph(3), 4, ValueError, "the graph has 3 nodes"),
        (sparse.csr_array([[0, 1], [0, 0]]), None, ValueError, r"A \+ A.T \(entry \(0, 1\)"),
        (sparse.csr_array((2, 3)), None, ValueError, "square"),
        ("graph.txt", None, TypeError, "read_network"),
        (None, None, TypeError, "not NoneType"),
    ],
)
def test_bad_graphs(graph, num_nodes, error, message):
    with pytest.raises(error, match=message):
        dbcm.path_lengths(graph, num_nodes=num_nodes)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_sparse_matrices_ignore_weights(layout):
    graph = nx.karate_club_graph()
    matrix = nx.to_scipy_sparse_array(graph, format=layout)
    assert dbcm.path_lengths(matrix).wiener == nx.wiener_index(graph)


def test_a_stored_zero_is_no_edge():
    matrix = sparse.csr_matrix(([1, 0, 1, 0], [1, 2, 0, 0], [0, 2, 3, 4]))
    with pytest.warns(UserWarning, match="stores 2 zeros"):
        assert dbcm.Network(matrix).edges.tolist() == [[0, 1]]
    assert matrix.nnz == 4


def test_an_edge_view_stands_for_its_graph():
    graph = nx.cycle_graph([1, 2, "three"])
    assert dbcm.path_lengths(graph.edges).mean == 1
    assert dbcm.optimize(graph.edges, seed=1).labels == (1, 2, "three")
    with pytest.raises(ValueError, match="directed"):
        dbcm.anneal(nx.DiGraph(graph).edges)
