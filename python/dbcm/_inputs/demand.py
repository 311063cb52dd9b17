"""Reading the ``demand`` argument."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array
from .._native.calls import name_node
from .._native.memory import check_memory
from .adapters import networkx, pandas, scipy
from .columns import find_amount, find_ends
from .graphs import is_graph_object
from .integers import as_array
from .names import number_names
from .nodes import Nodes
from .pairs import Pairs, locate
from .weights import as_floats, as_weights


class Demand(NamedTuple):
    """A weight for each node, or else ordered pairs of different nodes and their amounts.

    The amounts are positive, and a pair may repeat. The user holds none of the arrays.
    """

    weights: NDArray[np.float64] | None
    pairs: Int32Array | None
    amounts: NDArray[np.float64] | None


def as_demand(demand: Any, nodes: Nodes) -> Demand | None:
    """Read and check a ``demand`` argument in any of its forms."""
    if demand is None:
        return None
    if scipy.is_graph(demand):
        return _from_sparse(demand, nodes)
    if pandas.is_frame(demand):
        return _from_frame(demand, nodes)
    if pandas.is_series(demand):
        return _from_keys(demand, demand.index.tolist(), demand.to_numpy(), nodes)
    if networkx.is_degree_view(demand) or networkx.is_data_view(demand):
        demand = dict(demand)
    if isinstance(demand, Mapping):
        return _from_mapping(demand, nodes)
    if isinstance(demand, str):
        return _from_weights(demand, nodes)
    array = _as_plain_array(demand)
    return _from_weights(array, nodes) if array.ndim == 1 else _from_matrix(array, nodes)


def _as_plain_array(demand: Any) -> NDArray[Any]:
    ordered = isinstance(demand, Iterable) and not isinstance(demand, (bytes, set, frozenset))
    if is_graph_object(demand) or not (ordered or hasattr(demand, "__array__")):
        raise TypeError(
            "demand must be a weight for each node, an N x N matrix or a {(u, v): amount} "
            f"mapping, not {type(demand).__name__}"
        )
    return as_array(demand)


def _from_weights(values: Any, nodes: Nodes) -> Demand:
    weights = as_weights("demand", values, nodes)
    _check_range(weights, lambda v: f"demand gives {name_node(v, nodes.labels)} the weight")
    if not weights.any():
        raise ValueError("demand is 0 for every node; give at least two a positive weight")
    if np.count_nonzero(weights) == 1:
        raise ValueError(
            f"demand gives only {name_node(int(weights.argmax()), nodes.labels)} a weight, but a "
            "pair weighs the product of two; for traffic to one node, pass {(u, v): amount}"
        )
    return Demand(weights, None, None)


def _from_pairs(sources: Any, targets: Any, values: NDArray[Any], nodes: Nodes) -> Demand:
    """Read the amounts between node numbers. Those from a node to itself go unchecked."""
    check_memory(40 * len(values))
    apart = sources != targets
    pairs = np.empty((np.count_nonzero(apart), 2), np.int32)
    pairs[:, 0], pairs[:, 1] = sources[apart], targets[apart]

    def place(position: int) -> str:
        u, v = (name_node(node, nodes.labels) for node in pairs[position].tolist())
        return f"demand from {u} to {v} is"

    amounts = as_floats(values[apart], "an amount", place)
    _check_range(amounts, place)
    if not amounts.any():
        which = "0 for every pair" if apart.all() else "0 apart from the diagonal, which is ignored"
        raise ValueError(f"demand is {which}; give two different nodes a positive amount")
    if not amounts.all():
        pairs, amounts = pairs[amounts > 0], amounts[amounts > 0]
    return Demand(None, pairs, amounts)


def _check_range(values: NDArray[np.float64], place: Callable[[int], str]) -> None:
    for bad, rule in (
        (np.isnan(values), "be a number; write 0 for no demand, as `fillna(0)` does"),
        (np.isinf(values), "be finite"),
        (values < 0, "not be negative"),
    ):
        if bad.any():
            position = int(bad.argmax())
            raise ValueError(f"{place(position)} {values[position]:g}, but it must {rule}")


def _from_matrix(matrix: NDArray[Any], nodes: Nodes) -> Demand:
    _check_shape(matrix.shape, nodes)
    return _from_pairs(*_entries(matrix), nodes)


def _entries(matrix: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Return the rows, columns and values of the entries that may be other than 0."""
    check_memory(matrix.size)
    listed = matrix != 0 if matrix.dtype.kind in "biuf" else np.ones(matrix.shape, bool)
    check_memory(24 * int(np.count_nonzero(listed)))
    rows, columns = listed.nonzero()
    return rows, columns, matrix[listed]


