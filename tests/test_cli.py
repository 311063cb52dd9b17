import io
import json
import re
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dbcm

COMMAND = [sys.executable, "-m", "dbcm"]


@pytest.fixture
def families(tmp_path):
    graph = nx.florentine_families_graph()
    nx.to_pandas_edgelist(graph).to_csv(tmp_path / "families.csv", index=False)
    return graph


def test_version_and_help(run):
    assert run("--version") == (0, f"dbcm {dbcm.__version__}\n", "")
    builders = ("generate", "optimize", "add-edges", "randomize")
    for command in ("", *builders, "measure", "compare", "nodes", "convert", "fit-degrees"):
        status, output, _ = run(f"{command} --help")
        assert (status, f"examples:\n  dbcm {command}" in output) == (0, True)
    assert run("reproduce --help")[0] == 0


def test_generate_matches_the_library(run):
    status, output, errors = run("generate - --seed 5 -p 0.5", "3 3 2 2 1 1")
    expected = dbcm.generate([3, 3, 2, 2, 1, 1], 0.5, seed=5)
    assert status == 0
    assert dbcm.read_network(io.StringIO(output)).edges.tolist() == expected.edges.tolist()
    assert f"{expected.path_lengths.mean:.6f}" in errors


def test_the_reported_seed_repeats_a_run(run, tmp_path):
    facts = json.loads(run("generate --powerlaw 1e3 2.5 --k-min 2 --json -o a.edges")[1])
    run(f"generate --powerlaw 1000 2.5 --k-min 2 --seed {facts['seed']} -o b.edges")
    assert (tmp_path / "a.edges").read_text() == (tmp_path / "b.edges").read_text()
    assert dbcm.read_network("a.edges").degrees.min() == 2


def test_optimize_keeps_names_and_degrees(run, families):
    status, output, errors = run("optimize families.csv -o better.csv --effort 0.01 --seed 1")
    better = nx.from_pandas_edgelist(pd.read_csv("better.csv"))
    assert (status, errors, dict(better.degree)) == (0, "", dict(families.degree))
    before, after, bound = (
        float(re.search(rf"{name} +([\d.]+)", output)[1])
        for name in ("ASPL before", "ASPL after", "lower bound")
    )
    assert before == round(nx.average_shortest_path_length(families), 6)
    assert bound <= after == round(nx.average_shortest_path_length(better), 6) < before


@pytest.mark.parametrize("command", ["generate", "optimize --time-limit 1 --objective diameter"])
@pytest.mark.parametrize(
    ("flag", "text"),
    [
        ("", "node,degree\nb,2\na,1\nc,1\n"),
        ("", "from,to\na,b\nb,c\n"),
        ("--degrees", "b 2\na 1\nc 1\n"),
        ("--network", "a b\nb c\n"),
    ],
)
def test_degrees_or_a_network(run, command, flag, text):
    assert run(f"{command} - {flag} --threads 1 -o out.edges", text)[0] == 0
    assert dict(dbcm.read_network("out.edges").to_networkx().degree) == {"a": 1, "b": 2, "c": 1}


def test_measure(run, families, tmp_path):
    assert run("measure families.csv --json -o report.json") == (0, "", "")
    facts = json.loads((tmp_path / "report.json").read_text())
    assert facts["aspl"] == nx.average_shortest_path_length(families)
    assert (facts["diameter"], facts["wiener"]) == (5, nx.wiener_index(families))
    assert "from 4 roots" in run("measure families.csv --samples 4")[1]


def test_measure_a_disconnected_network(run):
    text = "1 2\n2 1\n2 3\n8 9\n"
    facts = json.loads(run("measure - --json", text)[1])
    assert (facts["aspl"], facts["reachable_aspl"], facts["dropped_repeats"]) == (None, 1.25, 1)
    assert re.search("ASPL +inf", run("measure -", text)[1])
    assert (
        "1 repeat, 2 nodes\nASPL            1.333333"
        in (run("measure - --largest-component", text)[1])
    )


