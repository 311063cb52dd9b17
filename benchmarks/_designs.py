"""The design problems of the shared folder, and plain baselines for them."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import dbcm
from _harness import load_edges

ON_MAP: dict[str, Any] = {"positions": "pos", "metric": "haversine"}


def load(shared: Path, name: str) -> nx.Graph:
    """Return a backbone or a network."""
    backbone = shared / "backbones" / f"{name}.json"
    if backbone.exists():
        return nx.node_link_graph(json.loads(backbone.read_text()))
    return nx.Graph(load_edges(shared, name).tolist())


def traffic(graph: nx.Graph) -> dict[tuple[Any, Any], float]:
    """Return a backbone's demands. JSON has made text of their nodes."""
    node = {str(v): v for v in graph}
    rows = graph.graph["demands"].items()
    return {(node[u], node[v]): amount for u, row in rows for v, amount in row.items()}


def cable(graph: nx.Graph) -> float:
    """Return the kilometres of a backbone's edges."""
    ends = np.radians([[graph.nodes[v]["pos"] for v in edge] for edge in graph.edges])
    east, north = (np.sin((ends[:, 0] - ends[:, 1]) / 2) ** 2).T
    squares = north + np.cos(ends[:, 0, 1]) * np.cos(ends[:, 1, 1]) * east
    return float(2 * 6371 * np.arcsin(np.sqrt(squares)).sum())


def solver(graph: nx.Graph, task: str, limit: str) -> Callable[..., float]:
    """Return the function from a budget to the checked cost, for a row of design.tsv."""
    rules, demand = dbcm.Constraints(), traffic(graph) if task == "demand" else None
    if task == "max_changes":
        rules = dbcm.Constraints(max_changes=int(limit))
    elif task.endswith("length"):
        rules = dbcm.Constraints(**ON_MAP, **{task: float(limit)})

    def solve(**budget: Any) -> float:
        if task == "add":
            plan = dbcm.add_edges(graph, int(limit), progress=False, **budget)
        else:
            plan = dbcm.optimize(graph, constraints=rules, demand=demand, progress=False, **budget)
        assert not rules.violations(plan, graph)
        return float(dbcm.path_lengths(plan, "all", demand=demand).mean)

    return solve


def greedy_star(edges: NDArray[np.int32], count: int, candidates: int = 3000) -> NDArray[np.int32]:
    """Join the most central node, `count` times, to the node that brings all others nearest to it.

    The centre is that of 256 roots. The nodes to choose from are those of highest degree
    and as many random ones; on a smaller graph, all. Gains are exact, and renewed lazily.
    """
    n, rng = int(edges.max()) + 1, np.random.default_rng(0)
    arcs = np.concatenate([edges, edges[:, ::-1]]).T
    matrix = csr_array((np.ones(arcs.shape[1]), tuple(arcs)), shape=(n, n))
    roots = rng.choice(n, 256, replace=False)
    hub = int(sum(dijkstra(matrix, indices=root) for root in roots).argmin())
    depth = dijkstra(matrix, indices=hub)

    def nearer(node: int) -> list[NDArray[np.int32]]:
        """Return, by their new depth, the nodes that an edge to this one would bring nearer."""
        levels, seen, front = [], np.zeros(n, bool), np.array([node])
        while len(front := front[depth[front] > len(levels) + 1]):
            levels.append(front)
            seen[front] = True
            sizes = matrix.indptr[front + 1] - matrix.indptr[front]
            starts = np.repeat(matrix.indptr[front] - np.cumsum(sizes) + sizes, sizes)
            front = matrix.indices[starts + np.arange(len(starts))]
            front = np.unique(front[~seen[front]])
        return levels

    by_degree = np.argsort(-np.diff(matrix.indptr), kind="stable")
    nodes = np.union1d(by_degree[:candidates], rng.permutation(n)[:candidates])
    gains, star = np.full(len(nodes), np.inf), []
    for _ in range(count):
        fresh = np.zeros(len(nodes), bool)
        while not fresh[best := int(gains.argmax())]:
            levels = enumerate(nearer(nodes[best]), 1)
            gains[best], fresh[best] = sum((depth[at] - new).sum() for new, at in levels), True
        for new, at in enumerate(nearer(nodes[best]), 1):
            depth[at] = new
        star.append((hub, nodes[best]))
    return np.array(star, np.int32)


def random_splice(edges: NDArray[np.int32], new: int, degree: int, seed: int) -> NDArray[np.int32]:
    """Give each new node its degree by putting it into random edges that share no end."""
    rng, first = np.random.default_rng(seed), int(edges.max()) + 1
    waiting, added = rng.permutation(edges).tolist(), []
    for node in range(first, first + new):
        neighbours: set[int] = set()
        while len(neighbours) < degree:
            edge = next(edge for edge in waiting if neighbours.isdisjoint(edge))
            waiting.remove(edge)
            neighbours.update(edge)
        added += [[node, v] for v in neighbours]
    return np.array(waiting + added, np.int32)
