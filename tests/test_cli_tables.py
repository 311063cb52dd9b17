"""Tables as people save them, read through the command."""

import gzip
import itertools
import json
import math
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

NAMES = ["Köln", "New York", "Bonn", "Ulm", "Trier"]
POINTS = [(6.96, 50.94), (-74.006, 40.713), (7.1, 50.73), (9.99, 48.4), (6.64, 49.75)]
WEIGHTS = [1200.5, 3, 0, 7, 2]
TRAFFIC = {(0, 4): 2.5, (4, 0): 1, (1, 2): 30, (3, 1): 4}
LABELS = {"text": NAMES, "numbers": [1, 2, 3, 4, 5], "from 0": [0, 1, 2, 3, 4]}


def haversine(start, end):
    (x1, y1), (x2, y2) = (map(math.radians, point) for point in (start, end))
    cosine = math.sin(y1) * math.sin(y2) + math.cos(y1) * math.cos(y2) * math.cos(x2 - x1)
    return 6371 * math.acos(cosine)


def line_length(measure):
    return pytest.approx(sum(itertools.starmap(measure, itertools.pairwise(POINTS))))


def line_mean(amounts):
    distance = dict(nx.shortest_path_length(nx.path_graph(5)))
    total = sum(amount * distance[u][v] for (u, v), amount in amounts.items())
    return pytest.approx(total / sum(amounts.values()))


@pytest.fixture
def read(run):
    """Pass a table for a line of five nodes, and return the facts and the messages."""

    def read(flags, content=None, labels=NAMES, command="add-edges net.csv 0"):
        pd.DataFrame(itertools.pairwise(labels), columns=["source", "target"]).to_csv("net.csv")
        if content is not None:
            Path("t").write_bytes(content.encode() if isinstance(content, str) else content)
        _, output, errors = run(f"{command} {flags} --json")
        return json.loads(output or "{}"), errors

    return read


def csv(frame, **style):
    return frame.to_csv(**{"index": False, **style})


def under_comment(frame):
    return f"# {' '.join(frame.columns)}\n" + csv(frame, sep=" ", header=False)


STYLES = {
    "plain": csv,
    "index": lambda frame: csv(frame, index=True),
    "tabs": lambda frame: csv(frame, sep="\t"),
    "blanks": lambda frame: csv(frame, sep=" "),
    "R": lambda frame: csv(frame.set_axis(frame.index + 1), sep=" ", index=True, index_label=False),
    "decimal commas": lambda frame: csv(frame, sep=";", decimal=","),
    "quoted decimal commas": lambda frame: csv(frame, decimal=","),
    "blanks and decimal commas": lambda frame: csv(frame, sep=" ", decimal=","),
    "Excel": lambda frame: (
        "\ufeffsep=;\r\n" + csv(frame, sep=";", lineterminator="\r\n") + ";;\r\n"
    ),
    "UTF-16": lambda frame: csv(frame, sep="\t").encode("utf-16"),
    "gzip": lambda frame: gzip.compress(csv(frame).encode()),
    "title": lambda frame: "Plan of 2024\n\n# draft\n" + csv(frame).replace("\n", "\n\n"),
    "comment header": under_comment,
    "reversed": lambda frame: csv(frame.iloc[::-1, ::-1].rename(columns=str.upper)),
    "more columns": lambda frame: csv(frame.assign(note="a, b", year=2)),
}
every_style = pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
all_labels = pytest.mark.parametrize("labels", LABELS.values(), ids=LABELS)


@every_style
@all_labels
def test_positions(read, style, labels):
    frame = pd.DataFrame(POINTS, columns=["lng", "lat"]).assign(city=labels)[["city", "lat", "lng"]]
    facts, errors = read("--positions t", style(frame), labels)
    assert (errors, facts["metric"]) == ("", "haversine")
    assert facts["total_length"] == line_length(haversine)


@every_style
@all_labels
def test_pairs(read, style, labels):
    wanted = [(labels[0], labels[2]), (labels[1], labels[4]), (labels[0], labels[3])]
    table = style(pd.DataFrame(wanted, columns=["source", "target"]))
    facts, errors = read("--allow t", table, labels, "add-edges net.csv 3")
    assert errors == ""
    assert set(map(frozenset, facts["added"])) == set(map(frozenset, wanted))


@every_style
@all_labels
def test_demand_in_rows(read, style, labels):
    rows = [(labels[u], labels[v], amount) for (u, v), amount in TRAFFIC.items()]
    table = style(pd.DataFrame(rows, columns=["from", "to", "amount"]))
    facts, errors = read("--demand t", table, labels, "measure net.csv")
    assert (errors, facts["demand_aspl"], facts["aspl"]) == ("", line_mean(TRAFFIC), 2)


