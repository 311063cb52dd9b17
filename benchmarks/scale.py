"""Times dbcm on up to 500 million edges, and its exact measure on graphs of every shape.

The part "huge" needs about 18 GiB.
"""

from __future__ import annotations

import argparse
import dataclasses
import functools
import math
import multiprocessing
import resource
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any

import networkx
import numpy as np

import _contenders as run
import dbcm
from _entries import Entry, from_some_roots, time_apart
from _harness import (
    best_time,
    describe_machine,
    format_time,
    load_edges,
    network_index,
    print_header,
    print_row,
    shared_folder,
)

PAPER_NODES = 5_200_000
HUGE_NODES = 53_500_000
PATIENCE = 5  # a peer is stopped once it has taken this many times as long as dbcm

paper_model = functools.partial(dbcm.generate, simple=False, connected=False, seed=1)


def like_the_largest(nodes: int) -> run.Array:
    """Return degrees like those of the paper's largest network: mean 19, up to 15,000."""
    return dbcm.powerlaw_degrees(nodes, 1.84, 1, 15_000, seed=1)


def report(work: str, measured: str, target: str, met: bool) -> None:
    print_row((work, measured, f"{target}: {'met' if met else 'missed'}"))


def in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def generate_and_measure(nodes: int, repair: bool, roots: int) -> tuple[int, float, float, int]:
    """Return the edges, both times, and the whole process's peak memory in bytes."""
    degrees = like_the_largest(nodes)
    start = time.perf_counter()
    net = dbcm.generate(degrees, simple=repair, connected=repair, seed=1)
    middle = time.perf_counter()
    dbcm.path_lengths(net, roots, seed=1)
    end = time.perf_counter()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10
    return net.num_edges, middle - start, end - middle, peak


def time_generation() -> None:
    for degrees in (dbcm.powerlaw_degrees(10**6, 2.5, seed=1), like_the_largest(PAPER_NODES)):
        stubs = np.repeat(np.arange(len(degrees), dtype=np.int32), degrees)
        size = f"{len(degrees):,} nodes and {len(stubs) // 2:,} edges"
        shuffle = best_time(functools.partial(np.random.default_rng(1).shuffle, stubs))
        model = best_time(functools.partial(paper_model, degrees), budget=5)
        repaired = best_time(functools.partial(dbcm.generate, degrees, seed=1), budget=8)
        measured = f"{format_time(model)}, {model / shuffle:.2f} of NumPy's shuffle"
        report(f"the paper's model, {size}", measured, "under 0.5", model < shuffle / 2)
        measured = f"{format_time(repaired)}, {repaired / model:.1f}× the paper's model"
        report("the same, simple and connected", measured, "4×", repaired <= 4 * model)


def measure_memory() -> None:
    edges, build, search, peak = in_new_process(generate_and_measure, PAPER_NODES, True, 512)
    measured = (
        f"{format_time(build)} + {format_time(search)}; peak {peak / edges:.1f} bytes an edge"
    )
    report(f"`generate` and 512 roots, {edges:,} edges", measured, "40 bytes", peak <= 40 * edges)


def time_huge() -> None:
    per_edge = []
    for nodes in (PAPER_NODES, HUGE_NODES):
        edges, build, search, peak = in_new_process(generate_and_measure, nodes, False, 64)
        per_edge.append((build + search) / edges)
        work = f"the paper's model and 64 roots, {edges:,} edges"
        measured = f"{format_time(build)} + {format_time(search)}; peak {peak / 2**30:.1f} GiB"
        if nodes == PAPER_NODES:
            print_row((work, measured, ""))
    ratio = per_edge[1] / per_edge[0]
    report(work, f"{measured}; {ratio:.2f}× the time per edge", "2×", ratio <= 2)


def fit_exponent(roots: int = 20) -> None:
    """Follow the paper: its model at exponent 2.5, and an estimate from 20 roots."""
    sizes, times = (10**5, 316_228, 10**6, 3_162_278, 10**7), []
    for n in sizes:
        degrees = dbcm.powerlaw_degrees(n, 2.5, seed=1)
        measure = functools.partial(dbcm.path_lengths, paper_model(degrees), roots, seed=1)
        times.append(
            (best_time(functools.partial(paper_model, degrees)), best_time(measure, budget=6))
        )
    build, search = np.transpose(times)
    slopes = [np.polyfit(np.log(sizes), np.log(t), 1)[0] for t in (build + search, build, search)]
    measured = "{:.3f} in all; {:.2f} to generate, {:.2f} to measure".format(*slopes)
    report("exponent of time against N, 100,000 to 10,000,000", measured, "1.07", slopes[0] <= 1.07)


def time_threads() -> None:
    net = dbcm.generate(dbcm.powerlaw_degrees(50_000, 2.5, seed=1), seed=1)
    exact = functools.partial(dbcm.path_lengths, net, "all")

    def side_by_side() -> None:
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda _: exact(threads=1), range(2)))

    jobs = (functools.partial(exact, threads=1), functools.partial(exact, threads=2), side_by_side)
    # Taking turns exposes all to the same noise.
    turns = [[best_time(job, repeats=1) for job in jobs] for _ in range(40)]
    one, two, pair = np.min(turns, axis=0)
    measured = (
        f"{format_time(two)} on two threads, {one / two:.2f}× faster than on one; "
        f"two separate one-thread calls gain {2 * one / pair:.2f}× from running at once"
    )
    report("exact ASPL, 50,000 nodes", measured, "1.7×", one >= 1.7 * two)


