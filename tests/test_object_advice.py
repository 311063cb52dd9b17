"""The code that an error or a warning about an object suggests gives the graph that was meant."""

import io
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import dbcm
from support import assert_same_graph

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

G = nx.circular_ladder_graph(5)
G.add_edges_from([(0, 2), (0, 7)])
NAMED = nx.relabel_nodes(G, "n{}".format)
TEXT = nx.relabel_nodes(G, str)
PATH = nx.path_graph(4)
EDGES, DENSE = np.array(list(G.edges)), nx.to_numpy_array(G)
FRAME = nx.to_pandas_adjacency(NAMED)
FROM_CSV = pd.read_csv(io.StringIO(nx.to_pandas_adjacency(G).to_csv()), index_col=0)
UPPER = np.triu(np.ones((10, 10)))
SIGNED = np.array([[0, 1, 0, 0], [-1, 0, 1, 0], [0, 0, 0, 1], [0, 0, 1, 0]])
TRIPLES = np.array([(0, 1, 5), (1, 2, 7), (2, 3, 1)])
BLOCK = np.array([[1, 1, 0, 1], [0, 1, 1, 0]])
BLOCK_EDGES = [(0, 2), (0, 3), (0, 5), (1, 3), (1, 4)]
DEGREE_PAIRS = np.array(list(G.degree))
HEADED = [("source", "target"), *NAMED.edges]
DISTANCES = nx.floyd_warshall_numpy(G)
COLUMNS = {"left": ["a", "b"], "right": ["c", "d"]}
SPARSE_IDS = nx.relabel_nodes(G, lambda node: 5000 + 7 * node)
HUGE_IDS = nx.relabel_nodes(G, lambda node: 10**12 + node)


def follow(value, start, function=dbcm.Network):
    """Run the suggestion that begins with `start`, and return the value that it ends with."""
    with pytest.raises((TypeError, ValueError, UserWarning)) as caught:
        function(value)
    message = str(caught.value)
    names = ("A", "G", "d", "edges", "frame", "g", "graph", "net", "pairs", "rows", "series")
    scope = {"dbcm": dbcm, "np": np, "networkx": nx, "threshold": 0.5} | dict.fromkeys(names, value)
    if "networkit" in message:
        scope["networkit"] = pytest.importorskip("networkit")
    for setup in re.findall(r"(?:where|take) `(.*?)`", message):
        exec(setup, scope)
        message = message.replace(f"`{setup}`", "")
    suggestions = re.findall(r"`(.*?)`", message)
    suggestions += re.findall(r"convert it with (.*?)(?: \(entry|$)", message)
    return eval(next(code for code in suggestions if code.startswith(start)), scope)


def with_isolated(edges, count):
    graph = nx.empty_graph(count, nx.MultiGraph)
    graph.add_edges_from(map(tuple, np.asarray(edges).tolist()))
    return graph


def stored(value):
    matrix = sparse.csr_array(nx.to_numpy_array(PATH))
    matrix.data[-2:] = value
    return matrix


