"""The formats that other libraries read for dbcm."""

import datetime
import io
import json
import os
import random
import re
import struct
import sys
import warnings
import zipfile
import zlib

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import dbcm
from dbcm._files import foreign
from dbcm._files.foreign import job

# Anything that a library says, and any warning that a test does not expect, is a failure.
pytestmark = pytest.mark.filterwarnings(
    "error", "ignore::DeprecationWarning", "ignore::FutureWarning", "ignore:::pydot"
)


def read(path, format, **options):
    return dbcm.read_network(path, format=format, **options)


@pytest.fixture(autouse=True)
def in_process(request, monkeypatch):
    """Spare most tests the start of a process for each file."""
    if "isolated" not in request.fixturenames:
        monkeypatch.setattr(foreign, "run_isolated", job.run)


@pytest.fixture
def isolated():
    """Read as users do."""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "file"


def put(path, content):
    """Write text, bytes, an array, or whatever a function writes to a stream."""
    with open(path, "wb") as stream:
        if callable(content):
            content(stream)
        elif isinstance(content, np.ndarray):
            np.save(stream, content)
        else:
            stream.write(content.encode() if isinstance(content, str) else content)
    return path


def mat(**variables):
    return lambda stream: scipy.io.savemat(stream, variables)


def npz(**arrays):
    return lambda stream: np.savez(stream, **arrays)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name.startswith("hidden") else "visible"
        for row in rows:
            sheet.append(row)
    return book.save


def edited(content, member, old, new):
    """Return an archive in which one member has been changed."""

    def write(stream):
        content(original := io.BytesIO())
        with zipfile.ZipFile(original) as source, zipfile.ZipFile(stream, "w") as target:
            for name in source.namelist():
                data = source.read(name)
                assert name != member or old in data
                target.writestr(name, data.replace(old, new) if name == member else data)

    return write


def gexf(nodes, edges, start='<gexf xmlns="http://gexf.net/1.3">'):
    return f"{start}<graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def spelled(net):
    """Return the edges as "a-b", and then the isolated nodes, in a fixed order."""
    names = list(map(str, net.labels or range(net.num_nodes)))
    edges = sorted("-".join(sorted((names[u], names[v]))) for u, v in net.edges)
    return " ".join(edges + sorted(names[i] for i in np.flatnonzero(net.degrees == 0)))


def assert_same(net, graph):
    names = net.labels or range(net.num_nodes)
    assert sorted(map(repr, names)) == sorted(map(repr, graph))
    assert {frozenset((names[u], names[v])) for u, v in net.edges} == set(
        map(frozenset, graph.edges())
    )
    assert (net.dropped_loops, net.dropped_repeats) == (0, 0)


NAMES = {
    "from 0": lambda i: i,
    "from 1": lambda i: i + 1,
    "integers": lambda i: 7 * i - 20,
    "huge": lambda i: 2**70 + i,
    "words": lambda i: ["NA", "007", "Bodø", "null", "nodes1"][i] if i < 5 else f"n{i}",
    "awkward": lambda i: f"a b,{i}; <&> 'é' {{",
    "tuples": lambda i: (i // 3, f"x{i % 3}"),
}
TEXT = ["from 0", "integers", "huge", "words", "awkward"]


def random_graph(seed, names, *, isolated=True):
    rng = random.Random(seed)
    count = rng.randint(8, 16)
    graph = nx.gnm_random_graph(count, rng.randint(count, 2 * count), seed)
    graph.add_node(count)
    if not isolated:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 40) / 2 for edge in graph.edges}, "weight")
    return nx.relabel_nodes(graph, NAMES[names])


def as_json(convert):
    return lambda graph, stream: stream.write(json.dumps(convert(graph)).encode())


def d3(graph):
    place = {node: i for i, node in enumerate(graph)}
    links = [{"source": place[u], "target": place[v]} for u, v in graph.edges]
    return {"nodes": [{"name": node, "group": 1} for node in graph], "links": links}


def with_igraph(method):
    def write(graph, stream):
        copy = igraph.Graph.from_networkx(graph)
        copy.vs["name"] = list(map(str, graph))
        getattr(copy, method)(stream.name)

    return write


def as_sparse(layout):
    def write(graph, stream):
        sp.save_npz(stream, sp.coo_matrix(nx.to_numpy_array(graph)).asformat(layout))

    return write


