"""`Network`: an immutable graph, and how it came about."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ._base import pickles
from ._base.graph import Graph, GraphLike, mark_network_edges, source_of
from ._base.types import FloatArray, Int32Array, Labels
from ._distances import PathLengths
from ._drawing.graph import draw
from ._drawing.notebook import facts_html, plan_html
from ._drawing.summary import one_line
from ._files.save import save_graph
from ._inputs.adapters import igraph, networkx, scipy
from ._inputs.arguments import derive_seed
from ._inputs.graphs import as_any_graph, count_arcs, count_degrees, is_simple
from ._measure.bound import lower_bound, wiener_bound
from ._measure.components import largest_component
from ._measure.glance import compare_demand, compare_paths
from ._measure.lengths import measure
from ._native.memory import checked_copy
from ._results.apply import apply
from ._results.changes import Changes, name_pairs, surplus
from ._results.facts import demand_in, gather_facts


class Network(GraphLike):
    """A graph on the nodes 0 to N - 1, with lengths and direction if asked.

    It is immutable and picklable. The functions that build or read a graph return one.
    The constructor takes a copy of any other graph.

    Parameters
    ----------
    graph : graph
        Every ``graph`` argument in dbcm takes these:

        - a `Network`, or a networkx, igraph, rustworkx or NetworKit graph;
        - edges: pairs of node numbers or names, in an iterable, an (M, 2) or (2, M)
          array or a DataFrame. Edges that are all listed once in each direction count once;
        - an adjacency matrix: dense, SciPy sparse or a DataFrame. An entry of 0
          is no edge, even if it is stored. A 2 × 2 array of whole numbers is two edges;
        - a mapping from each node to its neighbours.

        A function that has no `weight` ignores lengths, and one that needs an undirected
        graph refuses a directed one.
    num_nodes : int, optional
        For edges between numbered nodes; the default is one more than the largest.
        With it, no warning asks whether the edges are meant as something else.
    labels : iterable, optional
        A distinct name for each node, in place of the graph's own.
    weight : str, array, mapping, function or bool, optional
        The length of each edge, a finite number that is not negative:

        - the name of an edge attribute, of a DataFrame's column or of a key in each edge's data;
        - a length for each edge, in the order in which the graph lists them;
        - a ``{(u, v): length}`` mapping or, for networkx, a function ``f(u, v, data)``;
        - True for a matrix's entries, the third column of rows ``(u, v, length)``, the numbers
          in ``{u: {v: length}}``, or a graph's own, which is the attribute "weight" if it has
          attributes. A zero that a sparse matrix stores off its diagonal is then an edge.

        By default there are none, but a `Network` keeps its own unless `weight` is False.
    directed : bool, optional
        By default a graph object keeps its direction; other input is undirected, and a matrix
        must be symmetric. True reads each pair, neighbour or entry ``[i, j]`` as an arc from
        the first node to the second, and each edge of an undirected graph object as two arcs.
        False ignores direction: two opposite arcs become one edge, of the shorter length.

    Examples
    --------
    >>> net = dbcm.Network([(0, 1), (1, 2)], labels="abc")
    >>> net.degrees.tolist(), net.path_lengths.wiener
    ([1, 2, 1], 4)
    >>> roads = dbcm.Network([("a", "b", 2.5), ("b", "a", 4)], weight=True, directed=True)
    >>> roads.weights.tolist(), dbcm.Network(roads, directed=False).weights.tolist()
    ([2.5, 4.0], [2.5])
    """

    __slots__ = ("__weakref__", "_threads")
    _facts: dict[str, Any]
    _graph: Graph
    _threads: int | None

    def __init__(
        self,
        graph: Any,
        *,
        num_nodes: int | None = None,
        labels: Iterable[Hashable] | None = None,
        weight: Any = None,
        directed: bool | None = None,
    ) -> None:
        if weight is None and isinstance(graph, Network) and graph.weights is not None:
            weight = True
        edges, count, names, weights, directed = as_any_graph(graph, num_nodes, weight, directed)
        if labels is not None:
            names = tuple(labels.tolist() if isinstance(labels, np.ndarray) else labels)
            if not len(names) == len(set(names)) == count:
                raise ValueError(
                    f"labels must name each of the {count} nodes once, but it has "
                    f"{len(names)} entries, {len(set(names))} of them distinct"
                )
        weights = None if weights is None else checked_copy(weights)
        own = Graph(checked_copy(edges), count, names, weights, directed)
        self._fill(own, {"method": "given"}, None)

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
    def weights(self) -> FloatArray | None:
        """The read-only float64 array of the edges' lengths, or None if they have none."""
        return self._graph.weights

    @property
    def directed(self) -> bool:
        """Whether each row of `edges` is an arc, from its first node to its second."""
        return self._graph.directed

    @property
    def degrees(self) -> Int32Array:
        """The read-only int32 array of degrees, in which a loop counts twice, or of out-degrees."""
        return self._count("degrees", count_arcs if self.directed else count_degrees)

    @property
    def in_degrees(self) -> Int32Array:
        """The read-only int32 array of in-degrees; without direction, `degrees`."""
        if not self.directed:
            return self.degrees
        return self._count("in_degrees", lambda graph: count_arcs(graph, incoming=True))

    def _count(self, name: str, count: Callable[[Graph], Int32Array]) -> Int32Array:
        degrees: Int32Array | None = self._facts.get(name)
        if degrees is None:
            degrees = self._facts[name] = count(self._graph)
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
        """Why `optimize` or `add_edges` ended; None for other methods.

        "optimal" by proof; "budget" when more may find a better network; "stalled" when no
        method could use the rest of it, or gain enough from it; "memory" when a method did not
        fit; or "interrupted".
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
        """Whether there is no loop and no repeated edge. Opposite arcs are no repeat."""
        if self._facts.get("simple") is None:
            self._facts["simple"] = is_simple(self._graph, self._threads)
        return bool(self._facts["simple"])

    @property
    def path_lengths(self) -> PathLengths:
        """The result of `dbcm.path_lengths` with ``samples="auto"``, kept after first use.

        It follows direction, and counts hops even if the edges have lengths. Its roots follow
        from `seed`, and are unrelated to any that a search used.
        """
        lengths: PathLengths | None = self._facts.get("path_lengths")
        if lengths is None:
            seed = derive_seed(self.seed or 0, "path_lengths")
            lengths = measure(self._graph._replace(weights=None), 0, seed, self._threads, "auto")
            self._facts["path_lengths"] = lengths
        return lengths

    @property
    def cost(self) -> float | None:
        """The mean that was minimised, or None if no search or exact method made the network.

        It is the mean by the demand or the weights, if there were any, and else
        ``path_lengths.mean``; also where the objective put the diameter first.
        """
        if not self._facts.get("minimised"):
            return None
        demand = demand_in(self._facts)
        if demand is None:
            return self.path_lengths.mean
        if "cost" not in self._facts:
            seed = derive_seed(self.seed or 0, "cost")
            self._facts["cost"] = measure(self._graph, 0, seed, self._threads, "auto", demand).mean
        return float(self._facts["cost"])

    @property
    def lower_bound(self) -> float:
        """A mean path length that no connected graph with these degrees is below.

        It is in hops. With direction it follows from the out- and the in-degrees.
        """
        if "lower_bound" not in self._facts:
            self._facts["lower_bound"] = lower_bound(self.degrees, in_degrees=self._incoming())
        return float(self._facts["lower_bound"])

    @property
    def optimal(self) -> bool:
        """Whether no simple graph with these degrees has shorter paths; true only if proven.

        The proof is the method's own, or an exact path length that equals `lower_bound`.
        Both refer to the degrees alone, whatever constraints the network was made under.
        With a demand the proof is about `cost`, and for `add_edges` about all graphs with
        as many edges. Lengths play no part.
        """
        if self._facts.get("optimal") is None:
            self._facts["optimal"] = self.simple and self._meets_bound()
        return bool(self._facts["optimal"])

    def _meets_bound(self) -> bool:
        lengths = self.path_lengths
        if not (lengths.exact and lengths.connected):
            return False
        return lengths.wiener == wiener_bound(self.degrees, self._incoming())

    def _incoming(self) -> Int32Array | None:
        return self.in_degrees if self.directed else None

    @property
    def added(self) -> Int32Array | None:
        """The rows of `edges` that the source graph lacks, in order; None without a source."""
        return self._surplus("added", self.edges, self._facts.get("source"))

    @property
    def removed(self) -> Int32Array | None:
        """The source graph's edges that are gone, loops and repeats too; None without a source.

        Like `edges`, it is a read-only array of node numbers; `changes` gives labels.
        """
        return self._surplus("removed", self._facts.get("source"), self.edges)

    def _surplus(
        self, name: str, edges: Int32Array | None, others: Int32Array | None
    ) -> Int32Array | None:
        if name not in self._facts and edges is not None and others is not None:
            found = edges[surplus(edges, others, self.directed)]
            found.setflags(write=False)
            self._facts[name] = found
        return self._facts.get(name)

    def changes(self) -> Changes:
        """Return `added` and `removed` by label: a named tuple of two lists of pairs.

        Raises
        ------
        ValueError
            If the network was not made from a graph.

        Examples
        --------
        >>> spare = dbcm.Network([(0, 1), (1, 2), (2, 0), (3, 4)], labels="abcde")
        >>> added, removed = dbcm.optimize(spare, seed=1).changes()
        >>> len(added), ("d", "e") in removed
        (2, True)
        """
        added, removed = self.added, self.removed
        if added is None or removed is None:
            raise ValueError(
                "the network has no source graph to differ from; "
                "only optimize and add_edges keep one, if given a graph and not its degrees"
            )
        return Changes(name_pairs(added, self.labels), name_pairs(removed, self.labels))

    def apply_to(self, graph: Any) -> Any:
        """Return a copy of a graph, rewired into this network. The graph itself is not changed.

        The copy has the graph's type and order of nodes, and its attributes on all that stays.
        Their values are shared, as by the library's own ``copy``. New nodes come last.
        Only edges are carried over, and not this network's `weights`.

        Parameters
        ----------
        graph : networkx, igraph, rustworkx or NetworKit graph, or Network
            The graph that this network was made from, with its nodes in any order: they are
            matched by label. It may hold the new nodes already, without edges. For a network
            that has no source graph, it is any graph on the same nodes.

        Raises
        ------
        ValueError
            If the graph has other nodes or edges than that, if only one of the two is directed,
            or if it is a Network with lengths, which new edges would lack.

        Examples
        --------
        >>> import networkx as nx
        >>> club = nx.karate_club_graph()
        >>> dbcm.optimize(club, seed=1).apply_to(club).nodes[0]
        {'club': 'Mr. Hi'}
        """
        copy = apply(self._graph, source_of(self), graph)
        return self._derive(copy) if isinstance(copy, Graph) else copy

    def largest_component(self) -> Network:
        """Return the component with the most nodes; of equals, the one with the first node.

        With direction it is strongly connected: each of its nodes reaches all the others.
        Its edges keep their lengths. Its nodes keep their order and are numbered from 0.
        Its `labels` are their labels here or, without labels, their numbers here.

        Examples
        --------
        >>> dbcm.Network([(0, 1), (2, 3), (3, 4)]).largest_component().labels
        (2, 3, 4)
        """
        component = largest_component(self._graph, self._threads)
        return self if component is self._graph else self._derive(component)

    def _derive(self, graph: Graph) -> Network:
        return make_network(
            method=self.method, seed=self.seed, threads=self._threads, **graph._asdict()
        )

    def to_networkx(self) -> Any:
        """Return a networkx ``Graph``, or a ``MultiGraph`` if the network is not simple.

        With direction it is a ``DiGraph`` or a ``MultiDiGraph``. Nodes carry their labels,
        isolated nodes are kept, and any lengths are the edge attribute "weight".
        """
        return networkx.from_graph(self._graph, self.simple)

    def to_igraph(self) -> Any:
        """Return an igraph ``Graph``, with any labels in the vertex attribute "name".

        It is directed if the network is, and any lengths are the edge attribute "weight".
        igraph takes an integer for a vertex's position, never for its name. Find a node
        with an integer label by ``g.vs.find(name=label)``.
        """
        return igraph.from_graph(self._graph)

    def to_scipy(self) -> Any:
        """Return the adjacency matrix as a SciPy ``csr_array``; entry [i, j] is from i to j.

        An entry counts the edges, and an undirected loop twice, so the rows sum to `degrees`.
        With `weights` it is the length of the shortest edge instead, stored even if it is 0.
        """
        return scipy.from_graph(self._graph)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the network to a file that `read_network` reads back.

        The extension picks the format: .edges or .txt (which keep everything),
        .csv, .tsv, .graphml, .gexf, .json or .mtx, each optionally followed by .gz or .zst.
        Each keeps lengths and direction. An edge list comes back with them as it is;
        read the others with ``weight=True`` and ``directed=True``.
        """
        save_graph(self._graph, path)

    def draw(self, ax: Any = None, **style: Any) -> Any:
        """Draw the network with matplotlib, on a map with ``positions=``; see `dbcm.plot.draw`."""
        return draw(self, ax=ax, **style)

    def __repr__(self) -> str:
        return one_line(self)

    def _repr_html_(self) -> str:
        source = source_of(self)
        if source is None:
            return facts_html(self)
        seed = derive_seed(self.seed or 0, "display")
        rows = compare_paths(source, self._graph, seed, self._threads)
        rows += compare_demand(source, self._graph, demand_in(self._facts), self._threads)
        return plan_html(self, source, rows)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot change {name!r}: a Network is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        fields = self._graph._asdict()
        if self.directed or self.weights is not None:
            return pickles.pack(version=2, **fields, **self._facts)
        del fields["weights"], fields["directed"]
        return pickles.pack(**fields, **self._facts)

    def __setstate__(self, state: dict[str, Any]) -> None:
        facts = pickles.unpack(state)
        fields = {name: facts.pop(name) for name in Graph._fields if name in facts}
        self._fill(Graph(**fields), facts, None)


def make_network(
    edges: Int32Array,
    num_nodes: int,
    method: str,
    *,
    labels: Labels | None = None,
    weights: FloatArray | None = None,
    directed: bool = False,
    threads: int | None = None,
    **facts: Any,
) -> Network:
    """Wrap arrays that nobody else holds, without a check or a copy. See `gather_facts`."""
    network = Network.__new__(Network)
    if isinstance(labels, list):
        labels = tuple(labels)
    graph = Graph(edges, num_nodes, labels, weights, directed)
    network._fill(graph, gather_facts(method, **facts), threads)
    return network
