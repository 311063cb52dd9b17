"""The words that people put in the headers of tables about nodes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._inputs.columns import find_ends


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


NODE = _set("node nodes nodeid vertex id name label city site station router switch host")
LONGITUDE = _set("lon long lng longitude längengrad longitud")
LATITUDE = _set("lat latitude breitengrad latitud")
X, Y, Z = _set("x easting"), _set("y northing"), _set("z")
SIDE = _set("side sides group bipartite partition part")
DEGREE = _set("degree degrees deg k ports limit")
AMOUNT = _set("amount demand traffic weight flow volume value population")

_ALL = NODE | LONGITUDE | LATITUDE | X | Y | Z | SIDE | DEGREE | AMOUNT
_WORD = re.compile(r"[^\W\d_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


def words_of(name: str) -> set[str]:
    """Return the words in a column's name, without a unit in brackets."""
    return set(_WORD.findall(_HUMP.sub(" ", re.split(r"(?<=.)[(\[]", name)[0]).lower()))


def named(header: Sequence[str], words: frozenset[str]) -> list[int]:
    """Return the columns named by these words alone or, failing that, among others."""
    found = [words_of(name) for name in header]
    alone = [i for i, own in enumerate(found) if own and own <= words]
    return alone or [i for i, own in enumerate(found) if own & words]


def is_index(name: str) -> bool:
    """Tell the name under which pandas, R or a spreadsheet saves row numbers."""
    return name.lower() in ("", "#", "index", "unnamed: 0")


def is_known(name: str) -> bool:
    """Tell whether a column's name has a known word."""
    return not _ALL.isdisjoint(words_of(name))


def is_familiar(header: Sequence[str]) -> bool:
    """Tell whether a row names the ends of pairs, or a column by nothing but known words."""
    return find_ends(header) is not None or any(
        is_known(name) and words_of(name) <= _ALL and not re.search(r"\d", name) for name in header
    )
