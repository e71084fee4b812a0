"""Writes spreadsheets for tests, and a small ward to import them into."""

import csv
import datetime as dt

from openpyxl import Workbook

from nsp_tui.files.folder import load_problem
from tests.support.commands import run
from tests.support.wards import contents, write_ward

STAFF = {"0412": "Aoki Rin", "0977": "森 圭", "0003": "Renée Müller"}
START = dt.date(2027, 1, 28)  # a Thursday; the week runs across the month's end
DATES = [START + dt.timedelta(day) for day in range(7)]
ROSTER = {"0412": "D D N N O O AL", "0977": "N O O D D N N", "0003": "O N D O N D D"}


def small_ward(tmp_path, **options):
    return write_ward(tmp_path / "ward", **{"nurses": STAFF, "start": START, **options})


def grid(dates=None, codes=None):
    """The roster as a clean sheet has it. `codes` replaces some by other symbols."""
    header = ["ID", "Name", *(dates or map(str, DATES))]
    return [header, *([it, STAFF[it], *((codes or {}).get(c, c) for c in row.split())] for it, row in ROSTER.items())]


def write_csv(path, rows, encoding="utf-8", delimiter=","):
    with open(path, "w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def write_xlsx(path, sheets, merged=()):
    """`sheets` is one sheet's rows, or a mapping of names to rows. `merged` holds ranges of the last."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for area in merged:
        sheet.merge_cells(area)
    book.save(path)
    return path


def rows_of(ward):
    return {nurse: " ".join(code or "." for code in row) for nurse, row in load_problem(ward).roster.rows.items()}


def imported(ward, file, kind="roster", *flags):
    """Returns what the command printed."""
    result = run("import", ward, file, "--as", kind, *flags)
    assert (result.code, result.err) == (0, "")
    return result.out


def refused(ward, file, kind="roster", *flags):
    """Returns the one line that says why, having checked that nothing was written."""
    before = contents(ward)
    result = run("import", ward, file, "--as", kind, *flags)
    assert (result.code, len(result.err.splitlines())) == (2, 1), result
    assert contents(ward) == before
    return result.err


def wants_of(ward):
    """Such as `a 03-01 AL`."""
    return sorted(f"{who} {date:%m-%d} {'/'.join(it)}" for (who, date), it in load_problem(ward).period.want.items())
