"""Reads an .xls workbook of Excel 97 to 2003."""

import io
from pathlib import Path
from typing import Any

import xlrd  # type: ignore[import-untyped]

from nsp_tui.files.sheets.cell_values import Looks, cell_text
from nsp_tui.files.sheets.table import Table, make_table


def read_xls(content: bytes, file: Path, with_hidden: bool) -> list[Table]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [_table(sheet, file, with_hidden) for sheet in book.sheets()]


def _table(sheet: Any, file: Path, with_hidden: bool) -> Table:
    book, looks = sheet.book, Looks()
    looks.merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
    looks.hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
    looks.hidden_columns = {column for column, about in sheet.colinfo_map.items() if about.hidden}

    def text(row: int, column: int, cell: Any) -> str:
        value, style = cell.value, book.xf_list[cell.xf_index]
        if book.font_list[style.font_index].struck_out:
            looks.struck.append((row, column))
        if cell.ctype == xlrd.XL_CELL_DATE:
            value = xlrd.xldate_as_datetime(value, book.datemode)
            value = value if cell.value >= 1 else value.time()
        elif cell.ctype == xlrd.XL_CELL_ERROR:
            value = xlrd.error_text_from_code[value]
        elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
            value = bool(value)
        return cell_text(value, book.format_map[style.format_key].format_str or "")

    rows = ([text(row, *each) for each in enumerate(sheet.row(row))] for row in range(sheet.nrows))
    return looks.applied(make_table(file, sheet.name, rows, bool(sheet.visibility)), with_hidden)
