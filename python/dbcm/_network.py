"""`Network`: an immutable graph, and how it came about."""

from __future__ import annotations

import html
import os
from collections.abc import Hashable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ._base import pickles
from ._base.extras import require
from ._base.graph import Graph, GraphLike, mark_network_edges, node_names
from ._base.types import Int32Array, Labels
from ._distances import PathLengths, describe_mean
from ._drawing.graph import draw
from ._files.save import save_graph
from ._inputs.arguments import derive_seed
from ._inputs.graphs import as_graph, count_degrees, is_simple
from ._measure.bound import lower_bound, wiener_bound
from ._measure.lengths import measure
from ._native.calls import Native
from ._native.memory import allocate, check_memory
from ._native.parameters import GRAPH, Out

_components = Native("dbcm_components", *GRAPH, Out(np.int32))


class Network(GraphLike):
    """An undirected graph on the nodes 0 to N - 1. It is immutable and picklable.

    The functions that build or read a graph return one. The constructor takes
    a copy of any other graph.

    Parameters
    ----------
    graph : graph
        Every ``graph`` argument in dbcm takes these:

        - a `Network`, or a networkx, igraph, rustworkx or NetworKit graph;
        - edges: pairs of node numbers or names, in an iterable, an (M, 2) or (2, M)
          array or a DataFrame. Edges that are all listed once in each direction count once;
        - a symmetric adjacency matrix: dense, SciPy sparse or a DataFrame. An entry of 0
          is no edge, even if it is stored. A 2 × 2 array of whole numbers is two edges;
        - a mapping from each node to its neighbours.

        Edge weights are ignored. A directed graph is refused.
    num_nodes : int, optional
        For edges between numbered nodes; the default is one more than the largest.
        With it, no warning asks whether the edges are meant as something else.
    labels : iterable, optional
        A distinct name for each node, in place of the graph's own.

    Examples
    --------
    >>> net = dbcm.Network([(0, 1), (1, 2)], labels="abc")
    >>> net.degrees.tolist(), net.path_lengths.wiener
    ([1, 2, 1], 4)
    """

    # _facts holds what the maker knew, and what has been computed since.
    __slots__ = ("__weakref__", "_facts", "_threads")
    _facts: dict[str, Any]
    _graph: Graph
    _threads: int | None

    def __init__(
        self, graph: Any, *, num_nodes: int | None = None, labels: Iterable[Hashable] | None = None
    ) -> None:
        edges, count, names = as_graph(graph, num_nodes)
        if labels is not None:
            names = tuple(labels.tolist() if isinstance(labels, np.ndarray) else labels)
            if not len(names) == len(set(names)) == count:
                raise ValueError(
                    f"labels must name each of the {count} nodes once, but it has "
                    f"{len(names)} entries, {len(set(names))} of them distinct"
                )
        check_memory(edges.nbytes)
        self._fill(Graph(edges.copy(), count, names), {"method": "given"}, None)

    def _fill(self, graph: Graph, facts: dict[str, Any], threads: int | None) -> None:
        for value in (*graph, *facts.values()):
            if isinstance(value, np.ndarray):
                value.setflags(write=False)
        mark_network_edges(graph.edges)
        object.__setattr__(self, "_graph", graph)
        object.__setattr__(self, "_facts", facts)
        object.__setattr__(self, "_threads", threads)

    @property
    def edges(self) -> Int32Array:
        """The read-only (M, 2) int32 array of node numbers."""
        return self._graph.edges

    @property
    def num_nodes(self) -> int:
        """N, isolated nodes included."""
        return self._graph.num_nodes

    @property
    def num_edges(self) -> int:
        """M, loops and repeated edges included."""
        return len(self._graph.edges)

    @property
    def labels(self) -> Labels | None:
        """The name of each node, or None if the input had no names."""
        return self._graph.labels

    @property
    def degrees(self) -> Int32Array:
        """The read-only int32 array of degrees. A loop counts twice."""
        degrees: Int32Array | None = self._facts.get("degrees")
        if degrees is None:
            degrees = self._facts["degrees"] = count_degrees(self._graph)
            degrees.setflags(write=False)
        return degrees

    @property
    def method(self) -> str:
        """The name of the method that made the network."""
        return str(self._facts["method"])

    @property
    def seed(self) -> int | None:
        """The integer seed that repeats the call, or None if nothing was random."""
        return self._facts.get("seed")

    @property
    def stopped(self) -> str | None:
        """Why `optimize` ended; None for other methods.

        "optimal" by proof; "budget" when more may find a better network; "stalled" when no
        method could use the rest of it; "memory" when a method did not fit; or "interrupted".
        """
        return self._facts.get("stopped")

    @property
    def trace(self) -> NDArray[np.float64] | None:
        """The energies that `anneal` passed through; None for other methods."""
        return self._facts.get("trace")

    @property
    def dropped_loops(self) -> int:
        """How many loops `read_network` left out."""
        return int(self._facts.get("dropped_loops", 0))

    @property
    def dropped_repeats(self) -> int:
        """How many repeated edges `read_network` left out."""
        return int(self._facts.get("dropped_repeats", 0))

    @property
    def simple(self) -> bool:
        """Whether there is no loop and no repeated edge."""
        if self._facts.get("simple") is None:
            self._facts["simple"] = is_simple(self._graph, self._threads)
        return bool(self._facts["simple"])

    @property
    def path_lengths(self) -> PathLengths:
        """The result of `dbcm.path_lengths` with ``samples="auto"``, kept after first use.

        Its roots follow from `seed`, and are unrelated to any that a search used.
        """
        lengths: PathLengths | None = self._facts.get("path_lengths")
        if lengths is None:
            seed = derive_seed(self.seed or 0, "path_lengths")
            lengths = measure(self._graph, 0, seed, self._threads, "auto")
            self._facts["path_lengths"] = lengths
        return lengths

    @property
    def lower_bound(self) -> float:
        """A mean path length that no connected graph with these degrees is below."""
        if "lower_bound" not in self._facts:
            self._facts["lower_bound"] = lower_bound(self.degrees)
        return float(self._facts["lower_bound"])

    @property
    def optimal(self) -> bool:
        """Whether no simple graph with these degrees has shorter paths; true only if proven.

        The proof is the method's own, or an exact path length that equals `lower_bound`.
        Both refer to the degrees alone, whatever constraints the network was made under.
        """
        if self._facts.get("optimal") is None:
            self._facts["optimal"] = self.simple and self._meets_bound()
        return bool(self._facts["optimal"])

    def _meets_bound(self) -> bool:
        lengths = self.path_lengths
        return lengths.exact and lengths.connected and lengths.wiener == wiener_bound(self.degrees)

    def largest_component(self) -> Network:
        """Return the component with the most nodes; of equals, the one with the first node.

        Its nodes keep their order and are numbered from 0. Its `labels` are
        their labels here or, without labels, their numbers here.

        Examples
        --------
        >>> dbcm.Network([(0, 1), (2, 3), (3, 4)]).largest_component().labels
        (2, 3, 4)
        """
        component = allocate((self.num_nodes,), np.int32)
        edges, count, _ = self._graph
        work = 50 * (count + len(edges))
        _components(count, edges, len(edges), component, work=work, threads=self._threads)
        if not component.any():
            return self
        check_memory(56 * self.num_nodes + 24 * self.num_edges)
        inside = component == np.bincount(component).argmax()
        nodes = np.flatnonzero(inside)
        renumbered = np.cumsum(inside, dtype=np.int32) - np.int32(1)
        edges = renumbered[self.edges[inside[self.edges[:, 0]]]]
        labels: Labels
        if self.labels is None:
            labels = tuple(nodes.tolist())
        elif isinstance(self.labels, np.ndarray):
            labels = self.labels[nodes]
        else:
            labels = tuple(map(self.labels.__getitem__, nodes.tolist()))
        return make_network(
            edges, len(nodes), self.method, labels=labels, seed=self.seed, threads=self._threads
        )

    def to_networkx(self) -> Any:
        """Return a networkx ``Graph``, or a ``MultiGraph`` if the network is not simple.

        Nodes carry their labels, and isolated nodes are kept.
        """
        networkx = require("networkx", "Network.to_networkx")
        check_memory(300 * (self.num_nodes + self.num_edges))
        graph = networkx.Graph() if self.simple else networkx.MultiGraph()
        names = node_names(self._graph)
        graph.add_nodes_from(names)
        ends = map(names.__getitem__, self.edges.ravel().tolist())
        graph.add_edges_from(zip(ends, ends, strict=True))
        return graph

    def to_igraph(self) -> Any:
        """Return an igraph ``Graph``, with any labels in the vertex attribute "name".

        igraph takes an integer for a vertex's position, never for its name. Find a node
        with an integer label by ``g.vs.find(name=label)``.
        """
        igraph = require("igraph", "Network.to_igraph")
        check_memory(32 * self.num_nodes + 128 * self.num_edges)
        ends = iter(self.edges.ravel().tolist())
        graph = igraph.Graph(n=self.num_nodes, edges=zip(ends, ends, strict=True))
        if self.labels is not None:
            graph.vs["name"] = node_names(self._graph)
        return graph

    def to_scipy(self) -> Any:
        """Return the adjacency matrix as a SciPy ``csr_array`` whose rows sum to the degrees.

        An entry counts the edges between two nodes, and a loop counts twice.
        """
        sparse = require("scipy.sparse", "Network.to_scipy")
        check_memory(8 * self.num_nodes + 64 * self.num_edges)
        ends = (self.edges.flatten(), self.edges[:, ::-1].flatten())
        ones = np.ones(self.edges.size, np.int64)
        return sparse.csr_array((ones, ends), shape=(self.num_nodes, self.num_nodes))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the network to a file that `read_network` reads back.

        The extension picks the format: .edges or .txt (which keep everything),
        .csv, .tsv, .graphml, .gexf, .json or .mtx, each optionally followed by .gz or .zst.
        """
        save_graph(self._graph, path)

    def draw(self, ax: Any = None, **style: Any) -> Any:
        """Draw the network with matplotlib; see `dbcm.plot.draw`."""
        return draw(self, ax=ax, **style)

    def _description(self) -> dict[str, str]:
        """Return what is known already: showing a network must not start a computation."""
        rows = {"nodes": f"{self.num_nodes:,}", "edges": f"{self.num_edges:,}"}
        rows["method"] = self.method
        if self.seed is not None:
            rows["seed"] = str(self.seed)
        if self.dropped_loops or self.dropped_repeats:
            rows["dropped"] = f"{self.dropped_loops:,} loops and {self.dropped_repeats:,} repeats"
        if "path_lengths" in self._facts:
            rows["ASPL"] = describe_mean(self.path_lengths)
        if self._facts.get("optimal"):
            rows["optimal"] = "proven"
        elif self.stopped is not None:
            rows["stopped"] = self.stopped
        return rows

    def __repr__(self) -> str:
        rows = self._description()
        size = f"{rows.pop('nodes')} nodes, {rows.pop('edges')} edges"
        return f"<Network: {size}, {', '.join(map(' '.join, rows.items()))}>"

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{name}</th><td>{html.escape(text)}</td></tr>"
            for name, text in self._description().items()
        )
        return f"<table><caption>Network</caption>{rows}</table>"

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot change {name!r}: a Network is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        return pickles.pack(**self._graph._asdict(), **self._facts)

    def __setstate__(self, state: dict[str, Any]) -> None:
        facts = pickles.unpack(state)
        self._fill(Graph(*map(facts.pop, Graph._fields)), facts, None)


def make_network(
    edges: Int32Array,
    num_nodes: int,
    method: str,
    *,
    degrees: Int32Array | None = None,
    labels: Labels | None = None,
    seed: int | None = None,
    simple: bool | None = None,
    optimal: bool | None = None,
    stopped: str | None = None,
    trace: NDArray[np.float64] | None = None,
    dropped_loops: int = 0,
    dropped_repeats: int = 0,
    threads: int | None = None,
) -> Network:
    """Wrap arrays that nobody else holds, without a check or a copy.

    `degrees`, `simple` and `optimal` are worked out on first use if left None.
    """
    network = Network.__new__(Network)
    facts = {
        "method": method,
        "degrees": degrees,
        "seed": seed,
        "simple": simple,
        "optimal": optimal,
        "stopped": stopped,
        "trace": trace,
        "dropped_loops": dropped_loops,
        "dropped_repeats": dropped_repeats,
    }
    if isinstance(labels, list):
        labels = tuple(labels)
    network._fill(Graph(edges, num_nodes, labels), facts, threads)
    return network
