"""Refusing arrays that would not fit."""

from __future__ import annotations

import ctypes
import math
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from .calls import Native

_UNCHECKED_BYTES = 16 << 20

_check_memory = Native("dbcm_check_memory", ctypes.c_int64)


def check_memory(size: int) -> None:
    """Raise MemoryError unless the process can take this many more bytes."""
    if size >= _UNCHECKED_BYTES:
        _check_memory(min(size, 2**63 - 1), work=0)


def allocate(shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    """Return an uninitialised array, or raise MemoryError if it could not be filled.

    The system grants NumPy more than it has, and kills the process on use.
    """
    check_memory(math.prod(shape) * np.dtype(dtype).itemsize)
    return np.empty(shape, dtype)


def checked_copy(array: NDArray[Any]) -> NDArray[Any]:
    """Return a copy of an array, or raise MemoryError if it would not fit."""
    check_memory(array.nbytes)
    return array.copy()
