"""The roster as a workbook that prints on one page, with a second sheet for its violations."""

import io
from collections.abc import Sequence
from functools import cache
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties

from nsp_tui.files.exports.layout import DAY_COLOURS, Layout, plain
from nsp_tui.files.exports.shares_sheet import write_shares
from nsp_tui.i18n import tr
from nsp_tui.model import Violation
from nsp_tui.model.text import display_width, weekday_label

_DATE_ROW, _FIRST_ROW, _FIRST_COLUMN = 2, 4, 3


def xlsx_bytes(layout: Layout, violations: Sequence[Violation]) -> bytes:
    book = Workbook()
    _Grid(book, layout).write()
    if not layout.blank:
        _write_violations(book.create_sheet(tr("Violations")), violations)
        write_shares(book.create_sheet(), layout.problem)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _put(sheet: Any, row: int, column: int, value: object, style: str | None = None) -> Any:
    cell = sheet.cell(row, column, plain(value) if isinstance(value, str) else value)
    if style:
        cell.style = style
    if isinstance(value, str):
        cell.data_type = "s"  # never a formula or an error code
        if value[:1] in ("=", "+", "-", "@"):
            cell.quotePrefix = True  # nor once someone edits the cell
    return cell


def _fit_page(sheet: Any, pages_high: int) -> None:
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, pages_high
    sheet.page_margins = PageMargins(0.4, 0.4, 0.4, 0.4)


class _Grid:
    def __init__(self, book: Workbook, layout: Layout) -> None:
        self.book, self.layout, self.problem = book, layout, layout.problem
        self.sheet: Any = book.worksheets[0]
        self.totals_column = _FIRST_COLUMN + len(self.problem.days)
        self.style = cache(self._style)

    def _style(self, colour: str = "FFFFFF", bold: bool = False, align: str = "center", form: str = "General") -> str:
        """Cells share named styles, which is many times quicker than styling each."""
        line = Side("thin", color="BBBBBB")
        style = NamedStyle(
            f"Roster {len(self.book.named_styles)}",
            font=Font("Calibri", 10, b=bold),
            fill=PatternFill("solid", fgColor=colour),
            border=Border(line, line, line, line),
            alignment=Alignment(horizontal=align, vertical="center"),
            number_format=form,
            hidden=True,
        )
        self.book.add_named_style(style)
        return str(style.name)

    def write(self) -> None:
        sheet, layout, nurses = self.sheet, self.layout, self.problem.ward.nurses
        sheet.title = tr("Requests") if layout.blank else tr("Roster")
        title = tr("{title}: {status}", title=layout.title, status=layout.status)
        _put(sheet, 1, 1, title).font = Font("Calibri", 13, b=True)
        self._write_header()
        for row, nurse in enumerate(nurses, _FIRST_ROW):
            self._write_nurse(row, nurse.id, nurse.label)
        shade = DAY_COLOURS["weekday"]
        for row, code in enumerate(layout.counted, _FIRST_ROW + len(nurses) + 1):
            _put(sheet, row, 2, tr("Total {code}", code=code), self.style(layout.colours[code], True, "left"))
            for column, total in enumerate(layout.day_totals(code), _FIRST_COLUMN):
                _put(sheet, row, column, total, self.style(shade))
        self._write_legend(sheet.max_row + 2)
        code_width = max((display_width(code) for code in layout.used), default=0)
        widths = [
            max((display_width(nurse.id) for nurse in nurses), default=0) + 3,
            max([10, *(display_width(nurse.label) for nurse in nurses)]) + 2,
            *[max(code_width + 1.5, 7 if layout.blank else 4.5)] * len(self.problem.days),
            *(max(display_width(total.heading) + 1.5, 4.5) for total in layout.totals),
        ]
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = min(width, 40)
        sheet.freeze_panes = f"{get_column_letter(_FIRST_COLUMN)}{_FIRST_ROW}"
        sheet.sheet_view.showGridLines = False
        _fit_page(sheet, 1)

    def _write_header(self) -> None:
        sheet, calendar, shade = self.sheet, self.problem.calendar, DAY_COLOURS["weekday"]
        for column, text in enumerate((tr("ID"), tr("Name")), 1):
            _put(sheet, _DATE_ROW, column, text, self.style(shade, True, "left"))
            _put(sheet, _DATE_ROW + 1, column, None, self.style(shade))
        for day in self.problem.days:
            colour = DAY_COLOURS[calendar.sort(day)]
            _put(sheet, _DATE_ROW, _FIRST_COLUMN + day, calendar.date(day), self.style(colour, True, form="d"))
            _put(sheet, _DATE_ROW + 1, _FIRST_COLUMN + day, weekday_label(calendar.weekday(day)), self.style(colour))
        for column, total in enumerate(self.layout.totals, self.totals_column):
            above = tr("Total") if column == self.totals_column else None
            _put(sheet, _DATE_ROW, column, above, self.style(shade, True))
            _put(sheet, _DATE_ROW + 1, column, total.heading, self.style(shade, True))

    def _write_nurse(self, row: int, nurse: str, name: str) -> None:
        for column, text in enumerate((nurse, name), 1):
            _put(self.sheet, row, column, text, self.style(align="left", form="@"))
        for day, code in enumerate(self.layout.row(nurse)):
            sort = self.problem.calendar.sort(day)
            colour = self.layout.colours[code] if code else "FFFFFF" if sort == "weekday" else DAY_COLOURS[sort]
            _put(self.sheet, row, _FIRST_COLUMN + day, code, self.style(colour, form="@"))
        for column, total in enumerate(self.layout.nurse_totals(nurse), self.totals_column):
            _put(self.sheet, row, column, total, self.style(DAY_COLOURS["weekday"]))

    def _write_legend(self, row: int) -> None:
        items = [f"{code} {text}" for code, text in self.layout.legend(self.layout.used).items()]
        lines = [tr("Key: {codes}", codes="; ".join(items[first : first + 6])) for first in range(0, len(items), 6)]
        note = tr(
            'Note: Write a code to ask for it, "D/LD" for either, "not N" to avoid one, '
            'or "wish off" if it is only a wish.'
        )
        for number, line in enumerate([*lines, note] if self.layout.blank else lines, row):
            _put(self.sheet, number, 1, line).font = Font("Calibri", 9)


def _write_violations(sheet: Any, violations: Sequence[Violation]) -> None:
    headings = (tr("Level"), 8), (tr("Rule"), 18), (tr("Cost"), 7), (tr("What is wrong"), 110)
    for column, (text, width) in enumerate(headings, 1):
        _put(sheet, 1, column, text).font = Font("Calibri", 11, b=True)
        sheet.column_dimensions[get_column_letter(column)].width = width
    red = Font("Calibri", 11, b=True, color="B00020")
    for row, found in enumerate(violations, 2):
        for column, value in enumerate((str(found.level), found.rule, found.cost, found.message), 1):
            _put(sheet, row, column, value)
        if found.level.hard:
            sheet.cell(row, 1).font = red
    if not violations:
        _put(sheet, 2, 4, tr("No rule is broken."))
    sheet.freeze_panes = "A2"
    _fit_page(sheet, 0)
