"""The command line on arcs, and files that hold out- and in-degrees."""

import io
import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import dbcm

OUT = {"a": 3, "b": 1, "c": 2, "d": 1, "e": 2}
IN = {"a": 1, "b": 2, "c": 2, "d": 3, "e": 1}
RING = nx.cycle_graph("abcdef", nx.DiGraph)
QUICK = "--effort 0.02 --seed 1"


def table(header, row):
    return header + "".join(row.format(v=v, o=OUT[v], i=IN[v]) + "\n" for v in OUT)


@pytest.fixture
def ring(run):
    nx.write_edgelist(RING, "ring.txt", data=False)


def built(run, line, stdin=""):
    status, output, errors = run(line, stdin)
    assert status == 0 and "warning" not in errors, errors
    return dbcm.read_network(io.StringIO(output)).to_networkx()


def refused(run, line, stdin=""):
    status, _, errors = run(line, stdin)
    assert status == 1
    return errors


@pytest.mark.parametrize("command", ["generate", "optimize", "randomize"])
@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (table("node,out,in\n", "{v},{o},{i}"), ""),
        (table("indegree\toutdegree\n", "{i}\t{o}"), "--directed"),
        (table("in,out\n", "{i},{o}"), ""),
        (table("Id;In-Degree;Out-Degree;Degree\n", "{v};{i};{o};4"), "--directed"),
        (table("node,in_deg,out_deg\n", "{v},{i},{o}"), "--columns in_deg,out_deg"),
        (table("", "{o} {i}"), "--degrees --directed"),
        (table("name,rx,tx\n", "{v},{i},{o}"), "--degrees --directed --columns tx,rx"),
    ],
)
def test_a_table_holds_both_degrees(run, command, text, flags):
    graph = built(run, f"{command} - {flags} --seed 1", text)
    assert list(graph) == (list(OUT) if "\nb" in text else list(range(5)))
    assert [k for _, k in graph.out_degree] == list(OUT.values())
    assert [k for _, k in graph.in_degree] == list(IN.values())


def test_both_degrees_are_not_misread(run):
    headed, bare = table("out_degree,in_degree\n", "{o},{i}"), table("", "{o} {i}")
    assert "holds degrees" in refused(run, "measure -", headed)
    for command in ("fit-degrees -", "generate - --no-directed"):
        assert "--column" in refused(run, command, headed)
    assert "could hold arcs or degrees" in refused(run, "generate - --directed", bare)
    assert "--columns" in refused(
        run, "generate - --degrees --directed", "a,b\n" + bare.replace(" ", ",")
    )
    assert "could hold degrees" in run("optimize -", "2 3\n3 2\n" * 5)[2]
    assert "left out" in run("generate -", table("in,out,degree\n", "{i},{o},2"))[2]
    for row in ("2\t\n", "\t2\n"):
        assert "only one column is filled" in run("generate -", "in\tout\n" + row * 5)[2]
    _, output, errors = run("optimize - --directed", table("", "{v} {o} {i}"))
    assert "its out-degree and its in-degree" in errors
    assert dbcm.read_network(io.StringIO(output)).in_degrees.tolist() == list(IN.values())


def test_balanced_arcs_with_loops_are_no_degrees(run):
    de_bruijn = "".join(f"{v} {(2 * v + bit) % 16}\n" for v in range(16) for bit in (0, 1))
    assert built(run, "generate - --directed", de_bruijn).size() == 30


def test_read_degrees_returns_both_on_request(tmp_path):
    path, wanted = tmp_path / "degrees.csv", [list(OUT.values()), list(IN.values())]
    path.write_text(table("node,in,out\n", "{v},{i},{o}"))
    np.save(tmp_path / "degrees.npy", np.transpose(wanted))
    for file in (path, tmp_path / "degrees.npy"):
        assert np.array_equal(dbcm.read_degrees(file, directed=True), wanted)
    assert np.array_equal(dbcm.read_degrees(path, directed=True, columns=(1, 2)), wanted[::-1])
    with pytest.raises(ValueError, match="directed=True"):
        dbcm.read_degrees(path)
    with pytest.raises(ValueError, match="columns= names those"):
        dbcm.read_degrees(path, directed=True, column="in")


