"""What a file holds, and that content as a plain file for another library."""

from __future__ import annotations

import contextlib
import ctypes
import json
import os
import tempfile
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._native.calls import Native
from .._native.parameters import Buffer
from .local import LocalFile
from .options import BINARY_FORMATS, ReadOptions

_describe_file = Native("dbcm_describe_file", ctypes.c_char_p, ReadOptions, Buffer)
_unpack_file = Native("dbcm_unpack_file", ctypes.c_char_p, ReadOptions, ctypes.c_char_p)


class Shape(NamedTuple):
    """What `read_network` takes a file for. The format is "" if that is unclear."""

    format: str
    packed: bool


def describe(file: LocalFile, options: ReadOptions) -> Shape:
    """Decide a file's shape from its name and its start."""
    _describe_file(os.fsencode(file.path), options, answer := Buffer())
    found = json.loads(answer.array(np.uint8).tobytes())
    return Shape(found["Format"], found["Packed"])


@contextlib.contextmanager
def unpacked(file: LocalFile, options: ReadOptions, shape: Shape) -> Iterator[str]:
    """Provide the path of the content without compression; text also in UTF-8."""
    if shape.format in BINARY_FORMATS and not shape.packed:
        yield file.path
        return
    with tempfile.TemporaryDirectory(prefix="dbcm-") as folder:
        path = os.path.join(folder, "content")
        _unpack_file(os.fsencode(file.path), options, os.fsencode(path))
        yield path
