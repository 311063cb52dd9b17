"""The same jobs in dbcm and its peers.

Each function prepares what is not timed, such as a peer's own graph, and returns
the work that is. Those that measure return the mean distance, so that their
answers can be compared. A library is imported only by the process that uses it.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

import dbcm
from _algorithm1 import algorithm1

Array = NDArray[np.int32]
Work = Callable[[], Any]


def dbcm_generate(degrees: Array, repair: bool) -> Work:
    return lambda: dbcm.generate(degrees, simple=repair, connected=repair, seed=1)


def dbcm_generate_arcs(out: Array, into: Array | None, p: float) -> Work:
    return lambda: dbcm.generate(out, p, in_degrees=into, seed=1)


def igraph_generate_arcs(out: Array, into: Array) -> Work:
    import igraph

    tails, heads = out.tolist(), into.tolist()
    return lambda: igraph.Graph.Degree_Sequence(tails, heads, method="configuration")


def python_generate(degrees: Array) -> Work:
    return lambda: algorithm1(degrees, seed=1)


def igraph_generate(degrees: Array, method: str) -> Work:
    import igraph

    sequence = degrees.tolist()
    if method == "havel_hakimi":
        return lambda: igraph.Graph.Realize_Degree_Sequence(sequence, method="largest")
    return lambda: igraph.Graph.Degree_Sequence(sequence, method=method)


def networkit_generate(degrees: Array) -> Work:
    import networkit

    sequence = degrees.tolist()
    return lambda: networkit.generators.EdgeSwitchingMarkovChainGenerator(sequence).generate()


def networkx_generate(degrees: Array) -> Work:
    import networkx

    sequence = degrees.tolist()
    return lambda: networkx.configuration_model(sequence, seed=1)


def dbcm_measure(edges: Array, roots: int | None) -> Work:
    return lambda: dbcm.path_lengths(edges, roots or "all", seed=1).mean


def draw_roots(n: int, roots: int | None) -> list[int]:
    return np.random.default_rng(1).choice(n, roots or n, replace=False).tolist()


def igraph_measure(edges: Array, roots: int | None) -> Work:
    graph = dbcm.Network(edges).to_igraph()
    if roots is None:
        return graph.average_path_length
    sample = draw_roots(graph.vcount(), roots)
    # Unlike distances, closeness builds no Python list of every distance.
    return lambda: np.mean(1 / np.array(graph.closeness(sample)))


def networkit_measure(edges: Array, roots: int | None) -> Work:
    import networkit

    n = int(edges.max()) + 1
    graph = networkit.Graph(n)
    graph.addEdges(tuple(np.ascontiguousarray(edges.T, np.uint64)))
    if roots is None:
        variant = networkit.centrality.ClosenessVariant.GENERALIZED
        closeness = networkit.centrality.Closeness
        return lambda: np.mean(1 / np.array(closeness(graph, True, variant).run().scores()))
    sample = draw_roots(n, roots)
    search = networkit.distance.SPSP
    return lambda: search(graph, sample).run().getDistances(asarray=True).sum() / roots / (n - 1)


def rustworkx_measure(edges: Array, roots: int | None) -> Work:
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(zip(*edges.T.tolist(), strict=True)))
    if roots is None:
        return lambda: rustworkx.unweighted_average_shortest_path_length(graph)
    sample = draw_roots(len(graph), roots)

    def work() -> float:
        layers = (enumerate(rustworkx.bfs_layers(graph, [root])) for root in sample)
        total = sum(d * len(layer) for d, layer in itertools.chain.from_iterable(layers))
        return total / len(sample) / (len(graph) - 1)

    return work


def scipy_measure(edges: Array, roots: int | None) -> Work:
    from scipy.sparse.csgraph import shortest_path

    matrix = dbcm.Network(edges).to_scipy().astype(float)
    n = matrix.shape[0]
    sample = draw_roots(n, roots)
    pairs = len(sample) * (n - 1)
    # The matrix is symmetric already, so the default, directed search is the faster one.
    return lambda: shortest_path(matrix, "D", unweighted=True, indices=sample).sum() / pairs


def networkx_measure(edges: Array, roots: int | None) -> Work:
    import networkx

    graph = dbcm.Network(edges).to_networkx()
    sample = draw_roots(len(graph), roots)
    pairs = len(sample) * (len(graph) - 1)
    search = networkx.single_source_shortest_path_length
    return lambda: sum(sum(search(graph, root).values()) for root in sample) / pairs


def dbcm_small(degrees: Array, calls: int) -> Work:
    sequence = degrees.tolist()
    return lambda: [dbcm.generate(sequence, seed=s).path_lengths.mean for s in range(calls)]


def igraph_small(degrees: Array, calls: int) -> Work:
    import igraph

    sequence, build = degrees.tolist(), igraph.Graph.Degree_Sequence
    return lambda: [build(sequence, method="vl").average_path_length() for _ in range(calls)]


def networkx_small(degrees: Array, calls: int) -> Work:
    import networkx

    sequence, build = degrees.tolist(), networkx.configuration_model
    connected = (s for s in itertools.count() if networkx.is_connected(build(sequence, seed=s)))
    seeds = list(itertools.islice(connected, calls))
    return lambda: [networkx.average_shortest_path_length(build(sequence, seed=s)) for s in seeds]
