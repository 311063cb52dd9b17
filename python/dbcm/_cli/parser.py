"""The command line's arguments and help."""

from __future__ import annotations

import argparse
import contextlib
import math
from collections.abc import Sequence
from typing import Any, NoReturn

from .._constraints.ruler import METRICS
from .._files.options import FORMATS
from .._version import __version__
from . import commands
from .problem import Share

_EXAMPLES = {
    "generate": [
        "dbcm generate degrees.txt --seed 1 -o network.edges",
        "dbcm generate --powerlaw 100000 2.5 -o network.edges.zst",
        "echo 3 3 2 2 1 1 | dbcm generate - | dbcm measure -",
    ],
    "optimize": [
        "dbcm optimize airports.csv -o better.csv",
        "dbcm optimize --degrees degrees.txt --time-limit 60 --json -o best.graphml",
        "dbcm optimize links.csv --positions sites.csv --total-length today --max-changes 10",
        "dbcm optimize neurons.csv --directed -o better.edges",
    ],
    "add-edges": [
        "dbcm add-edges links.csv 5 -o more.csv",
        "dbcm add-edges net.json 5 --positions pos --max-length 300 --changes plan.csv --json",
    ],
    "measure": [
        "dbcm measure airports.csv",
        "dbcm measure contacts.txt.gz --columns 1,2 --largest-component --samples all --json",
        "dbcm measure roads.csv --weight km --directed",
    ],
    "compare": ["dbcm compare airports.csv --largest-component --methods uniform,dbcm,optimize"],
    "nodes": ["dbcm nodes roads.csv --weight km -o closeness.csv"],
    "convert": ["dbcm convert flights.net --weight --directed -o flights.graphml"],
    "randomize": ["dbcm randomize friends.csv --seed 1 | dbcm measure -"],
    "fit-degrees": ["dbcm fit-degrees ports.csv | dbcm optimize - -o best.csv"],
}
_SIDES = "a group for each node; no link stays within a group"
_WRITE = (
    "write the network as .edges, .csv, .tsv, .graphml, .gexf, .json or .mtx, then optionally "
    ".gz or .zst"
)
# What a command says of the lengths in a saved edge list, if no flag mentions them.
_DROPPED = "which this command ignores and leaves out of its result"
_IGNORED = "which were ignored; pass --weight to measure by them, or --no-weight to count edges"


class _Parser(argparse.ArgumentParser):
    taken_as_weight: str | None = None

    def __init__(self, *, examples: Sequence[str] = (), **settings: Any) -> None:
        super().__init__(
            epilog="\n  ".join(["examples:", *examples]) if examples else None,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # or a later flag could break a script
            **settings,
        )

    def error(self, message: str) -> NoReturn:
        if message.endswith("required: FILE") and self.taken_as_weight is not None:
            message += f"; --weight took {self.taken_as_weight} for a name, so put FILE before it"
        self.exit(2, f"dbcm: error: {message} (see {self.prog} --help)\n")


class _Once(argparse.Action):
    """Stores a value, and refuses a second that would silently replace it."""

    def __call__(self, parser: Any, options: Any, value: Any, flag: str | None = None) -> None:
        if getattr(options, self.dest) is not None:
            raise argparse.ArgumentError(self, "it is given twice, but takes only one value")
        setattr(options, self.dest, value)


