"""read_network and read_degrees. The many spellings of a file are tested in gocore/graphio."""

import bz2
import csv
import gzip
import io
import os
import threading

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import dbcm
from support import run_python


def labelled_edges(net):
    return {frozenset((net.labels[u], net.labels[v])) for u, v in net.edges.tolist()}


def read(text, **options):
    return dbcm.read_network(io.BytesIO(text.encode()), **options)


def test_published_files_give_their_counts(shared):
    with (shared / "formats" / "expected.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        net = dbcm.read_network(shared / "formats" / row["file"])
        core = net.largest_component()
        expected = [int(row[key]) for key in ("nodes", "edges", "lcc_nodes", "lcc_edges")]
        assert [net.num_nodes, net.num_edges, core.num_nodes, core.num_edges] == expected, row
        unnamed = io.BytesIO(bz2.compress((shared / "formats" / row["file"]).read_bytes()))
        assert np.array_equal(dbcm.read_network(unnamed).edges, net.edges), row


WRITERS = {
    "edgelist": nx.write_edgelist,
    "weighted": nx.write_weighted_edgelist,
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "pajek": nx.write_pajek,
    "pandas": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
    "excel": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(
        path, sep=";", decimal=",", encoding="utf-16", index=False, quoting=csv.QUOTE_ALL
    ),
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("rename", [lambda v: 7 * v - 20, lambda v: f"é{v}"], ids=["int", "str"])
def test_files_that_other_libraries_write(tmp_path, writer, rename):
    for seed in range(10):
        graph = nx.relabel_nodes(nx.barabasi_albert_graph(30, 1 + seed % 3, seed=seed), rename)
        nx.set_edge_attributes(graph, 0.5, "weight")
        WRITERS[writer](graph, tmp_path / "file")
        net = dbcm.read_network(tmp_path / "file")
        assert set(net.labels) == set(graph)
        assert labelled_edges(net) == set(map(frozenset, graph.edges))


def test_files_that_igraph_and_scipy_write(tmp_path):
    graph, path = nx.gnm_random_graph(40, 30, seed=1), str(tmp_path / "file.mtx")
    expected = sorted(map(sorted, graph.edges))
    for matrix in (nx.to_scipy_sparse_array(graph), nx.to_numpy_array(graph)):
        scipy.io.mmwrite(path, matrix)
        assert sorted(map(sorted, dbcm.read_network(path).edges.tolist())) == expected
    for format in ("gml", "graphml", "pajek"):
        igraph.Graph(40, list(graph.edges)).write(path, format)
        net = dbcm.read_network(path)
        assert (net.num_nodes, sorted(map(sorted, net.edges.tolist()))) == (40, expected)


def test_a_large_multigraph_is_simplified_as_numpy_does_it(tmp_path):
    pairs = np.random.default_rng(1).integers(0, 700, (100_000, 2)) ** 3
    pd.DataFrame(pairs).to_csv(tmp_path / "big.gz", sep="\t", header=False, index=False)
    net = dbcm.read_network(tmp_path / "big.gz")
    proper = pairs[pairs[:, 0] != pairs[:, 1]]
    first = np.sort(np.unique(np.sort(proper), axis=0, return_index=True)[1])
    assert np.array_equal(np.array(net.labels)[net.edges], proper[first])
    assert net.dropped_loops == len(pairs) - len(proper)
    assert net.dropped_repeats == len(proper) - len(first)


def test_labels_have_python_types():
    assert read(f"5 {10**30}\n5 3.0\n").labels == (5, 10**30, 3)
    assert [type(label) for label in read("5 3.0\n").labels] == [int, int]
    assert read("5 3.0\n", nodetype=str).labels == ("5", "3.0")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x,y,z\n0,a,b\n1,b,c\n", {"columns": ("y", 2)}),
        ("boss,worker\na,b\nb,c\n", {"header": True}),
        ("a:b\nb:c\n", {"delimiter": ":"}),
        ("!x y\na b\nb c\n", {"comments": "!"}),
        ("x y\na b\nb c\n", {"skip": 1}),
        ("a\tb\nb\tc\n", {"format": "TSV"}),
    ],
)
def test_an_argument_settles_a_file(text, options):
    net = read(text, **options)
    assert (net.labels, net.edges.tolist()) == (("a", "b", "c"), [[0, 1], [1, 2]])


