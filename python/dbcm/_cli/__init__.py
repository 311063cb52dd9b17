"""The ``dbcm`` command."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence

from .commands import INTERRUPTED
from .parser import parse
from .wording import in_flags

_BROKEN_PIPE = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        options = parse(arguments)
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
    text = in_flags(" ".join(str(message).splitlines()))
    print(f"dbcm: {kind}: {text}", file=sys.stderr)
