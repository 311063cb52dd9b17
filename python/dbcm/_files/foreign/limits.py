"""The size limits of the manual, checked before a library allocates."""

from __future__ import annotations

import os
import zipfile
from pathlib import Path

from ..._inputs.arguments import MAX_EDGES
from ..._native.memory import check_memory
from .job import Refusal

MAX_DEPTH = 200
MAX_LINE = 64 << 20
_MAX_NODES = 250_000_000


def check_size(nodes: int, edges: int, cost: int = 0) -> None:
    """Refuse a graph past the limits, or one that would not fit at `cost` bytes an item."""
    if nodes > _MAX_NODES:
        raise Refusal(f"{nodes:,} nodes are more than the limit of {_MAX_NODES:,}")
    if edges > MAX_EDGES:
        raise Refusal(f"{edges:,} edges are more than the limit of {MAX_EDGES:,}")
    check_memory(cost * (nodes + edges))


def check_depth(depth: int) -> None:
    """Refuse nesting past the limit."""
    if depth > MAX_DEPTH:
        raise Refusal(f"it is nested more than {MAX_DEPTH} levels deep")


def check_unpacked(size: int, packed: int) -> None:
    """Refuse content that is out of proportion to its compressed size."""
    if size > (limit := min(64 << 30, max(128 << 20, 500 * packed))):
        raise Refusal(f"its {packed:,} bytes unpack to more than the limit of {limit:,}")


def check_archive(archive: zipfile.ZipFile, path: str) -> None:
    """Check the sizes that an archive declares, past which `zipfile` does not read."""
    members = archive.infolist()
    # The other methods unpack a whole block at once, whatever its size.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise Refusal("it is compressed with a method other than deflate")
    check_unpacked(sum(member.file_size for member in members), os.path.getsize(path))


def read_text(path: str, cost: int, *, by_line: bool = True) -> str:
    """Return a file's text with LF line ends, if `cost` times its size fits in memory."""
    check_memory(cost * os.path.getsize(path))
    try:
        text = Path(path).read_text("utf-8-sig")
    except UnicodeDecodeError as error:
        raise Refusal(
            f"byte {error.start:,} is not UTF-8; if this is text, name its code page, "
            'such as encoding="cp1252"'
        ) from None
    if "\0" in text:
        raise Refusal("it holds a NUL byte, so it is damaged or is not text")
    if by_line and len(text) > MAX_LINE and max(map(len, text.split("\n"))) > MAX_LINE:
        raise Refusal("a line is longer than the limit of 64 MiB")
    return text