@every_style
@all_labels
def test_demand_as_weights(read, style, labels):
    table = style(pd.DataFrame({"node": labels, "population": WEIGHTS}))
    amounts = {(u, v): WEIGHTS[u] * WEIGHTS[v] for u, v in itertools.permutations(range(5), 2)}
    facts, errors = read("--demand t", table, labels, "measure net.csv")
    assert (errors, facts["demand_aspl"]) == ("", line_mean(amounts))


@all_labels
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("style", [{}, {"sep": " "}, {"sep": ";", "decimal": ","}])
def test_matrices(read, labels, header, index, style):
    def spell(entry):
        frame = pd.DataFrame([[entry(u, v) for v in range(5)] for u in range(5)], labels, labels)
        if header or index:
            frame = frame.iloc[[2, 0, 1, 4, 3], [2, 0, 1, 4, 3]]
        return frame.to_csv(header=header, index=index, **style)

    facts, errors = read("--lengths t", spell(lambda u, v: math.dist(POINTS[u], POINTS[v])), labels)
    assert facts["total_length"] == line_length(math.dist)
    assert ("order of the network's file" in errors) == (labels is NAMES and not header + index)
    facts, _ = read("--demand t", spell(lambda *pair: TRAFFIC.get(pair, 0)), labels)
    assert facts["demand_aspl"] == line_mean(TRAFFIC)
    table = spell(lambda u, v: int({u, v} == {0, 2}))
    facts, _ = read("--allow t", table, labels, "add-edges net.csv 1")
    assert set(facts["added"][0]) == {labels[0], labels[2]}


@pytest.mark.parametrize(
    ("flags", "text", "key", "value", "warning"),
    [
        ("--positions t", "1 0 0\n2 3 4\n3 3 5\n4 3 6\n5 3 7", "total_length", 8, ""),
        (
            "--positions t --metric manhattan",
            "1 0 0\n2 3 4\n3 3 5\n4 3 6\n5 3 7",
            "total_length",
            10,
            "",
        ),
        ("--positions t", "x,y\n0,0\n3,4\n3,5\n3,6\n3,7", "total_length", 8, ""),
        ("--positions t", "0.5 0\n3.5 4\n3.5 5\n3.5 6\n3.5 7", "total_length", 8, ""),
        (
            "--positions t",
            "z,id,y,x\n0,01,0,0\n1,2.0,2,2\n1,3,2,3\n1,4,2,4\n1,5e0,2,5",
            "total_length",
            6,
            "",
        ),
        (
            "--positions t",
            "id,name,a,b\n1,p,0,0\n2,q,3,4\n3,r,3,5\n4,s,3,6\n5,t,3,7",
            "total_length",
            8,
            "'a', 'b' were read",
        ),
        (
            "--positions t:c,b",
            "id,a,b,c\n1,9,0,0\n2,1,3,4\n3,7,3,5\n4,1,3,6\n5,0,3,7",
            "total_length",
            8,
            "",
        ),
        (
            "--positions t --metric haversine",
            "1 0 0\n2 90 0\n3 90 0\n4 90 0\n5 90 0",
            "total_length",
            6371 * math.pi / 2,
            "read as a longitude and a latitude",
        ),
        (
            "--positions t",
            'id,x,y\n1,0,0\n2,"1,200",0\n3,"1,200.5",0\n4,1 200.5,0\n5,1200.5,0',
            "total_length",
            1200.5,
            "",
        ),
        (
            "--lengths t",
            ",1,2,3,4,5\n1,-,1,9,9,inf\n2,,-,2,9,9\n3,,,-,3,9\n4,,,,-,4\n5,,,,,-",
            "total_length",
            10,
            "",
        ),
        ("--demand t", "1 2 1\n5 2 2\n5 2 1", "demand_aspl", 2.5, ""),
        ("--demand t", "buyer,seller,tons\n1,2,1\n5,2,3", "demand_aspl", 2.5, "as the pairs"),
        ("--demand t", ",0,1,2\n0,1,2,1\n1,5,2,3", "demand_aspl", 2.5, ""),
        ("--demand t:night", "src,dst,day,night\n1,2,7,1\n5,2,7,3", "demand_aspl", 2.5, ""),
        ("--demand t", "origin,2,5\n1,1,\n2,,3", "demand_aspl", 2.5, ""),
        ("--demand t", "1\n0\n0\n1\n0", "demand_aspl", 3, ""),
        ("--demand t", "1 0 0 1 0", "demand_aspl", 3, ""),
        ("--demand t", ",0\n1,1\n2,0\n3,0\n4,1\n5,0", "demand_aspl", 3, ""),
        ("--demand t:b", "node,a,b\n1,2,1\n2,3,0\n3,4,0\n4,5,1\n5,1,0", "demand_aspl", 3, ""),
    ],
)
def test_other_layouts(read, flags, text, key, value, warning):
    facts, errors = read(flags, text, LABELS["numbers"])
    assert (facts.get(key), bool(errors)) == (pytest.approx(value), bool(warning)), errors
    assert warning in errors