@pytest.mark.parametrize(
    ("line", "stdin", "status", "message"),
    [
        ("", "", 2, "COMMAND"),
        ("measure - --samples few", "", 2, "--samples"),
        ("measure absent.csv", "", 1, "absent.csv: No such file"),
        ("measure -", "x,y,z\n9,1,2\n9,2,3\n", 1, "--columns 1,2"),
        ("measure -", "0,2\n1,{}\n2,{}\n", 1, 'multiline_adjlist(path, delimiter=",")'),
        ("measure - --part x", "1 2\n", 1, "--part chooses"),
        ("measure -", "x,y\na,b\nb,c\n", 1, "--no-header"),
        ("measure families.csv -o families.csv", "", 1, "overwrite"),
        ("generate -", "3\n1\n1\n", 1, "odd"),
        ("generate -", "4\n2\n", 1, "--no-simple"),
        ("generate - --k-min 2", "1\n1\n", 1, "--powerlaw"),
        ("optimize families.csv --time-limit 999 -o absent/a.csv", "", 1, "No such file"),
        ("optimize families.csv --time-limit 999 -o a.xlsx", "", 1, "cannot write"),
        ("optimize families.csv --time-limit -1", "", 1, "--time-limit must"),
    ],
)
def test_an_error_is_one_line(run, families, line, stdin, status, message):
    actual, output, errors = run(line, stdin)
    assert (actual, output, errors.count("\n")) == (status, "", 1)
    assert errors.startswith("dbcm: error: ")
    assert message in errors


@pytest.mark.parametrize("command", ["generate", "optimize"])
def test_any_file_is_told_as_degrees_or_as_a_network(run, tmp_path, command):
    ring = nx.cycle_graph(6)
    np.save(tmp_path / "degrees.npy", [2] * 6)
    np.save(tmp_path / "matrix.npy", nx.to_numpy_array(ring))
    nx.to_pandas_adjacency(ring).to_csv(tmp_path / "matrix.csv")
    nx.write_gexf(ring, tmp_path / "ring.gexf")
    for name in ("degrees.npy", "matrix.npy", "matrix.csv", "ring.gexf"):
        status, output, _ = run(f"{command} {tmp_path / name} --json")
        assert (status, json.loads(output)["edges"]) == (0, 6)


