"""Reading a graph, a degree sequence or the cells of a table from a file or a stream."""

from __future__ import annotations

import contextlib
import ctypes
import json
import os
import tempfile
from collections.abc import Iterator, Sequence
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_flag
from .._base.graph import Graph
from .._base.types import Int32Array, Labels
from .._inputs.degrees import as_degrees, as_in_degrees
from .._inputs.sequences import Degrees, pair_up
from .._native.calls import Native
from .._native.memory import check_memory
from .._native.parameters import Buffer
from .content import Shape, describe, unpacked
from .labels import decode_labels
from .local import LocalFile, Source, local_file
from .options import FOREIGN_FORMATS, Keep, ReadOptions, check_part, check_two_columns, pack_options


class _Summary(ctypes.Structure):
    """``dbcm_file_summary``."""

    _fields_ = (
        ("num_nodes", ctypes.c_int64),
        ("dropped_loops", ctypes.c_int64),
        ("dropped_repeats", ctypes.c_int64),
        ("label_kind", ctypes.c_int32),
        ("warnings", ctypes.c_char * 1024),
    )


_FILE = (ctypes.c_char_p, ReadOptions)
_read_edges = Native("dbcm_read_graph", *_FILE, Keep, _Summary, Buffer, Buffer, Buffer)
_read_degrees = Native("dbcm_read_degrees", *_FILE, _Summary, Buffer, Buffer)
_read_both = Native("dbcm_read_directed_degrees", *_FILE, _Summary, Buffer, Buffer, Buffer)
_read_table = Native("dbcm_read_table", *_FILE, Buffer)


def read_graph(
    path: Source, options: ReadOptions, part: str | None, keep: Keep
) -> tuple[Graph, int, int]:
    """Return a file's graph, and how many loops and repeated edges were left out of it."""
    with local_file(path) as file, _about(file, options):
        if part is None:
            try:
                return _read_graph(file, options, keep)
            except ValueError:  # asking first would make every edge list pay for it
                if (shape := describe(file, options)).format not in FOREIGN_FORMATS:
                    raise
        else:
            shape = _describe_with_parts(file, options, ("xlsx", "npz", "mat"))
        if shape.format == "xlsx":
            with _sheet(file, options, shape, part) as sheet:
                return _read_graph(sheet, options, keep)
        from .foreign import read_foreign  # here, to spare other programs its imports

        with unpacked(file, options, shape) as content:
            as_text = bool(options.text_labels)
            return read_foreign(
                shape.format, content, keep, part=part, as_text=as_text, warn=file.warn
            )


def _read_graph(file: LocalFile, options: ReadOptions, keep: Keep) -> tuple[Graph, int, int]:
    summary, ends, lengths, names = _Summary(), Buffer(), Buffer(), Buffer()
    _read_edges(os.fsencode(file.path), options, keep, summary, ends, lengths, names)
    graph = Graph(
        ends.array(np.int32).reshape(-1, 2),
        summary.num_nodes,
        _finish(file, summary, names),
        lengths.array(np.float64) if keep.is_weighted else None,
        bool(keep.is_directed),
    )
    return graph, summary.dropped_loops, summary.dropped_repeats


@overload
def read_degrees(
    path: Source, *, directed: Literal[False] = False, **options: Any
) -> Int32Array: ...
@overload
def read_degrees(
    path: Source, *, directed: Literal[True], **options: Any
) -> tuple[Int32Array, Int32Array]: ...
def read_degrees(  # type: ignore[misc]
    path: Source,
    *,
    directed: bool = False,
    column: str | int | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    skip: int = 0,
    encoding: str | None = None,
    part: str | None = None,
) -> Int32Array | tuple[Int32Array, Int32Array]:
    """Read a degree sequence, or out- and in-degrees, in the order of the file.

    The file has one degree a line, one row of degrees or a ``node,degree``
    table, as text or in a workbook, or it is a ``.npy`` array. It may be compressed.

    Parameters
    ----------
    path : path or open file
    directed : bool
        Read out- and in-degrees, from columns with headers such as ``out_degree`` and
        ``in_degree``. Without a header a row is an out-degree and an in-degree, which may
        follow a node.
    column : str or int, optional
        The column that holds the degrees, by name or by position from 0.
    columns : pair of str or int, optional
        With `directed`, those of the out-degrees and of the in-degrees.
    header, delimiter, comments, skip, encoding, part
        As for `read_network`.

    Returns
    -------
    ndarray of int32
        With `directed`, two: the out-degrees and the in-degrees.

    Examples
    --------
    >>> import io
    >>> dbcm.read_degrees(io.StringIO("Node;Degree\\nhub;2\\nleft;1.0\\nright;1\\n")).tolist()
    [2, 1, 1]
    >>> out, into = dbcm.read_degrees(io.StringIO("in,out\\n1,2\\n1,1\\n2,1\\n"), directed=True)
    >>> out.tolist(), into.tolist()
    ([2, 1, 1], [1, 1, 2])
    """
    directed = check_flag("directed", directed)
    if (column if directed else columns) is not None:
        raise ValueError(
            "column= names one column of degrees, and with directed=True, columns= names those "
            "of the out- and the in-degrees"
        )
    options = pack_options(
        columns=check_two_columns(columns) if column is None else (column,),
        header=header,
        delimiter=delimiter,
        comments=comments,
        skip=skip,
        encoding=encoding,
    )
    with local_file(path) as file:
        found = read_degree_table(
            file, options, check_part(part), labelled=False, directed=directed
        )
    return found.values if found.incoming is None else (found.values, found.incoming)


