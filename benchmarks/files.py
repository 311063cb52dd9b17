"""Reading an edge list, and the networkx backend, beside their peers.

Run: python benchmarks/files.py [read] [backend]. It takes a few minutes and 4 GiB.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import dbcm
from _harness import best_time, describe_machine, format_time, print_header, print_row


def compare(task: str, ours: float, peer: str, work: Callable[[], object], target: float) -> bool:
    """Time a peer, print its row, and tell whether the target is met."""
    theirs = best_time(work, repeats=3)
    met = theirs / ours >= target
    verdict = f"{target:g}×" + ("" if met else ", MISSED")
    print_row(
        [task, format_time(ours), peer, format_time(theirs), f"{theirs / ours:.1f}×", verdict]
    )
    return met


def time_reading(edges: int) -> bool:
    """Read random pairs in random order, with ids that have gaps, as SNAP's files do."""
    rng = np.random.default_rng(1)
    ids = rng.choice(edges // 5, edges // 10, replace=False)
    pairs = ids[rng.integers(0, len(ids), (edges, 2))]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        with path.open("w") as file:
            for block in np.array_split(pairs, 100):
                file.write(("%d %d\n" * len(block)) % tuple(block.ravel().tolist()))
        net = dbcm.read_network(path)
        assert net.num_edges + net.dropped_loops + net.dropped_repeats == edges
        assert [net.labels[end] for end in net.edges[-1]] == pairs[-1].tolist()
        del net
        ours, task = best_time(lambda: dbcm.read_network(path)), f"read {edges:,} edges"
        peers = [
            ("`pandas.read_csv`", lambda: pd.read_csv(path, sep=" ", header=None), 1),
            ("`nx.read_edgelist`", lambda: nx.read_edgelist(path, nodetype=int), 20),
        ]
        return all([compare(task, ours, *peer) for peer in peers])  # noqa: C419 (run every peer)


def time_mean(nodes: int) -> bool:
    """Measure a networkx graph; the backend converts it anew in every call."""
    graph = nx.barabasi_albert_graph(nodes, 3, seed=1)
    nx.config.cache_converted_graphs = False
    results = set()

    def measure(**backend: str) -> None:
        results.add(nx.average_shortest_path_length(graph, **backend))

    ours = best_time(lambda: measure(backend="dbcm"))
    met = compare(f"ASPL of {nodes:,} nodes, through the backend", ours, "networkx", measure, 200)
    assert len(results) == 1
    return met


def time_priority(task: str, work: Callable[[], object], target: float) -> bool:
    """Time networkx code with the backend preferred, and without it."""
    with nx.config(backend_priority=["dbcm"], cache_converted_graphs=False):
        ours, result = best_time(work), work()
    assert result == work()
    return compare(f"{task}, with `backend_priority`", ours, "networkx", work, target)


def time_backend() -> bool:
    """Time a call that suits the backend, and two on which networkx is at its best."""
    hubs, path = nx.barabasi_albert_graph(2_000, 3, seed=1), nx.path_graph(50_000)
    met = [
        time_mean(5_000),
        # networkx asks the backend about every small search, which takes time too.
        time_priority("`local_efficiency` of 2,000 nodes", lambda: nx.local_efficiency(hubs), 0.7),
        time_priority(
            "`diameter(usebounds=True)` of a path of 50,000 nodes",
            lambda: nx.diameter(path, usebounds=True),
            1,
        ),
    ]
    return all(met)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["read", "backend"], help="read, backend")
    parts = {"read": lambda: time_reading(10_000_000), "backend": time_backend}
    chosen = parser.parse_args().parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"unknown parts: {', '.join(unknown)}")
    print(describe_machine("networkx", "pandas"))
    print_header(["task", "dbcm", "peer", "its time", "speed-up", "target"])
    return sum(not parts[part]() for part in chosen)


if __name__ == "__main__":
    sys.exit(main())
