"""Handing tasks to a ``concurrent.futures`` executor or a Dask client, which schedule them."""

from __future__ import annotations

import concurrent.futures
import sys
import warnings
from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeVar

from .extras import is_instance

T = TypeVar("T")

_PARTS_PER_DASK_THREAD = 4


def check_executor(executor: object) -> None:
    if _is_dask(executor):
        if getattr(executor, "asynchronous", False):
            raise TypeError("the Dask client is asynchronous; pass one with asynchronous=False")
    elif executor is not None and not isinstance(executor, concurrent.futures.Executor):
        raise TypeError(
            "executor must be a concurrent.futures.Executor or a dask.distributed.Client, not "
            f"{executor!r}; wrap a Dask cluster or an address in Client(...)"
        )


def share(executor: Any, value: object) -> Any:
    """Return what to pass to tasks in place of a large value.

    On Dask this is the result of a task, which each worker fetches once. Unlike
    scattered data, the scheduler can restore it when its holders have died.
    """
    if not _is_dask(executor):
        return value
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        return executor.submit(_identity, value, pure=False)


def run_tasks(
    executor: Any, function: Callable[..., T], tasks: Sequence[Sequence[Any]]
) -> Generator[tuple[int, T], None, None]:
    """Call the function on each task's arguments, and yield (position, result) as calls end.

    Closing the generator, or a task's exception, cancels the tasks that have not begun.
    """
    if executor is None or not tasks:
        yield from enumerate(function(*arguments) for arguments in tasks)
        return
    dask = _is_dask(executor)
    pending: dict[Any, int] = {}
    try:
        if dask:
            # Seeing all tasks at once, Dask spreads them instead of keeping them near their data.
            futures = executor.map(function, *zip(*tasks, strict=True), pure=False)
            pending = {future: position for position, future in enumerate(futures)}
            finished = sys.modules["distributed"].as_completed(futures, loop=executor.loop)
        else:
            for position, arguments in enumerate(tasks):
                pending[executor.submit(function, *arguments)] = position
            finished = concurrent.futures.as_completed(list(pending))
        for future in finished:
            yield pending.pop(future), future.result()
    finally:
        if not dask:
            for future in pending:
                future.cancel()
        elif pending and executor.status == "running":
            executor.cancel(list(pending))


def parts_wanted(executor: Any, cores: int) -> int:
    """Return into how many tasks to cut work that shares one large value.

    A pool that does not tell its size is taken to have `cores` workers.
    """
    if _is_dask(executor):
        return _PARTS_PER_DASK_THREAD * max(1, int(sum(executor.nthreads().values())))
    # A pool keeps no data between tasks, so each worker gets one task with the value in it.
    return getattr(executor, "_max_workers", None) or cores


def _is_dask(executor: object) -> bool:
    return is_instance(executor, "distributed", "Client")


def _identity(value: T) -> T:
    return value
