"""The workbook's sheet of fair shares: each nurse's count beside her fair part, drawn as bars."""

from typing import Any

from openpyxl.formatting.rule import DataBar, FormatObject, Rule
from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.properties import PageSetupProperties

from nsp_tui.files.exports.layout import plain
from nsp_tui.i18n import tr
from nsp_tui.model import Problem
from nsp_tui.rules.share_tables import share_tables

_BARS = {"B": "F4B183", "C": "9DC3E6", "D": "BFBFBF"}  # by column


def write_shares(sheet: Any, problem: Problem) -> None:
    sheet.title = tr("Fair shares")
    _add_row(sheet, [tr("Fair shares, {period} and up to a year before", period=problem.period.label)], bold=True)
    _add_row(sheet, [tr("A fair part goes by contract and by days present. Long leave builds no debt.")])
    headings = [tr("This period"), tr("Year so far"), tr("Her fair part"), tr("Over or under")]
    for table in share_tables(problem):
        sheet.append([None])
        _add_row(sheet, [table.title, *headings], bold=True)
        first = sheet.max_row + 1
        for nurse, now, year, fair in table.standings:
            _add_row(sheet, [problem.name(nurse), now, year, round(fair, 1), round(year - fair, 1)])
        for column, colour in _BARS.items() if table.standings else ():
            scale = [FormatObject("num", 0), FormatObject("num", table.greatest)]
            bars = Rule("dataBar", dataBar=DataBar(0, 100, cfvo=scale, color=colour))
            sheet.conditional_formatting.add(f"{column}{first}:{column}{sheet.max_row}", bars)
    for column, width in zip("ABCDE", (34, 24, 24, 24, 14), strict=True):
        sheet.column_dimensions[column].width = width
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, sheet.PAPERSIZE_A4


def _add_row(sheet: Any, values: list[Any], bold: bool = False) -> None:
    sheet.append([plain(value) if isinstance(value, str) else value for value in values])
    name, *figures = sheet[sheet.max_row]
    name.data_type, name.quotePrefix = "s", True  # a name is never a formula
    for cell in (name, *figures) if bold else ():
        cell.font, cell.alignment = Font("Calibri", 11, b=True), Alignment("left" if cell is name else "right")
