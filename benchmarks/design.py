"""Quality under constraints: cable, few changes, traffic, new links and growth.

    DBCM_SHARED=../shared python benchmarks/design.py [section ...] [--only TEXT] [--seed N]

All sections take about 20 minutes. The exit status is 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

import dbcm
from _designs import ON_MAP, cable, greedy_star, load, random_splice, solver
from _harness import (
    describe_machine,
    load_edges,
    print_header,
    print_row,
    read_tsv,
    report,
    shared_folder,
)

# Side, degree, longest edge, and the ASPL of the sample graph of Nakao's ODP library.
GRIDS = ((4, 3, 2, 2.2), (5, 4, 2, 2.266667), (10, 6, 3, 2.903030), (10, 8, 4, 2.426263))
DAVIS = 2.149194
ROUNDING = 1e-6  # of the published figures


def run_table(shared: Path, options: argparse.Namespace, **budget: Any) -> tuple[Any, Any]:
    """Print the rows of design.tsv, and return their excesses over the reference and times."""
    print_header(["task", "network", "limit", "today", "reference", "dbcm", "excess", "time"])
    excesses, times = [], []
    for row in read_tsv(shared / "reference" / "design.tsv"):
        if options.only not in f"{row['task']} {row['network']} {row['limit']}":
            continue
        solve = solver(load(shared, row["network"]), row["task"], row["limit"])
        start = time.perf_counter()
        cost = solve(seed=options.seed, **budget)
        times.append(time.perf_counter() - start)
        excesses.append(cost / float(row["reference"]) - 1)
        print_row([*row.values(), f"{cost:.6f}", f"{excesses[-1]:+.2%}", f"{times[-1]:.1f} s"])
    print(f"\nmean {np.mean(excesses):+.2%}, worst {max(excesses):+.2%}\n")
    return np.array(excesses), np.array(times)


def table(shared: Path, options: argparse.Namespace) -> bool:
    """Run the reference problems for 10 s each."""
    excesses, _ = run_table(shared, options, time_limit=10)
    met = report("none more than 0.3% above the reference", excesses.max() <= 0.003)
    return report("the mean below it", excesses.mean() < 0) and met


def default(shared: Path, options: argparse.Namespace) -> bool:
    """Run the reference problems with the default effort."""
    excesses, times = run_table(shared, options)
    met = report("none more than 1.5% above the reference", excesses.max() <= 0.015)
    return report("under 5 s each", times.max() < 5) and met


def grids(_: Path, options: argparse.Namespace) -> bool:
    """Run grids with a longest edge, and a bipartite network."""
    problems = []
    for side, degree, longest, published in GRIDS:
        points = [divmod(v, side) for v in range(side * side)]
        rules = dbcm.Constraints(positions=points, metric="manhattan", max_length=longest)
        name = f"{side} × {side}, degree {degree}, length {longest}"
        problems.append((name, [degree] * side**2, rules, published))
    davis = nx.davis_southern_women_graph()
    problems.append(("Davis, bipartite", davis, dbcm.Constraints(sides="bipartite"), DAVIS))
    print_header(["problem", "reference", "dbcm"])
    met = True
    for name, source, rules, published in problems:
        plan = dbcm.optimize(source, constraints=rules, time_limit=10, seed=options.seed)
        assert not rules.violations(plan, source)
        print_row([name, f"{published:.6f}", f"{plan.cost:.6f}"])
        met &= plan.cost <= published + ROUNDING
    return report("at least as good", met)


def large(shared: Path, options: argparse.Namespace) -> bool:
    """Rewire two larger networks for 30 s each."""
    europe, grid = load(shared, "europe"), load(shared, "power-grid")
    problems = {
        "europe, today's length": (europe, {**ON_MAP, "total_length": cable(europe)}, 0.35),
        "power-grid, 100 changes": (grid, {"max_changes": 100}, 0.4),
    }
    print_header(["problem", "today", "dbcm", "shorter by", "target"])
    met = True
    for name, (graph, keywords, target) in problems.items():
        if options.only not in name:
            continue
        rules, today = dbcm.Constraints(**keywords), dbcm.path_lengths(graph, "all").mean
        plan = dbcm.optimize(graph, constraints=rules, time_limit=30, seed=options.seed)
        assert not rules.violations(plan, graph)
        gain = 1 - plan.path_lengths.mean / today
        print_row([name, f"{today:.4f}", f"{plan.cost:.4f}", f"{gain:.1%}", f"{target:.0%}"])
        met &= gain >= target
    return report("shorter by the target", met)


def add_apart(edges: NDArray[np.int32], count: int, seed: int) -> tuple[Any, float, float]:
    """Return the new edges, the seconds and this process's peak GiB."""
    start = time.perf_counter()
    plan = dbcm.add_edges(edges, count, time_limit=30, seed=seed, progress=False)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    return plan.added, time.perf_counter() - start, peak


