"""What a notebook shows of a network."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable

from .._base.graph import Graph, GraphLike, facts_of, graph_of, node_names
from .._base.types import Int32Array
from .._results.changes import Measure, name_pairs
from .links import ADDED, REMOVED, sort_links
from .positions import on_map
from .summary import describe
from .svg import svg_map

_COMPARED_EDGES = 200_000
_MAPPED_EDGES = 3000
_NAMED_LINKS = 5
_NAME_LENGTH = 40


def facts_html(network: GraphLike) -> str:
    """Return a table with a row for each known fact."""
    return _table("Network", (_row(name, [text]) for name, text in describe(network).items()))


def plan_html(network: GraphLike, source: Graph, paths: list[Measure]) -> str:
    """Return a network's figures beside those of its source, its changed links and its map."""
    graph, facts, rows = graph_of(network), facts_of(network), describe(network)
    measures = [
        Measure("nodes", source.num_nodes, graph.num_nodes),
        Measure("edges", len(source.edges), len(graph.edges)),
        *paths,
    ]
    if facts.get("length") is not None:
        measures.append(Measure("total length", *facts["length"]))
    shown = {"nodes", "edges", "changes", *(["ASPL"] if paths else [])}
    about = ", ".join(f"{name} {text}" for name, text in rows.items() if name not in shown)
    head = "<tr><th></th><th>before</th><th>after</th><th>change</th></tr>"
    parts = [_table(f"Network: {about}", [head, *map(_measure_row, measures)])]
    if not paths:
        parts.append(
            "<p>Too large to measure for display: see <code>.path_lengths</code>, "
            "and <code>dbcm.path_lengths(graph)</code> for the source.</p>"
        )
    parts += _links(network, graph, source)
    return f"<div>{''.join(parts)}</div>"


def _links(network: GraphLike, graph: Graph, source: Graph) -> list[str]:
    size = max(len(graph.edges), len(source.edges))
    if size > _COMPARED_EDGES:
        return ["<p><code>.changes()</code> lists the links to add and to remove.</p>"]
    links, facts = sort_links(graph.edges, source), facts_of(network)
    parts = [_name_links(style.name, links[style], graph) for style in (ADDED, REMOVED)]
    if facts.get("positions") is not None and max(size, graph.num_nodes) <= _MAPPED_EDGES:
        plane = on_map(facts["positions"], facts["geographic"])
        parts.append(svg_map(plane, links, node_names(graph), graph.directed))
    return parts


def _name_links(what: str, edges: Int32Array, graph: Graph) -> str:
    link, pairs = "→" if graph.directed else "–", name_pairs(edges[:_NAMED_LINKS], graph.labels)
    names = [f"{_short(u)} {link} {_short(v)}" for u, v in pairs]
    if len(edges) > _NAMED_LINKS:
        names.append(f"and {len(edges) - _NAMED_LINKS:,} more")
    listed = f": {html.escape('; '.join(names))}" if names else ""
    return f"<p><b>{len(edges):,} {what}</b>{listed}</p>"


def _short(label: object) -> str:
    text = str(label)
    return text if len(text) <= _NAME_LENGTH else text[: _NAME_LENGTH - 1] + "…"


def _measure_row(measure: Measure) -> str:
    name, before, after, stderrs = measure
    cells = [_value(before, stderrs[0]), _value(after, stderrs[1]), _change(measure)]
    return _row(name, cells)


def _value(value: float | None, stderr: float) -> str:
    if value is None:
        return "unknown"
    if math.isinf(value):
        return "disconnected"
    text = f"{value:,.0f}" if value >= 10_000 else f"{value:,.5g}"
    return f"{text} ± {stderr:.2g}" if stderr else text


def _change(measure: Measure) -> str:
    """Return the difference of two counts, and the relative change of anything else."""
    _, before, after, stderrs = measure
    if before is None or math.isinf(before + after) or (before == after and not stderrs[2]):
        return ""
    if isinstance(before, int) or before == 0:
        text = f"{after - before:+,.10g}"
    else:
        text = f"{after / before - 1:+.2%}" + (f" ± {stderrs[2]:.2%}" if stderrs[2] else "")
    return text.replace("-", "−")


def _row(name: str, cells: Iterable[str]) -> str:
    return f"<tr><th>{name}</th>{''.join(f'<td>{html.escape(cell)}</td>' for cell in cells)}</tr>"


def _table(caption: str, rows: Iterable[str]) -> str:
    return f"<table><caption>{html.escape(caption)}</caption>{''.join(rows)}</table>"
