"""Graphviz's DOT, through pydot.

networkx's conversion of pydot's tree leaves out subgraphs and takes ``a:port`` for
a node of its own, so the tree is walked here.
"""

from __future__ import annotations

import itertools
import re
from typing import Any

from ..._base.extras import require
from ..._base.graph import Graph
from .direction import orient
from .isolation import confined
from .job import Job, Refusal
from .lengths import with_attribute
from .limits import check_depth, check_size, read_text
from .nodes import number_nodes

_QUOTED = r'"([^"\\]*(?:\\.[^"\\]*)*)"'
_NAME = re.compile(rf"{_QUOTED}|<(.*)>|([^:]*)", re.DOTALL)
# Quoted text, HTML and comments, in which no other syntax counts.
_OPAQUE = rf"{_QUOTED}|<(?:[^<>]|<[^<>]*>)*>|/\*(?:[^*]|\*(?!/))*\*/|(?://|#)[^\n]*\n"
_TROUBLE = re.compile(
    rf"{_OPAQUE}|--|(?P<negative>(?<!\w)-[\d.]+)"
    rf'|(?P<attributes>\[(?:{_OPAQUE}|[^][<"/#]|/(?![/*]))*\])',
    re.DOTALL,
)
_VALUE = r'"(?:[^"\\]|\\.)*"|<(?:[^<>]|<[^<>]*>)*>|[-+.\w]+'
_SETTING = re.compile(rf"({_VALUE})\s*=\s*({_VALUE})|{_OPAQUE}|[-+.\w]+", re.DOTALL)
_STEPS = {"{": 1, "}": -1}
# Whether an edge is an arc, by its `dir`.
_IS_ARC = {"forward": True, "back": True, "both": False, "none": False}


def read(job: Job) -> Graph:
    """Read a file of one graph. Nodes are labelled with their names, not their `label`."""
    text = read_text(job.path, cost=4)
    if len(text) > 1 << 20:
        job.warn("DOT is slow to read; save the network as .edges to read it quickly next time")
    grammar = _grammar()
    lists: list[dict[str, str]] | None = [] if job.heeds_direction() else None
    with confined(seconds=20 + len(text) / 1000, memory=500 * len(text)):
        text = _TROUBLE.sub(lambda match: _mend(match, lists), text + "\n")
        braces = re.findall("[{}]", _TROUBLE.sub("", text))
        check_depth(depth := max(itertools.accumulate(_STEPS[b] for b in braces), default=0))
        if depth > 2:  # without its cache, the parser takes twice as long for each level
            grammar.enable_packrat()
        # pydot's own function prints its errors, and stops silently at text after a graph.
        graphs = list(grammar.parse_string(text, parse_all=True))
    if len(graphs) != 1:
        raise Refusal(f"it holds {len(graphs)} graphs; make a file of one")
    walk = _Walk(lists or [])
    nodes = walk.members(graphs[0].obj_dict, {})
    ways = [record.get("dir", "") for record in walk.records]
    pairs = (
        pair[::-1] if job.directed and way == "back" else pair
        for pair, way in zip(walk.pairs, ways, strict=True)
    )
    graph = with_attribute(job, number_nodes(nodes, pairs), walk.records)
    is_digraph = graphs[0].get_type() == "digraph"
    return orient(job, graph, [_IS_ARC.get(way, is_digraph) for way in ways])


def _grammar() -> Any:
    # pydot 3 drops the last edges of a -- {b c} -- d.
    if int(require("pydot", "reading DOT files").__version__.partition(".")[0]) < 4:
        raise ImportError("reading DOT files needs pydot 4; install it with `pip install -U pydot`")
    return require("pydot.dot_parser", "reading DOT files").graphparser


def _mend(match: re.Match[str], lists: list[dict[str, str]] | None) -> str:
    """Quote a negative number and drop attributes: pydot fails on -1 and [name=a].

    If there are `lists`, the attributes move there, and leave their place as a key.
    """
    if match["attributes"]:
        place = ""
        if lists is not None:
            place = f"_{len(lists)}=1"
            lists.append({_name(k): _name(v) for k, v, *_ in _SETTING.findall(match[0]) if k})
        return f"[{place}" + "\n" * match[0].count("\n") + "]"
    return f'"{match[0]}"' if match["negative"] else match[0]


class _Walk:
    """Collects the edges of a graph and its subgraphs."""

    def __init__(self, lists: list[dict[str, str]]) -> None:
        self.lists = lists
        self.records: list[dict[str, str]] = []  # the attributes of each pair
        self.pairs: list[tuple[str, str]] = []
        self.named: dict[str, dict[str, None]] = {}
        self.visited: dict[int, dict[str, None]] = {}

    def attributes(self, item: Any) -> dict[str, str]:
        """Return what `_mend` took from a statement."""
        places = (int(key[1:]) for key in item["attributes"] if re.fullmatch(r"_\d+", key))
        return {key: value for place in places for key, value in self.lists[place].items()}

    def members(self, graph: Any, defaults: dict[str, str]) -> dict[str, None]:
        """Return the nodes of a graph, a subgraph or an edge's end, in order of appearance.

        `defaults` are the attributes that its edges inherit.
        """
        if isinstance(graph, str):
            return {_name(graph): None}
        if id(graph) in self.visited:  # the middle of a -- {b c} -- d ends two edges
            return self.visited[id(graph)]
        # Subgraphs of one name are one subgraph.
        nodes = self.named.setdefault(graph["name"], {}) if graph["name"] else {}
        groups = (
            group for kind in ("nodes", "edges", "subgraphs") for group in graph[kind].values()
        )
        for item in sorted(itertools.chain(*groups), key=lambda item: item["sequence"]):
            if item["type"] == "edge":
                tails, heads = (self.members(end, defaults) for end in item["points"])
                if len(tails) * len(heads) > 1000:
                    check_size(0, len(self.pairs) + len(tails) * len(heads), cost=80)
                self.pairs += itertools.product(tails, heads)
                self.records += [defaults | self.attributes(item)] * (len(tails) * len(heads))
                nodes.update(tails | heads)
            elif item["type"] != "node":
                nodes.update(self.members(item, defaults))
            elif item["name"].lower() == "edge":
                defaults = defaults | self.attributes(item)
            elif item["name"].lower() not in ("node", "graph"):  # these set defaults too
                nodes[_name(item["name"])] = None
        self.visited[id(graph)] = nodes
        return nodes


def _name(text: str) -> str:
    """Return a node's name without its quotes and port."""
    match = _NAME.match(text)
    assert match and match.lastindex
    return match[match.lastindex].replace('\\"', '"')