SITES = "name,lat,lon\nKöln,51,7\nNew York,41,-74\nBonn,51,7\nUlm,48,10\n"
MATRIX = ",Köln,New York,Bonn,Ulm,Trier\n" + "".join(f"{v},1,1,1,1,1\n" for v in NAMES)


@pytest.mark.parametrize(
    ("flag", "text", "message"),
    [
        ("--positions t", SITES, "t: the position is missing for node 'Trier'"),
        (
            "--positions t",
            SITES + "Trier,,7",
            "t: line 6: a coordinate must be a finite number, but it is missing",
        ),
        ("--positions t", SITES + "Trier,n/a,7", "t: line 6: 'n/a' is not a number"),
        ("--positions t", SITES + "Trier,95,7", "t: line 6: a latitude must be within"),
        ("--positions t", SITES + "Trier,49,7,6,6", "t: line 6: it has 5 cells"),
        ("--positions t", SITES + "Ulm,48,10", "t: line 6: node 'Ulm' is also on line 5"),
        ("--positions t", SITES + "Mainz,50,8", "t: line 6: the network has no node 'Mainz'"),
        ("--positions t", SITES + "TRIER,50,8", "write 'Trier'"),
        ("--positions t", SITES.replace("lon", "height"), "one longitude and one latitude"),
        ("--positions t", "name,a,b,c\nUlm,1,2,3", "as in t:b,c"),
        ("--positions t:east,north", SITES, "there is no column 'east'"),
        ("--positions t#Sites", SITES, "no workbook"),
        ("--positions t", "x,y\n1,2\n", "1 rows for 5 nodes"),
        ("--positions t", "", "no rows"),
        ("--positions t", "Москва,1,2".encode("cp1251"), '--table-encoding "cp1251"'),
        ("--keep t", "Mainz,Ulm\nBonn,Ulm", "t: line 1: the network has no node 'Mainz'"),
        ("--keep t", "Mainz,Hof", "t: line 1: the network has no node 'Mainz'"),
        ("--keep t", "Bonn,Ulm\nBonn,", "t: line 2: a node's name is missing"),
        ("--keep t", "Ulm,Ulm", "t: line 1: it pairs node 'Ulm' with itself"),
        ("--keep t", "Ulm Bonn Trier\nKöln Bonn Ulm", "which two columns"),
        ("--keep t", "Ulm\nBonn", "needs two nodes"),
        ("--sides t", "node,side\nUlm,a\nBonn,", "t: line 3: the side is missing"),
        (
            "--demand t",
            "Ulm,Bonn,1\nUlm,Köln,-2",
            "t: line 2: an amount must be finite and at least 0",
        ),
        ("--demand t", "Ulm,Bonn,0", "--demand is 0"),
        ("--demand t", "from,to\nUlm,Bonn", "cannot find the amounts"),
        ("--demand t", "Ulm,Mainz,1", "t: line 1: the network has no node 'Mainz'"),
        ("--demand t", 'Ulm,Bonn,"1,200"\nUlm,Köln,5', "line 1: '1,200' could have decimals"),
        ("--demand t", "Ulm;Bonn;1.200\nUlm;Köln;5", "line 1: '1.200' could have decimals"),
        ("--demand t", "Ulm,1\nBonn,2", "the weight is missing for node 'Köln' and 2 more"),
        ("--lengths t", "0 1\n1 0", "5 × 5 matrix"),
        (
            "--lengths t",
            MATRIX.replace("Ulm,1", "Ulm,2"),
            "line 2: the length from 'Köln' to 'Ulm' is 1, but 2",
        ),
        ("--lengths t", MATRIX.replace("Ulm,1,", "Ulm,"), "line 5: it has 5 cells"),
        ("--lengths t", MATRIX.replace("Ulm,1", "Bonn,1"), "line 5: node 'Bonn' is listed twice"),
        (
            "--lengths t",
            MATRIX.replace("Ulm,Trier", "Ulm,Hof"),
            "line 1: the network has no node 'Hof'",
        ),
        ("--max-degree t", "Ulm,2.5", "t: line 1: a degree must be a whole number"),
    ],
)
def test_a_bad_table(read, flag, text, message):
    facts, errors = read(flag, text)
    assert (facts, errors.count("\n")) == ({}, 1)
    assert message in errors


