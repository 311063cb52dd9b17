"""How many cores the process may use."""

from __future__ import annotations

import numpy as np

from .calls import Native
from .parameters import Out

_default_threads = Native("dbcm_default_threads", Out(np.int32))


def available_cores() -> int:
    """Return the library's default thread count, which follows the affinity and the CPU quota.

    This loads the library, so ask only where this process is about to call it anyway.
    """
    count = np.zeros(1, np.int32)
    _default_threads(count, work=0)
    return int(count[0])
