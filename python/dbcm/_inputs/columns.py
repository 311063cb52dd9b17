"""Finding the columns of a table that hold the ends of edges, amounts or degrees, by name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

# Words that tell the two ends apart, as in "source" and "target", or "from_id" and "to_id".
_END_WORDS = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("head", "tail"),
    ("parent", "child"),
    ("u", "v"),
)
# These also tell other columns apart, such as "score1" and "score2", or the times "start" and
# "end". They count in the first two columns, and beside a word for a node.
_WEAK_WORDS = (("1", "2"), ("a", "b"), ("i", "j"), ("start", "end"))
_NODE_WORDS = frozenset(("node", "vertex", "id", "gene", "protein"))
_NAME_WORDS = _NODE_WORDS | {"name", "label"}
_AMOUNT_WORDS = frozenset(("amount", "demand", "traffic", "weight", "flow", "volume", "value"))
# "out", "out_degree", "OutDeg", "degree_out", "k_out", without their punctuation.
_DEGREE_NAME = re.compile(r"(deg|degrees?|k|d)?(?P<way>in|out)(deg|degrees?)?")
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+|[^\W\d_]+")


def find_ends(names: Iterable[object], *, as_arc: bool = False) -> tuple[int, int] | None:
    """Return the positions of the two columns, or None unless one pair fits best.

    They are in order or, with `as_arc`, the source's is first.
    """
    position = {_words(name): i for i, name in enumerate(names) if isinstance(name, str)}
    found = []
    for words, i in position.items():
        for first, second in (*_END_WORDS, *_WEAK_WORDS):
            if first not in words:
                continue
            j = position.get(tuple(second if word == first else word for word in words))
            weak = (first, second) in _WEAK_WORDS
            if j is not None and (not weak or i + j == 1 or _NODE_WORDS.intersection(words)):
                # An arc leaves its tail in graph theory, and its head in a knowledge graph.
                ends = (i, j) if as_arc and first != "head" else (min(i, j), max(i, j))
                found.append(((weak, len(words)), ends))
    found.sort()
    if not found or (len(found) > 1 and found[0][0] == found[1][0]):
        return None
    return found[0][1]


def has_end_word(names: Iterable[object]) -> bool:
    """Tell whether some column has a name such as "source", which a matrix's would not."""
    words = {word for name in names for word in _words(str(name))}
    return any(words.issuperset(pair) for pair in _END_WORDS)


def find_amount(names: Sequence[object], ends: tuple[int, int]) -> int | None:
    """Return the position of the only column besides the ends, or the only one named as amounts."""
    # ``read_csv`` calls a saved index "Unnamed: 0".
    others = [
        i for i, name in enumerate(names) if i not in ends and not str(name).startswith("Unnamed: ")
    ]
    if len(others) > 1:
        others = [i for i in others if _AMOUNT_WORDS.intersection(_words(str(names[i])))]
    return others[0] if len(others) == 1 else None


def find_degrees(names: Iterable[object]) -> tuple[int, int] | None:
    """Return the positions of the only column of out-degrees and the only one of in-degrees."""
    matches = (_DEGREE_NAME.fullmatch("".join(_words(str(name)))) for name in names)
    ways = [match and match["way"] for match in matches]
    if ways.count("out") == ways.count("in") == 1:
        return ways.index("out"), ways.index("in")
    return None


def is_bare_way(name: object) -> bool:
    """Tell whether a column is called just "in" or "out", as an end of arcs may be too."""
    return _words(str(name)) in (("in",), ("out",))


def find_node_column(names: Iterable[object]) -> int | None:
    """Return the position of the only column that is called like "node" or "name"."""
    found = [i for i, name in enumerate(names) if _NAME_WORDS.intersection(_words(str(name)))]
    return found[0] if len(found) == 1 else None


def _words(name: str) -> tuple[str, ...]:
    return tuple(word.lower() for word in _WORD.findall(name))