def _from_sparse(matrix: Any, nodes: Nodes) -> Demand:
    if matrix.shape == (nodes.size,):
        return _from_weights(matrix.toarray(), nodes)
    _check_shape(matrix.shape, nodes)
    check_memory(48 * matrix.nnz)
    entries = matrix.tocoo(copy=True)
    if entries.dtype.kind in "biuf":  # whose repeats could overflow
        entries.data = entries.data.astype(np.float64)
    entries = entries.tocsr().tocoo()  # adds up repeats
    return _from_pairs(entries.row, entries.col, entries.data, nodes)


def _check_shape(shape: tuple[int, ...], nodes: Nodes) -> None:
    count = nodes.size
    if shape == (count, count):
        return
    advice = "a DataFrame or a {(u, v): amount} mapping may leave nodes out"
    if shape in ((count, 1), (1, count)):
        advice = "pass a weight for each node as a flat array"
    elif shape[1:] == (3,):
        advice = "pass rows of source, target and amount as `{(u, v): x for u, v, x in rows}`"
    raise ValueError(
        f"demand has shape {shape}, but a matrix for these {count} nodes must be "
        f"{count} x {count}; {advice}"
    )


def _from_mapping(demand: Mapping[Any, Any], nodes: Nodes) -> Demand:
    check_memory(64 * len(demand))
    keys, values = list(demand), list(demand.values())
    if not values or not _is_row(values[0]):
        return _from_keys(demand, keys, values, nodes)
    for key, row in zip(keys, values, strict=True):
        if not _is_row(row):
            raise TypeError(
                f"demand maps {keys[0]!r} to its targets, so it must map {key!r} to a "
                f"{{node: amount}} mapping too, not to {type(row).__name__}"
            )
    sizes = list(map(len, values))
    check_memory(128 * sum(sizes))
    items = [item for row in values for item in row.items()]
    sources = np.repeat(_numbers(keys, nodes), sizes)
    targets = _numbers([target for target, _ in items], nodes)
    return _from_pairs(sources, targets, _flat([amount for _, amount in items]), nodes)


def _is_row(value: object) -> bool:
    return isinstance(value, Mapping) or pandas.is_series(value)


def _from_keys(demand: Any, keys: list[Any], values: Any, nodes: Nodes) -> Demand:
    """Read a mapping or a Series whose keys are either nodes or pairs."""
    if not keys:
        raise ValueError("demand is empty; give two different nodes a positive amount")
    if not _are_pairs(keys, nodes):
        _numbers(keys, nodes)  # refuses unknown ones, with advice
        return _from_weights(demand, nodes)
    ends = _numbers(list(itertools.chain.from_iterable(keys)), nodes)
    return _from_pairs(ends[::2], ends[1::2], _flat(values), nodes)


def _are_pairs(keys: list[Any], nodes: Nodes) -> bool:
    """Tell pairs of nodes from nodes, whose labels may be tuples of two as well."""
    if not all(isinstance(key, tuple) and len(key) == 2 for key in keys):
        return False
    if nodes.labels is None:
        return True
    known = set(nodes.names())
    if known.issubset(keys):
        return False
    if any(u in known and v in known for u, v in keys):
        return True
    # Either reading is an error; this picks the one that names the likelier fault.
    has_tuples = any(isinstance(name, tuple) for name in known)
    return known.isdisjoint(keys) and (not has_tuples or isinstance(keys[0][0], tuple))


