"""Formats that other libraries read: which reader takes a file, and in which process."""

from __future__ import annotations

from collections.abc import Callable

from ..._base.extras import check_installed
from ..._base.graph import Graph
from ..options import Keep
from ..simplify import simplify
from . import dl, dot, gexf, graph6, json_graphs, lgl, matlab, numpy_files, workbook
from .isolation import run_isolated
from .job import Job, Reader, run
from .limits import check_size
from .nodes import finish_labels, note_case_twins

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


def read_foreign(
    format: str,
    path: str,
    keep: Keep,
    *,
    part: str | None,
    as_text: bool,
    warn: Callable[[str], None],
) -> tuple[Graph, int, int]:
    """Return a file's simple graph, and how many loops and repeats were left out of it."""
    job = Job(
        path,
        part,
        weighted=keep.needs_weights(),
        column=keep.chosen_column(),
        directed=bool(keep.directed),
        warn_of_arcs=bool(keep.warn_of_arcs),
    )
    graph = _run(_READERS[format], job)
    if graph is None or not graph.num_nodes:
        raise ValueError("it holds no nodes")
    check_size(graph.num_nodes, len(graph.edges))
    labels = finish_labels(graph.labels, as_text=as_text, typed=format == "json")
    if labels is not None and not as_text:
        note_case_twins(job, labels)
    for message in job.warnings:
        warn(message)
    return simplify(graph._replace(labels=labels, directed=job.directed))


def sheet_to_csv(path: str, target: str, *, part: str | None, warn: Callable[[str], None]) -> None:
    """Write the cells of one sheet of a workbook as comma-separated UTF-8."""
    _run(_WORKBOOK, job := Job(path, part, target))
    for message in job.warnings:
        warn(message)


def _run(reader: Reader, job: Job) -> Graph | None:
    if reader.package:
        check_installed(reader.package, f"reading {reader.title} files")
    return run_isolated(reader, job) if reader.isolated else run(reader, job)
