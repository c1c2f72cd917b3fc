"""XLSX. openpyxl parses it through defusedxml, which is why that is a dependency."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import islice, product
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from rosterweb.refusal import Refusal
from rosterweb.sheets.reading.cells import Cell, Row, Sheet, clean, list_cells
from rosterweb.sheets.reading.limits import (
    MOST_ROWS,
    check_count,
    check_extent,
    check_unpacked_size,
)

_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=[\"']([A-Z]{1,3}[0-9]+:[A-Z]{1,3}[0-9]+)")
_HIDDEN_ROW = re.compile(rb'<row r="([0-9]{1,7})"[^>]{0,200} hidden="(?:1|true)"')
# An empty cell with a format costs less than a full one, and templates have very many.
_EMPTY_CELLS_A_CELL = 8


def read_workbook(content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            # zipfile never unpacks more than an entry declares.
            check_unpacked_size(sum(entry.file_size for entry in archive.infolist()))
            warnings.simplefilter("ignore")
            book = load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            reader = _Reader(archive)
            check_count(0, len(book.worksheets))
            return [
                reader.read(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"
            ]
    except Refusal:
        raise
    except Exception as error:
        # A damaged file can fail anywhere in openpyxl, with any kind of error.
        reason = _("This is not an XLSX file, or it is damaged. Open it and save it again as XLSX.")
        raise Refusal(reason) from error


class _Reader:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._cells = 0

    def read(self, sheet: Any) -> Sheet:
        # The declared range is often wrong, in either direction.
        sheet.reset_dimensions()
        rows: dict[int, dict[int, str]] = {}
        struck: list[Cell] = []
        # Formats can run on for a million empty rows.
        for number, cells in enumerate(islice(sheet.iter_rows(), 2 * MOST_ROWS), 1):
            filled = ((at, cell) for at, cell in enumerate(cells, 1) if cell.value is not None)
            texts = {at: text for at, cell in filled if (text := _text(cell))}
            self._count(len(texts) + len(cells) // _EMPTY_CELLS_A_CELL)
            if texts:
                check_extent(number, max(texts))
                rows[number] = texts
                struck += [Cell(number, at, texts[at]) for at in texts if cells[at - 1].font.strike]
        # openpyxl gives merged ranges and hidden rows only with a whole workbook in memory.
        source = self._archive.read(sheet._worksheet_path)
        if rows:
            self._spread_merged_cells(source, rows)
        listed = [Row(number, rows[number]) for number in sorted(rows)]
        return Sheet(sheet.title, listed, tuple(_remarks(source, listed, struck)))

    def _spread_merged_cells(self, source: bytes, rows: dict[int, dict[int, str]]) -> None:
        last_row, last_column = max(rows), max(map(max, rows.values()))
        for merged in _MERGED.findall(source):
            left, top, right, bottom = (edge or 1 for edge in range_boundaries(merged.decode()))
            if text := rows.get(top, {}).get(left):
                down = range(top, min(bottom, last_row) + 1)
                across = range(left, min(right, last_column) + 1)
                self._count(len(down) * len(across))
                for row, column in product(down, across):
                    if row in rows:
                        rows[row].setdefault(column, text)

    def _count(self, cells: int) -> None:
        self._cells += cells
        check_count(self._cells)


def _remarks(source: bytes, rows: list[Row], struck: list[Cell]) -> Iterator[str]:
    numbers = set(map(int, _HIDDEN_ROW.findall(source)))
    if hidden := [row.cells[0] for row in rows if row.number in numbers]:
        yield _("Hidden rows are read like the rest: %(cells)s") % {"cells": list_cells(hidden)}
    if struck:
        yield _("Struck-out text is read like the rest: %(cells)s") % {"cells": list_cells(struck)}
    if b"legacyDrawing" in source:
        yield _("Comments on cells are not read.")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        if value % 1:
            return f"{value:.10g}"
        # The format 00000 is how a number shows leading zeros.
        digits = len(cell.number_format) if set(cell.number_format) == {"0"} else 0
        return str(int(value)).zfill(digits)
    return clean(str(value))
