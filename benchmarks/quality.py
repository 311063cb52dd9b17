"""Compares `optimize` with the paper's model, starting from degree sequences alone."""

from __future__ import annotations

import argparse
import functools
import statistics
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import dbcm
from _harness import (
    describe_machine,
    load_edges,
    network_index,
    print_header,
    print_row,
    report,
    shared_folder,
)
from _release import Comparison, add_option


class Job(NamedTuple):
    """A budget for the real networks, and its targets."""

    large: bool  # whether it is for those above SMALL_NODES
    seconds: float | None
    worst: float | None = None  # to the reference
    mean: float | None = None  # to the paper's model
    gap: float | None = None  # to the bound


JOBS = {
    "small": Job(False, 10, worst=0.001),
    "default": Job(False, None, worst=0.01),
    "large": Job(True, 30, worst=0.005, mean=-0.102, gap=0.075),
    "large-default": Job(True, None),
}
SMALL_NODES = 500
EXACT_NODES = 100_000
ROOTS = 16_384
LONGER_LOSS = 0.0005  # about the error of a sample of that many roots
# Nodes, exponent, seconds, and the share below the paper's model that is the target.
POWER_LAWS = (
    (100_000, 2.1, 30, 0.055),
    (100_000, 2.5, 30, 0.05),
    (100_000, 3.0, 30, 0.085),
    (100_000, 4.0, 30, 0.035),
    (1_000_000, 3.0, 60, 0.05),
)


@functools.lru_cache(maxsize=2)
def aspl(net: dbcm.Network) -> float:
    """Measure exactly, or from roots that the search has not seen."""
    return dbcm.path_lengths(net, "all" if net.num_nodes <= EXACT_NODES else ROOTS, seed=99).mean


def optimize(
    degrees: NDArray[np.int32], limit: float | None, runs: Comparison
) -> tuple[dbcm.Network, float]:
    net, seconds = runs.optimize(degrees, time_limit=limit, seed=1)
    kept = np.array_equal(np.bincount(net.edges.ravel()), degrees)
    if not kept or not dbcm.Network(net.edges).simple:
        raise SystemExit("the result has other degrees, or is not simple")
    return net, seconds


def real_networks(
    shared: Path, rows: list[dict[str, str]], job: Job, args: argparse.Namespace
) -> None:
    limit, runs = job.seconds and job.seconds * args.scale, Comparison(args.against, aspl)
    print(f"\n{len(rows)} networks, {f'time_limit={limit:g}' if limit else 'default effort'}")
    columns = ("network", "nodes", "real", "DBCM", "reference", "ours", "bound")
    print_header((*columns, "to DBCM", "to reference", "seconds", "stopped", *runs.columns))
    to_model, to_reference, gaps, times = [], [], [], []
    for row in rows:
        net, seconds = optimize(np.bincount(load_edges(shared, row["name"]).ravel()), limit, runs)
        ours = aspl(net)
        real, model, reference = (float(row[key]) for key in ("real", "dbcm_p1", "reference"))
        to_model.append(ours / model - 1)
        to_reference.append(ours / reference - 1)
        gaps.append(ours / net.lower_bound - 1)
        times.append(seconds)
        lengths = (f"{x:.4f}" for x in (real, model, reference, ours, net.lower_bound))
        changes = (f"{to_model[-1]:+.1%}", f"{to_reference[-1]:+.2%}")
        ending = (f"{seconds:.1f}", net.stopped)
        print_row((row["name"], row["nodes"], *lengths, *changes, *ending, *runs.cells))
    print(f"\n{sum(times):.0f} s in all; mean to reference {statistics.mean(to_reference):+.2%}")
    if job.worst is not None:
        worst = max(to_reference)
        report(f"worst to reference {worst:+.3%}, target {job.worst:+.1%}", worst <= job.worst)
    for name, values, target in (("DBCM", to_model, job.mean), ("bound", gaps, job.gap)):
        mean = statistics.mean(values)
        text = f"mean to {name} {mean:+.2%}"
        if job.large and not args.names:  # the methods are tuned on every second network
            tuned, held_out = statistics.mean(values[::2]), statistics.mean(values[1::2])
            text += f" (development {tuned:+.2%}, held out {held_out:+.2%})"
        text += f", largest {max(values):+.1%}"
        if target is None or args.names:
            print(text)
        else:
            report(f"{text}, target {target:+.1%}", mean <= target)
    runs.report()


def longer_budgets(shared: Path, rows: list[dict[str, str]], args: argparse.Namespace) -> None:
    """Compare a time limit with ten times as much."""
    limits, runs = (3 * args.scale, 30 * args.scale), Comparison(None, aspl)
    print_header(("network", *(f"{limit:g} s" for limit in limits), "change"))
    changes = []
    for row in rows:
        degrees = np.bincount(load_edges(shared, row["name"]).ravel())
        short, long = (aspl(optimize(degrees, limit, runs)[0]) for limit in limits)
        changes.append(long / short - 1)
        print_row((row["name"], f"{short:.4f}", f"{long:.4f}", f"{changes[-1]:+.3%}"))
    summary = f"mean {statistics.mean(changes):+.2%}, worst {max(changes):+.3%}"
    report(f"{summary}, target {LONGER_LOSS:+.2%}", max(changes) <= LONGER_LOSS)


def power_laws(args: argparse.Namespace) -> None:
    runs = Comparison(args.against, aspl)
    columns = ("nodes", "exponent", "DBCM", "ours", "bound", "to DBCM", "target", "seconds")
    print_header((*columns, *runs.columns))
    for n, exponent, limit, target in POWER_LAWS:
        degrees = dbcm.powerlaw_degrees(n, exponent, seed=1)
        model = aspl(dbcm.generate(degrees, simple=False, connected=False, seed=1))
        net, seconds = optimize(degrees, limit * args.scale, runs)
        ours = aspl(net)
        lengths = (f"{x:.4f}" for x in (model, ours, net.lower_bound))
        verdict = f"{-target:.1%}: {'met' if ours <= (1 - target) * model else 'missed'}"
        figures = (f"{ours / model - 1:+.2%}", verdict, f"{seconds:.1f}")
        print_row((f"{n:,}", exponent, *lengths, *figures, *runs.cells))
    print()
    runs.report()


def main() -> None:
    jobs = (*JOBS, "power-laws")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=(*jobs, "longer"), default=jobs, help="the jobs to run"
    )
    parser.add_argument("--names", nargs="+", help="only these networks")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the time limits")
    add_option(parser)
    args = parser.parse_args()

    print(describe_machine())
    if {*JOBS, "longer"} & {*args.only} and (shared := shared_folder()):
        index = [r for r in network_index(shared) if not args.names or r["name"] in args.names]
        for name, job in JOBS.items():
            rows = [r for r in index if (int(r["nodes"]) > SMALL_NODES) == job.large]
            if name in args.only and rows:
                real_networks(shared, rows, job, args)
        if "longer" in args.only and (rows := [r for r in index if int(r["nodes"]) > SMALL_NODES]):
            longer_budgets(shared, rows, args)
    if "power-laws" in args.only:
        power_laws(args)


if __name__ == "__main__":
    main()
