"""Times dbcm beside igraph, NetworKit, rustworkx, SciPy and networkx, from Python.

Peers' graphs are built before the clock starts; dbcm starts from the edge array.
Each library runs in a process of its own, with every core that it can use.
"""

from __future__ import annotations

import argparse
import ctypes
from collections.abc import Sequence

import networkx
import numpy as np

import _contenders as run
import dbcm
from _dense import race_dense
from _entries import Entry, from_some_roots, race
from _harness import describe_machine, load_edges, print_header, shared_folder
from _lengths import race_directed, race_lengths, race_nodes, race_roads
from _shuffles import race_shuffles
from dbcm._native import library

KERNELS = ("avx512", "avx2", "go")
EXACT_TARGETS = {"avx512": 250, "avx2": 120}


def race_generators(degrees: run.Array) -> None:
    race(
        f"the paper's model, N = {len(degrees):,}",
        Entry("dbcm", run.dbcm_generate, (degrees, False)),
        [
            Entry("igraph, configuration", run.igraph_generate, (degrees, "configuration"), 15),
            Entry("networkx, configuration", run.networkx_generate, (degrees,), 100),
            Entry("Algorithm 1 in Python", run.python_generate, (degrees,)),
        ],
    )
    methods = ("fast_heur_simple", "edge_switching_simple", "vl", "havel_hakimi")
    race(
        f"simple and connected, N = {len(degrees):,}",
        Entry("dbcm", run.dbcm_generate, (degrees, True)),
        [
            *(
                Entry(f"igraph, {method}", run.igraph_generate, (degrees, method), 5, patience=10)
                for method in methods
            ),
            Entry("NetworKit, edge switching", run.networkit_generate, (degrees,), patience=10),
        ],
    )


def race_arc_generators(out: run.Array) -> None:
    into = np.random.default_rng(1).permutation(out)
    for p in (1, 0.5, 0):
        undirected = (out + into, None, p)  # as many nodes, and an edge for each arc
        others = [Entry("dbcm, undirected", run.dbcm_generate_arcs, undirected, 0.5)]
        if p == 1:
            others.append(Entry("igraph, configuration", run.igraph_generate_arcs, (out, into), 10))
        race(
            f"directed, simple and strongly connected, p = {p}, N = {len(out):,}",
            Entry("dbcm", run.dbcm_generate_arcs, (out, into, p)),
            others,
        )


def race_sampling(edges: run.Array, roots: int = 50) -> None:
    race(
        f"{roots} roots, N = {edges.max() + 1:,}",
        Entry("dbcm", run.dbcm_measure, (edges, roots)),
        [
            Entry("igraph", run.igraph_measure, (edges, roots), 30),
            Entry("NetworKit", run.networkit_measure, (edges, roots)),
            from_some_roots("rustworkx", run.rustworkx_measure, edges, 3, roots),
            from_some_roots("SciPy", run.scipy_measure, edges, 3, roots),
            from_some_roots("networkx", run.networkx_measure, edges, 2, roots),
        ],
    )


def race_exact(name: str, edges: run.Array, target: float | None, kernels: Sequence[str]) -> None:
    n = int(edges.max()) + 1
    race(
        f"exact ASPL, {name}",
        Entry("dbcm", run.dbcm_measure, (edges, None)),
        [
            *(
                Entry(f"dbcm, DBCM_KERNEL={kernel}", run.dbcm_measure, (edges, None), kernel=kernel)
                for kernel in kernels
            ),
            Entry("igraph", run.igraph_measure, (edges, None), target),
            Entry("NetworKit", run.networkit_measure, (edges, None)),
            Entry("rustworkx", run.rustworkx_measure, (edges, None)),
            from_some_roots("SciPy", run.scipy_measure, edges, 300, n),
            from_some_roots("networkx", run.networkx_measure, edges, 100, n),
        ],
    )


def race_small_calls(calls: int = 200) -> None:
    arguments = (np.array([k for _, k in networkx.karate_club_graph().degree]), calls)
    race(
        "generate and exact ASPL on karate's degrees, per call",
        Entry("dbcm", run.dbcm_small, arguments, scale=1 / calls),
        [
            Entry("networkx", run.networkx_small, arguments, 5, scale=1 / calls),
            Entry("igraph, vl", run.igraph_small, arguments, scale=1 / calls),
        ],
    )


def kernel_in_use() -> str:
    function = library.load().dbcm_kernel
    function.restype = ctypes.c_char_p
    return str(function().decode())


def main() -> None:
    jobs = (
        "generate",
        "dense",
        "sample",
        "exact",
        "real",
        "small",
        "lengths",
        "nodes",
        "directed",
        "randomize",
    )
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=jobs, default=jobs, help="the jobs to run")
    parser.add_argument("--large", type=int, default=1_000_000, help="nodes to generate and sample")
    parser.add_argument("--exact", type=int, default=20_000, help="nodes to measure exactly")
    args = parser.parse_args()

    kernel = kernel_in_use()
    print(describe_machine("igraph", "networkit", "rustworkx", "scipy", "networkx"))
    print(f"dbcm {dbcm.__version__}, {kernel} kernel; power laws with exponent 2.5 and k_min 3")
    print_header(("work", "library", "time", "time over dbcm's", "target"))
    degrees = dbcm.powerlaw_degrees(args.large, 2.5, seed=1)
    if "generate" in args.only:
        race_generators(degrees)
        race_arc_generators(degrees)
    if "dense" in args.only:
        race_dense(3000, directed=False)
        race_dense(2000, directed=True)
    if "sample" in args.only:
        race_sampling(dbcm.generate(degrees, seed=1).edges)
    if "exact" in args.only:
        edges = dbcm.generate(dbcm.powerlaw_degrees(args.exact, 2.5, seed=1), seed=1).edges
        slower = KERNELS[KERNELS.index(kernel) + 1 :]
        race_exact(f"N = {args.exact:,}", edges, EXACT_TARGETS.get(kernel), slower)
    if "real" in args.only and (shared := shared_folder()):
        for name in ("road-minnesota", "power-grid"):
            race_exact(name, load_edges(shared, name), 3, ())
    if "small" in args.only:
        race_small_calls()
    if "lengths" in args.only:
        race_lengths(5000)
        if shared := shared_folder():
            race_roads("road-ny", load_edges(shared, "road-ny"))
    if "nodes" in args.only:
        race_nodes(args.exact)
    if "directed" in args.only:
        race_directed(args.exact)
    if "randomize" in args.only:
        race_shuffles(args.large, shared_folder())


if __name__ == "__main__":
    main()
