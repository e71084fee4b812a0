"""The workbook's sheet of fair shares: each nurse's count beside her fair part, drawn as bars."""

from nsp_tui.files.exports.workbook import Book
from nsp_tui.i18n import tr
from nsp_tui.model import Problem
from nsp_tui.model.text import display_width
from nsp_tui.rules.share_tables import share_tables

_BARS = ("#F4B183", "#9DC3E6", "#BFBFBF")  # by column
_FROM_ZERO = {"type": "data_bar", "min_length": 0, "min_type": "num", "max_type": "num"}
_NAME_WIDTH, _LINE_HEIGHT = 46, 14
_HEADING = {"bold": True, "text_wrap": True, "valign": "bottom", "bottom": 1}


def write_shares(book: Book, problem: Problem) -> None:
    sheet, row = book.add_sheet(tr("Fair shares"), [_NAME_WIDTH, 18, 18, 18, 15], landscape=False), 3
    book.put(sheet, 0, 0, tr("Fair shares, {period} and up to a year before", period=problem.period.label), bold=True)
    book.put(sheet, 1, 0, tr("A fair part goes by contract and by days present. Long leave builds no debt."))
    headings = [tr("This period"), tr("Year so far"), tr("Her fair part"), tr("Over or under")]
    for table in share_tables(problem):
        lines = 1 + display_width(table.title) // (_NAME_WIDTH - 4)  # not every spreadsheet fits a row to its text
        sheet.set_row(row, lines * _LINE_HEIGHT)
        for column, heading in enumerate((table.title, *headings)):
            book.put(sheet, row, column, heading, align="right" if column else "left", **_HEADING)
        for line, (nurse, now, year, fair) in enumerate(table.standings, row + 1):
            for column, value in enumerate((problem.name(nurse), now, year, round(fair, 1), round(year - fair, 1))):
                book.put(sheet, line, column, value)
        bars = {**_FROM_ZERO, "max_value": table.greatest}
        for column, colour in enumerate(_BARS if table.standings else (), 1):
            sheet.conditional_format(row + 1, column, row + len(table.standings), column, bars | {"bar_color": colour})
        row += len(table.standings) + 2
