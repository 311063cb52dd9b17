"""Whether a graph has given degrees."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._native.calls import Native
from .._native.parameters import DEGREES

check_degrees = Native("dbcm_check_degrees", *DEGREES, ctypes.c_int32, ctypes.c_int32)


def is_graphical(degrees: NDArray[Any]) -> bool:
    """Tell whether a simple graph has these degrees, which must be whole numbers."""
    if degrees.min() < 0 or degrees.max() >= len(degrees):
        return False
    try:
        check_degrees(degrees.astype(np.int32), len(degrees), True, False, work=50 * len(degrees))
    except ValueError:
        return False
    return True