class _Weight(argparse.Action):
    """Stores a column, and tells the parser, since it may have been meant as FILE."""

    def __call__(self, parser: Any, options: Any, value: Any, flag: str | None = None) -> None:
        options.weight = value
        parser.taken_as_weight = None if value is True else str(value)


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Return the options, or exit after a message about their usage."""
    parser = _build_parser(arguments)
    options, rest = parser.parse_known_args(arguments)
    if rest:
        hint = ""
        if "--degrees" in arguments and "new_degrees" in options:
            hint = "; a table of new degrees follows --new-degrees"
        elif any(word.partition("=")[0] == "--weight" for word in rest):
            hint = "; lengths are for measure, nodes and convert"
        parser.error(f"unrecognized arguments: {' '.join(rest)}{hint}")
    if getattr(options, "count", 0) is None:
        parser.error("add-edges needs COUNT, the number of links to add")
    return options


def _build_parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    """Return the parser. The modules of `reproduce` load only if the arguments name it."""
    parser = _Parser(
        prog="dbcm",
        description="Build networks with the shortest average path (ASPL), and measure paths.",
        examples=[lines[0] for lines in _EXAMPLES.values()],
    )
    parser.add_argument("--version", action="version", version=f"dbcm {__version__}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        description = f"{summary[0].upper()}{summary[1:]}."
        examples = _EXAMPLES.get(name, ())
        own = choices.add_parser(name, help=summary, description=description, examples=examples)
        own.set_defaults(weight=None, unasked_lengths=_DROPPED)
        return own

    _add_generate(command("generate", "build a network with given degrees and short paths, fast"))
    _add_optimize(command("optimize", "search for the shortest paths that the degrees allow"))
    _add_add_edges(command("add-edges", "search for the new links that shorten paths most"))
    _add_measure(command("measure", "measure a network's path lengths"))
    _add_nodes(command("nodes", "list each node's mean distance, closeness and eccentricity"))
    _add_randomize(command("randomize", "draw a uniformly random network with the same degrees"))
    _add_compare(command("compare", "set a network beside those that each method builds"))
    _add_convert(command("convert", "save a network in another format"))
    _add_fit(command("fit-degrees", "lower limits on degrees until a connected network has them"))
    reproduce = command("reproduce", "repeat the experiments of the DBCM paper")
    if "reproduce" in arguments[:1]:
        from . import reproduce as studies  # here, to spare other commands its imports

        studies.add_arguments(reproduce)
        reproduce.set_defaults(run=studies.run)
    return parser


def _add_generate(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_generate)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="degrees; - is standard input")
    source.add_argument(
        "--powerlaw", nargs=2, type=float, metavar=("N", "EXPONENT"), help="draw the degrees"
    )
    add = parser.add_argument
    add("--k-min", type=int, metavar="K", help="the smallest degree drawn (default: 3)")
    add("--k-max", type=int, metavar="K", help="the largest (default: the paper's cutoff)")
    add("-p", "--p", type=float, default=1.0, help="from 0, random, to 1, shortest (default)")
    add("--no-simple", action="store_true", help="allow loops and parallel edges")
    add("--no-connected", action="store_true", help="allow several components")
    _add_common(parser, builds=True)
    _add_reading(parser, network=True, degrees=True)


def _add_optimize(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_optimize)
    add = parser.add_argument
    add("file", metavar="FILE", help="a network, or degrees; - is standard input")
    add("--new-degrees", metavar="TABLE", help="other degrees for some nodes, and for new nodes")
    add("--new-in-degrees", metavar="TABLE", help="in-degrees, if --new-degrees has out-degrees")
    _add_search(parser)
    _add_reading(parser, network=True, degrees=True)


def _add_add_edges(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_add_edges)
    add = parser.add_argument
    add("file", metavar="FILE", help="a network; - is standard input")
    # Not nargs="?", with which argparse would miss a COUNT that follows a flag.
    count = add("count", type=_count, action=_Once, metavar="COUNT", help="how many links to add")
    count.required = False
    add("--count", type=_count, action=_Once, metavar="K", help="the same as COUNT")
    add("--max-degree", type=_limit, metavar="K|TABLE", help="no new link beyond this degree")
    add("--max-in-degree", type=_limit, metavar="K|TABLE", help="another limit for in-degrees")
    _add_search(parser)
    _add_reading(parser, network=True, degrees=False)


def _add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--objective", choices=("aspl", "diameter"), default="aspl", help="what to lower first")
    budget = parser.add_mutually_exclusive_group().add_argument
    budget("--effort", type=float, default=1.0, metavar="X", help="scales the work (default: 1)")
    budget(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="search for this long; Ctrl-C also ends a search and writes its best network",
    )
    add("--changes", metavar="FILE", help="write the links to add and to remove as .csv or .tsv")
    _add_common(parser, builds=True)
    _add_rules(parser)
    _add_tables(parser)


def _add_rules(parser: argparse.ArgumentParser) -> None:
    rules = parser.add_argument_group("rules")
    add = rules.add_argument
    add("--keep", action=_Once, metavar="TABLE", help="links that the result must have")
    add("--forbid", action=_Once, metavar="TABLE", help="pairs that it must not join")
    add("--allow", action=_Once, metavar="TABLE", help="the only pairs that a new link may join")
    add("--sides", metavar="TABLE", help=_SIDES)
    measure = rules.add_mutually_exclusive_group().add_argument
    measure("--positions", metavar="TABLE", help="coordinates, from which a link has its length")
    measure("--lengths", metavar="TABLE", help="a matrix with the length of each pair")
    add(
        "--metric",
        choices=METRICS,
        help="default: haversine, in km, for columns named lat and lon, and else euclidean",
    )
    add("--max-length", type=_length, metavar="X", help="the most that a new link may measure")
    add(
        "--total-length",
        type=_total_length,
        metavar="X",
        help="the most that all links may measure: a number, today, or a share of that like 110%%",
    )
    add("--max-changes", type=_count, metavar="K", help="how many of the network's links may go")
    add("--bridgeless", action="store_true", help="stay connected on losing any one link")


def _add_tables(parser: argparse.ArgumentParser, *, demand: bool = True) -> None:
    add = parser.add_argument_group(
        "tables",
        "A TABLE is a text table or a workbook; nodes.csv:lon,lat chooses columns, and\n"
        "book.xlsx#Nodes a sheet. Where there is no such file, it names node attributes\n"
        "in FILE, such as pos or Longitude,Latitude.",
    ).add_argument
    if demand:
        add(
            "--demand",
            metavar="TABLE",
            help="weigh the paths: node weights, rows of source, target and amount, or a matrix",
        )
    add("--table-delimiter", type=_delimiter, metavar="CHAR", help="between the tables' columns")
    add("--table-encoding", metavar="NAME", help="the tables' code page, such as cp1251")


def _add_measure(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_measure)
    parser.add_argument("file", metavar="FILE", help="a network; - is standard input")
    _add_details(parser, unasked_lengths=_IGNORED)
    _add_common(parser, builds=False)
    _add_tables(parser)
    _add_reading(parser, network=True, degrees=False)


def _add_nodes(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_nodes)
    _add_files(parser, output="write the table as .csv or .tsv, not to standard output")
    _add_details(parser, unasked_lengths=_IGNORED)
    _add_running(parser)
    _add_reading(parser, network=True, degrees=False)


def _add_randomize(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_randomize)
    add = parser.add_argument
    add("file", metavar="FILE", help="a network, or degrees; - is standard input")
    add("--no-connected", action="store_true", help="allow several components")
    add("--sides", metavar="TABLE", help=_SIDES)
    add(
        "--swaps",
        type=float,
        metavar="N",
        help="attempts for each edge (default: as many as needed)",
    )
    _add_common(parser, builds=True)
    _add_tables(parser, demand=False)
    _add_reading(parser, network=True, degrees=True)


def _add_compare(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_compare)
    add = parser.add_argument
    add("file", metavar="FILE", help="a connected network; - is standard input")
    add("--methods", metavar="A,B", help="of configuration, dbcm, uniform, anneal, optimize or a p")
    add("--repeats", type=int, default=1, metavar="N", help="draws for each method (default: 1)")
    add("--effort", type=float, default=1.0, metavar="X", help="of optimize (default: 1)")
    _add_common(parser, builds=False)
    _add_reading(parser, network=True, degrees=False)


def _add_convert(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_convert)
    _add_files(parser, output=f"{_WRITE} (default: an edge list on standard output)")
    _add_details(parser, unasked_lengths=None)
    _add_reading(parser, network=True, degrees=False)


def _add_files(parser: argparse.ArgumentParser, *, output: str) -> None:
    """Add the network to read, and -o with that help."""
    parser.add_argument("file", metavar="FILE", help="a network; - is standard input")
    parser.add_argument("-o", "--output", metavar="FILE", help=output)


def _add_details(parser: argparse.ArgumentParser, *, unasked_lengths: str | None) -> None:
    """Add the flags for lengths."""
    parser.set_defaults(unasked_lengths=unasked_lengths)
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--weight",
        action=_Weight,
        nargs="?",
        const=True,
        type=_column,
        metavar="C",
        help="the edges' lengths: a column or attribute by name, a column by position from 0 or, "
        "without C, the format's own",
    )
    add(
        "--no-weight",
        dest="weight",
        action="store_const",
        const=False,
        help="drop a saved edge list's lengths",
    )


def _add_fit(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_fit_degrees, directed=False, columns=None)
    add = parser.add_argument
    add("file", metavar="FILE", help="the most links that each node may have; - is standard input")
    add("-o", "--output", metavar="FILE", help="write the degrees here, not to standard output")
    _add_reading(parser, network=False, degrees=True)


def _add_common(parser: argparse.ArgumentParser, *, builds: bool) -> None:
    add = parser.add_argument
    add(
        "-o",
        "--output",
        metavar="FILE",
        help=f"{_WRITE} (default: an edge list on standard output, unless --json is given)"
        if builds
        else "write the report here, not to standard output",
    )
    add("--json", action="store_true", help="report as one JSON object")
    add("--seed", type=int, help="fixes the result")
    add(
        "--samples",
        type=_samples,
        default="auto",
        metavar="N",
        help="roots to measure from: a number, all (exact) or auto (default)",
    )
    _add_running(parser)


def _add_running(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--threads", type=int, metavar="N", help="use at most this many (default: one per core)")
    add(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a bar on standard error; by default only in a terminal",
    )


def _add_reading(parser: argparse.ArgumentParser, *, network: bool, degrees: bool) -> None:
    """Add the flags for a FILE that may hold a network, degrees or either."""
    if network:
        parser.add_argument(
            "--directed",
            action=argparse.BooleanOptionalAction,
            help="each row or entry is an arc"
            + ", or the degrees are out- and in-degrees" * degrees,
        )
    reading = parser.add_argument_group("reading FILE (an error says when one of these is needed)")
    add = reading.add_argument
    if network and degrees:
        kinds = reading.add_mutually_exclusive_group().add_argument
        for kind, holds in (("degrees", "degrees"), ("network", "a network")):
            kinds(f"--{kind}", dest="kind", action="store_const", const=kind, help=f"it is {holds}")
    else:
        parser.set_defaults(kind="network" if network else "degrees")
    if degrees:
        add("--column", type=_column, metavar="C", help="the degrees' column: a name, or from 0")
    if network:
        add("--largest-component", action="store_true", help="drop the rest of a network first")
        add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
        whose = "the nodes' columns" + ", or with --degrees those of out- and in-degrees" * degrees
        add("--columns", type=_columns, metavar="A,B", help=f"{whose}: names, or from 0")
    add("--header", action=argparse.BooleanOptionalAction, help="the first row names the columns")
    add("--delimiter", type=_delimiter, metavar="CHAR", help=r"between columns; \t is a tab")
    add("--comments", metavar="CHARS", help="characters that start a comment line")
    add("--skip", type=int, default=0, metavar="N", help="lines to pass over first")
    add("--encoding", metavar="NAME", help="a code page, such as cp1251")
    add("--part", metavar="NAME", help="a workbook's sheet, or a variable of a .mat or .npz file")
    add("--text-labels", action="store_true", help="keep every name as text, as written")


def _samples(text: str) -> str | int:
    if text in ("all", "auto"):
        return text
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected all, auto or a number of roots, not {text!r}")
    return int(text)


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number of at least 0, not {text!r}")
    return int(text)


def _limit(text: str) -> str | int:
    """Return a number, or else the text, which names a table."""
    return _count(text) if text.strip("+-.0123456789") == "" and text != "-" else text


def _length(text: str) -> float:
    try:
        length = float(text)
    except ValueError:
        length = math.nan
    if not length >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of at least 0, not {text!r}")
    return length


def _total_length(text: str) -> float | Share:
    if text.lower() == "today":
        return Share(1.0)
    if not text.startswith("+"):  # "+10%" would pass for a tenth
        with contextlib.suppress(argparse.ArgumentTypeError):
            return Share(_length(text[:-1]) / 100) if text.endswith("%") else _length(text)
    raise argparse.ArgumentTypeError(
        f"expected a number, today, or a share of today's length such as 110%, not {text!r}"
    )


def _column(text: str) -> str | int:
    return int(text) if text.strip().isdecimal() else text


def _columns(text: str) -> list[str | int]:
    if text.count(",") != 1:
        raise argparse.ArgumentTypeError(f"expected two columns such as 1,2, not {text!r}")
    return list(map(_column, text.split(",")))


def _delimiter(text: str) -> str:
    return "\t" if text == r"\t" else text
