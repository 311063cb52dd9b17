"""Whether a graph has given degrees."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array, Labels
from .._native.calls import Native
from .._native.parameters import BOTH_DEGREES, DEGREES

_check_degrees = Native("dbcm_check_degrees", *DEGREES, ctypes.c_int32, ctypes.c_int32)
_check_directed = Native("dbcm_check_directed", *BOTH_DEGREES, ctypes.c_int32, ctypes.c_int32)


def check_realisable(
    degrees: Int32Array,
    in_degrees: Int32Array | None,
    simple: bool,
    connected: bool,
    labels: Labels | None,
) -> None:
    """Raise ValueError unless such a graph exists. With `in_degrees` it is directed."""
    given = (degrees,) if in_degrees is None else (degrees, in_degrees)
    check = _check_degrees if in_degrees is None else _check_directed
    check(*given, len(degrees), simple, connected, labels=labels, work=100 * len(degrees))


def is_graphical(degrees: NDArray[Any]) -> bool:
    """Tell whether a simple graph has these degrees, which must be whole numbers."""
    if degrees.min() < 0 or degrees.max() >= len(degrees):
        return False
    try:
        _check_degrees(degrees.astype(np.int32), len(degrees), True, False, work=50 * len(degrees))
    except ValueError:
        return False
    return True
