"""The command line's arguments and help."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

from .._files.options import FORMATS
from .._version import __version__
from . import commands

_EXAMPLES = {
    "generate": [
        "dbcm generate degrees.txt --seed 1 -o network.edges",
        "dbcm generate --powerlaw 100000 2.5 -o network.edges.zst",
        "echo 3 3 2 2 1 1 | dbcm generate - | dbcm measure -",
    ],
    "optimize": [
        "dbcm optimize airports.csv -o better.csv",
        "dbcm optimize --degrees degrees.txt --time-limit 60 --json -o best.graphml",
    ],
    "measure": [
        "dbcm measure airports.csv",
        "dbcm measure contacts.txt.gz --columns 1,2 --largest-component --samples all --json",
    ],
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, *, examples: Sequence[str] = (), **settings: Any) -> None:
        super().__init__(
            epilog="\n  ".join(["examples:", *examples]) if examples else None,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # or a later flag could break a script
            **settings,
        )

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"dbcm: error: {message} (see {self.prog} --help)\n")


def build_parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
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
        return choices.add_parser(name, help=summary, description=description, examples=examples)

    _add_generate(command("generate", "build a network with given degrees and short paths, fast"))
    _add_optimize(command("optimize", "search for the shortest paths that the degrees allow"))
    _add_measure(command("measure", "measure a network's path lengths"))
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


def _add_optimize(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_optimize)
    add = parser.add_argument
    add("file", metavar="FILE", help="a network, or degrees; - is standard input")
    add("--objective", choices=("aspl", "diameter"), default="aspl", help="what to lower first")
    budget = parser.add_mutually_exclusive_group().add_argument
    budget("--effort", type=float, default=1.0, metavar="X", help="scales the work (default: 1)")
    budget(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="search for this long; Ctrl-C also ends a search and writes its best network",
    )
    _add_common(parser, builds=True)


def _add_measure(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=commands.run_measure, kind="network", column=None)
    parser.add_argument("file", metavar="FILE", help="a network; - is standard input")
    _add_common(parser, builds=False)


def _add_common(parser: argparse.ArgumentParser, *, builds: bool) -> None:
    add = parser.add_argument
    add(
        "-o",
        "--output",
        metavar="FILE",
        help="write the network as .edges, .csv, .tsv, .graphml or .mtx, then optionally .gz or "
        ".zst (default: an edge list on standard output, unless --json is given)"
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
    add("--threads", type=int, metavar="N", help="use at most this many (default: one per core)")
    add(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a bar on standard error; by default only in a terminal",
    )

    reading = parser.add_argument_group("reading FILE (an error says when one of these is needed)")
    add = reading.add_argument
    add("--largest-component", action="store_true", help="drop the rest of a network first")
    if builds:
        kinds = reading.add_mutually_exclusive_group().add_argument
        for kind, holds in (("degrees", "degrees"), ("network", "a network")):
            kinds(f"--{kind}", dest="kind", action="store_const", const=kind, help=f"it is {holds}")
        add("--column", type=_column, metavar="C", help="the degrees' column: a name, or from 0")
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--columns", type=_columns, metavar="A,B", help="the nodes' columns: names, or from 0")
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


def _column(text: str) -> str | int:
    return int(text) if text.strip().isdecimal() else text


def _columns(text: str) -> list[str | int]:
    if text.count(",") != 1:
        raise argparse.ArgumentTypeError(f"expected two columns such as 1,2, not {text!r}")
    return list(map(_column, text.split(",")))


def _delimiter(text: str) -> str:
    return "\t" if text == r"\t" else text