def test_a_doubtful_header_gets_a_warning(read):
    facts, errors = read("--keep t", "Mainz,Hof\nKöln,Ulm", command="add-edges net.csv 1")
    assert (facts["added"], "line 1 was read as a header" in errors) == ([["Köln", "Ulm"]], True)


def test_sides_that_are_spelled_almost_alike_get_a_warning(read):
    table = "Köln,west\nNew York,east\nBonn,West\nUlm,east\nTrier,west"
    assert "almost alike" in read("--sides t", table)[1]


def test_a_code_page(read):
    table = "Köln;Ulm".encode("cp1252")
    for flags, warns in (("", True), ("--table-encoding cp1252", False)):
        facts, errors = read(f"--keep t {flags}", table, command="add-edges net.csv 1")
        assert (facts["added"], "--table-encoding" in errors) == ([["Köln", "Ulm"]], warns)


def test_names_that_look_like_something_else(run):
    nx.write_graphml(nx.path_graph(["#1", "x", "y", "007", "7"]), "net.graphml")
    Path("t").write_text("name,x,y\n#1,0,0\nx,0,1\ny,0,3\n7,0,10\n007,0,6\n")
    facts = json.loads(run("add-edges net.graphml 0 --positions t --json")[1])
    assert facts["total_length"] == 10


def test_a_workbook(read):
    with pd.ExcelWriter("book.xlsx") as book:
        pd.DataFrame({"from": ["Köln"], "to": ["Ulm"]}).to_excel(book, sheet_name="Keep")
        pd.DataFrame(POINTS, NAMES, ["x", "y"]).to_excel(book, sheet_name="Sites", startrow=2)
    flags = "--positions book.xlsx#Sites --keep book.xlsx"
    facts, errors = read(flags, command="add-edges net.csv 1")
    assert facts["total_length_before"] == line_length(math.dist)
    assert (facts["added"], 'pass "FILE#Sites"' in errors) == ([["Köln", "Ulm"]], True)


def test_a_network_as_pairs(read):
    nx.write_gml(nx.Graph([("Köln", "Bonn")]), "keep.gml")
    assert read("--keep keep.gml", command="add-edges net.csv 1")[0]["added"] == [["Köln", "Bonn"]]


def test_tables_may_name_the_nodes_of_dropped_components(run):
    Path("t").write_text("8 9 9\n1 0 0\n2 0 1\n3 0 3\n")
    Path("d").write_text("source target amount\n1 3 1\n8 9 5\n")
    line = "add-edges - 0 --largest-component --positions t --demand d --json"
    facts = json.loads(run(line, "8 9\n1 2\n2 3\n")[1])
    assert (facts["total_length"], facts["demand_aspl"]) == (3, 2)


def write_json(graph, name):
    Path(name).write_text(json.dumps(nx.node_link_data(graph)))


@pytest.mark.parametrize("write", [write_json, nx.write_graphml, nx.write_gexf, nx.write_gml])
@pytest.mark.parametrize("labels", [NAMES, [4, 0, 3, 1, 2]])
def test_attributes(run, write, labels):
    graph = nx.path_graph(labels)
    for i, (v, (lon, lat)) in enumerate(zip(labels, POINTS, strict=True)):
        graph.add_node(v, Longitude=lon, Latitude=lat, bipartite=i % 2, w=int(i % 2 == 0))
    graph.nodes[labels[0]]["ports"] = 1
    write(graph, "net")
    flags = "--positions latitude,longitude --sides bipartite --demand w --max-degree ports"
    _, output, errors = run(f"add-edges net 1 {flags} --json")
    facts = json.loads(output)
    assert (errors, facts["total_length_before"]) == ("", line_length(haversine))
    assert set(facts["added"][0]) == {labels[1], labels[4]}
    assert facts["demand_aspl_before"] == pytest.approx(8 / 3)
    assert "'Longitude'" in run("optimize net --positions pos")[2]
    assert f"node '{labels[1]}': a coordinate" in run("optimize net --positions ports,w")[2]


@pytest.mark.parametrize("write", [write_json, nx.write_gml])
def test_an_attribute_that_is_a_list(run, write):
    graph = nx.path_graph(5)
    nx.set_node_attributes(graph, dict(enumerate(map(list, POINTS))), "pos")
    write(graph, "net")
    facts = json.loads(run("add-edges net 0 --positions pos --json")[1])
    assert facts["total_length"] == line_length(math.dist)


def test_demand_as_an_attribute_of_the_graph(run):
    graph = nx.path_graph(5)
    graph.graph["demands"] = {u: {v: amount} for (u, v), amount in TRAFFIC.items()}
    write_json(graph, "net")
    facts = json.loads(run("measure net --demand demands --json")[1])
    assert facts["demand_aspl"] == line_mean(TRAFFIC)
