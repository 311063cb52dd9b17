"""Loading the Go library, and the structure of ``dbcm.h`` that every call takes."""

from __future__ import annotations

import ctypes
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_PATH = Path(__file__).parents[1] / f"libdbcm{_SUFFIX}"
_MIB = 1 << 20
_RUNTIME_THREADS = 6  # besides one for each core
_ARENA_BYTES = 64 * _MIB
_M_ARENA_MAX = -8  # from glibc's malloc.h

_library: ctypes.CDLL | None = None
_loaded_by: int | None = None


class Call(ctypes.Structure):
    """``dbcm_call``: the cancel flag, progress and error of one call."""

    _fields_ = (
        ("cancel", ctypes.c_int32),
        ("threads", ctypes.c_int32),
        ("fraction", ctypes.c_double),
        ("best", ctypes.c_double),
        ("node", ctypes.c_int32),
        ("os_error", ctypes.c_int32),
        ("message", ctypes.c_char * 2048),
    )


def load() -> ctypes.CDLL:
    """Return the library. It is loaded on first use, so that earlier forks are safe."""
    global _library, _loaded_by
    if _library is None:
        if sys.platform == "linux":
            _make_room_for_runtime()
        _loaded_by = os.getpid()  # first, in case another thread forks meanwhile
        try:
            library = ctypes.CDLL(str(_PATH))
        except OSError as error:
            _loaded_by = None
            raise ImportError(
                f"dbcm cannot load its compiled library: {error}. Build it for this "
                "machine with `pip install .` in the source folder."
            ) from error
        library.dbcm_free.argtypes = (ctypes.c_void_p,)
        library.dbcm_free.restype = None
        _library = library
    return _library


def bind(name: str, kinds: Sequence[Any]) -> Callable[..., int]:
    """Return a function of the library; `kinds` are its parameters after the ``dbcm_call``."""
    function = load()[name]
    function.restype = ctypes.c_int32
    function.argtypes = [
        ctypes.POINTER(kind)
        if isinstance(kind, type) and issubclass(kind, ctypes.Structure)
        else kind
        for kind in (Call, *kinds)
    ]
    return function


def is_inherited() -> bool:
    """Tell whether this process was forked after the load, and so lacks Go's threads."""
    return _loaded_by is not None and _loaded_by != os.getpid()


def _make_room_for_runtime() -> None:
    """Raise MemoryError where the Go runtime would end the process as it starts."""
    import resource

    # A CPU quota is left out: the runtime may start a thread for each core despite it.
    threads = len(os.sched_getaffinity(0)) + _RUNTIME_THREADS
    stacks = threads * max(_soft_limit(resource.RLIMIT_STACK) or 0, 8 * _MIB)
    for limit, usage_field, needed, name in (
        (resource.RLIMIT_AS, "VmSize:", 1350 * _MIB + stacks, "address-space limit (ulimit -v)"),
        (resource.RLIMIT_DATA, "VmData:", 100 * _MIB + stacks, "data limit (ulimit -d)"),
    ):
        if (allowed := _soft_limit(limit)) is None:
            continue
        room = allowed - _bytes_in_use(usage_field)
        if room < needed:
            raise MemoryError(
                f"dbcm's Go runtime reserves about {needed // _MIB} MiB as it starts, but "
                f"the {name} leaves {max(room, 0) // _MIB} MiB; raise that limit"
            )
        # glibc reserves an arena for each new thread while it can, and so may take
        # the space that Go asks for next. Have the threads share the arenas instead.
        if limit == resource.RLIMIT_AS and room < needed + 4 * threads * _ARENA_BYTES:
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _soft_limit(limit: int) -> int | None:
    """Return a resource limit in bytes, or None if there is none."""
    import resource

    # Values from 2**63 up, RLIM_INFINITY among them, are negative before Python 3.15.
    allowed = resource.getrlimit(limit)[0]
    return allowed if 0 <= allowed < 2**63 else None


def _bytes_in_use(field: str) -> int:
    try:
        lines = Path("/proc/self/status").read_text(errors="replace").splitlines()
    except OSError:
        return 0
    return next((int(line.split()[1]) << 10 for line in lines if line.startswith(field)), 0)
