"""A network in a few words. Showing one must not start a computation, so they say what is known."""

from __future__ import annotations

from .._base.graph import GraphLike, facts_of, graph_of, source_of
from .._distances import describe_mean
from .._results.changes import surplus

# Up to this many edges, counting the changes takes a few milliseconds.
_COUNTED_EDGES = 10_000


def describe(network: GraphLike) -> dict[str, str]:
    """Return the text of each fact, by name."""
    graph, facts = graph_of(network), facts_of(network)
    rows = {"nodes": f"{graph.num_nodes:,}", "edges": f"{len(graph.edges):,}"}
    if kinds := ["directed"] * graph.directed + ["weighted"] * (graph.weights is not None):
        rows["kind"] = ", ".join(kinds)
    rows["method"] = facts["method"]
    if facts.get("seed") is not None:
        rows["seed"] = str(facts["seed"])
    loops, repeats = facts.get("dropped_loops", 0), facts.get("dropped_repeats", 0)
    if loops or repeats:
        rows["dropped"] = f"{loops:,} loops and {repeats:,} repeats"
    if changes := _count_changes(network):
        rows["changes"] = changes
    if "path_lengths" in facts:
        rows["ASPL" if graph.weights is None else "ASPL in hops"] = describe_mean(
            facts["path_lengths"]
        )
    if facts.get("optimal"):
        rows["optimal"] = "proven"
    elif facts.get("stopped") is not None:
        rows["stopped"] = facts["stopped"]
    return rows


def one_line(network: GraphLike) -> str:
    """Return the ``repr``."""
    rows = describe(network)
    size = f"{rows.pop('nodes')} nodes, {rows.pop('edges')} edges"
    if "kind" in rows:
        size += f", {rows.pop('kind')}"
    return f"<Network: {size}, {', '.join(map(' '.join, rows.items()))}>"


def _count_changes(network: GraphLike) -> str | None:
    edges, source, facts = graph_of(network).edges, source_of(network), facts_of(network)
    if source is None:
        return None
    if "added" in facts:
        added = len(facts["added"])
    elif max(len(edges), len(source.edges)) <= _COUNTED_EDGES:
        added = int(surplus(edges, source.edges, source.directed).sum())
    else:
        return None
    return f"+{added:,} -{added + len(source.edges) - len(edges):,}"
