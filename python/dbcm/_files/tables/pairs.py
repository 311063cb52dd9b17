"""Tables of pairs of nodes, and of the demand between them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._inputs.columns import find_ends
from . import header, words
from .matrix import find_matrix
from .nodes import read_weights
from .numbers import are_numbers, is_number, read_amounts
from .table import Table

_HEADED_AS_VALUES = words.AMOUNT | words.DEGREE | words.SIDE


def read_pairs(table: Table) -> list[tuple[Any, Any]]:
    """Return the pairs in the rows, or those whose entry in a matrix is not 0."""
    if table.width() > 3 and (matrix := find_matrix(table)):
        marked = np.argwhere(read_amounts(matrix.table, matrix.columns, sparse=True)).tolist()
        pairs = [(matrix.sources[i], matrix.targets[j]) for i, j in marked]
        return [(u, v) for u, v in pairs if u != v]
    table = header.split(table)
    if not table.rows:
        return []
    ends = table.chosen_columns(2) or _find_ends(table) or table.data_columns()[:2]
    if len(ends) < 2:
        raise table.error(table.rows[0], "a pair needs two nodes; give each a column")
    pairs = _read_ends(table, ends)
    for row, (u, v) in zip(table.rows, pairs, strict=True):
        if u == v:
            raise table.error(row, f"it pairs node {u!r} with itself; remove the line")
    return pairs


def read_demand(table: Table) -> Any:
    """Return a weight for each node, a matrix in node order, or ``{u: {v: amount}}``."""
    if matrix := find_matrix(table):
        return matrix.arrange(read_amounts(matrix.table, matrix.columns, sparse=True), 0)
    if len(table.rows) == 1 and table.width() == len(table.roster.labels) > 3:
        return read_weights(table)
    table = header.split(table)
    if not (ends := _find_demand_ends(table)):
        return read_weights(table)
    pairs = _read_ends(table, ends)
    columns = table.chosen_columns()[-1:] or _find_amount(table, ends)
    amounts = read_amounts(table, columns, sparse=False)
    used = set(table.roster.used)
    demand: dict[Any, dict[Any, float]] = {}
    for (u, v), amount in zip(pairs, amounts[:, 0].tolist(), strict=True):
        if u in used and v in used:
            targets = demand.setdefault(u, {})
            targets[v] = targets.get(v, 0) + amount
    return demand


def _find_ends(table: Table) -> list[int]:
    """Return the two columns that are headed as ends or else hold nodes, or none."""
    if ends := find_ends(table.header, as_arc=True):
        return list(ends)
    columns = table.data_columns()
    if table.header:
        columns = [i for i in columns if not words.words_of(table.header[i]) & _HEADED_AS_VALUES]
    nodes = [i for i in columns if table.roster.has_most(table.column(i))]
    if len(nodes) > 2:
        _doubt_third(table, nodes)
    if not table.header and all(map(are_numbers, map(table.column, columns[:2]))):
        return columns[:2]  # a further column of numbers must not stand in for unknown nodes
    return nodes[:2] if len(nodes) > 1 else []


def _find_demand_ends(table: Table) -> list[int]:
    """Return the columns of sources and targets, or none if the rows are about single nodes."""
    if table.node_column is not None or not table.rows:
        return []
    if len(chosen := table.chosen_columns(1, 3)) == 3:
        return chosen[:2]
    columns = table.data_columns()
    if find_ends(table.header):
        return _find_ends(table)
    if len(columns) < 3 or words.named(table.header, words.NODE):
        return []
    if table.header or chosen:
        return [] if set(ends := _find_ends(table)) & set(chosen) else ends
    return _find_ends(table) or ([] if are_numbers(table.column(columns[1])) else columns[:2])


def _doubt_third(table: Table, nodes: list[int]) -> None:
    """Refuse three columns of names. Of numbers, the first may count rows, or the third weigh."""
    if not all(map(is_number, filter(None, table.column(nodes[2])))):
        raise table.unclear("which two columns hold the pairs", nodes[:2])
    counts = [list(map(str, range(start, start + len(table.rows)))) for start in (0, 1)]
    if table.header or (len(table.rows) > 1 and table.column(nodes[0]) in counts):
        table.warn(
            f"columns {nodes[0]} and {nodes[1]}, counted from 0, were read as the pairs, though "
            f"column {nodes[2]} could hold nodes too; name the right ones source and target"
        )


def _find_amount(table: Table, ends: list[int]) -> list[int]:
    others = [i for i in table.data_columns() if i not in ends]
    columns = [i for i in words.named(table.header, words.AMOUNT) if i in others] or others
    if len(columns) > 1:
        columns = [i for i in columns if are_numbers(table.column(i))]
    if len(columns) != 1:
        raise table.unclear("the amounts", columns[-1:])
    return columns


def _read_ends(table: Table, ends: list[int]) -> list[tuple[Any, Any]]:
    return [(table.node(row, ends[0]), table.node(row, ends[1])) for row in table.rows]
