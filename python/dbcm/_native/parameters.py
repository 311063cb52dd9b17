"""The kinds of parameter through which a native function shares memory with Python."""

from __future__ import annotations

import ctypes
import functools
import weakref
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import library

# Up to these sizes a copy is quicker than sharing the memory.
_COPIED_IN_BYTES = 1 << 14
_COPIED_OUT_BYTES = 1 << 16


class In:
    """A pointer to a contiguous array that the library reads. None passes NULL."""

    _copied_bytes = _COPIED_IN_BYTES

    def __init__(self, dtype: DTypeLike) -> None:
        self.dtype = np.dtype(dtype)

    def from_param(self, array: NDArray[Any] | None) -> ctypes.c_void_p | bytes | None:
        """Convert an argument; ctypes calls this."""
        if array is None:
            return None
        self.check(array)
        if array.nbytes < self._copied_bytes:
            return array.tobytes()
        return ctypes.c_void_p(array.ctypes.data)

    def check(self, array: NDArray[Any]) -> None:
        """Refuse an array that the library would misread."""
        flags = array.flags
        if array.dtype != self.dtype or not (flags.c_contiguous and flags.aligned):
            raise TypeError(f"expected a contiguous {self.dtype} array, not {array.dtype}")


class Out(In):
    """A pointer to a contiguous array that the library writes, and may read."""

    _copied_bytes = 0


class Record:
    """A pointer to a struct that starts with its size, and that the library only reads.

    Its fields are scalar types or `In`. The argument is a dict of those that are not
    zero, which unlike a struct with pointers can be sent to the fork helper.
    """

    def __init__(self, **kinds: Any) -> None:
        self.kinds = kinds

    def from_param(self, values: dict[str, Any]) -> Any:
        """Convert an argument; ctypes calls this."""
        layout = _layout(
            *((n, ctypes.c_void_p if isinstance(k, In) else k) for n, k in self.kinds.items())
        )
        record = layout(size=ctypes.sizeof(layout))
        for name, value in values.items():
            if isinstance(self.kinds[name], In) and value is not None:
                self.kinds[name].check(value)
                value = value.ctypes.data
            setattr(record, name, value)
        return ctypes.byref(record)


@functools.cache
def _layout(*fields: tuple[str, Any]) -> Any:
    return type("Record", (ctypes.Structure,), {"_fields_": (("size", ctypes.c_int64), *fields)})


# degrees, num_nodes
DEGREES = (In(np.int32), ctypes.c_int64)
# out_degrees, in_degrees, num_nodes
BOTH_DEGREES = (In(np.int32), *DEGREES)
# num_nodes, edges, num_edges
GRAPH = (ctypes.c_int64, In(np.int32), ctypes.c_int64)


class Buffer(ctypes.Structure):
    """``dbcm_buffer``: an output whose size only the library knows.

    The class is the parameter's kind; a new instance, or None, is the argument.
    """

    _fields_ = (("data", ctypes.c_void_p), ("size", ctypes.c_int64))
    data: Any
    _contents: Any = None

    def array(self, dtype: DTypeLike) -> NDArray[Any]:
        """Return the contents as a flat array."""
        if self._contents is None:
            if self.size <= _COPIED_OUT_BYTES:
                self._contents = bytearray(ctypes.string_at(self.data or 0, self.size))
            else:
                self._contents = (ctypes.c_char * self.size).from_address(self.data)
                data, self.data = self.data, None  # from here on the contents own it
                weakref.finalize(self._contents, library.load().dbcm_free, data).atexit = False
        return np.frombuffer(self._contents, dtype)

    def assign(self, contents: NDArray[np.uint8]) -> None:
        """Set the contents to those that a helper process received."""
        self._contents = contents

    def __reduce__(self) -> tuple[type[Buffer], tuple[()]]:
        return Buffer, ()

    def __del__(self) -> None:
        if self.data:
            library.load().dbcm_free(self.data)