def read_degree_table(
    file: LocalFile, options: ReadOptions, part: str | None, *, labelled: bool, directed: bool
) -> Degrees:
    """Return the degrees and, if wanted, the nodes that a table names."""
    with _about(file, options):
        if part is None:
            try:
                return _read_sequence(file, options, labelled, directed)
            except ValueError:
                if (shape := _describe_bytes(file)).format not in ("npy", "xlsx"):
                    raise
        else:
            shape = _describe_with_parts(file, ReadOptions(), ("xlsx",))
        if shape.format == "xlsx":
            with _sheet(file, options, shape, part) as sheet:
                return _read_sequence(sheet, options, labelled, directed)
        with unpacked(file, options, shape) as content:
            try:
                return (_load_both if directed else _load_degrees)(content, options)
            except (EOFError, IndexError, TypeError, ValueError) as error:
                raise ValueError(f"this is no whole array of degrees: {error}") from None


def read_cells(
    file: LocalFile, options: ReadOptions, part: str | None
) -> tuple[list[tuple[int, list[str], bool]], str]:
    """Return each row's line, its cells and whether it starts like a comment; and the delimiter."""
    with _about(file, options):
        shape = _describe_bytes(file)
        if shape.format == "xlsx":
            with _sheet(file, options, shape, part) as sheet:
                return _read_cells(sheet, options)
        if part is not None:
            raise ValueError(f"it is no workbook, so it has no sheet {part!r}")
        return _read_cells(file, options)


def _read_cells(file: LocalFile, options: ReadOptions) -> tuple[list[Any], str]:
    _read_table(os.fsencode(file.path), options, answer := Buffer())
    text = answer.array(np.uint8)
    check_memory(30 * text.size)
    found = json.loads(text.tobytes())
    for warning in found["Warnings"]:
        file.warn(warning)
    return found["Rows"], found["Delimiter"]


def _map_array(path: str) -> NDArray[Any]:
    # Mapping checks the declared shape against the file's size before any allocation.
    array: NDArray[Any] = np.load(path, mmap_mode="r", allow_pickle=False)
    check_memory(array.nbytes)
    return array


def _load_both(path: str, options: ReadOptions) -> Degrees:
    array, chosen = _map_array(path), options.columns[: options.num_columns]
    if array.ndim != 2 or any(c.name for c in chosen) or not (chosen or array.shape[1] == 2):
        raise ValueError(
            f"its shape is {array.shape}, but it needs a column of out-degrees and one of "
            "in-degrees; of more than two, pass their positions, such as columns=(1, 2)"
        )
    out, into = (np.array(array[:, i]) for i in [c.position for c in chosen] or (0, 1))
    return pair_up(as_degrees(out), as_in_degrees(into))


def _load_degrees(path: str, options: ReadOptions) -> Degrees:
    array = _map_array(path)
    if options.num_columns and array.ndim == 2 and not options.columns[0].name:
        array = array[:, options.columns[0].position]
    elif array.ndim == 2 and 1 not in array.shape:
        raise ValueError(
            f"its shape is {array.shape}, so the file holds a network, not degrees; read it with "
            "read_network, or pass the position of the degrees, such as column=1"
        )
    return as_degrees(np.array(array.reshape(-1) if array.ndim == 2 else array))


def _describe_bytes(file: LocalFile) -> Shape:
    """Describe a file if its format is binary, whatever is wrong with it as text."""
    try:
        return describe(file, ReadOptions())
    except ValueError:
        return Shape("", packed=False)


def _describe_with_parts(file: LocalFile, options: ReadOptions, formats: tuple[str, ...]) -> Shape:
    if (shape := describe(file, options)).format not in formats:
        raise ValueError("part= chooses a sheet or a variable, but there are none; leave it out")
    return shape


@contextlib.contextmanager
def _sheet(
    file: LocalFile, options: ReadOptions, shape: Shape, part: str | None
) -> Iterator[LocalFile]:
    """Provide a workbook's sheet as a CSV file, and adapt the options to that."""
    from .foreign import sheet_to_csv

    with tempfile.TemporaryDirectory(prefix="dbcm-") as folder:
        sheet = LocalFile(os.path.join(folder, "sheet.csv"), file.name)
        with unpacked(file, options, shape) as workbook:
            sheet_to_csv(workbook, sheet.path, part=part, warn=file.warn)
        options.encoding, options.delimiter = b"utf-8", ord(",")
        if options.format == b"xlsx":
            options.format = b"csv"
        yield sheet


@contextlib.contextmanager
def _about(file: LocalFile, options: ReadOptions) -> Iterator[None]:
    """Name the file in errors, and note if Python has decoded it."""
    if file.decoded:
        options.encoding = b"utf-8"
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None


def _read_sequence(
    file: LocalFile, options: ReadOptions, labelled: bool, directed: bool
) -> Degrees:
    summary, names = _Summary(), Buffer() if labelled else None
    kinds = [Buffer() for _ in range(1 + directed)]
    read = _read_both if directed else _read_degrees
    read(os.fsencode(file.path), options, summary, *kinds, names)
    values, *incoming = (kind.array(np.int32) for kind in kinds)
    return Degrees(values, _finish(file, summary, names), *incoming)


def _finish(file: LocalFile, summary: _Summary, names: Buffer | None) -> Labels | None:
    """Return a reader's labels, and pass on its warnings."""
    labels = None if names is None else decode_labels(summary.label_kind, names, summary.num_nodes)
    for warning in summary.warnings.decode().splitlines():
        file.warn(warning)
    return labels
