"""No file is read as another graph without a word, and what a message advises works."""

import csv
import gzip
import io
import json
import re
import warnings
import zipfile

import networkit as nk
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse as sp

import dbcm
from support import run_python
from writers import ORDINARY, WRITERS, can_write, holds, random_graph

SUGGESTION = re.compile(r'format="\w+"|columns=\(\d+, \d+\)|header=\w+|skip=\d+')
CALL = re.compile(r"dbcm\.Network\(.*\(path[^()]*\)\)")
# These are never read as they are, though a message says what they are.
NOT_READ = {"multiline", "two rows", "melted", "index without header", "unnamed columns"}


def attempt(call):
    """Return a call's result or None, and the text of its error or warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return call(), " ".join(str(warning.message) for warning in caught)
        except (TypeError, ValueError) as error:
            return None, str(error)


def follow(message, path):
    """Yield what each suggestion in a message gives."""
    names = {"dbcm": dbcm, "networkx": nx, "numpy": np, "path": path}
    calls = [f"dbcm.read_network(path, {option})" for option in SUGGESTION.findall(message)]
    for call in calls + CALL.findall(message):
        yield attempt(lambda call=call: eval(call, names))[0]


@pytest.mark.parametrize("writer", WRITERS)
def test_a_graph_comes_back_or_a_message_says_why_not(tmp_path, writer):
    path, silent, tried = tmp_path / "file", 0, 0
    for seed in range(40):
        graph, (family, labels, *_) = random_graph(seed, [7, 9, 13, 30])
        if not can_write(writer, labels):
            continue
        WRITERS[writer](graph, path)
        net, message = attempt(lambda: dbcm.read_network(path))
        case = (seed, family, labels, message)
        tried += 1
        if net is not None and holds(net, graph, writer):
            silent += not message
            assert not (message and writer in ORDINARY), case
            continue
        assert message, case
        if writer == "multiline":  # networkx gives text
            graph = nx.relabel_nodes(graph, str)
        results = list(follow(message, path))
        assert not results or any(r and holds(r, graph, writer) for r in results), case
    assert writer in NOT_READ or silent >= 0.8 * tried


@pytest.mark.parametrize("writer", ["full adjlist", "adjlist", "colons", "sif", "bare edgelist"])
def test_a_graph_longer_than_the_sample_comes_back(tmp_path, writer):
    for seed in range(8):
        graph, (_, labels, *_) = random_graph(seed, [1500])
        if can_write(writer, labels):
            WRITERS[writer](graph, tmp_path / "file")
            net, message = attempt(lambda: dbcm.read_network(tmp_path / "file"))
            assert net is not None and holds(net, graph, writer), (seed, message)


def rows_of(path):
    with path.open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    return rows


def test_the_inputs_that_users_bring(shared):
    names = {"np": np, "pd": pd, "sp": sp, "nx": nx, "rx": rx, "nk": nk, "json": json}
    names |= {name: getattr(dbcm, name) for name in dbcm.__all__}
    for row in rows_of(shared / "inputs" / "expected.tsv"):
        path = str(shared / "inputs" / row["file"])
        call = row["call"].replace("open(file)", "io.StringIO(text)")
        scope = names | {"file": path, "io": io}
        if call != row["call"]:
            scope["text"] = (shared / "inputs" / row["file"]).read_text()
        result, message = attempt(lambda call=call, scope=scope: eval(call, scope))
        if row["must"] == "say" and message:
            results = list(follow(message, path)) if call.startswith("read") else []
            if not results or is_expected(result, row):
                continue
            result, message = results[0], ""
        assert is_expected(result, row) and not message, (row, message)


def is_expected(result, row):
    if result is None or result.num_nodes != int(row["nodes"]):
        return False
    if isinstance(result, dbcm.PathLengths):
        edges, lengths = result.histogram[1] // 2, result
    else:
        edges, lengths = result.num_edges, result.largest_component().path_lengths
    if row["call"].startswith(("optimize", "generate")) or "aspl_lcc" not in row:
        return edges == int(row["edges"])
    return edges == int(row["edges"]) and abs(lengths.mean - float(row["aspl_lcc"])) < 1e-6


def test_published_files_of_other_kinds(shared):
    folder = shared / "formats" / "more"
    for row in rows_of(folder / "expected.tsv"):
        unnamed = io.BytesIO(gzip.compress((folder / row["file"]).read_bytes()))
        net, message = attempt(lambda file=unnamed: dbcm.read_network(file))
        assert is_expected(net, row | {"call": "read_network"}), (row, message)
        assert not message or "part=" in message, (row, message)


KITE = nx.Graph(["ab", "ac", "bc", "cd"])


def edges_of(net):
    return {frozenset(edge) for edge in net.to_networkx().edges}


def test_a_zip_of_one_file_of_any_format(tmp_path):
    nx.write_gexf(KITE, tmp_path / "a.gexf")
    nx.write_adjlist(KITE, tmp_path / "a.adjlist")
    nx.to_pandas_adjacency(KITE).to_excel(tmp_path / "a.xlsx")
    for name in ("a.gexf", "a.adjlist", "a.xlsx"):
        with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(tmp_path / name, f"data/{name}")
        assert edges_of(dbcm.read_network(tmp_path / "a.zip")) == edges_of(dbcm.Network(KITE))


def test_the_advice_for_archives(tmp_path):
    import lzma

    with zipfile.ZipFile(path := tmp_path / "two.zip", "w") as archive:
        archive.writestr("nodes.csv", "id\n1\n2\n")
        archive.writestr("edges.csv", "1,2\n")
    with pytest.raises(ValueError, match=re.escape("zipfile.ZipFile(path).open(name)")):
        dbcm.read_network(path)
    with zipfile.ZipFile(path) as archive, archive.open("edges.csv") as member:
        assert dbcm.read_network(member).labels == (1, 2)
    (path := tmp_path / "a.xz").write_bytes(lzma.compress(b"1 2\n"))
    with pytest.raises(ValueError, match=re.escape("lzma.open(path)")):
        dbcm.read_network(path)
    with lzma.open(path) as stream:
        assert dbcm.read_network(stream).labels == (1, 2)


def test_text_for_a_library_is_decoded_as_tables_are(tmp_path):
    (path := tmp_path / "a").write_bytes('[["Zoë", "Bo"]]'.encode("cp1252"))
    with pytest.raises(ValueError, match=r'/a: .*encoding="cp1252"'):
        dbcm.read_network(path)
    assert dbcm.read_network(path, encoding="cp1252").labels == ("Zoë", "Bo")
    path.write_text('[["Zoë", "Bo"]]', "utf-16")
    assert dbcm.read_network(path).labels == ("Zoë", "Bo")


@pytest.mark.parametrize(
    "text", ["from,to\nOslo,OSLO\noslo,Bo\n", '[["Oslo", "OSLO"], ["oslo", "Bo"]]']
)
def test_letter_case_keeps_nodes_apart_with_one_warning(text):
    with pytest.warns(UserWarning, match="Oslo.*OSLO.*letter case") as caught:
        assert dbcm.read_network(io.StringIO(text)).labels == ("Oslo", "OSLO", "oslo", "Bo")
    assert [warning.filename for warning in caught] == [__file__]
    assert attempt(lambda: dbcm.read_network(io.StringIO(text), nodetype=str))[1] == ""


def test_japanese_names_are_not_taken_for_western_ones():
    for name in ("山田", "佐藤", "東京", "鈴木一郎", "タナカ", "さくら", "林", "JR東海", "渋谷109"):
        data = f"from,to\n{name},Bo\n".encode("cp932")
        with pytest.raises(ValueError, match='encoding="cp932"'):
            dbcm.read_network(io.BytesIO(data))
        assert dbcm.read_network(io.BytesIO(data), encoding="cp932").labels == (name, "Bo")


def test_the_points_of_a_grid_are_tuples():
    assert dbcm.read_network(io.StringIO("0,0 0,1\n0,1 10,1\n")).labels == ((0, 0), (0, 1), (10, 1))


def test_a_workbook_with_margins_and_a_sheet_of_degrees(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Links"
    for row in [[], [None, "a", "b"], [None, "b", "c"]]:
        book.active.append(row)
    ports = book.create_sheet("Ports")
    for row in [["node", "degree"], ["a", 1], ["b", 2], ["c", 1]]:
        ports.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert dbcm.read_network(path, part="Links").labels == ("a", "b", "c")
    assert dbcm.read_degrees(path, part="Ports").tolist() == [1, 2, 1]
    with pytest.raises(ValueError, match="part="):
        dbcm.read_network(io.StringIO("1 2\n"), part="Links")


def test_other_libraries_are_imported_only_when_a_file_needs_them():
    run_python("""
        import io, sys, dbcm
        dbcm.read_network(io.StringIO("0 1 0\\n1 0 1\\n0 1 0\\n"))
        assert not {"dbcm._files.foreign", "xml.sax", "networkx", "pandas"} & set(sys.modules)
    """)