def as_dl(graph, stream):
    labels = ",".join(f'"{node}"' for node in graph)
    header = f"DL\nN={len(graph)}\nROW LABELS:\n{labels}\nCOLUMN LABELS:\n{labels}\nDATA:"
    np.savetxt(stream, nx.to_numpy_array(graph), header=header, comments="", encoding="utf-8")


def as_mat(convert, **options):
    return lambda g, s: scipy.io.savemat(s, {"x": convert(nx.to_numpy_array(g))}, **options)


def as_npy(convert):
    return lambda graph, stream: np.save(stream, convert(graph))


def as_xlsx(graph, stream):
    nx.to_pandas_edgelist(graph).to_excel(stream, index=False, engine="openpyxl")


# The format, the writer, the labels that it keeps, and whether it keeps isolated nodes.
WRITERS = {
    "gexf 1.1": ("gexf", lambda g, s: nx.write_gexf(g, s, version="1.1draft"), TEXT, True),
    "gexf 1.2": ("gexf", nx.write_gexf, TEXT, True),
    "node-link": ("json", as_json(nx.node_link_data), NAMES, True),
    "adjacency": ("json", as_json(nx.adjacency_data), NAMES, True),
    "cytoscape": ("json", as_json(nx.cytoscape_data), NAMES, True),
    "d3": ("json", as_json(d3), ["from 0", "huge", "words"], True),
    "lists": ("json", as_json(nx.to_dict_of_lists), TEXT, True),
    "dicts": ("json", as_json(nx.to_dict_of_dicts), ["words"], True),
    "pairs": ("json", as_json(lambda g: list(g.edges)), NAMES, False),
    "triples": ("json", as_json(lambda g: list(g.edges(data=True))), NAMES, False),
    "weights": ("json", as_json(lambda g: list(g.edges(data="weight"))), NAMES, False),
    **{
        f"pandas {orient}": (
            "json",
            as_json(lambda g, orient=orient: nx.to_pandas_edgelist(g).to_dict(orient)),
            ["integers", "words"],
            False,
        )
        for orient in ("records", "list", "dict")
    },
    "json matrix": ("json", as_json(lambda g: nx.to_numpy_array(g).tolist()), ["from 0"], True),
    "graph6": ("graph6", nx.write_graph6, ["from 0"], True),
    "sparse6": ("graph6", lambda g, s: nx.write_sparse6(g, s, header=False), ["from 0"], True),
    "dot": ("dot", lambda g, s: nx.nx_pydot.write_dot(g, s.name), ["integers", "words"], True),
    "igraph dot": ("dot", with_igraph("write_dot"), ["from 0"], True),
    "lgl": ("lgl", with_igraph("write_lgl"), TEXT[:3], True),
    "dl": ("dl", as_dl, TEXT, True),
    "matrix": ("npy", as_npy(nx.to_numpy_array), ["from 0"], True),
    "booleans": ("npy", as_npy(lambda g: nx.to_numpy_array(g).T > 0), ["from 0"], True),
    "edges": ("npy", as_npy(lambda g: np.array(g.edges)), ["integers", "awkward"], False),
    "edge index": ("npy", as_npy(lambda g: np.array(g.edges, ">i2").T), ["integers"], False),
    "weighted": ("npy", as_npy(lambda g: list(g.edges(data="weight"))), ["integers"], False),
    "savez": ("npz", lambda g, s: np.savez_compressed(s, np.array(g.edges)), ["words"], False),
    **{k: ("npz", as_sparse(k), ["from 0"], True) for k in ("csr", "csc", "coo", "bsr", "dia")},
    "mat 4": ("mat", as_mat(sp.csc_matrix, format="4"), ["from 1"], True),
    "mat 5": ("mat", as_mat(np.triu), ["from 1"], True),
    "mat 7": ("mat", as_mat(sp.csc_matrix, do_compression=True), ["from 1"], True),
    "xlsx": ("xlsx", as_xlsx, ["integers", "words", "awkward"], False),
}


def sample(path, writer, seed=0, names=None):
    format, write, kinds, isolated = WRITERS[writer]
    graph = random_graph(seed, names or next(iter(kinds)), isolated=isolated)
    put(path, lambda stream: write(graph, stream))
    return format, graph


@pytest.mark.parametrize("writer", WRITERS)
def test_what_a_library_wrote_comes_back(path, writer):
    for seed, names in enumerate(WRITERS[writer][2], len(writer)):
        format, graph = sample(path, writer, seed, names)
        assert_same(read(path, format), graph)