def time_cache() -> None:
    """Compare the time for each root and edge of 8-regular graphs in and beyond the cache."""
    small, large = (dbcm.generate(np.full(n, 8), seed=1) for n in (20_000, 200_000))

    def unit_time(net: dbcm.Network, samples: Any, threads: int | None) -> float:
        measure = functools.partial(dbcm.path_lengths, net, samples, seed=1, threads=threads)
        roots = net.num_nodes if samples == "all" else samples
        return best_time(measure, repeats=20, budget=1) / roots / net.num_edges

    for work, samples in (("exact ASPL", "all"), ("5,120 roots", 5_120)):
        for cores, threads in (("one thread", 1), ("all threads", None)):
            # Taking turns exposes both to the same noise.
            turns = [[unit_time(net, samples, threads) for net in (small, large)] for _ in range(2)]
            near, far = np.min(turns, axis=0) * 1e12
            report(
                f"{work}, 8-regular, 200,000 nodes against 20,000, {cores}",
                f"{far:.1f} against {near:.1f} ps for each root and edge, {far / near:.2f}×",
                "2.2×",
                far <= 2.2 * near,
            )


def time_road() -> None:
    if shared := shared_folder():
        arguments = (load_edges(shared, "road-ny"), 512)
        ours = time_apart(Entry("dbcm", run.dbcm_measure, arguments))[0]
        theirs = time_apart(Entry("igraph", run.igraph_measure, arguments))[0]
        measured = f"{format_time(ours)}, {theirs / ours:.1f}× igraph"
        report("512 roots on road-ny", measured, "3×", theirs >= 3 * ours)


def shapes() -> Iterator[tuple[str, run.Array]]:
    for name, graph in {
        "path": networkx.path_graph(10_000),
        "star": networkx.star_graph(9_999),
        "grid": networkx.grid_2d_graph(100, 100),
        "dense": networkx.gnp_random_graph(1_000, 0.5, seed=1),
    }.items():
        yield name, dbcm.Network(graph).edges
    if shared := shared_folder():
        for row in network_index(shared):
            if int(row["nodes"]) <= 40_000:
                yield row["name"], load_edges(shared, row["name"])


def repeatedly(prepare: Callable[..., run.Work], calls: int, *arguments: Any) -> run.Work:
    work = prepare(*arguments)
    return lambda: [work() for _ in range(calls)][-1]


def race_exact() -> None:
    print_header(("exact ASPL", "nodes", "dbcm", "igraph", "NetworKit", "rustworkx", "SciPy"))
    behind = []
    for name, edges in shapes():
        n = int(edges.max()) + 1
        calls = 1 + 2_000_000 // (n * len(edges))  # a tiny graph is too quick to time once
        ours = Entry("dbcm", repeatedly, (run.dbcm_measure, calls, edges, None), repeats=3)
        base, expected = time_apart(ours)
        peers = [
            Entry("", repeatedly, (prepare, calls, edges, None))
            for prepare in (run.igraph_measure, run.networkit_measure, run.rustworkx_measure)
        ]
        scipy = from_some_roots("", run.scipy_measure, edges, 500, n)
        peers.append(dataclasses.replace(scipy, scale=scipy.scale * calls))
        cells = []
        for peer in peers:
            patience = max(0.2, PATIENCE * base / peer.scale)
            repeats = 3 if base < 0.02 else 1
            peer = dataclasses.replace(peer, patience=patience * repeats, repeats=repeats)
            seconds, answer = time_apart(peer)
            if (
                answer
                and expected
                and peer.prepare is repeatedly
                and not math.isclose(answer, expected)
            ):
                raise SystemExit(f"{name}: a peer gives {answer}, but dbcm {expected}")
            cells.append(f"over {PATIENCE}×" if math.isinf(seconds) else f"{seconds / base:.1f}×")
            if seconds <= base:
                behind.append(name)
        print_row((name, f"{n:,}", format_time(base / calls), *cells))
    print(f"\nA peer is faster on: {', '.join(dict.fromkeys(behind)) or 'none'}")
    print(f"- ahead of every peer on every graph: {'MISSED' if behind else 'met'}")


def main() -> None:
    parts = {
        "generate": time_generation,
        "memory": measure_memory,
        "huge": time_huge,
        "exponent": fit_exponent,
        "threads": time_threads,
        "cache": time_cache,
        "road": time_road,
        "exact": race_exact,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="the parts to run")
    chosen = parser.parse_args().only
    print(describe_machine("igraph", "networkit", "rustworkx", "scipy"))
    print_header(("work", "measured", "target"))
    for name, part in parts.items():
        if name in chosen:
            part()


if __name__ == "__main__":
    main()
