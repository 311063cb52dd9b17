"""Turning what users hold into int32 arrays, with errors that name the first bad value."""

from __future__ import annotations

import itertools
import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import check_memory
from ._types import Int32Array


def as_array(values: Any) -> NDArray[Any]:
    """Return an array-like or an iterable as an array, keeping bad values recognisable."""
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        return np.where(values.mask, np.array(None), values.data)
    if hasattr(values, "__array__"):
        return np.asarray(values)
    if not isinstance(values, (list, tuple)):
        values = list(values)
    types = set(map(type, values))
    if types and types <= {list, tuple}:
        types = set(map(type, itertools.chain.from_iterable(values)))
        if len(set(map(len, values))) > 1:
            return np.fromiter(values, object, len(values))
    # NumPy would turn [True, 2] into numbers, and [1, "2"] into strings.
    plain = all(issubclass(kind, (int, float, np.number, np.ndarray)) for kind in types)
    try:
        return np.array(values, dtype=None if plain and bool not in types else object)
    except ValueError:  # rows of different lengths
        return np.fromiter(values, object, len(values))


def to_int32(
    array: NDArray[Any], limit: int, noun: str, subject: Callable[[int], str], *, copy: bool
) -> Int32Array:
    """Return whole numbers from 0 to limit as a contiguous int32 array.

    An error reads "<subject(flat index)> <value>, but a <noun> must ...".
    """
    suspect = _first_suspect(array, limit)
    if suspect is not None:
        for index, value in enumerate(array.flat[suspect:], suspect):
            if problem := _find_problem(value, limit):
                kind, rule = problem
                shown = value.item() if isinstance(value, np.generic) else value
                raise kind(f"{subject(index)} {shown!r}, but a {noun} must {rule}")
    if not copy and array.dtype == np.int32 and array.flags.c_contiguous and array.flags.aligned:
        return array
    check_memory(4 * array.size)
    return array.astype(np.int32, order="C")


def _first_suspect(array: NDArray[Any], limit: int) -> int | None:
    """Return the flat index before which all values are good, or None if all are."""
    kind = array.dtype.kind
    if array.size == 0:
        return None
    if kind not in "iuf":
        return 0
    if kind == "f":
        array = array.astype(np.promote_types(array.dtype, np.float64), copy=False)
        good = (array >= 0) & (array <= limit) & (array == np.floor(array))
        return None if good.all() else int(good.argmin())
    # Read as unsigned, a negative number is huge, so one pass checks both ends.
    unsigned = array.view(array.dtype.str.replace("i", "u"))
    limit = min(limit, 2 ** (8 * array.itemsize - (kind == "i")) - 1)
    return None if int(unsigned.max()) <= limit else int((unsigned > limit).argmax())


def _find_problem(value: Any, limit: int) -> tuple[type[Exception], str] | None:
    if isinstance(value, (np.integer, np.floating)) and not isinstance(value, np.timedelta64):
        value = value.item()  # the limit may not fit the value's own type
    if isinstance(value, (bool, np.bool_)):
        return TypeError, "be a number, not a boolean; convert with astype(int) if that is meant"
    if not isinstance(value, numbers.Real) or isinstance(value, np.timedelta64):
        return TypeError, f"be a whole number, not {type(value).__name__}; convert or remove it"
    if value != value:
        return ValueError, "be a whole number, not NaN; fill in or remove missing values"
    if value < 0:
        return ValueError, "not be negative"
    if not value <= limit:
        return ValueError, f"be at most {limit}, the size limit"
    if value != math.floor(value):
        return ValueError, "be a whole number; round it first"
    return None