def test_arcs_are_followed_by_flag_or_as_saved(run, ring):
    saved = run("convert ring.txt --directed")[1]
    for command in ("generate", "optimize", "randomize"):
        for source in ("ring.txt --directed", "-"):
            facts = json.loads(run(f"{command} {source} --json", saved)[1])
            assert (facts["directed"], facts["aspl"], facts["lower_bound"]) == (True, 3, 3)
        assert json.loads(run(f"{command} - --no-directed --json", saved)[1])["aspl"] == 1.8
    drawn = built(run, "generate --powerlaw 50 2.5 --directed --seed 1")
    out, into = ([k for _, k in view] for view in (drawn.out_degree, drawn.in_degree))
    assert out != into and sorted(out) == sorted(into)


@pytest.mark.parametrize("suffix", ["graphml", "gexf", "json", "mtx", "arcs"])
def test_declared_arcs_are_not_ignored_silently(run, suffix):
    for name, graph in ((f"arcs.{suffix}", RING), (f"edges.{suffix}", RING.to_undirected())):
        if suffix == "arcs":
            nx.write_edgelist(graph, name, data=False)
        else:
            dbcm.Network(graph).save(name)
    assert "pass --directed to follow the arcs" in run(f"randomize arcs.{suffix}")[2]
    assert not built(run, f"randomize arcs.{suffix} --no-directed").is_directed()
    assert suffix == "arcs" or not built(run, f"randomize edges.{suffix}").is_directed()


def test_tables_of_pairs_keep_their_direction(run, ring):
    Path("keep.csv").write_text("to,from\na,c\n")
    Path("forbid.csv").write_text("a c\n")
    Path("demand.csv").write_text("target,source,amount\nb,e,9\n")
    flags = "--keep keep.csv --forbid forbid.csv --demand demand.csv"
    graph = built(run, f"optimize ring.txt --directed {flags} {QUICK}")
    assert graph.has_edge("c", "a") and graph.has_edge("e", "b")
    assert "both --keep and --forbid" in refused(run, f"optimize ring.txt {flags}")
    dbcm.Network([("d", "b")], directed=True).save("keep.graphml")
    assert "d -> b" in run(f"optimize ring.txt --directed --keep keep.graphml {QUICK}")[2]


def test_a_matrix_of_lengths_may_be_asymmetric(run, ring):
    ahead = (np.arange(6) - np.arange(6)[:, None]) % 6
    np.savetxt("km.csv", ahead, "%d", ",", header=",".join(RING), comments="")
    line = f"optimize ring.txt --lengths km.csv --max-length 1 --json {QUICK}"
    assert json.loads(run(f"{line} --directed")[1])["total_length"] == 6
    assert "the other way" in refused(run, line)


def test_new_degrees_of_both_kinds(run, ring):
    Path("both.csv").write_text("node,in,out\nz,1,2\na,2,1\n")
    Path("out.csv").write_text("node,degree\nz,2\n")
    Path("in.csv").write_text("node,degree\na,2\nz,1\n")
    for flags in ("--new-degrees both.csv", "--new-degrees out.csv --new-in-degrees in.csv"):
        graph = built(run, f"optimize ring.txt --directed {flags} {QUICK}")
        assert (graph.out_degree["z"], graph.in_degree["z"], graph.in_degree["a"]) == (2, 1, 2)
        assert "pass --directed" in refused(run, f"optimize ring.txt {flags}")


def test_add_edges_limits_each_kind(run, ring):
    Path("ports.csv").write_text("node,out,in\na,9,1\n" + "".join(f"{v},1,2\n" for v in "bcdef"))
    graph = built(run, f"add-edges ring.txt 4 --directed --max-degree ports.csv {QUICK}")
    assert graph.edges - RING.edges == {("a", v) for v in "cdef"}
    assert run("add-edges ring.txt 1 --directed --max-degree 2 --max-in-degree 1")[0] == 1


def test_compare(run, ring):
    for flags, mean in (("--directed", 3), ("", 1.8)):
        facts = json.loads(run(f"compare ring.txt {flags} --methods dbcm,0.5 --json")[1])
        assert facts["lower_bound"] == mean
        found = [(row["method"], row["mean"]) for row in facts["methods"]]
        assert found == [(method, mean) for method in ("real", "dbcm", "p=0.5")]
    assert "optimize" in run("compare ring.txt --directed")[1]
    assert "--largest-component" in refused(run, "compare - --directed", "a b\nb c\n")
