"""`optimize`: the shortest paths that a budget can buy."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from .._base.graph import Graph
from .._base.types import Progress, Seed
from .._constraints import Constraints
from .._inputs.degrees import allocate_edges, as_source, holds_graph
from .._inputs.growth import as_new_degrees
from .._inputs.nodes import Nodes
from .._inputs.reading import as_reading
from .._network import Network
from .search import Search


def optimize(
    source: Any,
    *,
    constraints: Constraints | None = None,
    demand: Any = None,
    degrees: Any = None,
    in_degrees: Any = None,
    directed: bool | None = None,
    objective: Literal["aspl", "diameter"] = "aspl",
    effort: float = 1.0,
    time_limit: float | None = None,
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Search for the simple, connected network with these degrees whose paths are shortest.

    The method follows from the degrees: an exact solver where one applies, else
    constructions and local search. The search ends early at a proven optimum.
    With direction, the network is strongly connected, and rules and demand are about arcs.

    Parameters
    ----------
    source : degrees or graph
        Degrees as for `generate`, or a graph as for `Network`. Each node keeps its
        degree and label. A graph is a starting point, and comes back unless the search
        finds a better one: by exact measurement or, on a large network, by four standard
        errors of a sample. One that is not simple and connected, or breaks a constraint,
        is repaired first.
    constraints : Constraints, optional
        Rules such as links that must stay, a cable budget or a number of changes. The
        result obeys them.
    demand : optional
        As for `path_lengths`. The search then minimises the mean by that demand, which
        is the result's `cost`.
    degrees : mapping, sequence or the name of a node attribute, optional
        New degrees for a graph. A mapping may name new nodes, which come last; nodes
        that it omits keep their degree. Limit the rewiring with ``max_changes``.
        For a directed graph they are the out-degrees.
    in_degrees : optional
        With degrees as the source, as for `generate`. With a directed graph, its new
        in-degrees, in the forms of `degrees`.
    directed : bool, optional
        True reads pairs or a matrix as arcs, and False ignores direction, as for `Network`.
    objective : "aspl" or "diameter"
        "diameter" ranks by diameter first and by average path length second.
    effort : float
        Scales a fixed amount of work, so that a seed repeats the result. On a large graph, a
        search that has nearly ceased to gain ends sooner, with ``stopped == "stalled"``.
    time_limit : float, optional
        Seconds to search for, in place of `effort`. The result then depends on
        the machine.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Without `time_limit`, fixes the result whatever the threads and the processor.
    threads : int, optional
        How many to use at most; the default is one per core.
    progress : "auto" or bool
        "auto" shows a bar with the best path length so far, in a terminal or in Jupyter.

    Returns
    -------
    Network
        Its `stopped` says why the search ended. From a graph, its `added` and `removed`
        are the changes, and `apply_to` makes them.

    Raises
    ------
    ValueError
        If no simple, connected graph has these degrees, or none was found that obeys
        the constraints. The message says whether none exists, and which rule is in the way.
    KeyboardInterrupt
        On Ctrl-C. Its attribute ``network`` is the best network so far, at least as
        good as the bar has shown, or None if there was none yet.

    Warns
    -----
    UserWarning
        If a graph has loops or repeated edges, which count in its degrees.
    RuntimeWarning
        If a method was left out for lack of memory.

    Examples
    --------
    >>> best = dbcm.optimize([3, 2, 1, 2, 2], seed=1)
    >>> best.path_lengths.mean, best.optimal
    (1.6, True)
    """
    search = Search("optimize", objective, effort, time_limit)
    source = list(source) if isinstance(source, Iterator) else source
    regrows = in_degrees is not None and holds_graph(source)
    wanted, edges = as_source(source, as_reading(None, directed), None if regrows else in_degrees)
    graph = None
    if edges is not None:
        graph = Graph(edges, len(wanted.values), wanted.labels, None, wanted.directed)
        if degrees is not None or regrows:
            wanted = as_new_degrees(degrees, in_degrees, wanted, source)
    elif degrees is not None or regrows:
        argument = "in_degrees" if degrees is None else "degrees"
        raise ValueError(
            f"{argument}= gives a graph new degrees, but the source is degrees itself; "
            f"pass the graph as the source, or leave out {argument}="
        )
    nodes = Nodes(len(wanted.values), wanted.labels, (source,))
    search.pose(nodes, wanted.directed, graph, constraints, demand)
    found = allocate_edges(wanted)
    return search.run(wanted.values, wanted.incoming, found, 0, seed, threads, progress)
