"""The state of a pickled result: versioned, and free of NumPy's own, changing format."""

from __future__ import annotations

from typing import Any

import numpy as np

_VERSION = 2


def pack(*, version: int = 1, **fields: Any) -> dict[str, Any]:
    """Return a state in which each array among the fields is its type, shape and bytes.

    `version` is the earliest format whose readers understand all the fields.
    """
    arrays = {
        name: (value.dtype.str, value.shape, value.tobytes())
        for name, value in fields.items()
        if isinstance(value, np.ndarray)
    }
    others = {name: value for name, value in fields.items() if name not in arrays}
    return {"version": version, "fields": others, "arrays": arrays}


def unpack(state: dict[str, Any]) -> dict[str, Any]:
    """Return the fields, with read-only arrays. A later release's state is refused."""
    if state["version"] > _VERSION:
        raise ValueError(
            f"this pickle has format {state['version']}, but this release of dbcm reads up to "
            f"format {_VERSION}; upgrade dbcm"
        )
    fields = dict(state["fields"])
    for name, (kind, shape, data) in state["arrays"].items():
        stored = np.frombuffer(data, kind).reshape(shape)
        fields[name] = np.require(stored, stored.dtype.newbyteorder("="), ["A"])
        fields[name].setflags(write=False)
    return fields
