"""Compares `optimize` with the paper's model, starting from degree sequences alone."""

from __future__ import annotations

import argparse
import statistics
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import dbcm
from _harness import (
    describe_machine,
    load_edges,
    network_index,
    print_header,
    print_row,
    shared_folder,
)

SMALL_NODES = 500
EXACT_NODES = 100_000
ROOTS = 16_384
# Nodes, exponent, seconds, and the share below the paper's model that is the target.
POWER_LAWS = (
    (100_000, 2.1, 30, 0.055),
    (100_000, 2.5, 30, 0.05),
    (100_000, 3.0, 30, 0.085),
    (100_000, 4.0, 30, 0.035),
    (1_000_000, 3.0, 60, 0.05),
)


def aspl(net: dbcm.Network) -> float:
    """Measure exactly, or from roots that the search has not seen."""
    return dbcm.path_lengths(net, "all" if net.num_nodes <= EXACT_NODES else ROOTS, seed=99).mean


def optimize(degrees: NDArray[np.int32], limit: float | None) -> tuple[dbcm.Network, float]:
    start = time.perf_counter()
    net = dbcm.optimize(degrees, time_limit=limit, seed=1, progress=False)
    seconds = time.perf_counter() - start
    kept = np.array_equal(np.bincount(net.edges.ravel()), degrees)
    if not kept or not dbcm.Network(net.edges).simple:
        raise SystemExit("the result has other degrees, or is not simple")
    return net, seconds


def real_networks(shared: Path, rows: list[dict[str, str]], limit: float | None) -> None:
    print(f"\n{len(rows)} networks, {f'time_limit={limit:g}' if limit else 'default effort'}")
    columns = ("network", "nodes", "real", "DBCM", "reference", "ours", "bound")
    print_header((*columns, "to DBCM", "to reference", "seconds"))
    to_model, to_reference = [], []
    for row in rows:
        net, seconds = optimize(np.bincount(load_edges(shared, row["name"]).ravel()), limit)
        ours = aspl(net)
        real, model, reference = (float(row[key]) for key in ("real", "dbcm_p1", "reference"))
        to_model.append(ours / model - 1)
        to_reference.append(ours / reference - 1)
        lengths = (f"{x:.4f}" for x in (real, model, reference, ours, net.lower_bound))
        name = row["name"] + (" (optimal)" if net.optimal else "")
        changes = (f"{to_model[-1]:+.1%}", f"{to_reference[-1]:+.2%}")
        print_row((name, row["nodes"], *lengths, *changes, f"{seconds:.1f}"))
    print(
        f"\nmean to DBCM {statistics.mean(to_model):+.2%}; "
        f"to reference: mean {statistics.mean(to_reference):+.2%}, worst {max(to_reference):+.3%}"
    )


def power_laws(scale: float) -> None:
    print_header(("nodes", "exponent", "DBCM", "ours", "bound", "to DBCM", "target", "seconds"))
    for n, exponent, limit, target in POWER_LAWS:
        degrees = dbcm.powerlaw_degrees(n, exponent, seed=1)
        model = aspl(dbcm.generate(degrees, simple=False, connected=False, seed=1))
        net, seconds = optimize(degrees, limit * scale)
        ours = aspl(net)
        lengths = (f"{x:.4f}" for x in (model, ours, net.lower_bound))
        verdict = f"{-target:.1%}: {'met' if ours <= (1 - target) * model else 'missed'}"
        print_row(
            (f"{n:,}", exponent, *lengths, f"{ours / model - 1:+.2%}", verdict, f"{seconds:.1f}")
        )


def main() -> None:
    limits = {"small": 10, "default": None, "large": 30}
    jobs = (*limits, "power-laws")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=jobs, default=jobs, help="the jobs to run")
    parser.add_argument("--names", nargs="+", help="only these networks")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the time limits")
    args = parser.parse_args()

    print(describe_machine())
    if limits.keys() & args.only and (shared := shared_folder()):
        index = [r for r in network_index(shared) if not args.names or r["name"] in args.names]
        for job, limit in limits.items():
            rows = [r for r in index if (int(r["nodes"]) > SMALL_NODES) == (job == "large")]
            if job in args.only and rows:
                real_networks(shared, rows, limit and limit * args.scale)
    if "power-laws" in args.only:
        power_laws(args.scale)


if __name__ == "__main__":
    main()
