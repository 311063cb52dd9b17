"""LGL, through igraph."""

from __future__ import annotations

from urllib.parse import quote, unquote

from ..._base.graph import Graph
from .igraph_text import parse
from .job import Job
from .limits import read_text


def read(job: Job) -> Graph:
    """Read ``# node`` lines, each followed by lines of a neighbour and an optional weight."""
    # igraph wants a last newline, and names in printable ASCII.
    text = quote(read_text(job.path, cost=16).rstrip() + "\n", safe="# \t\n+")
    found, edges = parse("Read_Lgl", text)
    return Graph(edges, found.vcount(), [unquote(node["name"]) for node in found.vs])
