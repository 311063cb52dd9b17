"""A result with a source, as a drawing, in a notebook and as text."""

import io
import math
import re
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import dbcm
from support import make_plan

BEFORE = [(0, 1), (1, 2), (2, 3)]
AFTER = [(0, 1), (1, 2), (1, 3), (1, 4)]
SITES = np.array([(6.0, 58), (8, 62), (11, 59), (9, 60), (7, 61)])
NAMES = ("a", "<b>&", "c", "d", "e")


def grown(**facts):
    return make_plan(BEFORE, AFTER, 5, source_nodes=4, labels=NAMES, **facts)


def drawn(network, **style):
    ax = dbcm.plot.draw(network, Figure().subplots(), **style)
    ax.figure.savefig(io.BytesIO(), dpi=20)
    return ax


def table(network):
    rows = ElementTree.fromstring(network._repr_html_()).iter("tr")
    return {row[0].text: [cell.text for cell in row[1:]] for row in rows}


@pytest.mark.parametrize(
    ("own", "given"),
    [
        (SITES, None),
        (None, SITES.tolist()),
        (-SITES, np.column_stack((SITES, SITES))),
        (None, dict(zip(NAMES[::-1], SITES[::-1], strict=True)) | {"spare": (0, 0)}),
    ],
)
def test_a_drawing_tells_links_apart(own, given):
    ax = drawn(grown(positions=own), positions=given, with_labels=True)
    *lines, nodes = ax.collections
    assert np.array_equal(nodes.get_offsets(), SITES)
    for found, edges in zip(lines, [BEFORE[:2], BEFORE[2:], AFTER[2:]], strict=True):
        assert np.array_equal(found.get_segments(), SITES[np.array(edges)])
    colors = [to_hex(found.get_color()[0]) for found in lines]
    assert len(set(colors)) == 3
    assert [found.get_linestyle()[0][1] is None for found in lines] == [True, False, True]
    assert [to_hex(c) == colors[2] for c in nodes.get_facecolor()] == [False] * 4 + [True]
    assert [text.get_text() for text in ax.get_legend().texts] == ["2 kept", "2 added", "1 removed"]
    assert ax.viewLim.contains(*SITES.min(axis=0)) and ax.viewLim.contains(*SITES.max(axis=0))


@pytest.mark.parametrize(
    "style", [{"changes": False}, {"edge_color": list("rgbk")}, {"edge_width": [1, 2, 3, 4]}]
)
def test_changes_can_be_left_out(style):
    ax = drawn(grown(), **style)
    plain = drawn(dbcm.Network(grown()))
    assert ax.get_legend() is plain.get_legend() is None
    assert np.array_equal(ax.collections[0].get_segments(), plain.collections[0].get_segments())


def test_a_map_has_the_scale_of_its_latitude():
    earth = grown(positions=SITES, geographic=True)
    assert drawn(earth).get_aspect() == pytest.approx(2)
    assert drawn(grown(), positions=SITES, geographic=True).get_aspect() == pytest.approx(2)
    assert drawn(earth, positions=1000 * SITES).get_aspect() == 1
    assert drawn(earth, geographic=False).get_aspect() == 1
    pacific = np.column_stack(([170, 175, -178, -170, 179], SITES[:, 1]))
    assert np.ptp(drawn(earth, positions=pacific).collections[-1].get_offsets()[:, 0]) == 20


def test_positions_from_an_attribute():
    graph = nx.random_geometric_graph(9, 0.5, seed=1)
    offsets = drawn(graph, positions="pos").collections[1].get_offsets()
    assert offsets.tolist() == [position for _, position in graph.nodes(data="pos")]


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        ({"a": (0, 0)}, "missing for node '<b>&'"),
        (SITES[:4], "each of the 5 nodes"),
        ([*SITES[:4], (0, math.nan)], "node 4 .* must be finite"),
        ([*SITES[:4], (1, 2, 3)], "as many coordinates"),
        ([*SITES[:4], (0, 91)], "latitude of node 4 is 91"),
    ],
)
def test_bad_positions(positions, words):
    with pytest.raises(ValueError, match=words):
        drawn(grown(), positions=positions, geographic=True)


def test_a_notebook_shows_before_and_after(monkeypatch):
    for module in [name for name in sys.modules if name.startswith("matplotlib")]:
        monkeypatch.setitem(sys.modules, module, None)
    plan = grown(positions=SITES, length=(200, 250))
    assert table(plan) == {
        None: ["before", "after", "change"],
        "nodes": ["4", "5", "+1"],
        "edges": ["3", "4", "+1"],
        "ASPL": ["1.6667", "1.6", "−4.00%"],
        "diameter": ["3", "2", "−1"],
        "total length": ["200", "250", "+25.00%"],
    }
    page = ElementTree.fromstring(plan._repr_html_())
    lines = ["".join(line.itertext()) for line in page.iter("p")]
    assert lines == ["2 added: <b>& – d; <b>& – e", "1 removed: c – d"]
    circles = page.findall(".//{*}circle")
    assert tuple(circle[0].text for circle in circles) == NAMES
    assert np.argmin([float(circle.get("cy")) for circle in circles]) == SITES[:, 1].argmax()
    assert [path.get("d").count("M") for path in page.findall(".//{*}path")[:3]] == [2, 1, 2]
    assert repr(plan) == "<Network: 5 nodes, 4 edges, method made up, changes +2 -1>"


def test_a_disconnected_source_shows_as_such():
    rows = table(make_plan(BEFORE, AFTER, 5, length=(None, 7)))
    assert rows["ASPL"] == ["disconnected", "1.6", None]
    assert rows["total length"] == ["unknown", "7", None]
    assert table(make_plan([], [], 1, positions=np.zeros((1, 1))))["ASPL"] == ["0", "0", None]


@pytest.mark.parametrize("new", [0, 1000])
def test_the_errors_of_a_sample_cover_the_exact_values(new):
    source = dbcm.generate(dbcm.powerlaw_degrees(4000, 2.5, 2, seed=1), 0, seed=1)
    rng = np.random.default_rng(1)
    leaves = np.column_stack((rng.integers(4000, size=new), 4000 + np.arange(new)))
    edges = np.concatenate((source.edges, rng.integers(4000, size=(500, 2)), leaves))
    before, after = source.path_lengths.mean, dbcm.path_lengths(edges, "all").mean
    scores = []
    for seed in range(60):
        rows = table(make_plan(source.edges, edges, 4000 + new, source_nodes=4000, seed=seed))
        cells = [re.findall(r"-?[\d.]+", c.replace("−", "-")) for c in rows["ASPL, from 256 roots"]]
        values, stderrs = np.array(cells, float).T
        scores.append((values - (before, after, 100 * (after / before - 1))) / stderrs)
    assert np.sqrt(np.square(scores).mean(axis=0)) == pytest.approx([1, 1, 1], abs=0.3)


def test_showing_a_large_plan_computes_nothing(monkeypatch):
    ring = dbcm.generate([2] * 300_000, seed=1).edges
    plan = make_plan(ring[1:], ring, 300_000, positions=np.zeros((300_000, 2)))
    with monkeypatch.context() as patch:
        patch.setattr("dbcm._native.calls.Native.__call__", None)
        patch.setattr("numpy.argsort", None)
        page, line = plan._repr_html_(), repr(plan)
    assert ".path_lengths" in page and ".changes()" in page
    assert "ASPL" not in page and "<svg" not in page and "changes" not in line
    assert len(plan.added) == 1
    assert "changes +1 -0" in repr(plan)
