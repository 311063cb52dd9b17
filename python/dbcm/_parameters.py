"""The kinds of parameter through which a native function shares memory with Python."""

from __future__ import annotations

import ctypes
import weakref
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _library

_COPIED_BYTES = 1 << 16


class In:
    """A pointer to a contiguous array that the library reads. None passes NULL."""

    def __init__(self, dtype: DTypeLike) -> None:
        self.dtype = np.dtype(dtype)

    def from_param(self, array: NDArray[Any] | None) -> ctypes.c_void_p | None:
        """Convert an argument; ctypes calls this."""
        if array is None:
            return None
        flags = array.flags
        if array.dtype != self.dtype or not (flags.c_contiguous and flags.aligned):
            raise TypeError(f"expected a contiguous {self.dtype} array, not {array.dtype}")
        return ctypes.c_void_p(array.ctypes.data)


class Out(In):
    """A pointer to a contiguous array that the library writes, and may read."""


# num_nodes, edges, num_edges
GRAPH = (ctypes.c_int64, In(np.int32), ctypes.c_int64)


class Buffer:
    """A ``dbcm_buffer *``: an output whose size only the library knows.

    The class is the parameter's kind; a new instance, or None, is the argument.
    """

    def __init__(self) -> None:
        self._raw = _library.RawBuffer()
        self._bytes: NDArray[np.uint8] | None = None

    @staticmethod
    def from_param(buffer: Buffer | None) -> object:
        """Convert an argument; ctypes calls this."""
        return None if buffer is None else ctypes.byref(buffer._raw)

    def array(self, dtype: DTypeLike) -> NDArray[Any]:
        """Return the contents as a flat array."""
        if self._bytes is None:
            self._bytes = self._take()
        return self._bytes.view(dtype)

    def assign(self, contents: NDArray[np.uint8]) -> None:
        """Set the contents to those that a helper process received."""
        self._bytes = contents

    def _take(self) -> NDArray[np.uint8]:
        data, size = self._raw.data, self._raw.size
        if data is None:
            return np.empty(0, np.uint8)
        if size <= _COPIED_BYTES:
            return np.frombuffer(bytearray(ctypes.string_at(data, size)), np.uint8)
        memory = (ctypes.c_char * size).from_address(data)
        self._raw.data = None  # from here on the array owns it
        weakref.finalize(memory, _library.load().dbcm_free, data).atexit = False
        return np.frombuffer(memory, np.uint8)

    def __reduce__(self) -> tuple[type[Buffer], tuple[()]]:
        return Buffer, ()

    def __del__(self) -> None:
        if self._raw.data is not None:
            _library.load().dbcm_free(self._raw.data)
