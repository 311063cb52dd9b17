"""`generate` and `powerlaw_degrees`: the paper's model and its degree sequences."""

from __future__ import annotations

import ctypes
from typing import Any, Literal

import numpy as np

from .._base.checks import check_choice, check_flag, check_integer, check_real
from .._base.types import Int32Array, Progress, Seed
from .._inputs.arguments import MAX_NODES, check_rejection, resolve_seed
from .._inputs.degrees import allocate_edges, as_source
from .._inputs.reading import as_reading
from .._native.calls import Native
from .._native.memory import allocate
from .._native.parameters import BOTH_DEGREES, DEGREES, Out
from .._network import Network, make_network

_SIMPLE, _CONNECTED, _RETRY = 1, 2, 4

# p, flags, seed, edges, num_edges
_MODEL = (ctypes.c_double, ctypes.c_int32, ctypes.c_uint64, Out(np.int32), ctypes.c_int64)
_generate = Native("dbcm_generate", *DEGREES, *_MODEL)
_generate_directed = Native("dbcm_generate_directed", *BOTH_DEGREES, *_MODEL)
_powerlaw_degrees = Native(
    "dbcm_powerlaw_degrees",
    *(ctypes.c_double, ctypes.c_int32, ctypes.c_int32, ctypes.c_int32, ctypes.c_uint64),
    *(Out(np.int32), ctypes.c_int64),
)


def generate(
    degrees: Any,
    p: float = 1.0,
    *,
    in_degrees: Any = None,
    directed: bool | None = None,
    simple: bool = True,
    connected: bool = True,
    rejection: Literal["spend", "retry"] = "spend",
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Build a network with the given degrees and short paths, in near-linear time.

    This is the degree-biased configuration model (DBCM) of Vila-Miñana and
    Radicchi: a tree grows greedily from the largest hub, and the stubs left
    over are paired at random. ``simple=False, connected=False`` gives the
    paper's model exactly. Making the graph simple and connected biases the
    draw, even at p = 0: for a null model, use `randomize`.

    With direction, trees grow out of and into the hubs. That extension is not the paper's.

    Parameters
    ----------
    degrees : array, iterable, pandas Series, {node: degree} mapping, G.degree or graph
        Whole numbers. Node i gets degree ``degrees[i]``, and labels are kept.
        A graph is anything that `Network` takes; its loops and repeats count, with a warning.
        A directed graph gives both kinds of degrees, and so does a DataFrame with columns
        such as "out_degree" and "in_degree".
    p : float
        The chance that an edge of the tree is accepted, from 0 (the
        configuration model) to 1 (the shortest paths).
    in_degrees : array, iterable, pandas Series, mapping or G.in_degree, optional
        Makes the network directed, with `degrees` as its out-degrees. They are matched by
        label if they have labels, and else by position.
    directed : bool, optional
        True reads pairs or a matrix as arcs, and False ignores direction, as for `Network`.
    simple : bool
        Rewire loops and repeated edges away. Opposite arcs are no repeat.
    connected : bool
        Rewire until there is one component; with direction, until each node reaches all others.
    rejection : "spend" or "retry"
        Whether a rejected edge uses up its stub's turn, or the stub tries again.
        It matters only for 0 < p < 1.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Fixes the result, whatever the threads and the processor.
    threads : int, optional
        How many to use at most; the default is one per core.
    progress : "auto" or bool
        "auto" shows a bar for a long call in a terminal or in Jupyter.

    Returns
    -------
    Network

    Raises
    ------
    ValueError
        If no such graph exists. The message names the condition that fails.
    MemoryError
        If the network would not fit.

    Examples
    --------
    >>> ring = dbcm.generate([2] * 6, seed=1)
    >>> ring.edges.shape, ring.path_lengths.mean
    ((6, 2), 1.8)
    >>> dbcm.generate({"hub": 2, "left": 1, "right": 1}).labels
    ('hub', 'left', 'right')
    >>> dbcm.generate([2, 1, 1], in_degrees=[1, 1, 2], seed=1).in_degrees.tolist()
    [1, 1, 2]
    """
    p = check_real("p", p, 0, 1)
    simple, connected = check_flag("simple", simple), check_flag("connected", connected)
    retry = check_rejection(rejection) == "retry"
    sequence, _ = as_source(degrees, as_reading(None, directed), in_degrees)
    values, labels, incoming = sequence
    edges = allocate_edges(sequence, simple=simple, connected=connected)
    flags = simple * _SIMPLE | connected * _CONNECTED | retry * _RETRY
    seed = resolve_seed(seed)
    given = (values,) if incoming is None else (values, incoming)
    (_generate if incoming is None else _generate_directed)(
        *(*given, len(values), p, flags, seed, edges, len(edges)),
        work=500 * (len(values) + len(edges)),
        threads=threads,
        progress=progress,
        title="generate",
        labels=labels,
    )
    return make_network(
        edges,
        len(values),
        "dbcm",
        degrees=values,
        labels=labels,
        directed=sequence.directed,
        seed=seed,
        simple=simple or None,
        threads=threads,
    )


def powerlaw_degrees(
    n: int,
    exponent: float,
    k_min: int = 3,
    k_max: int | None = None,
    *,
    law: Literal["floor", "discrete"] = "floor",
    seed: Seed = None,
) -> Int32Array:
    """Draw a degree sequence from a truncated power law.

    An odd sum is mended by raising one smallest degree by one.

    Parameters
    ----------
    n : int
        The number of nodes.
    exponent : float
        The chance of degree k falls as ``k ** -exponent``.
    k_min, k_max : int
        The range of degrees. The default `k_max` is the paper's cutoff,
        ``min(n ** 0.5, n ** (1 / (exponent - 1)))``.
    law : "floor" or "discrete"
        "floor" rounds a continuous power law down, which reproduces the paper's
        table. "discrete" gives each whole k a chance proportional to ``k ** -exponent``.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Fixes the result.

    Returns
    -------
    ndarray of int32

    Examples
    --------
    >>> degrees = dbcm.powerlaw_degrees(1000, 2.5, seed=1)
    >>> len(degrees), int(degrees.min()), int(degrees.sum()) % 2
    (1000, 3, 0)
    """
    n = check_integer("n", n, 1, MAX_NODES)
    exponent = check_real("exponent", exponent)
    k_min = check_integer("k_min", k_min, 1, MAX_NODES)
    k_max = 0 if k_max is None else check_integer("k_max", k_max, k_min, MAX_NODES)
    discrete = check_choice("law", law, ("floor", "discrete")) == "discrete"
    degrees = allocate((n,), np.int32)
    work = 100 * (n + k_max)
    _powerlaw_degrees(exponent, k_min, k_max, discrete, resolve_seed(seed), degrees, n, work=work)
    return degrees