CASES = [
    (np.triu(DENSE), "A + A.T", G),
    (np.triu(DENSE) > 0, "A + A.T", G),
    (np.triu(DENSE).tolist(), "A + A.T", G),
    (sparse.triu(DENSE), "A + A.T", G),
    (SIGNED, "abs(A)", PATH),
    (sparse.csr_array(SIGNED), "abs(A)", PATH),
    ((FRAME * UPPER).iloc[:, ::-1], "A + A.T", NAMED),
    (FROM_CSV * UPPER, "A + A.T", TEXT),
    ((FRAME * UPPER).reset_index(), "A + A.T", NAMED),
    (np.where(DENSE, 1, np.nan), "np.nan_to_num", G),
    (np.where(DENSE, 1, np.inf).tolist(), "np.nan_to_num", G),
    (np.where(DENSE, 1, None).tolist(), "np.nan_to_num", G),
    (np.where(DENSE, 1, None), "np.nan_to_num", G),
    (FRAME.where(FRAME > 0), "A.where", NAMED),
    (FRAME.where(FRAME > 0).astype("Int64"), "A.where", NAMED),
    (pd.DataFrame(np.where(DENSE, 1, np.nan)), "np.nan_to_num", G),
    (FRAME.astype(str), "frame.astype", NAMED),
    (np.ma.masked_equal(DENSE, 0), "A.filled", G),
    (1 / (DISTANCES + np.eye(10)) - np.eye(10), "A > threshold", G),
    (DISTANCES, "A != 0", nx.complete_graph(10)),
    (TRIPLES, "A[:, :2]", PATH),
    (TRIPLES.tolist(), "A[:, :2]", PATH),
    (pd.DataFrame(TRIPLES), "A[:, :2]", PATH),
    (np.array([(0, 2, 0), (3, 0, 4), (0, 5, 0)]), "(A != 0)", nx.path_graph(3)),
    (TRIPLES[:2], "A[:, :2]", nx.path_graph(3)),
    (TRIPLES[:2].tolist(), "A[:, :2]", nx.path_graph(3)),
    (TRIPLES[:, :2].T, "A.T", PATH),
    (TRIPLES[:, :2].T.tolist(), "A[:2].T", PATH),
    (np.column_stack((EDGES, EDGES[:, 0] / 2)), "A[:, :2]", G),
    (np.vstack((EDGES.T, EDGES[:, 0])), "A[:2].T", G),
    (G.edges(data=True), "A[:, :2]", G),
    ([(u, v, 1.5) for u, v in NAMED.edges], "A[:, :2]", NAMED),
    ([(u, "pp", v) for u, v in NAMED.edges], "A[:, [0, 2]]", NAMED),
    ([(0, 1, 5), (1, 2), (2, 3)], "[row[:2]", PATH),
    ([list(G[u]) for u in range(10)], "dict(enumerate", G),
    ([list(nx.petersen_graph()[u]) for u in range(10)], "dict(enumerate", nx.petersen_graph()),
    (BLOCK, "np.argwhere", nx.Graph(BLOCK_EDGES)),
    (pd.DataFrame(BLOCK, [0, 1], [2, 3, 4, 5]), "[pair for", nx.Graph(BLOCK_EDGES)),
    ([[[0, 0], [0, 1]]], "[(tuple(u)", nx.grid_2d_graph(1, 2)),
    (EDGES + 1, "np.asarray", G),
    ((EDGES + 1).T.tolist(), "np.asarray", G),
    (pd.DataFrame({"w": 1, "from": EDGES[:, 0] + 1, "to": EDGES[:, 1] + 1}), "np.asarray", G),
    (EDGES + 1, "dbcm.Network", with_isolated(EDGES + 1, 11)),
    (np.array(list(SPARSE_IDS.edges)), "dbcm.Network(ends", SPARSE_IDS),
    ([(0, 500)], "dbcm.Network(edges", with_isolated([(0, 500)], 501)),
    (list(HUGE_IDS.edges), "dbcm.Network(ends", HUGE_IDS),
    (np.array(list(HUGE_IDS.edges), float).T, "dbcm.Network(ends", HUGE_IDS),
    (nx.to_pandas_edgelist(HUGE_IDS).assign(w=1), "dbcm.Network(ends", HUGE_IDS),
    (DEGREE_PAIRS, "dbcm.Network", with_isolated(DEGREE_PAIRS, 10)),
    ([("a", 1), ("b", 1)], "dbcm.Network", nx.Graph([("a", 1), ("b", 1)])),
    (HEADED, "edges[1:]", NAMED),
    (HEADED, "dbcm.Network", nx.Graph(HEADED)),
    ([(u, str(v)) for u, v in G.edges], "np.asarray", TEXT),
    (pd.DataFrame(EDGES, columns=["x", "y"]).assign(w=1), "frame[", G),
    (pd.DataFrame([*NAMED.edges, ("n1", None)]), "frame.dropna", NAMED),
    (pd.DataFrame(EDGES, columns=["3", "8"]), "frame.set_axis", G),
    (pd.read_csv(io.StringIO(pd.DataFrame(EDGES).to_csv())), "frame[", G),
    (pd.DataFrame({"end": EDGES[:, 1], "weight": 1}, EDGES[:, 0]), "list(frame", G),
    ([{"x": u, "y": v} for u, v in G.edges], "[[row[k]", G),
    ([{"u": u + 1, "v": v + 1} for u, v in G.edges], "np.asarray", G),
    (list(G.adjacency()), "dict(edges", G),
    (pd.Series(list(G.edges)), "series.tolist", G),
    (pd.Series(nx.to_dict_of_lists(G)), "series.to_dict", G),
    ({1: 0, 2: 1, 3: 2}, "list(d.items", PATH),
    (dict.fromkeys(G.edges, 1.5), "list(d)", G),
    ({str(u): list(G[u]) for u in G}, "{int(u)", G),
    ({u: [(v, 0.5) for v in G[u]] for u in G}, "{u: [v for", G),
    ({u: [[v, 0.5] for v in G[u]] for u in G}, "{u: [v for", G),
    (nx.node_link_data(G), "networkx.node_link_graph", G),
    (nx.node_link_data(G), "d[", G),
    ({"nodes": list(G), "edges": list(G.edges)}, "d[", G),
    ({u: list(G[u]) * 2 for u in G}, "{u: set", G),
    ({u: dict.fromkeys(G[u], 0) for u in G}, "{u: list", G),
    ({"w": [1] * 17, "source": EDGES[:, 0], "target": EDGES[:, 1]}, "list(zip", G),
    (COLUMNS, "list(zip", nx.Graph(["ac", "bd"])),
    (COLUMNS, "{v: []", nx.Graph(COLUMNS)),
    ({"ann": [1, 2], "bob": [2]}, "{v: []", nx.Graph({"ann": [1, 2], "bob": [2]})),
    (stored(0), "A != 0", with_isolated([(0, 1), (1, 2)], 4)),
    (stored(0), "B", PATH),
    (stored(np.nan), "A != 0", PATH),
    (stored(np.nan), "abs(A) > 0", with_isolated([(0, 1), (1, 2)], 4)),
]


