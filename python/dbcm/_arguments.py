"""Checks of arguments that many functions share."""

from __future__ import annotations

import hashlib
import math
import numbers
import os
import random
from collections.abc import Iterable, Sequence

import numpy as np

from ._types import Seed

# Nodes and edge ends are indexed by int32.
MAX_NODES = 2**31 - 2
MAX_EDGES = 2**30 - 1


def check_integer(name: str, value: object, low: int, high: int = 2**63 - 1) -> int:
    """Return a whole number from low to high as an int. Floats such as 1e6 count."""
    if type(value) is not int:
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
        if not math.isfinite(value) or value != math.floor(value):
            raise ValueError(f"{name} must be a whole number, not {value}")
        value = int(value)  # type: ignore[call-overload]
    assert isinstance(value, int)
    if value < low:
        raise ValueError(f"{name} must be at least {low}, not {value}")
    if value > high:
        raise ValueError(f"{name} must be at most {high}, not {value}")
    return value


def check_real(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """Return a finite number from low to high as a float."""
    if isinstance(value, bool) or not isinstance(value, (float, int, numbers.Real)):
        raise TypeError(f"{name} must be a number, not {value!r}")
    number = float(value)
    if not (low <= number <= high and math.isfinite(number)):
        if math.isfinite(high):
            raise ValueError(f"{name} must be between {low:g} and {high:g}, not {value}")
        floor = f" and at least {low:g}" if math.isfinite(low) else ""
        raise ValueError(f"{name} must be finite{floor}, not {value}")
    return number


def check_positive(name: str, value: object) -> float:
    """Return a finite number above zero as a float."""
    number = check_real(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be above 0, not {value}")
    return number


def check_flag(name: str, value: object) -> bool:
    """Return True or False; a string such as "no" is refused, not taken as true."""
    if isinstance(value, (int, np.bool_, np.integer)) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False, not {value!r}")


def check_choice(name: str, value: object, choices: Sequence[str]) -> str:
    """Return value if it is one of the choices."""
    if isinstance(value, str) and value in choices:
        return value
    raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}")


def check_rejection(rejection: object) -> str:
    """Return the rule for a rejected edge."""
    return check_choice("rejection", rejection, ("spend", "retry"))


def check_threads(threads: object) -> int:
    """Return the ``threads`` field of a native call, where 0 means one per core."""
    if threads is None:
        return 0
    return min(check_integer("threads (None uses every core)", threads, 1), 2**31 - 1)


def check_progress(progress: object) -> None:
    """Refuse a ``progress`` argument other than True, False and "auto"."""
    if progress not in (False, "auto", True):
        raise ValueError(f"progress must be True, False or 'auto', not {progress!r}")


def resolve_seed(seed: Seed) -> int:
    """Return the 64-bit integer that a seed stands for. A generator is advanced."""
    if type(seed) is int and 0 <= seed < 2**64:
        return seed
    if seed is None:
        return int.from_bytes(os.urandom(8), "little") >> 1  # fits a signed column
    if isinstance(seed, (int, np.integer)) and not isinstance(seed, bool):
        if seed < 0:
            raise ValueError(f"seed must not be negative, but it is {seed}")
        return int(seed) if int(seed) < 2**64 else derive_seed(int(seed), "wide")
    if isinstance(seed, (np.random.Generator, np.random.RandomState)):
        return int.from_bytes(seed.bytes(8), "little") >> 1
    if isinstance(seed, random.Random):
        return seed.getrandbits(63)
    raise TypeError(
        "seed must be None, an int, a NumPy Generator or RandomState, or a random.Random, "
        f"not {seed!r}"
    )


def derive_seed(seed: int, purpose: str) -> int:
    """Return a seed that is fixed by the arguments and unrelated to any other."""
    digest = hashlib.blake2b(f"{seed:x} {purpose}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, "little") >> 1


def is_collection(value: object) -> bool:
    """Tell whether a value could be made an array."""
    return hasattr(value, "__array__") or isinstance(value, Iterable)


def file_hint(value: object, reader: str) -> str:
    """Return the end of an error message, for a value that may be a path."""
    return f"; read a file with dbcm.{reader}" if isinstance(value, (str, os.PathLike)) else ""
