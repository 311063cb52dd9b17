"""The ``dbcm`` command."""

from __future__ import annotations

import os
import re
import sys
import warnings
from collections.abc import Sequence

from .commands import INTERRUPTED
from .parser import build_parser

_BROKEN_PIPE = 141

# An argument of the readers, but not one of another library's call.
_READING = r"(?<!\(path, )\b(format|columns?|delimiter|comments|skip|encoding|part)="

# Messages come worded for Python; these give the same advice in flags.
_REWORDINGS = (
    (r"\b(header|simple|connected)=False", r"--no-\1"),
    (r"\bheader=True", "--header"),
    (r"\bnodetype=str", "--text-labels"),
    (r"\bcolumns=\((\d+), (\d+)\)", r"--columns \1,\2"),
    (rf"{_READING}(?=[\"\d])", r"--\1 "),
    (_READING, r"--\1"),
    (r"\bread it with read_(degrees|network)", r"pass --\1 to generate or optimize"),
    (r"^(time|k)_(limit|min|max)\b", r"--\1-\2"),
)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        options = build_parser(arguments).parse_args(arguments)
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            status: int = options.run(options)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        _say("error", "interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        return _BROKEN_PIPE
    except OSError as error:
        _say("error", f"{error.filename}: {error.strerror}" if error.filename else error)
    except (ImportError, MemoryError, TypeError, ValueError) as error:
        _say("error", str(error) or type(error).__name__)
    return 1


def _say(kind: str, message: object) -> None:
    text = " ".join(str(message).splitlines())
    for pattern, flag in _REWORDINGS:
        text = re.sub(pattern, flag, text)
    print(f"dbcm: {kind}: {text}", file=sys.stderr)
