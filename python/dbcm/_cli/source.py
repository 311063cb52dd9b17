"""Reading a command's FILE."""

from __future__ import annotations

import contextlib
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import Any, NamedTuple

from .._base.graph import graph_of
from .._base.types import Int32Array
from .._base.warn import warn
from .._build.read import file_network
from .._files.local import LocalFile, local_file
from .._files.options import pack_keep, pack_options
from .._files.read import read_degree_table, read_graph
from .._inputs.columns import find_degrees
from .._inputs.direction import join_opposites
from .._inputs.reading import as_reading
from .._inputs.sequences import Degrees
from .._network import Network
from .headless import find_hidden_degrees


class Source(NamedTuple):
    """What a file holds: a Network or degrees. `whole` is the network with all its components.

    With `in_degrees`, the degrees are out-degrees.
    """

    file: LocalFile
    content: Any
    whole: Network | None = None
    in_degrees: Int32Array | None = None

    @property
    def directed(self) -> bool:
        """Whether it is a directed network, or the degrees of one."""
        return self.in_degrees is not None if self.whole is None else self.whole.directed

    def network(self) -> Network | None:
        """Return the network, or None if the file holds degrees."""
        return None if self.whole is None else self.content

    def dropped(self) -> dict[str, Any]:
        """Return what was left out of the file."""
        if self.whole is None:
            return {}
        return {
            "dropped_loops": self.whole.dropped_loops,
            "dropped_repeats": self.whole.dropped_repeats,
            "dropped_nodes": self.whole.num_nodes - self.content.num_nodes,
        }


@contextlib.contextmanager
def open_source(options: Namespace, *, likely: str) -> Iterator[Source]:
    """Read FILE, which stays at hand for its attributes."""
    with local_file(sys.stdin.buffer if options.file == "-" else options.file) as file:
        yield _read(file, options, likely)


def _read(file: LocalFile, options: Namespace, likely: str) -> Source:
    if options.kind:
        return _read_as(options.kind, file, options)
    if options.column is not None or _names_degrees(options):
        return _read_as("degrees", file, options)
    if options.columns or options.format or options.largest_component:
        return _read_as("network", file, options)
    likely = "network" if options.directed else likely
    other, sign = ("degrees", "degrees") if likely == "network" else ("network", "a network")
    try:
        return _unless_degrees(_read_as(likely, file, options), options)
    except ValueError as error:
        if f"the file holds {sign}," not in str(error):
            raise
    return _read_as(other, file, options)


def _names_degrees(options: Namespace) -> bool:
    """Tell whether ``--columns`` has names such as out_degree and in_degree."""
    return find_degrees(options.columns or ()) is not None and options.directed is not False


def _unless_degrees(source: Source, options: Namespace) -> Source:
    """Take a second look at a network that no flag has said is one."""
    if source.whole is None or options.directed is False:
        return source
    bare = pack_options(columns=(), **reading_options(options))
    degrees = find_hidden_degrees(source.file, bare, options.part, source.whole)
    return source if degrees is None else _from_degrees(source.file, degrees)


def reading_options(options: Namespace) -> dict[str, Any]:
    """Return the arguments that the readers of networks and of degrees share."""
    names = ("header", "delimiter", "comments", "skip", "encoding")
    return {name: getattr(options, name) for name in names} | {
        "nodetype": str if options.text_labels else None
    }


def _read_as(kind: str, file: LocalFile, options: Namespace) -> Source:
    if kind == "degrees":
        return _from_degrees(file, _read_degrees(file, options))
    settings = reading_options(options) | {"format": options.format}
    keep = pack_keep(options.weight, options.directed, warn_of_arcs=options.directed is None)
    packed = pack_options(columns=options.columns or (), **settings)
    whole = file_network(*read_graph(file, packed, options.part, keep))
    whole = _as_asked(whole, file.name, options)
    return Source(file, whole.largest_component() if options.largest_component else whole, whole)


def _read_degrees(file: LocalFile, options: Namespace) -> Degrees:
    """Read one kind of degrees, or both if a flag or the header says so."""

    def read(columns: Any, directed: bool) -> Degrees:
        packed = pack_options(columns=columns or (), **reading_options(options))
        return read_degree_table(file, packed, options.part, labelled=True, directed=directed)

    if options.directed and options.column is not None:
        raise ValueError(
            "--directed needs out- and in-degrees; name both with --degrees --columns A,B"
        )
    if options.directed or _names_degrees(options):
        order = find_degrees(options.columns or ()) or (0, 1)
        return read(options.columns and [options.columns[i] for i in order], True)
    try:
        return read(None if options.column is None else [options.column], False)
    except ValueError as error:
        if "holds out- and in-degrees," not in str(error):
            raise
        if options.directed is False:
            raise ValueError(
                f"{file.name} holds out- and in-degrees, but undirected degrees are needed here; "
                "choose one column with --column"
            ) from None
    return read(None, True)


def _from_degrees(file: LocalFile, degrees: Degrees) -> Source:
    values, labels, incoming = degrees
    content = values if labels is None else dict(zip(labels, values.tolist(), strict=True))
    return Source(file, content, None, incoming)


def _as_asked(network: Network, name: str, options: Namespace) -> Network:
    """Deal with the direction and the lengths that a saved edge list brings unasked."""
    if network.directed and options.directed is False:
        network = file_network(join_opposites(graph_of(network), as_reading(None, False)), 0, 0)
    if network.weights is None or options.weight is not None or options.unasked_lengths is None:
        return network
    warn(f"{name} has lengths, {options.unasked_lengths}")
    bare = graph_of(network)._replace(weights=None)
    return file_network(bare, network.dropped_loops, network.dropped_repeats)