@pytest.mark.parametrize(("value", "start", "meant"), CASES, ids=[case[1] for case in CASES])
def test_advice_gives_the_graph(value, start, meant):
    assert_same_graph(dbcm.Network(follow(value, start)), meant)


@pytest.mark.parametrize(
    ("value", "start", "meant"),
    [
        (DEGREE_PAIRS, "dict(", G),
        (DEGREE_PAIRS.T, "dict(", G),
        (list(G.degree), "dict(", G),
        (list(NAMED.degree), "dict(", NAMED),
        (pd.DataFrame(list(NAMED.degree)), "dict(", NAMED),
        (pd.DataFrame(list(NAMED.degree), columns=["node", "degree"]), "frame.set_index", NAMED),
        (DENSE + np.eye(10), "G", G),
        ([*NAMED.edges, ("n1", "n0")], "G", NAMED),
        (DENSE + np.eye(10), "dbcm.Network(graph).degrees", nx.Graph(DENSE + np.eye(10))),
    ],
)
def test_advice_gives_the_degrees(value, start, meant):
    built = dbcm.generate(follow(value, start, dbcm.generate), seed=1)
    assert dict(built.to_networkx().degree) == dict(meant.degree)


@pytest.mark.parametrize(
    ("value", "start"),
    [
        (G.to_directed(), "G.to_undirected"),
        (igraph.Graph(list(G.to_directed().edges), directed=True), "g.as_undirected"),
        (dbcm.Network(G, directed=True), "dbcm.Network"),
        (np.triu(DENSE), "A + A.T"),
    ],
)
def test_advice_where_direction_is_refused(value, start):
    assert_same_graph(dbcm.Network(follow(value, start, dbcm.anneal)), G)


def test_advice_for_directed_graphs_of_rustworkx_and_networkit():
    rustworkx = pytest.importorskip("rustworkx").PyDiGraph()
    networkit = pytest.importorskip("networkit").Graph(len(G), directed=True)
    rustworkx.extend_from_edge_list(list(G.to_directed().edges))
    for u, v in G.to_directed().edges:
        networkit.addEdge(u, v)
    assert_same_graph(dbcm.Network(follow(rustworkx, "graph.to_undirected", dbcm.anneal)), G)
    assert_same_graph(dbcm.Network(follow(networkit, "networkit.graphtools", dbcm.anneal)), G)


def test_advice_for_an_edge_that_became_the_header():
    text = "\n".join(map(",".join, NAMED.edges))
    with pytest.warns(UserWarning, match="header=None"):
        dbcm.Network(pd.read_csv(io.StringIO(text)))
    assert_same_graph(dbcm.Network(pd.read_csv(io.StringIO(text), header=None)), NAMED)


@pytest.mark.parametrize("degrees", [G.degree, dict(G.degree), [3] * 10, DENSE.sum(1)[:, None]])
def test_degrees_are_sent_to_generate(degrees):
    with pytest.raises((TypeError, ValueError), match=r"dbcm\.generate"):
        dbcm.path_lengths(degrees)
    assert dbcm.generate(degrees).num_nodes == 10


def test_named_sequences_are_sent_to_sweep():
    sequences = {"ring": [2, 2, 2], "path": [1, 2, 2, 1]}
    with pytest.raises(ValueError, match=r"dbcm\.sweep"):
        dbcm.optimize(sequences)
    assert dbcm.sweep(sequences, "dbcm")["nodes"].tolist() == [3, 4]


def test_columns_that_count_up_do_not_make_a_matrix_a_table():
    frame = FRAME.set_axis([f"V{i + 1}" for i in range(len(FRAME))], axis=1)
    assert_same_graph(dbcm.Network(frame), NAMED)
    block = pd.DataFrame(
        [[0, 0, 1], [1, 0, 0], [0, 2, 1], [0, 0, 3]], [*"abcd"], ["E1", "E2", "E3"]
    )
    pairs = [("a", "E3"), ("b", "E1"), ("c", "E2"), ("c", "E3"), ("d", "E3")]
    assert_same_graph(dbcm.Network(follow(block, "[pair")), nx.Graph(pairs))


def test_dates_under_from_and_to_are_no_nodes():
    rows = [("Ann", "Acme", "2001-01-01", "2002-01-01"), ("Bo", "Acme", "2002-01-01", "2003-01-01")]
    frame = pd.DataFrame(rows, columns=["who", "firm", "from", "to"])
    assert_same_graph(dbcm.Network(follow(frame, "frame[")), nx.Graph(row[:2] for row in rows))


def test_the_totals_of_a_matrix_are_noticed():
    frame = FRAME.assign(All=FRAME.sum(axis=1))
    frame.loc["All"] = frame.sum()
    assert_same_graph(dbcm.Network(follow(frame, "A.iloc")), NAMED)
    assert_same_graph(dbcm.Network(follow(frame.to_numpy(), "A[:-1")), G)