@pytest.mark.parametrize("writer", ["dot", "lgl", "csr", "mat 7", "xlsx"])
def test_another_process_reads_in_silence(path, writer, isolated, capfd):
    format, graph = sample(path, writer)
    assert_same(read(path, format), graph)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("writer", ["gexf 1.2", "node-link", "lgl", "edges", "mat 5"])
def test_labels_stay_text_on_request(path, writer):
    format, graph = sample(path, writer)
    assert_same(read(path, format, nodetype=str), nx.relabel_nodes(graph, str))


AB = '<node id="0" label="a"/><node id="1" label="b"/>'
EDGE = '<edge source="0" target="1"/>'
RING = np.roll(np.eye(4), 1, axis=1)
PATH = np.eye(5, k=1)
SHEET = "xl/worksheets/sheet1.xml"
TABLE = workbook(a=[("source", "target"), ("a", "b"), ("b", "c")])


def links(nodes, *pairs):
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in pairs]})


def csr_parts(indices, indptr, prefix="", **others):
    parts = {"data": np.ones(len(indices)), "indices": np.array(indices, int), "indptr": indptr}
    return npz(**{prefix + k: v for k, v in (parts | {"shape": (2, 2)}).items()}, **others)


READ = [
    ("gexf", gexf(AB, EDGE, "<gexf>"), "a-b"),
    ("gexf", gexf(AB, EDGE, '<gexf xmlns="http://www.gexf.net/1.3">'), "a-b"),
    ("gexf", gexf(AB, EDGE.replace("/", ' type="directed" weight="" start="x"/')), "a-b"),
    ("gexf", gexf(f'<node id="2" label="c"><nodes>{AB}</nodes></node>', EDGE), "a-b c"),
    ("gexf", '<?xml version="1.0" encoding="UTF-16"?>' + gexf('<node id="é"/>', ""), "é"),
    (
        "gexf",
        ('<?xml version="1.0" encoding="latin1"?>' + gexf('<node id="é"/>', "")).encode("latin1"),
        "é",
    ),
    ("json", links([{"id": "a"}, {"id": "b"}, {"id": "c"}], (0, 2)), "a-c b"),
    ("json", links([{"id": 2}, {"id": 0}, {"id": 1}], (0, 2)), "0-2 1"),
    ("json", links([{"id": "1"}, {"id": "2"}, {"id": "3"}], (1, 3)), "1-3 2"),
    ("json", links([{"id": 5, "name": "a"}, {"id": 6, "name": "b"}], ("a", "b")), "a-b"),
    ("json", links([{"id": "a"}, {"id": "b"}], ({"id": "a"}, {"id": "b"})), "a-b"),
    ("json", links([{"value": 1}, {"value": 2}, {"value": 0}], (0, 1)), "0-1 2"),
    ("json", links(["a", "b"]), "a b"),
    (
        "json",
        '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"From": "a", "To": "b"}]}}',
        "a-b",
    ),
    ("json", '[{"data": {"id": "c"}}, {"data": {"source": "c", "target": "c"}}]', "c"),
    ("json", '{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}, "c": {"a": 0}}', "a-b c"),
    ("json", "[[0, 1, 2, 3], [1, 2, 3, 4]]", "0-1 1-2 2-3 3-4"),
    ("json", '{"u": ["v", "w"], "v": ["u", "w"], "w": ["u", "v"]}', "u-v u-w v-w"),
    ("graph6", ">>graph6<<Bg\r\n\r\n", "0-1 1-2"),
    ("dot", "graph { subgraph cluster { a -- b; { c -- d; e } } }", "a-b c-d e"),
    ("dot", "digraph { a -> {b c} -> subgraph s { d -> e } }", "a-b a-c b-d b-e c-d c-e d-e"),
    ("dot", "graph { a -- { b -- c } -- d }", "a-b a-c b-c b-d c-d"),
    ("dot", 'graph { a:p:n -- "b:c":w; "a" -- <d>; e:x; "f\\"" }', 'a-b:c a-d e f"'),
    ("dot", 'graph { NODE [a=b]; edge [c=d]; graph [e=f]; g=h; "node" -- node1 }', "node-node1"),
    ("dot", 'graph { -1--2 [w=-3]; "x -4" /* -5 " */ }\n// end', "-1-2 x -4"),
    ("dot", "graph {" + "{" * 20 + "a -- b" + "}" * 21, "a-b"),
    (
        "dot",
        "graph {" + "".join(f"{{ {c} " for c in "abcdefghijklmnopqrst") + "} {}" * 20 + "}",
        " ".join("abcdefghijklmnopqrst"),
    ),
    ("dot", 'graph { a -- b [src=1e-5; x="]" y=<<b>"]</b>> /* ] */]; c [name=d] }', "a-b c"),
    ("lgl", "# Bodø\n100%25 1e+3\n007\n", "007-Bodø 100%25-Bodø"),
    ("lgl", "# a\r\nb 2\r\n\r\n# c", "a-b c"),
    ("dl", "dl n=4, format=EL1\r\ndata:\r\n1 2 1.5\r\n\r\n2,3", "1-2 2-3 4"),
    (
        "dl",
        "DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nDATA:\n0 27\n0\n27 0 .5 0 .5 0",
        "1-2 2-3",
    ),
    ("dl", "dl n 3\nlabels embedded\ndata:\na b c\na 0 1 0\nb 1 0 0\nc 0 0 0", "a-b c"),
    ("dl", "dl n=4 format=nodelist1\ndata:\n1 2 3\n2 1\n3 1\n4\n", "1-2 1-3 4"),
    ("dl", 'dl n=3 format=nodelist1\nlabels embedded:\ndata:\n"a b" ø 7\n', "7-a b a b-ø"),
    ("dl", "dl n=3 format=edgelist1\nlabels:\na,b,c\nlabels embedded:\ndata:\nc b\n", "b-c a"),
    ("dl", "dl n=2\nlabels:\na\nb\nformat=edgelist1\ndata:\n", "a b"),
    ("npy", np.array([[0, 5], [5, 0]]), "0-1"),
    ("npy", np.array([[0, 1, 0.5], [1, 2, 2]]), "0-1 1-2"),
    ("npy", np.array([[b"a", b"b"], [b"b", b"c"]]), "a-b b-c"),
    ("npz", csr_parts([1], [0, 1, 1], "adj_", labels=[0, 1]), "0-1"),
    ("mat", mat(Problem={"name": "x", "id": 7, "A": sp.csc_matrix(RING)}), "1-2 1-4 2-3 3-4"),
    ("mat", mat(E=[[10.0, 20], [20, 30], [30, 40]], n=4), "10-20 20-30 30-40"),
    ("xlsx", edited(TABLE, SHEET, b'ref="A1:B3"', b'ref="A1:B2"'), "a-b b-c"),
    ("xlsx", workbook(empty=[], a=[("from", "to"), (1.0, 2), (2, 3e0)]), "1-2 2-3"),
]


