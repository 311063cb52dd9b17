"""`read_network`: the network in a file."""

from __future__ import annotations

from collections.abc import Sequence

from .._base.graph import Graph
from .._files.local import Source
from .._files.options import check_part, check_two_columns, pack_keep, pack_options
from .._files.read import read_graph
from .._network import Network, make_network


def read_network(
    path: Source,
    *,
    weight: bool | str | int | None = None,
    directed: bool = False,
    format: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    skip: int = 0,
    encoding: str | None = None,
    nodetype: type[str] | None = None,
    part: str | None = None,
) -> Network:
    """Read a network as a simple graph with its original labels.

    The format is told from the content: an edge list, an adjacency matrix or list, or
    another of those under `format`, plain or compressed with gzip, zstd, bzip2 or zip.
    Some need a library, and the ImportError says which. Weights and direction are
    ignored unless asked for. An edge list from `Network.save` comes back whole: with
    its lengths and direction, and even if not simple.

    The arguments after `directed` are needed only where an error or a warning asks for one.

    Parameters
    ----------
    path : path or open file
    weight : bool, str or int, optional
        Where the edges' lengths are: a column or an attribute by name, a column by
        position from 0, or True for the format's own, such as a matrix's entries or a
        third column. Of repeated edges the shortest is kept. False drops the lengths
        of a saved edge list.
    directed : bool
        Whether each row or entry is an arc. An edge that the file declares undirected
        then becomes two arcs.
    format : str, optional
        A table: "edgelist", "csv", "tsv", "rtable", "matrix", "biadjacency", "adjlist",
        "sif" or "grid". Or "mtx", "pajek", "metis", "dimacs", "gml", "graphml", "zip",
        "gexf", "json", "graph6", "dot", "lgl", "dl", "xlsx", "npy", "npz" or "mat".
    columns : pair of str or int, optional
        The two columns that hold nodes, by name or by position from 0.
    header : bool, optional
        Whether the first row names the columns.
    delimiter : str, optional
        The character between columns; " " stands for any run of blanks.
    comments : str, optional
        The characters that start a comment line; "" for none.
    skip : int
        How many lines to pass over first.
    encoding : str, optional
        A code page such as "cp1251". UTF-8 and UTF-16 are detected.
    nodetype : str, optional
        The type `str` keeps every name as text, exactly as written.
    part : str, optional
        The sheet of a workbook, or the variable of a .mat or .npz file.

    Returns
    -------
    Network
        Its `dropped_loops` and `dropped_repeats` count the edges left out.

    Raises
    ------
    ValueError
        If the file is damaged, ambiguous or past a limit, or a length is negative,
        missing or not finite. The message names the line and the argument that settles it.

    Examples
    --------
    >>> import io
    >>> net = dbcm.read_network(io.StringIO("time,from,to\\n1,Ann,Bo\\n2,Bo,Ann\\n3,Bo,Cy\\n"))
    >>> net.labels, net.edges.tolist(), net.dropped_repeats
    (('Ann', 'Bo', 'Cy'), [[0, 1], [1, 2]], 1)
    >>> roads = io.StringIO("to,from,km\\nBo,Ann,2.5\\nAnn,Bo,4\\n")
    >>> net = dbcm.read_network(roads, weight="km", directed=True)
    >>> net.labels, net.edges.tolist(), net.weights.tolist()
    (('Ann', 'Bo'), [[0, 1], [1, 0]], [2.5, 4.0])
    """
    options = pack_options(
        columns=check_two_columns(columns),
        header=header,
        delimiter=delimiter,
        comments=comments,
        skip=skip,
        encoding=encoding,
        format=format,
        nodetype=nodetype,
    )
    keep = pack_keep(weight, directed)
    return file_network(*read_graph(path, options, check_part(part), keep))


def file_network(graph: Graph, dropped_loops: int, dropped_repeats: int) -> Network:
    """Return the network of a graph that was read from a file."""
    return make_network(
        graph.edges,
        graph.num_nodes,
        "file",
        labels=graph.labels,
        weights=graph.weights,
        directed=graph.directed,
        dropped_loops=dropped_loops,
        dropped_repeats=dropped_repeats,
    )
