"""Timing one library's way to do a job, in a process of its own that can be stopped."""

from __future__ import annotations

import dataclasses
import gc
import math
import multiprocessing
import os
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any
from unittest import mock

import _contenders as run
from _harness import best_time

PEERS = ("igraph", "networkit", "rustworkx", "scipy.sparse.csgraph")


@dataclasses.dataclass(frozen=True)
class Entry:
    """One library's way to do a job."""

    name: str
    prepare: Callable[..., run.Work]
    arguments: tuple[Any, ...]
    target: float | None = None  # how many times faster dbcm should be
    scale: float = 1  # the job's time over the time of what is run
    patience: float = 120  # seconds after which it is stopped
    repeats: int = 9
    kernel: str = ""


def time_here(entry: Entry, parent: Connection) -> None:
    work = entry.prepare(*entry.arguments)
    answers = []

    def work_and_note() -> object:
        answer = work()
        answers.append(answer if isinstance(answer, float) else None)
        return answer

    gc.freeze()  # or the collections between runs would count against the patience
    parent.send("ready")
    parent.send((best_time(work_and_note, repeats=entry.repeats, budget=1.5), answers[0]))


def time_apart(entry: Entry) -> tuple[float, float | None]:
    """Return the seconds, infinite if the entry was stopped, and its answer."""
    # The kernel is read as a process starts; otherwise a fork spares the imports.
    context = multiprocessing.get_context("spawn" if entry.kernel else "forkserver")
    context.set_forkserver_preload(["_contenders", *PEERS])
    ours, theirs = context.Pipe()
    process = context.Process(target=time_here, args=(entry, theirs))
    with mock.patch.dict(os.environ, {"DBCM_KERNEL": entry.kernel} if entry.kernel else {}):
        process.start()
    theirs.close()
    try:
        ours.recv()
        seconds, answer = ours.recv() if ours.poll(entry.patience) else (math.inf, None)
    finally:
        process.kill()
        process.join()
    return seconds * entry.scale, answer


def from_some_roots(name: str, prepare: Any, edges: run.Array, some: int, roots: int) -> Entry:
    """Return an entry for a slow peer, whose time is scaled up from fewer roots."""
    some = min(some, roots)
    return Entry(f"{name}, scaled up from {some} roots", prepare, (edges, some), scale=roots / some)
