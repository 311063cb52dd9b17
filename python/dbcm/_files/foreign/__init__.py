"""Formats that other libraries read: which reader takes a file, and in which process."""

from __future__ import annotations

from collections.abc import Callable

from ..._base.extras import check_installed
from ..._base.graph import Graph
from . import dl, dot, gexf, graph6, json_graphs, lgl, matlab, numpy_files, workbook
from .isolation import run_isolated
from .job import Job, Reader, run
from .limits import check_size
from .nodes import finish_labels
from .simplify import simplify

__all__ = ["FORMATS", "read_foreign", "sheet_to_csv", "simplify"]

# Isolated are the libraries that can crash, run without end, print or warn.
_READERS = {
    "gexf": Reader("GEXF", gexf.read, "networkx"),
    "json": Reader("JSON", json_graphs.read),
    "graph6": Reader("graph6", graph6.read, "networkx"),
    "dot": Reader("DOT", dot.read, "pydot", isolated=True),
    "lgl": Reader("LGL", lgl.read, "igraph", isolated=True),
    "dl": Reader("UCINET DL", dl.read, "igraph", isolated=True),
    "npy": Reader(".npy", numpy_files.read_npy),
    "npz": Reader(".npz", numpy_files.read_npz, isolated=True),
    "mat": Reader("MATLAB", matlab.read, "scipy", isolated=True),
}
_WORKBOOK = Reader(".xlsx", workbook.write_csv, "openpyxl", isolated=True)

FORMATS: tuple[str, ...] = tuple(_READERS)


def read_foreign(
    format: str, path: str, *, part: str | None, text_labels: bool, warn: Callable[[str], None]
) -> Graph:
    """Return a file's edges without their direction, with any loops and repeats."""
    reader = _READERS[format]
    if part is not None and format not in ("npz", "mat"):
        raise ValueError(
            f"part= chooses a sheet or a variable, and {reader.title} files have neither; "
            "leave it out"
        )
    graph = _run(reader, job := Job(path, part))
    if graph is None or not graph.num_nodes:
        raise ValueError("it holds no nodes")
    check_size(graph.num_nodes, len(graph.edges))
    labels = finish_labels(graph.labels, as_text=text_labels, typed=format == "json")
    for message in job.warnings:
        warn(message)
    return graph._replace(labels=labels)


def sheet_to_csv(path: str, target: str, *, part: str | None, warn: Callable[[str], None]) -> None:
    """Write the cells of one sheet of a workbook as comma-separated UTF-8."""
    _run(_WORKBOOK, job := Job(path, part, target))
    for message in job.warnings:
        warn(message)


def _run(reader: Reader, job: Job) -> Graph | None:
    if reader.package:
        check_installed(reader.package, f"reading {reader.title} files")
    return run_isolated(reader, job) if reader.isolated else run(reader, job)