def _flat(values: Any) -> NDArray[Any]:
    array = as_array(values)
    return array if array.ndim == 1 else np.fromiter(values, object, len(values))


def _from_frame(frame: Any, nodes: Nodes) -> Demand:
    check_memory(16 * frame.size)
    names = frame.columns.tolist()
    known = _find(names, nodes) >= 0
    if known.all():
        _refuse_unnamed(frame, nodes)
    elif len(names) == 1:
        column = frame.iloc[:, 0]
        return _from_keys(column, column.index.tolist(), column.to_numpy(), nodes)
    elif (ends := find_ends(names, as_arc=True)) and not (
        known[list(ends)].all() or _are_numerals(names)
    ):
        return _from_rows(frame, ends, nodes)
    elif not (known.any() or _are_numerals(names)):
        raise ValueError(
            f"cannot tell what the columns of demand are, which start with {names[:4]!r}; name "
            "them 'source', 'target' and 'amount', or after the nodes. Pass node weights as "
            "`frame.set_index(node_column)[weight_column]`"
        )
    sources, targets = _numbers(frame.index.tolist(), nodes), _numbers(names, nodes)
    rows, columns, values = _entries(frame.to_numpy())
    return _from_pairs(sources[rows], targets[columns], values, nodes)


def _are_numerals(names: list[Any]) -> bool:
    """Tell whether column names are numbers, which ``read_csv`` leaves as text."""
    return all(str(name).isdecimal() for name in names)


def _refuse_unnamed(frame: Any, nodes: Nodes) -> None:
    """Refuse a frame whose default column names 0, 1, 2 may be nodes only by chance."""
    width = frame.shape[1]
    if frame.shape == (nodes.size, nodes.size) or not pandas.has_default_columns(frame):
        return
    if width == 1:
        other = "a weight for each node; pass that as `frame[0]`"
    elif width == 2 and (_find(frame[0].tolist(), nodes) >= 0).all() and len(frame) == nodes.size:
        other = "nodes and their weights; pass those as `frame.set_index(0)[1]`"
    elif width == 3 and (_find(frame[0].tolist() + frame[1].tolist(), nodes) >= 0).all():
        other = "rows of source, target and amount; pass those as `frame.set_index([0, 1])[2]`"
    else:
        return
    raise ValueError(
        f"the columns of demand have no names, so it may be part of a matrix or {other}, "
        "and a matrix as `frame.stack()`"
    )


def _from_rows(frame: Any, ends: tuple[int, int], nodes: Nodes) -> Demand:
    names = frame.columns.tolist()
    amount = find_amount(names, ends)
    if amount is None:
        raise ValueError(
            "cannot tell which column of demand holds the amounts; pass only "
            f"{names[ends[0]]!r}, {names[ends[1]]!r} and that column, or name it 'amount'"
        )
    sources, targets = (_numbers(frame.iloc[:, end].tolist(), nodes) for end in ends)
    return _from_pairs(sources, targets, frame.iloc[:, amount].to_numpy(), nodes)


def _find(names: list[Any], nodes: Nodes) -> Int32Array:
    """Return the number of each node, or -1."""
    return locate(Pairs(*number_names(names)), nodes.size, nodes.labels)


def _numbers(names: list[Any], nodes: Nodes) -> Int32Array:
    """Return the number of each node, all of which the network must have."""
    found = _find(names, nodes)
    if (found >= 0).all():
        return found
    name = names[int((found < 0).argmax())]
    twin = _twin(name, nodes)
    if twin is None:
        raise nodes.lacks("demand", name)
    raise ValueError(
        f"demand names {name_node(0, (name,))}, which the network lacks, though it has node "
        f"{twin!r}; convert the names in demand to {type(twin).__name__}"
    )


def _twin(name: object, nodes: Nodes) -> Any:
    """Return the label that is written like a name, as 3 is like '3', or None."""
    text = str(name)
    return next((label for label in nodes.names() if str(label) == text), None)