@pytest.mark.parametrize(
    "options",
    [
        {"columns": "ab"},
        {"columns": (0, 1, 2)},
        {"columns": (0, -1)},
        {"header": 0},
        {"delimiter": ", "},
        {"format": "xls"},
        {"skip": -1},
        {"encoding": "klingon"},
        {"nodetype": float},
    ],
    ids=str,
)
def test_a_bad_argument_is_named(options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options)).rstrip("s")):
        read("1 2\n", **options)


def test_code_pages(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("from,to\nZoë,Bo\n", encoding="cp1252")
    with pytest.warns(UserWarning, match="line 2.*encoding=") as caught:
        assert dbcm.read_network(path).labels == ("Zoë", "Bo")
    assert caught[0].filename == __file__
    path.write_text("from,to\nИван,Bo\n", encoding="cp1251")
    with pytest.raises(ValueError, match=r"names\.csv: line 2.*encoding="):
        dbcm.read_network(path)
    assert dbcm.read_network(path, encoding="cp1251").labels == ("Иван", "Bo")
    with path.open(encoding="cp1251") as text:
        assert dbcm.read_network(text).labels == ("Иван", "Bo")


def test_a_truncated_archive_is_refused():
    with pytest.raises(ValueError, match="truncated"):
        dbcm.read_network(io.BytesIO(gzip.compress(b"1 2\n2 3\n")[:-1]))


def test_what_is_no_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        dbcm.read_network(tmp_path / "absent")
    with pytest.raises(IsADirectoryError):
        dbcm.read_degrees(tmp_path)
    with pytest.raises(TypeError, match="path"):
        dbcm.read_network(3)


def test_a_named_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=("1 2\n",), daemon=True).start()
    assert dbcm.read_network(pipe).labels == (1, 2)


def test_numpy_is_the_only_library_needed():
    run_python("""
        import io, sys, dbcm
        dbcm.read_network(io.StringIO('graph [ node [ id 1 ] ]'))
        dbcm.read_network(io.StringIO('<graphml><graph><node id="a"/></graph></graphml>'))
        assert not {"networkx", "igraph", "scipy", "pandas"} & set(sys.modules)
    """)


DEGREES = np.array([3, 2, 2, 1])


@pytest.mark.parametrize(
    "write",
    [
        lambda file: np.savetxt(file, DEGREES),
        lambda file: np.savetxt(file, [DEGREES], delimiter=","),
        lambda file: np.save(file, DEGREES),
        lambda file: np.save(file, DEGREES.astype(">f4")[:, None]),
        lambda file: pd.Series(DEGREES).to_csv(file),
        lambda file: pd.DataFrame({"node": list("abcd"), "Degree": DEGREES}).to_csv(file),
    ],
)
def test_degrees_that_other_libraries_write(tmp_path, write):
    with (tmp_path / "degrees").open("wb") as file:
        write(file)
    degrees = dbcm.read_degrees(tmp_path / "degrees")
    assert (degrees.dtype, degrees.tolist()) == (np.int32, DEGREES.tolist())


def test_bad_arrays_of_degrees(tmp_path):
    path = tmp_path / "degrees.npy"
    for array, cause in [([1.5, 2], "node 0"), ([[0, 3], [1, 2]], "column=1"), ([{}], "object")]:
        np.save(path, np.array(array))
        with pytest.raises(ValueError, match=cause):
            dbcm.read_degrees(path)
    np.save(path, np.array([[0, 3], [1, 2]]))
    assert dbcm.read_degrees(path, column=1).tolist() == [3, 2]
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(ValueError, match=r"degrees\.npy"):
        dbcm.read_degrees(path, column=1)


def test_files_in_a_forked_child(tmp_path):
    program = """
        import multiprocessing, dbcm

        def round_trip(name):
            dbcm.Network([(0, 1)], labels="ab").save(name)
            net = dbcm.read_network(name)
            return net.labels, net.edges.tolist()

        expected = round_trip("parent.csv")
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.map(round_trip, ["child.csv"]) == [expected]
    """
    run_python(program, cwd=tmp_path)