@pytest.mark.parametrize(("format", "content", "graph"), READ, ids=range(len(READ)))
def test_a_variant_is_read(path, format, content, graph):
    net = read(put(path, content), format)
    assert (spelled(net), net.dropped_repeats) == (graph, 0)


WARNED = [
    ("gexf", gexf(AB.replace('"b"', '"a"'), EDGE), "0-1", "with their ids"),
    ("gexf", gexf('<node id="0"/>', EDGE), "0-1", "not declared"),
    ("gexf", gexf(AB, EDGE.replace("/", ' end="3"/')), "a-b", "over time"),
    ("json", links([{"id": "a"}], ("a", "b")), "a-b", "not declared"),
    ("json", links([{"id": "a"}, {"id": "a"}]), "a", "repeat an earlier id"),
    ("json", links([{"id": 1}, {"id": 2}], (0, 1)), "1-2", "as positions"),
    ("json", links([{"name": 1}, {"name": 2}, {"name": 3}], (1, 2)), "1-2 3", 'as the "name"'),
    ("json", links([{"name": "a"}, {"name": "a"}], (0, 1)), "0-1", "with their ids"),
    ("json", '[["Source", "Target"], ["a", "b"]]', "a-b", "a header"),
    ("npy", np.array([["from", "to"], ["a", "b"]]), "a-b", "a header"),
    ("json", '{"x": [1], "y": [2]}', "1-x 2-y", "read as nodes"),
    ("json", '{"a": ["c"], "a": ["b"], "b": []}', "a-b", "repeats a key"),
    ("dl", "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b\n", "a-b 1", "no label"),
    ("dl", "dl n=3 format=edgelist1\ndata:\n1 2 0\n2 3\n", "2-3 1", "value 0"),
    ("dl", "dl n=2\nlabels:\na,a\ndata:\n0 1 1 0", "1-2", "with their ids"),
    ("npy", np.array([[np.nan, 1], [1, np.inf]]), "0-1", "2 NaN"),
    ("npy", np.array([[0, 1], [1, 2]]), "0-1 1-2", "as two edges"),
    ("npy", np.array([[0, 1, 2], [1, 2, 3]]), "0-1 1-2 2-3", "as three edges"),
    ("npy", np.array([[1, 2, 0], [0, 3, 0], [0, 0, 4]]), "0-1 2", "as a matrix"),
    ("npy", np.arange(16).reshape(4, 4), "0-1 0-2 0-3 1-2 1-3 2-3", "every pair"),
    ("npy", np.array([[1, 2, 0.5], [2, 3, 0]]), "1-2 2-3", "0 in the third"),
    ("npy", lambda s: (np.save(s, np.eye(2)), np.save(s, RING)), "0 1", "more data"),
    (
        "npz",
        lambda s: sp.save_npz(s, sp.coo_matrix(([0, 1], ([0, 1], [1, 2])), (3, 3))),
        "1-2 0",
        "1 stored zeros",
    ),
    (
        "xlsx",
        workbook(a=[("from", "to"), ("a", datetime.date(2020, 9, 2))]),
        "2020-09-02-a",
        "dates",
    ),
    ("xlsx", workbook(a=[("from", "to", "w"), ("a", "b", "=1+1")]), "a-b", "C2 have no stored"),
]


