"""GEXF, through networkx.

networkx knows only some namespaces, refuses mixed edge types, fails on many valid
attributes and merges edges that share an id. It is given the nodes and edges alone.
"""

from __future__ import annotations

import codecs
import io
from xml.sax.saxutils import quoteattr

from ..._base.extras import require
from ..._base.graph import Graph
from .job import Job, Refusal
from .limits import check_size
from .markup import scan_xml
from .nodes import number_declared, prefer_names

_DOCUMENT = (
    '<gexf xmlns="http://www.gexf.net/1.2draft"><graph defaultedgetype="directed">'
    "<nodes>{}</nodes><edges>{}</edges></graph></gexf>"
)
# Of a node or an edge, in the XML tree and in two networkx graphs.
_ITEM_BYTES = 1500


def read(job: Job) -> Graph:
    """Read any version of GEXF. Nested nodes are flattened."""
    networkx = require("networkx", "reading GEXF files")
    outline = _Outline(job)
    with open(job.path, "rb") as stream:
        # After a conversion to UTF-8, the declaration still names the old encoding.
        scan_xml(stream, outline.visit, "utf-8" if _is_utf8(job.path) else None)
    if outline.graphs != 1:
        raise Refusal(f"it holds {outline.graphs} GEXF graphs, and must hold one")
    document = _DOCUMENT.format("".join(outline.nodes), "".join(outline.edges))
    found = networkx.read_gexf(io.BytesIO(document.encode()))
    graph = number_declared(job, outline.ids, found.edges())
    return prefer_names(job, graph, [label for _, label in found.nodes(data="label")])


class _Outline:
    """The node and edge elements of a file, without their other attributes."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.graphs = 0
        self.ids: list[str] = []
        self.nodes: list[str] = []
        self.edges: list[str] = []

    def visit(self, path: list[str], attributes: dict[str, str]) -> None:
        if path == ["gexf", "graph"]:
            self.graphs += 1
        elif path[-1] == "node":
            self.nodes.append(_element("node", attributes, ("id",), ("label",)))
            self.ids.append(attributes["id"])
        elif path[-1] == "edge":
            self.edges.append(_element("edge", attributes, ("source", "target")))
        if "edge" in path and not attributes.keys().isdisjoint(("end", "endopen", "timestamp")):
            self.job.warn("its edges change over time; those of all times were read together")
        if (len(self.nodes) + len(self.edges)) % 4096 == 0:
            check_size(len(self.nodes), len(self.edges), _ITEM_BYTES)


def _element(
    tag: str, attributes: dict[str, str], needed: tuple[str, ...], optional: tuple[str, ...] = ()
) -> str:
    for name in needed:
        if name not in attributes:
            raise Refusal(f"a <{tag}> has no {name}")
    kept = (
        f"{name}={quoteattr(attributes[name])}" for name in needed + optional if name in attributes
    )
    return f"<{tag} {' '.join(kept)}/>"


def _is_utf8(path: str) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    with open(path, "rb") as stream:
        try:
            while block := stream.read(1 << 20):
                decoder.decode(block)
        except UnicodeDecodeError:
            return False
    return True
