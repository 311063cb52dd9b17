"""The readers' arguments, checked and packed for the library."""

from __future__ import annotations

import ctypes
import reprlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.checks import check_choice, check_flag, check_integer

BINARY_FORMATS = ("xlsx", "npy", "npz", "mat")
# Those that other libraries read.
FOREIGN_FORMATS = ("gexf", "json", "graph6", "dot", "lgl", "dl", *BINARY_FORMATS)
FORMATS = (
    *("edgelist", "csv", "tsv", "rtable", "matrix", "biadjacency", "adjlist", "sif", "grid"),
    *("mtx", "pajek", "metis", "dimacs", "gml", "graphml", "zip", *FOREIGN_FORMATS),
)

# People know some formats by their extension, or by another name.
_ALIASES = {
    **{"edges": "edgelist", "matrixmarket": "mtx", "net": "pajek", "col": "dimacs"},
    **{"adjacency": "matrix", "triples": "sif", "g6": "graph6", "sparse6": "graph6", "gv": "dot"},
    **{"excel": "xlsx", "ucinet": "dl", "digraph6": "graph6", "d6": "graph6"},
}
_WEIGHTS_REQUIRED, _WEIGHTS_DROPPED = 1, 2


class _Column(ctypes.Structure):
    """``dbcm_column``."""

    _fields_ = (("name", ctypes.c_char * 252), ("position", ctypes.c_int32))


class ReadOptions(ctypes.Structure):
    """``dbcm_read_options``."""

    _fields_ = (
        ("skip", ctypes.c_int64),
        ("header", ctypes.c_int32),
        ("delimiter", ctypes.c_int32),
        ("text_labels", ctypes.c_int32),
        ("has_comments", ctypes.c_int32),
        ("num_columns", ctypes.c_int32),
        ("columns", _Column * 2),
        ("comments", ctypes.c_char * 16),
        ("format", ctypes.c_char * 16),
        ("encoding", ctypes.c_char * 64),
    )


class Keep(ctypes.Structure):
    """``dbcm_keep``."""

    _fields_ = (
        ("size", ctypes.c_int64),
        ("weights", ctypes.c_int32),
        ("directed", ctypes.c_int32),
        ("has_column", ctypes.c_int32),
        ("column", _Column),
        ("is_weighted", ctypes.c_int32),
        ("is_directed", ctypes.c_int32),
        ("warn_of_arcs", ctypes.c_int32),
    )

    def needs_weights(self) -> bool:
        """Tell whether lengths are asked for."""
        return bool(self.weights == _WEIGHTS_REQUIRED)

    def chosen_column(self) -> str | int | None:
        """Return the name or the position of the lengths, if one is given."""
        return (self.column.name.decode() or self.column.position) if self.has_column else None


def pack_keep(
    weight: object = None, directed: object = False, *, warn_of_arcs: bool = False
) -> Keep:
    """Check the ``weight`` and ``directed`` of `read_network`."""
    keep = Keep(size=ctypes.sizeof(Keep), warn_of_arcs=warn_of_arcs)
    keep.directed = directed is not None and check_flag("directed", directed)
    if isinstance(weight, (bool, np.bool_)):
        keep.weights = _WEIGHTS_REQUIRED if weight else _WEIGHTS_DROPPED
    elif isinstance(weight, (str, int, np.integer)) and weight != "":
        keep.weights, keep.has_column = _WEIGHTS_REQUIRED, True
        _pack_column(keep.column, weight)
    elif weight is not None:
        raise TypeError(
            "weight must be True, False, the name of a column or an attribute, or a column's "
            f"position, not {reprlib.repr(weight)}"
        )
    return keep


def _pack_column(packed: _Column, column: object) -> None:
    if isinstance(column, str) and column:
        packed.name = _text("a column's name", column, 251)
    else:
        packed.position = check_integer("a column's position", column, 0, 2**31 - 1)


def pack_options(
    *,
    columns: Sequence[str | int],
    header: bool | None,
    delimiter: str | None,
    comments: str | None,
    skip: int,
    encoding: str | None,
    format: str | None = None,
    nodetype: type[str] | None = None,
) -> ReadOptions:
    """Check the arguments of `read_network` or `read_degrees`."""
    options = ReadOptions(skip=check_integer("skip", skip, 0), num_columns=len(columns))
    for packed, column in zip(options.columns, columns, strict=False):
        _pack_column(packed, column)
    if header is not None:
        if type(header) is int:  # in pandas, header=0 means that there is one
            raise TypeError(f"header must be True, False or None, not {header}")
        options.header = 1 if check_flag("header", header) else 2
    if delimiter is not None:
        if len(packed_delimiter := _text("delimiter", delimiter, 8)) != 1 or delimiter in '"\r\n':
            raise ValueError(
                f'delimiter must be one ASCII character (" " for any blanks), not {delimiter!r}'
            )
        options.delimiter = packed_delimiter[0]
    if comments is not None:
        options.has_comments, options.comments = True, _text("comments", comments, 15)
    if encoding is not None:
        options.encoding = _text("encoding", encoding, 63)
    if format is not None:
        name = _text("format", format, 63).decode().lower()
        options.format = check_choice("format", _ALIASES.get(name, name), FORMATS).encode()
    if nodetype not in (None, str):
        raise ValueError(f"nodetype must be str, or None to detect integers, not {nodetype!r}")
    options.text_labels = nodetype is str
    return options


def check_two_columns(columns: Any) -> Sequence[str | int]:
    """Return a ``columns`` argument, or no columns for None."""
    if columns is None:
        return ()
    if isinstance(columns, (str, bytes)) or not hasattr(columns, "__len__") or len(columns) != 2:
        raise ValueError(f"columns must be two names or positions, such as (0, 1), not {columns!r}")
    return tuple(columns)


def check_part(part: object) -> str | None:
    """Return the name of a sheet or a variable, if one is given."""
    if part is None or isinstance(part, str):
        return part
    raise TypeError(f"part must be the name of a sheet or a variable, not {part!r}")


def _text(name: str, value: object, longest: int) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {value!r}")
    if len(text := value.encode()) > longest or b"\0" in text:
        raise ValueError(f"{name} must have at most {longest} bytes and no NUL, not {value!r}")
    return text
