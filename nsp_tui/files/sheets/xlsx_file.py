"""Reads the values of an .xlsx workbook, after making sure that it is small enough to read."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nsp_tui.files.sheets.table import Table, make_table, too_large, trimmed
from nsp_tui.i18n import tr
from nsp_tui.model.errors import InputError, UserError

UNPACKED_BYTES = 40_000_000
MOST_PARTS, MOST_TAGS = 2_000, 1_000_000
_MOST_SLOTS = 20_000_000  # empty cells that are only formatted count too, since they take time
_EMPTY_ROW_SLOTS = 15
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_UNCOMPUTED = re.compile(rb'<c r="([A-Z]{1,3}[0-9]{1,7})"(?![^<>]*t="str")[^<>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
UNCOMPUTED = "=?"
"""Stands for a formula whose result was not saved."""


def read_xlsx(content: bytes, file: Path) -> list[Table]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that are not needed to read values
            _check_size(archive, file)
            return _Reader(archive, file).tables(content)
    except UserError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl, each in many ways
        raise InputError(file, "", tr("is damaged, or not an .xlsx workbook; open it and save it as .xlsx")) from None


def _check_size(archive: zipfile.ZipFile, file: Path) -> None:
    parts = archive.infolist()
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > UNPACKED_BYTES:
        raise InputError(file, "", tr("unpacks to more than the limit of {size} MB", size=UNPACKED_BYTES // 10**6))
    tags = 0
    for part in parts:
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile  # other methods unpack without bound
        with archive.open(part) as stream:
            data = stream.read(part.file_size + 1)  # a part that lies about its size fails its checksum here
        if b"<!ENTITY" in data.replace(b"\0", b""):
            raise InputError(file, "", tr("declares XML entities, which no spreadsheet does"))
        tags += data.count(b"<")
    if tags > MOST_TAGS:
        raise InputError(file, "", tr("holds too many cells; copy the sheet that you need into a new workbook"))


class _Reader:
    def __init__(self, archive: zipfile.ZipFile, file: Path) -> None:
        self.archive, self.file = archive, file
        self.slots = 0

    def tables(self, content: bytes) -> list[Table]:
        from openpyxl.reader.excel import ExcelReader

        reader: Any = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        reader.read()
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        return [self._table(sheet, self.archive.read(parts[sheet.title])) for sheet in reader.wb.worksheets]

    def _spend(self, slots: int) -> None:
        self.slots += slots
        if self.slots > _MOST_SLOTS:
            raise InputError(self.file, "", too_large())

    def _rows(self, sheet: Any) -> Iterator[list[str]]:
        sheet.reset_dimensions()  # the size that a sheet claims is often wrong
        for row in sheet.iter_rows(values_only=True):
            self._spend(len(row) + _EMPTY_ROW_SLOTS)
            yield [] if row.count(None) == len(row) else [_text(value) for value in row]

    def _table(self, sheet: Any, source: bytes) -> Table:
        from openpyxl.utils.cell import coordinate_to_tuple

        table = make_table(self.file, sheet.title, self._rows(sheet), sheet.sheet_state != "visible")
        # The reader that bounds memory does not report merged cells or formulas.
        self._spend(len(source) // 4 + 10 * len(table.rows) * table.width)
        for name in _UNCOMPUTED.findall(source):
            row, column = coordinate_to_tuple(name.decode())
            if 0 < row <= len(table.rows) and column <= table.width:
                table.rows[row - 1][column - 1] = UNCOMPUTED
        for area in _MERGED.findall(source):
            (top, left), (bottom, right) = map(coordinate_to_tuple, area.decode().split(":"))
            rows, right = table.rows[top - 1 : bottom], min(right, table.width)
            if rows and left <= right:
                self._spend(len(rows) * (right - left + _EMPTY_ROW_SLOTS))
                for cells in rows:
                    cells[left - 1 : right] = [rows[0][left - 1]] * (right - left + 1)
        return table


def _text(value: object) -> str:
    if isinstance(value, dt.datetime):
        # A day number in a cell that is formatted as a date reads as a day of January 1900.
        return str(value.day) if (value.year, value.month) == (1900, 1) else value.date().isoformat()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else trimmed(str(value))
