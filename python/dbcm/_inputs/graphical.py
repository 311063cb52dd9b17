"""Whether a graph has given degrees."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array, Labels
from .._native.calls import Native
from .._native.parameters import BOTH_DEGREES, DEGREES

check_degrees = Native("dbcm_check_degrees", *DEGREES, ctypes.c_int32, ctypes.c_int32)
_check_directed = Native("dbcm_check_directed", *BOTH_DEGREES, ctypes.c_int32, ctypes.c_int32)


def check_realisable(
    degrees: Int32Array,
    in_degrees: Int32Array | None,
    simple: bool,
    connected: bool,
    labels: Labels | None,
) -> None:
    """Raise ValueError unless such a graph exists. With `in_degrees` it is directed."""
    if in_degrees is None:
        check_degrees(degrees, len(degrees), simple, connected, labels=labels)
    else:
        _check_directed(degrees, in_degrees, len(degrees), simple, connected, labels=labels)


def is_graphical(degrees: NDArray[Any]) -> bool:
    """Tell whether a simple graph has these degrees, which must be whole numbers."""
    if degrees.min() < 0 or degrees.max() >= len(degrees):
        return False
    try:
        check_degrees(degrees.astype(np.int32), len(degrees), True, False, work=50 * len(degrees))
    except ValueError:
        return False
    return True
