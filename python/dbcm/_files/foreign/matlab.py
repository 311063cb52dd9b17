"""MATLAB files up to version 7.2, through SciPy."""

from __future__ import annotations

import os
import struct
import zlib
from collections.abc import Iterator
from typing import IO, Any

import numpy as np

from ..._base.extras import require
from ..._base.graph import Graph
from .arrays import array_to_graph, choose_variable
from .isolation import confined
from .job import Job, Refusal
from .limits import check_unpacked
from .nodes import count_from_one

_COMPRESSED = 15


def read(job: Job) -> Graph:
    """Read one variable, which may lie in a struct (``Problem.A``) or a cell (``nets{2}``)."""
    matlab = require("scipy.io.matlab", "reading MATLAB files")
    with open(job.path, "rb") as stream:
        version = matlab.matfile_version(stream)[0]
        if version == 2:
            raise Refusal(
                "it is a MATLAB 7.3 file, which SciPy cannot read; save it again with the flag -v7"
            )
        size = os.path.getsize(job.path)
        size = _unpacked_size(stream, size) if version == 1 else size
        stream.seek(0)
        with confined(seconds=20 + size / 1e5, memory=4 * size):
            try:
                variables = matlab.loadmat(stream)
            except MemoryError:
                raise Refusal("it is damaged: a variable declares far more than it holds") from None
    arrays: dict[str, Any] = {}
    for name, value in variables.items():
        if isinstance(value, str) and not name.startswith("__"):  # SciPy's note of a failure
            raise Refusal(f'the variable "{name}" is damaged ({value})')
        if not name.startswith("__"):
            arrays.update(_arrays(name, value))
    name = choose_variable(job, {name: array.shape for name, array in arrays.items()})
    graph = array_to_graph(job, arrays[name])
    return graph._replace(labels=count_from_one(graph.num_nodes)) if graph.labels is None else graph


def _arrays(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield the numeric arrays in a value, each under the name that MATLAB would use."""
    if not hasattr(value, "dtype") or type(value).__name__.startswith("Matlab"):
        return
    if value.dtype.kind in "biufc":
        yield name, value
    elif value.dtype.hasobject:
        for i, item in enumerate(np.ravel(value, order="F"), 1):
            if value.dtype.names is None:
                yield from _arrays(f"{name}{{{i}}}", item)
            for field in value.dtype.names or ():
                owner = name if value.size == 1 else f"{name}({i})"
                yield from _arrays(f"{owner}.{field}", item[field])


def _unpacked_size(stream: IO[bytes], packed: int) -> int:
    """Add up the sizes of the variables, which SciPy would unpack without a limit."""
    stream.seek(126)
    tag = struct.Struct("<II" if stream.read(2) == b"IM" else ">II")
    size = 0
    while len(start := stream.read(tag.size)) == tag.size:
        kind, length = tag.unpack(start)
        if (end := stream.tell() + length) > packed:
            raise Refusal("it is cut short: its last variable is not whole")
        size += length
        inflater = zlib.decompressobj()
        while kind == _COMPRESSED and not inflater.eof and stream.tell() < end:
            size += len(inflater.decompress(stream.read(min(1 << 14, end - stream.tell()))))
            check_unpacked(size, packed)
        stream.seek(end)
    return size
