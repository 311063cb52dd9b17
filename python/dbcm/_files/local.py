"""Giving the library a regular file to open, whatever the user passed."""

from __future__ import annotations

import contextlib
import os
import stat
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple, TypeAlias

from .._base.warn import warn

Source: TypeAlias = "str | os.PathLike[str] | IO[Any] | LocalFile"


class LocalFile(NamedTuple):
    """A regular file, and what messages call it."""

    path: str
    name: str
    decoded: bool = False  # Python read it as text, so it is now UTF-8

    def warn(self, message: str) -> None:
        """Warn about the file."""
        warn(f"{self.name}: {message}")


@contextlib.contextmanager
def local_file(source: Source) -> Iterator[LocalFile]:
    """Provide a source as a file that the library can open, copying a stream or pipe.

    Python does the waiting for a pipe, since Ctrl-C could not end a read in the library.
    """
    with contextlib.ExitStack() as stack:
        if isinstance(source, LocalFile):
            yield source
            return
        stream: IO[Any]
        if isinstance(source, (str, bytes, os.PathLike)):
            name = os.fsdecode(source)
            path = os.path.expanduser(name)
            stream = stack.enter_context(open(path, "rb"))
            if stat.S_ISREG(os.fstat(stream.fileno()).st_mode) and not path.startswith("/dev/"):
                yield LocalFile(os.path.abspath(path), name)
                return
        elif hasattr(source, "read"):
            stream, name = source, str(getattr(source, "name", "<stream>"))
        else:
            raise TypeError(f"path must be a path or an open file, not {type(source).__name__}")
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="dbcm-"))
        copy = Path(folder, "copy" + "".join(Path(name).suffixes[-2:]))
        decoded = False
        with copy.open("wb") as target:
            while block := stream.read(1 << 20):
                if isinstance(block, str):
                    block, decoded = block.encode(errors="surrogateescape"), True
                target.write(block)
        yield LocalFile(str(copy), name, decoded)