@pytest.mark.parametrize(("format", "content", "graph", "cause"), WARNED, ids=range(len(WARNED)))
def test_a_guess_is_announced(path, format, content, graph, cause):
    with pytest.warns(UserWarning, match=cause):
        assert spelled(read(put(path, content), format)) == graph


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return lambda stream: np.lib.format.write_array_header_1_0(stream, header)


def mat_of_zeros(stream):
    scipy.io.savemat(stream, {})
    packer = zlib.compressobj()
    block = packer.compress(bytes(1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)
    data = block + 200 * (packer.compress(bytes(1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH))
    stream.write(struct.pack("=II", 15, len(data)) + data)


def zip_that_declares_2_gib(stream):
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("a.npy", "")
        archive.infolist()[0].file_size = 2**31 - 1


ENTITY = '<!DOCTYPE a [<!ENTITY x "y">]>'
REFUSED = [
    ("gexf", ENTITY + gexf(AB, EDGE), "entities"),
    ("gexf", gexf("<a>" * 300 + "</a>" * 300, ""), "200 levels"),
    ("gexf", gexf(AB, EDGE)[:-9], "damaged.*line 1"),
    ("gexf", gexf(AB, '<edge source="0"/>'), "no target"),
    ("gexf", "<gexf><graph/><graph/></gexf>", "2 GEXF graphs"),
    ("json", "[" * 100_000, "200 levels"),
    ("json", b'[["\xe9", "a"]]', "encoding="),
    ("json", links([{"name": "a"}, {"name": "b"}], (1, 2)), "neither the ids"),
    ("json", links([], ("a", None)), "None cannot be a node"),
    ("json", '{"links": [[1, 2]], "edges": [[1, 3]]}', "both"),
    ("json", f"[{links([1])}, {links([2])}]", "2 graphs"),
    ("json", '{"nodes": ["a", "b"], "ties": ["a"]}', "no known kind"),
    ("json", '{"name": "a", "version": 1}', "no known kind"),
    ("json", '{"0": [0, 1], "1": [1, 0]}', "row of a matrix"),
    ("json", '[["a", "likes", "b"]]', "no edge"),
    ("json", "[[1, 2], [0], [0]]", "no edge"),
    ("json", "[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", "three neighbours"),
    ("json", "[]", "no nodes"),
    ("graph6", "Bg\nBw\n", "2 graphs"),
    ("graph6", "&Bg", "digraph6"),
    ("graph6", "B1", "not graph6"),
    ("graph6", "K??", "Expected 66 bits"),
    ("graph6", ":~~@~~~~~", "limit of 250,000,000"),
    ("dot", "graph { a } graph { b }", "2 graphs"),
    ("dot", "graph { a -- b } c -- d }", "line:1"),
    ("dot", "graph " + "{" * 300 + "}" * 300, "nested"),
    ("lgl", "# a b\nc\n", "line 1"),
    ("lgl", "# a\nb\0c\n", "NUL"),
    ("dl", "dl n=2000000000 format=edgelist1\ndata:\n1 2\n", "limit of 250,000,000"),
    ("dl", "dl n=3\ndata:\n0 1 0\n1 0 1\n", "6 cells"),
    ("dl", "dl n=2\nlabels embedded\ndata:\na b\nb 0 1\na 0 0\n", "same labels"),
    ("dl", "dl n=2 format=edgelist1\ndata:\n1 3\n", "outside 1 to 2"),
    ("dl", "dl n=2 format=edgelist1\ndata:\n1 2\n2", "one node"),
    ("dl", "dl n=2 format=edgelist1\nlabels embedded:\ndata:\na b\nb c\n", "names 3 nodes"),
    ("dl", "dl nr=2 nc=2\ndata:\n0 1 1 0", "two-mode"),
    ("dl", "dl n=1 nm=2\ndata:\n0 0", "2 matrices"),
    ("dl", "dl n=2 format=lowerhalf\ndata:\n0 1 0", "only the DL formats"),
    ("npy", npy_header((10**6, 10**6)), "cut short"),
    ("npy", np.ones((4, 5)), r"shape \(4, 5\)"),
    ("npy", np.arange(4), r"shape \(4,\)"),
    ("npy", np.eye(6, 3), "only 0 and 1"),
    ("npy", np.full((5, 2), 0.5), "whole numbers"),
    ("npy", np.full((5, 2), 2**25, np.float32), "exact whole numbers"),
    ("npz", zip_that_declares_2_gib, "unpack to more"),
    ("npz", csr_parts([9], [0, 1, 1], format="csr"), "damaged"),
    ("npz", csr_parts([], [0, 10**8, 0], format="csr"), "damaged"),
    ("npz", lambda s: sp.save_npz(s, sp.coo_matrix((2**31, 2**31))), "limit of 250,000,000"),
    ("npz", lambda s: sp.save_npz(s, sp.csr_matrix((5, 2))), "must be square"),
    ("mat", b"MATLAB 7.3".ljust(124) + b"\0\2IM" + bytes(400), "-v7"),
    ("mat", mat(i=[1, 2, 3, 4], text="x"), "no variable.*'i'"),
    ("mat", mat_of_zeros, "unpack to more"),
    ("xlsx", zip_that_declares_2_gib, "unpack to more"),
    ("xlsx", edited(TABLE, SHEET, b"<worksheet", ENTITY.encode() + b"<worksheet"), "entities"),
    ("xlsx", workbook(a=[("from", "to"), ("#REF!", "a")]), "#REF!"),
    ("xlsx", workbook(a=[]), "every sheet is empty"),
    ("xlsx", b"\xd0\xcf\x11\xe0" + bytes(600), "old or encrypted Excel"),
]


@pytest.mark.parametrize(("format", "content", "cause"), REFUSED, ids=range(len(REFUSED)))
def test_a_fault_is_named(path, format, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(put(path, content), format)


@pytest.mark.parametrize(
    ("format", "content"),
    [
        ("gexf", gexf(AB, 2 * '<edge id="e" source="0" target="1"/>' + EDGE.replace("1", "0"))),
        ("json", links([], (0, 1), (1, 0), (1, 1))),
        ("dot", "digraph { a -> b -> a -> a }"),
        ("lgl", "# a\nb\na\n# b\na\n"),
        ("npy", np.array([[1, 1, 0], [1, 0, 1], [0, 0, 0]])),
    ],
)
def test_loops_and_repeats_are_counted(path, format, content):
    net = read(put(path, content), format)
    assert (net.dropped_loops, net.dropped_repeats) == (1, 1)


@pytest.mark.parametrize(
    ("format", "content", "sizes"),
    [
        ("npz", npz(small=RING, big=PATH, edges=[[0, 1]] * 2 + [[1, 2]], k=[1, 2]), [5, 4, 3]),
        ("npz", npz(pos=np.arange(12).reshape(6, 2), edge_index=[[1] * 4, [2] * 4]), [2, 12]),
        ("mat", mat(small=RING, s={"big": PATH}, c=np.array([np.eye(2), "x"], object)), [5, 4, 2]),
        (
            "xlsx",
            workbook(
                hidden=[(1, 2), (2, 3), (3, 4)], nodes=[(1, 2)], none=[], Edges=[(1, 2), (2, 3)]
            ),
            [3, 2, 4],
        ),
    ],
)
def test_each_suggested_part_is_read(path, format, content, sizes):
    def follow(advice):
        parts = re.findall(r'part="(.+?)"', str(advice))
        return [read(path, format, part=part).num_nodes for part in parts]

    with pytest.warns(UserWarning, match="for another") as caught:
        assert read(put(path, content), format).num_nodes == sizes[0]
    assert follow(caught[0].message) == sizes[1:]
    with pytest.raises(ValueError, match="absent") as refused:
        read(path, format, part="absent")
    assert follow(refused.value) == sizes


@pytest.mark.parametrize(
    ("format", "content", "options"),
    [
        ("json", '[[1, "1"]]', {"nodetype": str}),
        ("graph6", "A_", {"part": "a"}),
        ("npz", csr_parts([1], [0, 1, 1], format="csr"), {"part": "a"}),
    ],
)
def test_an_argument_is_left_out_as_advised(path, format, content, options):
    with pytest.raises(ValueError, match=r"leave (it )?out"):
        read(put(path, content), format, **options)
    assert read(path, format).num_edges == 1


def test_a_sheet_keeps_its_cells(path):
    rows = [(None, "NA", "007"), (), (1.0, 2.5, True), ('a,"b"', "c;d"), (1e15,)]
    target = path.with_name("table")
    foreign.sheet_to_csv(str(put(path, workbook(a=rows))), str(target), part=None, warn=pytest.fail)
    assert target.read_text() == ',NA,007\n\n1,2.5,TRUE\n"a,""b""","c;d",\n1000000000000000,,\n'
    assert pd.read_csv(target, header=None).shape == (4, 3)


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return os.mkdir, (self.path,)


@pytest.mark.parametrize("format", ["npy", "npz"])
def test_nothing_is_unpickled(path, format):
    array = np.full((4, 4), Trap(f"{path}.ran"))
    with pytest.raises(ValueError, match="pickled"):
        read(put(path, array if format == "npy" else npz(a=array)), format)
    assert not os.path.exists(f"{path}.ran")


@pytest.mark.parametrize(
    ("writer", "package"),
    [
        ("gexf 1.2", "networkx"),
        ("graph6", "networkx"),
        ("dot", "pydot"),
        ("dl", "igraph"),
        ("mat 5", "scipy"),
        ("xlsx", "openpyxl"),
    ],
)
def test_a_missing_library_is_named(path, monkeypatch, writer, package):
    format, _ = sample(path, writer)
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(ImportError, match=f"pip install {package}"):
        read(path, format)


@pytest.mark.parametrize(
    "writer", ["gexf 1.2", "node-link", "graph6", "lgl", "dl", "matrix", "csr", "xlsx"]
)
def test_damage_gives_a_graph_or_a_value_error(path, writer):
    format, _ = sample(path, writer)
    whole, rng, refused = path.read_bytes(), random.Random(1), 0
    for trial in range(30):
        data = bytearray(whole)
        at = rng.randrange(len(data))
        data[at : at + 1 if trial % 3 else None] = rng.randbytes(1)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                read(put(path, data), format)
        except ValueError:
            refused += 1
    assert refused > 10


def test_an_old_pydot_is_refused(path, monkeypatch):
    monkeypatch.setattr("pydot.__version__", "3.0.4")
    with pytest.raises(ImportError, match="needs pydot 4"):
        read(put(path, "graph { a }"), "dot")


def test_a_crash_of_a_library_is_an_error(path, isolated, tmp_path, monkeypatch):
    (tmp_path / "igraph.py").write_text("import os; print('noise', flush=True); os.abort()")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(ValueError, match="igraph crashed"):
        read(put(path, "# a\nb\n"), "lgl")


def test_a_matlab_cell_cannot_declare_all_memory(path, isolated):
    data = put(path, mat(c=np.array([[1, "a"]], object))).read_bytes()
    huge = data.replace(struct.pack("=4I", 5, 8, 1, 2), struct.pack("=4I", 5, 8, 10**4, 10**4), 1)
    with pytest.raises(ValueError, match="declares far more"):
        read(put(path, huge), "mat")
