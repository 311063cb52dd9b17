"""What a reader is given, and how its failures become a ValueError."""

from __future__ import annotations

import dataclasses
import errno
import reprlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..._base.graph import Graph


class Refusal(ValueError):
    """A fault in a file, worded for the user, unlike the ValueError of a library."""


@dataclasses.dataclass
class Job:
    """One file to read, and the warnings about it."""

    path: str
    part: str | None
    target: str = ""  # where a sheet is written
    weighted: bool = False  # lengths are wanted
    column: str | int | None = None  # from here, and not the format's own
    directed: bool = False
    warn_of_arcs: bool = False  # if their direction is ignored, even without lengths
    warnings: list[str] = dataclasses.field(default_factory=list)

    def heeds_direction(self) -> bool:
        """Tell whether it matters which edges are arcs."""
        return self.directed or self.weighted or self.warn_of_arcs

    def warn(self, message: str) -> None:
        """Note a warning, once."""
        if message not in self.warnings:
            self.warnings.append(message)


class Reader(NamedTuple):
    """How a format is read. The labels that `read` returns go to `finish_labels`."""

    title: str
    read: Callable[[Job], Graph | None]
    package: str = ""
    isolated: bool = False


def run(reader: Reader, job: Job) -> Graph | None:
    """Run a reader in this process. Damage makes the libraries raise errors of any type."""
    try:
        return reader.read(job)
    except (ImportError, MemoryError):
        raise
    except Refusal as error:
        raise ValueError(str(error)) from None
    except RecursionError:
        raise unreadable(reader, "it is nested too deeply") from None
    except Exception as error:
        # A damaged offset in an archive gives EINVAL.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise
        cause = " ".join(str(error).split())[:300]
        raise unreadable(reader, f"{type(error).__name__}: {cause}") from None


def unreadable(reader: Reader, cause: str) -> ValueError:
    """Return the error for a file that a library could not read."""
    return ValueError(f"this {reader.title} file is damaged or of another kind ({cause})")


def show(value: object) -> str:
    """Quote a value from a file, shortened."""
    return reprlib.repr(value)


def list_parts(names: Sequence[str]) -> str:
    """Spell the arguments that would choose these sheets or variables."""
    more = f" and {len(names) - 12} more" if len(names) > 12 else ""
    return ", ".join(f'part="{name}"' for name in names[:12]) + more