def test_ctrl_c_writes_the_best_network_so_far(tmp_path):
    graph = nx.connected_watts_strogatz_graph(300, 4, 0.1, seed=1)
    nx.write_edgelist(graph, tmp_path / "in.txt")
    with subprocess.Popen(
        [
            *COMMAND,
            "optimize",
            "in.txt",
            "-o",
            "out.txt",
            "--time-limit=60",
            "--progress",
            "--json",
        ],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        progress, before = b"", nx.average_shortest_path_length(graph)
        while not any(float(x) < before - 0.1 for x in re.findall(rb"ASPL (\d+\.\d{5})", progress)):
            progress += (more := process.stderr.read1())
            assert more, progress
        process.send_signal(signal.SIGINT)
        facts = json.loads(process.communicate(timeout=30)[0])
    best = nx.read_edgelist(tmp_path / "out.txt", nodetype=int)
    assert (process.returncode, facts["interrupted"]) == (130, True)
    assert dict(best.degree) == dict(graph.degree)
    assert facts["aspl"] == nx.average_shortest_path_length(best) < facts["aspl_before"]


def test_a_closed_pipe_is_no_error_message():
    with subprocess.Popen(
        [*COMMAND, "generate", "--powerlaw", "50000", "3"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        assert process.stdout.readline() == b"# dbcm edge list, version 1\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.fixture
def roads(tmp_path):
    """A strongly connected graph with lengths, also as roads.csv."""
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("a", "b", 2), ("b", "c", 0.5), ("c", "a", 4), ("b", "a", 1)])
    nx.to_pandas_edgelist(graph).to_csv(tmp_path / "roads.csv", index=False)
    return graph


@pytest.mark.parametrize("flag", ["--weight", "--weight weight", "--weight=2"])
def test_convert_keeps_lengths_and_direction(run, roads, flag):
    assert run(f"convert roads.csv {flag} --directed -o roads.graphml") == (0, "", "")
    assert nx.utils.edges_equal(
        nx.read_graphml("roads.graphml").edges(data=True), roads.edges(data=True)
    )


def test_convert_says_what_it_drops(run, roads):
    status, saved, errors = run("convert roads.csv --weight")
    assert (status, errors) == (0, "dbcm: warning: dropped 1 repeat\n")
    assert run("convert -", saved) == (0, saved, "")
    assert "version 1" in run("convert - --no-weight", saved)[1]
    assert "would overwrite" in run("convert roads.csv -o roads.csv")[2]


def test_mistakes_with_weight_are_explained(run, roads):
    status, _, errors = run("measure --weight roads.csv")
    assert (status, "--weight took roads.csv for a name" in errors) == (2, True)
    assert 'pass --weight "weight"' in run("measure roads.csv --weight km")[2]
    assert "lengths are for measure" in run("optimize roads.csv --weight")[2]


def test_builders_drop_lengths(run, roads):
    lengths = run("convert roads.csv --weight")[1]
    status, saved, errors = run("optimize -", lengths)
    assert (status, "version 1" in saved, "has lengths" in errors) == (0, True, True)
    _, output, errors = run("measure - --json", lengths)
    assert (json.loads(output)["aspl"], "pass --weight" in errors) == (1, True)


def test_measure_by_length_along_arcs(run, roads):
    facts = json.loads(run("measure roads.csv --weight --directed --json")[1])
    assert facts["aspl"] == pytest.approx(nx.average_shortest_path_length(roads, "weight"))
    keys = ("directed", "weighted", "diameter", "histogram", "lower_bound")
    assert [facts[key] for key in keys] == [True, True, 6, None, None]
    assert "along arcs, by length" in run("measure roads.csv --weight --directed")[1]


def test_nodes_lists_each_node(run, roads):
    table = pd.read_csv(io.StringIO(run("nodes roads.csv --weight --directed")[1]), index_col=0)
    closeness = nx.closeness_centrality(roads, distance="weight")
    assert table["closeness"].to_dict() == pytest.approx(closeness)
    assert table["eccentricity"].to_dict() == nx.eccentricity(roads, weight="weight")


def test_a_table_is_written_as_its_name_says(run, roads):
    assert run("nodes roads.csv -o nodes.tsv.gz")[0] == 0
    assert len(pd.read_csv("nodes.tsv.gz", sep="\t")["closeness"]) == len(roads)
    assert "written as CSV" in run("nodes roads.csv -o nodes.xlsx")[2]


def test_randomize_matches_the_library(run, families):
    status, output, _ = run("randomize families.csv --seed 1 --json -o random.edges")
    wanted = dbcm.randomize(dbcm.read_network("families.csv"), seed=1)
    assert (status, json.loads(output)["seed"]) == (0, 1)
    assert np.array_equal(dbcm.read_network("random.edges").edges, wanted.edges)


def test_randomize_keeps_direction_and_sides(run, roads, tmp_path):
    assert json.loads(run("randomize roads.csv --directed --json")[1])["directed"]
    (tmp_path / "sides.csv").write_text(
        "node,side\n" + "".join(f"{v},{v % 2}\n" for v in range(12))
    )
    ring = "".join(f"{v} {(v + 1) % 12}\n" for v in range(12))
    saved = run("randomize - --sides sides.csv --no-connected --seed 1", ring)[1]
    assert (dbcm.read_network(io.StringIO(saved)).edges.sum(axis=1) % 2 == 1).all()
