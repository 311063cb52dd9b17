"""Times generate on dense degrees beside igraph's Havel-Hakimi and Kleitman-Wang."""

from __future__ import annotations

import numpy as np

import _contenders as run
import dbcm
from _entries import Entry, race


def threshold_degrees(n: int, noise: float) -> run.Array:
    """Return the degrees of a threshold graph in which that share of the pairs is flipped."""
    rng = np.random.default_rng(1)
    joined = (rng.random((n, 1)) < 0.5) ^ (rng.random((n, n)) < noise)
    joined[-1] = True
    lower = np.tril(joined, -1)
    return np.asarray(lower.sum(0) + lower.sum(1))


def dense_shapes(n: int) -> dict[str, run.Array]:
    shares = (0.01, 0.1, 0.5, 0.9)
    limits = {
        **{f"regular, {share:.0%}": np.full(n, int(share * n)) for share in shares},
        "regular, N - 2": np.full(n, n - 2),
        "threshold": threshold_degrees(n, 0),
        "near threshold": threshold_degrees(n, 0.01),
        "half dense, half sparse": np.repeat([n // 2 - 10, 3], n // 2),
        "sparse, six full hubs": np.repeat([n - 1, 6], [6, n - 6]),
        "power law 1.8": dbcm.powerlaw_degrees(n, 1.8, 1, n - 1, seed=1),
        "power law 1.5": dbcm.powerlaw_degrees(n, 1.5, 5, n - 1, seed=1),
        "power law 2.5": dbcm.powerlaw_degrees(n, 2.5, n // 30, n - 1, seed=1),
    }
    return {name: np.asarray(dbcm.fit_degrees(degrees)) for name, degrees in limits.items()}


def igraph_realize(out: run.Array, into: run.Array | None) -> run.Work:
    import igraph

    tails, heads = out.tolist(), None if into is None else into.tolist()
    return lambda: igraph.Graph.Realize_Degree_Sequence(tails, heads)


def race_dense(n: int, directed: bool) -> None:
    for name, degrees in dense_shapes(n).items():
        into = degrees if directed else None
        first, *others = (
            Entry(f"dbcm, p = {p}", run.dbcm_generate_arcs, (degrees, into, p), repeats=5)
            for p in (1, 0.5, 0)
        )
        race(
            f"{'directed, ' * directed}{name}, N = {n:,}",
            first,
            [*others, Entry("igraph", igraph_realize, (degrees, into), 1, repeats=5)],
        )
