"""`Tables`: what a flag such as ``--positions sites.xlsx#Nodes:lon,lat`` names."""

from __future__ import annotations

import dataclasses
import functools
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from .._base.graph import graph_of, node_names
from .._files.local import local_file
from .._files.options import ReadOptions, pack_keep, pack_options
from .._files.read import read_graph
from .._files.tables.load import load_table
from .._files.tables.roster import Roster
from .._files.tables.table import Row, Table
from .source import Source, reading_options
from .wording import about_table, reworded

_T = TypeVar("_T")

_OF_PAIRS = ("keep", "forbid", "allow")
_OF_DEGREES = ("new_degrees", "new_in_degrees", "max_degree", "max_in_degree")
TABLE_FLAGS = (*_OF_PAIRS, *_OF_DEGREES, "sides", "positions", "lengths", "demand")


class Address(NamedTuple):
    """A file, and optionally a sheet and columns in it."""

    path: str
    sheet: str | None = None
    columns: tuple[str, ...] = ()


def locate(text: str) -> Address | None:
    """Split FILE#SHEET:COLUMNS, or return None if there is no such file."""
    start, colon, names = text.rpartition(":")
    for rest, columns in [(text, ()), *[(start, _split_names(names))] * bool(colon)]:
        path, mark, sheet = rest.rpartition("#")
        if rest == "-" or os.path.exists(os.path.expanduser(rest)):
            return Address(rest, None, columns)
        if mark and os.path.exists(os.path.expanduser(path)):
            return Address(path, sheet, columns)
    return None


class Tables:
    """Reads the tables that a command's flags name, against the nodes of its FILE."""

    def __init__(self, options: Namespace, source: Source) -> None:
        self._options, self._source = options, source
        self._took_stdin = options.file == "-"

    @functools.cached_property
    def roster(self) -> Roster:
        """The nodes that the tables may name."""
        content, whole = self._source.content, self._source.whole
        if whole is None:
            return Roster(list(content if isinstance(content, dict) else range(len(content))))
        return Roster(node_names(graph_of(whole)), node_names(graph_of(content)))

    def add_nodes(self, labels: Iterable[Any]) -> None:
        """Let later tables name new nodes."""
        new = list(labels)
        self.roster = Roster([*self.roster.labels, *new], [*self.roster.used, *new])

    def read(self, name: str, reader: Callable[[Table], _T]) -> _T | None:
        """Return what a reader makes of a flag's table, or None if the flag is not given."""
        text = getattr(self._options, name, None)
        if text is None:
            return None
        with reworded(about_table):
            address = locate(text)
            table = self._from_file(name, address) if address else self._from_attributes(name, text)
            return reader(table)

    def _from_file(self, name: str, address: Address) -> Table:
        if address.path == "-" and self._took_stdin:
            raise ValueError("only one file can be standard input; save the other")
        self._took_stdin |= address.path == "-"
        with local_file(sys.stdin.buffer if address.path == "-" else address.path) as file:
            try:
                table = load_table(file, self._table_options(), address.sheet, self.roster)
            except ValueError as error:
                if name not in _OF_PAIRS or "the file is not a table," not in str(error):
                    raise
                keep = pack_keep(False, self._source.directed)
                graph = read_graph(file, self._table_options(), None, keep)[0]
                names = list(map(str, node_names(graph)))
                rows = [Row(0, [names[u], names[v]]) for u, v in graph.edges.tolist()]
                table = Table(file.name, self.roster, rows, header=("source", "target"))
        return dataclasses.replace(table, chosen=address.columns)

    def _table_options(self) -> ReadOptions:
        return pack_options(
            columns=(),
            header=None,
            delimiter=self._options.table_delimiter,
            comments=None,
            skip=0,
            encoding=self._options.table_encoding,
        )

    def _from_attributes(self, name: str, text: str) -> Table:
        # Imported here, to spare other commands the imports.
        from .._files.foreign.attributes import read_attributes
        from .._files.tables.attributes import attribute_table

        file, whole, found = self._source.file, self._source.whole, None
        problem = f"--{name.replace('_', '-')} {text}: No such file"
        if name in (*_OF_PAIRS, "lengths"):
            raise ValueError(problem)
        if whole is not None:
            shared = reading_options(self._options) | {"format": self._options.format}
            options = pack_options(columns=self._options.columns or (), **shared)
            found = read_attributes(file, options, node_names(graph_of(whole)))
        if found is None:
            raise ValueError(
                f"{problem}, and {file.name} has no node attributes, as a JSON, GraphML, GEXF or "
                "GML network may"
            )
        return attribute_table(file.name, found, _split_names(text), self.roster)


def _split_names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))
