"""A sweep's results file: a header line, then one JSON object for each finished row.

docs/studies.md defines the format. Files of every earlier version must stay readable.
"""

from __future__ import annotations

import errno
import json
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, BinaryIO

from .._base.types import Row
from .._base.warn import warn
from .._version import __version__

Key = tuple[str, str, int]

_FORMAT = "dbcm-sweep"
_VERSION = 1
_OPENING = json.dumps({"format": _FORMAT})[:-1].encode()


@dataclass
class _Contents:
    settings: dict[str, Any]
    written_by: str
    rows: dict[Key, Row]
    intact_bytes: int


class Appender:
    """An open results file: the rows it had, and a way to add more."""

    def __init__(self, file: BinaryIO, rows: dict[Key, Row]) -> None:
        self._file = file
        self.rows = rows

    def append(self, row: Row) -> None:
        # JSON has no infinity, so a disconnected draw's mean is stored as null.
        stored = {k: None if _is_not_finite(v) else v for k, v in row.items()}
        _write_line(self._file, stored)


def key_of(row: Row) -> Key:
    return row["network"], row["method"], row["repeat"]


def planned_keys(settings: dict[str, Any]) -> list[Key]:
    """List a sweep's rows in table order. The real network is measured only once."""
    return [
        (network, method, repeat)
        for network in settings["sequences"]
        for method in settings["methods"]
        for repeat in range(1 if method == "real" else settings["repeats"])
    ]


def read(path: str | os.PathLike[str]) -> list[Row]:
    with open(os.fspath(path), "rb") as file:
        contents = _parse(file, path)
    if contents is None:
        return []
    return [contents.rows[key] for key in planned_keys(contents.settings) if key in contents.rows]


def stored_seed(path: str | os.PathLike[str]) -> int | None:
    """Return the seed of the sweep that began this file, if one did."""
    try:
        with open(os.fspath(path), "rb") as file:
            contents = _parse_header(file, path)
    except FileNotFoundError:
        return None
    return None if contents is None else int(contents.settings["seed"])


@contextmanager
def resume(path: str | os.PathLike[str], settings: dict[str, Any]) -> Iterator[Appender]:
    """Open or create the file of the sweep with these settings. A refused file is left as it is."""
    with open(os.fspath(path), "a+b") as file:
        _lock(file, path)
        file.seek(0)
        contents = _parse(file, path)
        if contents is None:
            file.truncate(0)
            header = {"format": _FORMAT, "version": _VERSION, "dbcm": __version__}
            _write_line(file, header | {"settings": settings})
            yield Appender(file, {})
            return
        _check_settings(path, contents.settings, settings)
        if contents.written_by != __version__ and len(contents.rows) < len(planned_keys(settings)):
            warn(
                f"{path} was begun by dbcm {contents.written_by} and is continued by "
                f"{__version__}, which may draw other networks from the same seeds"
            )
        file.truncate(contents.intact_bytes)
        yield Appender(file, contents.rows)


def _is_not_finite(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)


def _write_line(file: BinaryIO, record: dict[str, Any]) -> None:
    file.write(json.dumps(record, allow_nan=False).encode() + b"\n")
    file.flush()


def _lock(file: BinaryIO, path: object) -> None:
    """Keep other processes out. Forked workers, which may outlive us, do not inherit a lockf."""
    if sys.platform == "win32":
        return
    import fcntl

    try:
        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EACCES, errno.EAGAIN):
            raise ValueError(
                f"another sweep is writing to {path}; let it end, or give another path"
            ) from None
        # Any other error means a file system without locks, where the sweep can still run.


def _parse_header(file: BinaryIO, path: object) -> _Contents | None:
    """Return None for a file that is empty or was cut short within its header."""
    line = file.readline(len(_OPENING))
    if not _OPENING.startswith(line):
        raise ValueError(f"{path} is not the results file of a dbcm sweep; give another path")
    line += file.readline()
    if not line.endswith(b"\n"):
        return None
    try:
        header = json.loads(line)
        version = header["version"]
        if version == _VERSION:
            settings = header["settings"]
            planned_keys(settings)
            int(settings["seed"])
            return _Contents(settings, header["dbcm"], {}, len(line))
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{path}, line 1: the header is damaged; give another path") from None
    raise ValueError(
        f"{path} has format version {version}, but this dbcm reads up to {_VERSION}; upgrade dbcm"
    )


def _parse(file: BinaryIO, path: object) -> _Contents | None:
    contents = _parse_header(file, path)
    if contents is None:
        return None
    planned = set(planned_keys(contents.settings))
    for number, line in enumerate(file, start=2):
        if not line.endswith(b"\n"):
            break  # torn by a kill
        if line.strip():
            row = _parse_row(line, planned)
            if row is None:
                raise ValueError(
                    f"{path}, line {number}: this is not a row of the sweep; "
                    "delete the line, and the sweep will compute what is missing"
                )
            contents.rows.setdefault(key_of(row), row)
        contents.intact_bytes += len(line)
    return contents


def _parse_row(line: bytes, planned: set[Key]) -> Row | None:
    try:
        row: Row = json.loads(line)
        row["mean"] = math.inf if row["mean"] is None else float(row["mean"])
        return row if key_of(row) in planned else None
    except (ValueError, KeyError, TypeError):
        return None


def _check_settings(path: object, stored: dict[str, Any], wanted: dict[str, Any]) -> None:
    for name, value in wanted.items():
        if stored.get(name) == value:
            continue
        if name == "sequences":
            network = next(n for n in value | stored[name] if stored[name].get(n) != value.get(n))
            difference = f"other sequences ({network!r} is new, missing or changed)"
        else:
            difference = f"{name}={stored.get(name)!r}, not {value!r}"
        raise ValueError(
            f"{path} was made with {difference}; repeat its settings to resume it, "
            "or give another path"
        )
