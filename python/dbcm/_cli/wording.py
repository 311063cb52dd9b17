"""Messages come worded for Python; these give the same advice in flags."""

from __future__ import annotations

import contextlib
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

# An argument of the readers, but not one of another library's call.
_READING = r"(?<!\(path, )\b(format|columns?|delimiter|comments|skip|encoding|part|weight)="

_REWORDINGS = (
    (r"\b(header|simple|connected|directed)=False", r"--no-\1"),
    (r"\b(header|weight|directed)=True", r"--\1"),
    (r"\bswaps=(?=,)", "--swaps"),
    (r"\bnodetype=str", "--text-labels"),
    (r"\bcolumns=\((\d+), (\d+)\)", r"--columns \1,\2"),
    (rf"{_READING}(?=[\"\d])", r"--\1 "),
    (_READING, r"--\1"),
    (r"\bread it with read_(degrees|network)", r"pass --\1 to generate or optimize"),
    (r"\bchange degrees= and in_degrees=", "change the new out- and in-degrees"),
    (r"compare dbcm\.Network\(graph\)\.largest_component\(\)", "pass --largest-component"),
    (r"^(time|k)_(limit|min|max)\b", r"--\1-\2"),
    (r"\bdbcm\.fit_degrees\b", "dbcm fit-degrees"),
)

_TABLE_REWORDINGS = (
    (r"\b(delimiter|encoding)=(?=\")", r"--table-\1 "),
    (r"\b(delimiter|encoding)=", r"--table-\1"),
    (r'\bpart="([^"]*)"', r'"FILE#\1"'),
)

# The keywords of rules. Some are plain words too, which the lookarounds leave alone.
_KEYWORDS = {
    "keep": r"keep(?! fewer)",
    "forbid": "forbid",
    "allow": r"(?<!to )(?<!degrees )(?<!rules )allow",
    "sides": "sides",
    "bridgeless": r"(?<!graph )bridgeless",
    "count": r"count(?! in)",
    "demand": "^demand",
}
_NODE = r"""node (?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""


def in_flags(text: str) -> str:
    """Reword any message."""
    return _apply(_REWORDINGS, text)


def about_table(text: str) -> str:
    """Reword a message about a table other than FILE."""
    return _apply(_TABLE_REWORDINGS, text)


def about_rules(text: str) -> str:
    """Reword a message about a search, but not the names of nodes in it."""
    keywords = "|".join(
        [*_KEYWORDS.values(), "max_(?:changes|length|degree|in_degree)", "total_length"]
    )
    return re.sub(
        rf"{_NODE}|(?<![\w-])({keywords})\b",
        lambda found: f"--{found[1].replace('_', '-')}" if found[1] else found[0],
        text.replace("take the largest component alone", "pass --largest-component"),
    )


@contextlib.contextmanager
def reworded(reword: Callable[[str], str]) -> Iterator[None]:
    """Reword the errors and the warnings of a block."""
    show = warnings.showwarning

    def show_reworded(message: Warning | str, *details: Any) -> None:
        show(reword(str(message)), *details)

    warnings.showwarning = show_reworded  # type: ignore[assignment]
    try:
        yield
    except ValueError as error:
        raise ValueError(reword(str(error))) from None
    finally:
        warnings.showwarning = show


def _apply(rewordings: Iterable[tuple[str, str]], text: str) -> str:
    for pattern, flag in rewordings:
        text = re.sub(pattern, flag, text)
    return text