def additions(shared: Path, options: argparse.Namespace) -> bool:
    """Add edges to large networks. All three graphs are measured from the same roots."""
    print_header(["network", "edges", "roots", "today", "greedy star", "dbcm", "time", "memory"])
    ahead = small = True
    problems = (("power-grid", 50, 4941), ("road-ny", 100, 2048), ("gowalla", 100, 65536))
    for name, count, roots in problems:
        if options.only not in name:
            continue
        edges = load_edges(shared, name)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            added, seconds, peak = process.submit(add_apart, edges, count, options.seed).result()
        graphs = (
            np.concatenate([edges, new]) for new in (edges[:0], greedy_star(edges, count), added)
        )
        means = [dbcm.path_lengths(graph, roots, seed=0).mean for graph in graphs]
        shown = (f"{mean:.5f}" for mean in means)
        print_row([name, count, roots, *shown, f"{seconds:.1f} s", f"{peak:.2f} GiB"])
        ahead, small = ahead and means[2] < means[1], small and peak < 2
    return report("ahead of a greedy star", ahead) & report("under 2 GiB", small)


def growth(_: Path, options: argparse.Namespace) -> bool:
    """Add 16 nodes to an optimized regular graph."""
    today = dbcm.optimize([8] * 256, seed=options.seed)
    plan = dbcm.optimize(
        today,
        degrees=dict.fromkeys(range(256, 272), 8),
        constraints=dbcm.Constraints(max_changes=64),
        time_limit=10,
        seed=options.seed,
    )
    splices = (random_splice(today.edges, 16, 8, seed) for seed in range(100))
    best = min(dbcm.path_lengths(edges).mean for edges in splices)
    print_header(["256 nodes", "best of 100 splices", "dbcm", "changes"])
    print_row([f"{today.cost:.6f}", f"{best:.6f}", f"{plan.cost:.6f}", len(plan.removed)])
    return report("ahead of the splices", plan.cost < best and len(plan.removed) <= 64)


def weights(_: Path, options: argparse.Namespace) -> bool:
    """Weigh the nodes of a large power law, independently of their degrees."""
    degrees = dbcm.powerlaw_degrees(100_000, 2.5, seed=1)
    loads = np.random.default_rng(1).lognormal(size=len(degrees))
    plans = (
        dbcm.optimize(degrees, demand=d, time_limit=30, seed=options.seed) for d in (None, loads)
    )
    plain, weighted = (dbcm.path_lengths(plan, "all", demand=loads).mean for plan in plans)
    print_header(["mean by log-normal weights: unweighted result", "weighted result"])
    print_row([f"{plain:.4f}", f"{weighted:.4f}"])
    return report("ahead of the unweighted result", weighted < plain)


SECTIONS = {f.__name__: f for f in (table, default, grids, large, additions, growth, weights)}


def main() -> int:
    """Run the chosen sections."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sections", nargs="*", choices=[[], *SECTIONS], help="default: all")
    parser.add_argument("--only", default="", help="only the problems whose names hold this")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    shared = shared_folder()
    if shared is None:
        return 0
    print(describe_machine("networkx", "scipy"))
    met = [SECTIONS[name](shared, options) for name in options.sections or SECTIONS]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
