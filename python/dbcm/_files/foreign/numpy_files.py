""".npy and .npz, through NumPy, and through SciPy for sparse matrices."""

from __future__ import annotations

import io
import math
import os
import zipfile
from typing import IO, Any

import numpy as np

from ..._base.extras import require
from ..._base.graph import Graph
from ..._native.memory import check_memory
from .arrays import array_to_graph, choose_variable
from .job import Job, Refusal
from .limits import check_archive

_CSR = ("data", "indices", "indptr", "shape")


def read_npy(job: Job) -> Graph:
    """Read one array."""
    with open(job.path, "rb") as stream:
        array = _load(stream, os.path.getsize(job.path))
        if stream.read(1):
            job.warn("more data follows the first array, and was ignored")
    return array_to_graph(job, array)


def read_npz(job: Job) -> Graph:
    """Read a matrix from `scipy.sparse.save_npz`, or one of the arrays from `numpy.savez`."""
    with zipfile.ZipFile(job.path) as archive:
        check_archive(archive, job.path)
        members = {m.filename[:-4]: m for m in archive.infolist() if m.filename.endswith(".npy")}

        def load(name: str) -> Any:
            with archive.open(members[name]) as stream:
                return _load(stream, members[name].file_size)

        shapes = {}
        for name, member in members.items():
            with archive.open(member) as stream:
                shapes[name] = _read_header(stream, member.file_size)[0]
        if {"format", "shape", "data"} <= members.keys():
            if job.part is not None:
                raise Refusal("it holds one sparse matrix; leave out part=")
            check_memory(2 * sum(member.file_size for member in members.values()))
            sparse = require("scipy.sparse", "reading a sparse matrix")
            return array_to_graph(job, sparse.load_npz(job.path))
        # Data sets for graph learning store a CSR matrix as adj_data, adj_indices and so on.
        stems = [name.removesuffix("indptr") for name in members if name.endswith("indptr")]
        matrices = {
            s.rstrip("_.") or "csr": s for s in stems if all(s + k in members for k in _CSR)
        }
        shapes |= {name: tuple(load(stem + "shape").tolist()) for name, stem in matrices.items()}
        if (name := choose_variable(job, shapes)) not in matrices:
            return array_to_graph(job, load(name))
        sparse = require("scipy.sparse", "reading a sparse matrix")
        arrays = tuple(load(matrices[name] + key) for key in _CSR[:3])
        return array_to_graph(job, sparse.csr_matrix(arrays, shape=shapes[name]))


def _read_header(stream: IO[bytes], size: int) -> tuple[tuple[int, ...], np.dtype[Any]]:
    """Return the shape and type that an array declares, if `size` bytes can hold it."""
    start, npy = io.BytesIO(stream.read(1 << 14)), np.lib.format
    read = npy.read_array_header_1_0 if npy.read_magic(start)[0] == 1 else npy.read_array_header_2_0
    shape, _, dtype = read(start)
    if not dtype.hasobject and math.prod(shape) * max(dtype.itemsize, 1) > size - start.tell():
        raise Refusal(f"it is cut short: {size:,} bytes cannot hold an array of shape {shape}")
    return shape, dtype


def _load(stream: IO[bytes], size: int) -> Any:
    if _read_header(stream, size)[1].hasobject:
        raise Refusal(
            "its array holds pickled objects, which could run code and are never loaded; "
            "save an array of numbers or strings, or use scipy.sparse.save_npz"
        )
    check_memory(size)
    stream.seek(0)
    return np.lib.format.read_array(stream, allow_pickle=False)
