"""The time of the exact cases and of the lower bound, and the paper's annealing on karate.

Times are processor seconds, with a stable sort of the same degrees as a yardstick.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

import dbcm
from _harness import (
    describe_machine,
    format_time,
    print_header,
    print_row,
)

BOUND_SIZES = (100, 1000, 10_000, 1_000_000)


def unicyclic_sequences(n: int) -> list[NDArray[np.int64]]:
    """Return degrees that sum to 2n, from nearly a cycle to a few large hubs."""
    rng = np.random.default_rng(1)
    skew = np.arange(1, n + 1) ** -0.8
    mixes = [np.repeat([3, 2, 1], [hubs, n - 2 * hubs, hubs]) for hubs in (1, 30, n // 4, n // 2)]
    draws = [1 + rng.multinomial(n, share / share.sum()) for share in (np.ones(n), skew)]
    return [rng.permutation(degrees) for degrees in mixes + draws]


def processor_time(work: Callable[[], object]) -> float:
    """Return the processor seconds of one run."""
    start = time.process_time()
    work()
    return time.process_time() - start


def calls_for(degrees: NDArray[np.int64]) -> dict[str, Callable[[], object]]:
    """Return the calls to time, by name."""
    tree = degrees.copy()
    for _ in range(2):
        tree[tree.argmax()] -= 1
    weights = tree + np.random.default_rng(2).random(len(tree))
    return {
        "NumPy stable argsort": partial(np.argsort, degrees, kind="stable"),
        "`lower_bound`": partial(dbcm.lower_bound, degrees),
        "`greedy_tree`": partial(dbcm.greedy_tree, tree),
        "`greedy_tree`, weighted": partial(dbcm.greedy_tree, tree, weights),
        "`unicyclic`, best girth": partial(dbcm.unicyclic, degrees),
        "`unicyclic`, girth N/4": partial(dbcm.unicyclic, degrees, len(degrees) // 4),
    }


def print_times() -> None:
    """Print each call's time on the slowest of the sequences."""
    sizes = (1000, 100_000, 1_000_000)
    cases = {n: [calls_for(degrees) for degrees in unicyclic_sequences(n)] for n in sizes}
    dbcm.lower_bound([1, 1])  # loads the library
    print_header(["call", *(f"N = {n:,}" for n in sizes)])
    for name in cases[sizes[0]][0]:
        slowest = (max(processor_time(calls[name]) for calls in cases[n]) for n in sizes)
        print_row([name, *map(format_time, slowest)])


def print_bound_times() -> None:
    """Print the bound's time on kinds of degrees that give it a large linear program."""
    rng = np.random.default_rng(1)
    draws: dict[str, Callable[[int], NDArray[np.int64]]] = {
        "power law, exponent 2.1": lambda n: np.minimum(rng.zipf(2.1, n), n - 1),
        "1 + power law, exponent 3": lambda n: 1 + rng.zipf(3, n),
        "1 + Poisson, mean 2": lambda n: 1 + rng.poisson(2, n),
        "geometric, mean 2.5": lambda n: rng.geometric(0.4, n),
    }
    print_header(["`lower_bound` on", *(f"N = {n:,}" for n in BOUND_SIZES)])
    for name, draw in draws.items():
        times = []
        for degrees in map(draw, BOUND_SIZES):
            degrees[0] += degrees.sum() % 2
            times.append(processor_time(partial(dbcm.lower_bound, degrees)))
        print_row([name, *map(format_time, times)])


def print_karate() -> None:
    """Print what the paper's annealing reaches on the karate club's degrees."""
    import networkx as nx

    degrees = dict(nx.karate_club_graph().degree)
    print_header(["`anneal` on karate, 50 seeds", "ASPL"])
    for simple in (True, False):
        means = [dbcm.anneal(degrees, simple=simple, seed=seed).trace.min() for seed in range(50)]
        print_row([f"`simple={simple}`", f"{np.mean(means):.3f} ± {np.std(means):.3f}"])


if __name__ == "__main__":
    print(describe_machine())
    print_times()
    print_bound_times()
    print_karate()
