"""The rules of ``dbcm optimize`` and ``add-edges``, and what they report."""

import csv
import itertools
import json
import math
import re
from pathlib import Path

import networkx as nx
import pytest

import dbcm
from dbcm._cli import commands

NAMES = ["Köln", "New York", "Bonn", "Ulm", "keep", "Trier", "=Hof", "Kiel, Nord"]
PLACES = dict(zip(NAMES, itertools.product((0, 3), (0, 1, 2.5, 4)), strict=True))
QUICK = "--effort 0.01 --seed 1"


def write(name, rows):
    with open(name, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def pairs(edges):
    return set(map(frozenset, edges))


def length(edges):
    return sum(math.dist(PLACES[u], PLACES[v]) for u, v in edges)


@pytest.fixture
def net(run):
    """A ring of eight with two short chords, in net.csv, and its positions in sites.csv."""
    graph = nx.cycle_graph(NAMES)
    graph.add_edges_from([(NAMES[0], NAMES[2]), (NAMES[1], NAMES[3])])
    write("net.csv", [("source", "target"), *graph.edges])
    write("sites.csv", [("name", "x", "y"), *((v, *xy) for v, xy in PLACES.items())])
    return graph


@pytest.fixture
def plan(run, net):
    """Run a search, and return its facts and its network, which must agree."""

    def plan(command, flags=""):
        status, output, errors = run(f"{command} net.csv {flags} {QUICK} --json -o out.edges")
        assert (status, errors) == (0, "")
        facts, result = json.loads(output), dbcm.read_network("out.edges").to_networkx()
        assert pairs(facts["added"]) == pairs(result.edges) - pairs(net.edges)
        assert pairs(facts["removed"]) == pairs(net.edges) - pairs(result.edges)
        assert facts["aspl_before"] == pytest.approx(nx.average_shortest_path_length(net))
        assert facts["aspl"] == pytest.approx(nx.average_shortest_path_length(result))
        return facts, result

    return plan


def test_keep_forbid_and_allow(plan, net):
    free = plan("optimize")[0]
    write("keep.csv", free["removed"][:2])
    write("forbid.csv", free["added"][:2])
    result = plan("optimize", "--keep keep.csv --forbid forbid.csv")[1]
    assert pairs(free["removed"][:2]) <= pairs(result.edges)
    assert pairs(free["added"][:2]).isdisjoint(pairs(result.edges))
    write("allow.csv", free["added"])
    assert set() < pairs(plan("optimize", "--allow allow.csv")[0]["added"]) <= pairs(free["added"])


@pytest.mark.parametrize("text", ["", "source,target\n", "# none yet\n\n"])
def test_an_empty_table_of_pairs(plan, text):
    Path("none.csv").write_text(text)
    assert plan("optimize", "--allow none.csv")[0]["added"] == []
    assert plan("optimize", "--keep none.csv")[0] == plan("optimize")[0]


@pytest.mark.parametrize(("limit", "share"), [("today", 1), ("110%", 1.1), ("90%", 0.9)])
def test_total_length(plan, net, limit, share):
    facts, result = plan("optimize", f"--positions sites.csv --total-length {limit}")
    assert facts["total_length_before"] == pytest.approx(length(net.edges))
    assert facts["total_length"] == pytest.approx(length(result.edges))
    assert facts["total_length"] <= share * length(net.edges) + 1e-9
    number = f"--positions sites.csv --total-length {share * facts['total_length_before']!r}"
    assert plan("optimize", number)[0]["added"] == facts["added"]


def test_the_network_itself_meets_today(plan):
    flags = "--positions sites.csv --metric haversine --total-length today --max-changes 0"
    assert plan("optimize", flags)[0]["added"] == []


def test_limits_on_new_links(plan):
    flags = "--positions sites.csv --max-length 3.2 --max-changes 2 --bridgeless"
    facts, result = plan("optimize", flags)
    assert len(facts["removed"]) == 2
    assert facts["added_lengths"] == pytest.approx([length([edge]) for edge in facts["added"]])
    assert max(facts["added_lengths"]) <= 3.2
    assert not nx.has_bridges(result)


def test_sides(plan):
    side = dict(zip(NAMES, "LRRLLRLR", strict=True))
    write("sides.csv", side.items())
    assert all(side[u] != side[v] for u, v in plan("optimize", "--sides sides.csv")[1].edges)


def test_demand(plan, net):
    write("demand.csv", [("from", "to", "trips"), ("Köln", "Trier", 3), ("Ulm", "=Hof", 1)])
    facts = plan("optimize", "--demand demand.csv")[0]
    assert (facts["demand_aspl_before"], facts["demand_aspl"]) == (3, 1)


def test_growth(plan, net, run):
    write("grow.csv", [("node", "degree"), ("Ulm", 4), ("Mainz", 3)])
    write("more.csv", [("Mainz", 1, 1), *((v, *xy) for v, xy in PLACES.items())])
    flags = "--new-degrees grow.csv --positions more.csv --total-length 200% --max-changes 1"
    facts, result = plan("optimize", flags)
    assert dict(result.degree) == dict(net.degree) | {"Ulm": 4, "Mainz": 3}
    assert (facts["added_nodes"], len(facts["removed"])) == (["Mainz"], 1)
    assert "new node        Mainz" in run(f"optimize net.csv {flags} {QUICK}")[2]
    assert "--max-changes is 0" in run(f"optimize net.csv {flags} --max-changes 0")[2]


def test_growth_of_numbered_nodes(run):
    Path("ring.txt").write_text("0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n")
    Path("grow.txt").write_text("5 2\n4 2\n")
    write("lengths.csv", [[abs(u - v) ** 2 for v in range(6)] for u in range(6)])
    line = f"optimize ring.txt --new-degrees grow.txt --lengths lengths.csv {QUICK} --json"
    facts = json.loads(run(line)[1])
    assert facts["added_nodes"] == [4, 5]
    assert facts["added_lengths"] == [abs(u - v) ** 2 for u, v in facts["added"]]


def test_rules_for_degrees(run):
    write("degrees.csv", [("node", "degree"), *((v, 2) for v in NAMES)])
    write("sites.csv", [(v, *xy) for v, xy in PLACES.items()])
    line = f"optimize degrees.csv --positions sites.csv --total-length 14 {QUICK} --json -o a.edges"
    facts = json.loads(run(line)[1])
    assert facts["total_length"] == length(dbcm.read_network("a.edges").to_networkx().edges) == 14
    assert "added" not in facts


@pytest.mark.parametrize("count", ["3", "--count 3", "--threads 1 3"])
def test_add_edges_keeps_the_order_of_the_library(plan, count):
    expected = dbcm.add_edges(dbcm.read_network("net.csv"), 3, effort=0.01, seed=1)
    assert list(map(tuple, plan("add-edges", count)[0]["added"])) == expected.changes().added


def test_max_degree(plan, net):
    assert max(dict(plan("add-edges", "2 --max-degree 3")[1].degree).values()) == 3
    write("ports.csv", [("node", "ports"), *((v, 0) for v in NAMES[:5]), (NAMES[5], "inf")])
    added = plan("add-edges", "1 --max-degree ports.csv")[0]["added"]
    assert pairs(added) == {frozenset((NAMES[5], NAMES[7]))}


@pytest.mark.parametrize(("name", "delimiter"), [("plan.csv", ","), ("plan.tsv", "\t")])
def test_the_table_of_changes(plan, name, delimiter):
    facts = plan("optimize", f"--positions sites.csv --changes {name}")[0]
    with open(name, encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file, delimiter=delimiter)
    assert header == ["action", "source", "target", "length"]
    expected = [("add", *e) for e in facts["added"]] + [("remove", *e) for e in facts["removed"]]
    assert [(action, u.lstrip("'"), v.lstrip("'")) for action, u, v, _ in rows] == expected
    assert [float(row[3]) for row in rows] == pytest.approx([length([e[1:]]) for e in expected])
    assert not any(cell.startswith("=") for row in rows for cell in row)


def test_the_text_names_the_changes(plan, run):
    facts = plan("optimize", "--positions sites.csv")[0]
    text = run(f"optimize net.csv --positions sites.csv {QUICK} -o out.csv")[1]
    for action, key in (("add", "added"), ("remove", "removed")):
        assert re.findall(rf"(?m)^{action} +(.*) -- (.*)  \(", text) == list(map(tuple, facts[key]))
    for when, key in (("before", "total_length_before"), ("after", "total_length")):
        assert float(re.search(rf"length {when} +(.*)", text)[1]) == pytest.approx(facts[key])


def test_a_long_list_is_cut(run):
    nx.write_edgelist(nx.path_graph(40), "line.txt", data=False)
    text = run(f"add-edges line.txt 101 {QUICK} -o out.csv --changes all.csv")[1]
    assert (text.count(" -- "), "and 91 more, which --changes" in text) == (10, True)
    assert len(Path("all.csv").read_text().splitlines()) == 102


@pytest.mark.parametrize(
    ("line", "saved"),
    [
        ("optimize net.csv --positions sites.csv --total-length today", True),
        ("optimize net.csv --positions sites.csv --total-length 90%", False),
        ("add-edges net.csv 1", False),
    ],
)
def test_an_early_ctrl_c_saves_the_source_only_if_it_will_do(run, net, monkeypatch, line, saved):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(commands, "optimize", interrupt)
    monkeypatch.setattr(commands, "add_edges", interrupt)
    assert run(f"{line} -o out.csv --changes plan.csv")[0] == 130
    assert Path("out.csv").exists() == Path("plan.csv").exists() == saved


def test_ctrl_c_saves_the_best_new_links(run, net, monkeypatch):
    def interrupt(*arguments, **settings):
        error = KeyboardInterrupt()
        error.network = dbcm.add_edges(*arguments, **settings)
        raise error

    monkeypatch.setattr(commands, "add_edges", interrupt)
    status, output, _ = run(f"add-edges net.csv 2 {QUICK} --json -o out.csv")
    assert (status, json.loads(output)["interrupted"]) == (130, True)
    assert dbcm.read_network("out.csv").num_edges == net.number_of_edges() + 2


def test_fit_degrees(run):
    assert "dbcm fit-degrees" in run("optimize -", "3 3 3 3 3")[2]
    assert run("fit-degrees -", "3 3 3 3 3") == (0, "degree\n3\n3\n3\n3\n2\n", "")
    assert run("fit-degrees - -o fit.csv", "node,ports\ncore,48\na,2\nb,2\nc,1\n")[0] == 0
    assert Path("fit.csv").read_text() == "node,degree\ncore,3\na,2\nb,2\nc,1\n"
    for degrees in (Path("fit.csv").read_text(), "degree\n3\n2\n2\n1\n"):
        assert json.loads(run("optimize - --json", degrees)[1])["edges"] == 4


@pytest.mark.parametrize(
    ("line", "stdin", "status", "message"),
    [
        ("add-edges net.csv", "", 2, "needs COUNT"),
        ("add-edges net.csv 1 --count 2", "", 2, "twice"),
        ("add-edges net.csv 1 --max-degree 2.5", "", 2, "whole number"),
        ("add-edges net.csv 99", "", 1, "--count is 99"),
        ("add-edges net.csv 3 --max-degree 3", "", 1, "loosen --max-degree"),
        ("add-edges - 0", "1 2\n3 4\n", 1, "raise --count, or pass --largest-component"),
        ("optimize net.csv --degrees grow.csv", "", 2, "--new-degrees"),
        ("optimize net.csv --keep a.csv --keep b.csv", "", 2, "twice"),
        ("optimize net.csv --total-length +10%", "", 2, "110%"),
        ("optimize net.csv --max-length nan", "", 2, "at least 0"),
        ("optimize net.csv --max-length 3", "", 1, "pass --positions or --lengths"),
        ("optimize net.csv --metric manhattan", "", 1, "pass --positions"),
        ("optimize net.csv --positions sites.csv --lengths a.csv", "", 2, "not allowed with"),
        ("optimize net.csv --positions sites.csv --total-length 1", "", 1, "--total-length is 1"),
        (
            "optimize net.csv --keep net.csv --forbid -",
            "keep,Ulm",
            1,
            "'keep' are a pair in both --keep and --forbid",
        ),
        ("optimize net.csv --keep absent.csv", "", 1, "--keep absent.csv: No such file"),
        ("optimize net.csv --positions pos", "", 1, "net.csv has no node attributes"),
        ("optimize - --max-changes 1", "2 2 2 2", 1, "holds degrees"),
        ("optimize - --keep -", "1 2\n", 1, "standard input"),
        ("optimize net.csv --changes net.csv", "", 1, "would overwrite net.csv"),
        ("optimize net.csv --changes a.csv -o a.csv", "", 1, "would overwrite a.csv"),
        ("optimize net.csv --positions sites.csv -o sites.csv", "", 1, "would overwrite"),
        ("optimize net.csv --time-limit 999 --changes a.xlsx", "", 1, "cannot write"),
        ("optimize net.csv --time-limit 999 --changes absent/a.csv", "", 1, "No such file"),
    ],
)
def test_an_error_names_the_flag(run, net, line, stdin, status, message):
    actual, output, errors = run(line, stdin)
    assert (actual, output, errors.count("\n")) == (status, "", 1)
    assert message in errors
