"""One sheet of an .xlsx workbook as CSV, through openpyxl.

pandas uses the same library, but fills a sheet's whole rectangle in memory and
turns error cells into NaN.
"""

from __future__ import annotations

import contextlib
import datetime
import os
import re
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.parsers import expat

from ..._base.extras import require
from ..._native.memory import check_memory
from .job import Job, Refusal, list_parts
from .limits import check_archive, check_unpacked
from .markup import scan_xml

_MAX_ROWS = 1 << 20
_NEEDS_QUOTES = re.compile(r'[,;|"\t\r\n]|^\s|\s$')


def write_csv(job: Job) -> None:
    """Write a line for each row of the chosen sheet, from its first filled column to its last."""
    openpyxl = require("openpyxl", "reading .xlsx files")
    has_formulas = _inspect(job.path)
    with open(job.path, "rb") as stream, tempfile.TemporaryFile() as spool:
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        sheet = _choose_sheet(job, book.worksheets)
        if has_formulas:
            source = openpyxl.load_workbook(stream, read_only=True, keep_links=False)
            _check_formulas(job, sheet, source[sheet.title])
        sizes, margin = [], sys.maxsize
        packed = os.path.getsize(job.path)
        for row in _rows(job, sheet):
            cells = [_spell(job, cell) for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            margin = min(margin, next((i for i, cell in enumerate(cells) if cell), margin))
            sizes.append((len(cells), spool.write(",".join(cells).encode())))
            check_unpacked(spool.tell(), packed)
        while sizes and not sizes[-1][0]:
            sizes.pop()
        width = max(count for count, _ in sizes)
        check_unpacked(width * len(sizes), packed)
        spool.seek(0)
        with open(job.target, "wb") as target:
            for count, size in sizes:
                line = spool.read(size) + b"," * (width - count if count else 0)
                target.write(line[margin:] + b"\n")


def _inspect(path: str) -> bool:
    """Check a workbook against the limits, and tell whether it has formulas."""
    tags: set[str] = set()
    held = 0  # elements that openpyxl keeps in memory, unlike the cells of a row

    def visit(names: list[str], attributes: dict[str, str]) -> None:
        nonlocal held
        if names[-1] in ("f", "workbook"):
            tags.add(names[-1])
        held += "row" not in names[:-1]

    if not zipfile.is_zipfile(path):
        raise Refusal(
            "it is cut short, has a password or is an old .xls workbook; save it as .xlsx or CSV"
        )
    with zipfile.ZipFile(path) as archive:
        check_archive(archive, path)
        for member in archive.infolist():
            with archive.open(member) as stream, contextlib.suppress(expat.ExpatError):
                scan_xml(stream, visit)  # a picture is not XML
        check_memory(300 * held + sum(member.file_size for member in archive.infolist()))
    if "workbook" not in tags:
        raise Refusal("it holds no .xlsx workbook; save it as .xlsx or CSV")
    return "f" in tags


def _choose_sheet(job: Job, sheets: list[Any]) -> Any:
    filled = [
        sheet
        for sheet in sheets
        if any(cell.value not in (None, "") for row in _rows(job, sheet) for cell in row)
    ]
    if not filled:
        raise Refusal("every sheet is empty")
    filled.sort(key=lambda s: (s.sheet_state != "visible", not re.search("(?i)edge|link", s.title)))
    names = [sheet.title for sheet in filled]
    if job.part in names:
        return filled[names.index(job.part)]
    if job.part is not None:
        raise Refusal(f'no sheet "{job.part}" has any cells; pass one of {list_parts(names)}')
    if len(names) > 1:
        job.warn(f'read the sheet "{names[0]}"; for another, pass {list_parts(names[1:])}')
    return filled[0]


def _rows(job: Job, sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # openpyxl would stop at the declared size, which may be wrong
    cells, packed = 0, os.path.getsize(job.path)
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _MAX_ROWS:
            raise Refusal(f'the sheet "{sheet.title}" has more than {_MAX_ROWS:,} rows')
        check_unpacked(cells := cells + len(row), packed)
        yield row


def _check_formulas(job: Job, values: Any, formulas: Any) -> None:
    for rows in zip(_rows(job, values), _rows(job, formulas), strict=True):
        for cell, formula in zip(*rows, strict=True):
            if formula.data_type == "f" and cell.value is None and cell.data_type == "n":
                job.warn(
                    f"formulas such as that in {cell.coordinate} have no stored result, and were "
                    "read as empty; open and save the workbook in a spreadsheet program"
                )
                return


def _spell(job: Job, cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, (datetime.date, datetime.time)):
        job.warn("some cells are dates or times, which may have been typed as names such as SEPT2")
        return value.isoformat().removesuffix("T00:00:00")
    text = str(value)
    # Without quotes, a row that starts with #N/A would be a comment.
    if cell.data_type == "e" or _NEEDS_QUOTES.search(text):
        return '"' + text.replace('"', '""') + '"'
    return text
