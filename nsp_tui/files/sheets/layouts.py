"""Finds the sheets of a file that are about the days in question, and reads each in the layout that it has."""

from nsp_tui.files.sheets.book import read_suitable
from nsp_tui.files.sheets.grid import read_grid
from nsp_tui.files.sheets.listing import read_listing
from nsp_tui.files.sheets.marks import Query, Reading
from nsp_tui.files.sheets.table import Table
from nsp_tui.i18n import tr
from nsp_tui.model import listed


def read_marks(tables: list[Table], query: Query) -> Reading:
    """Raises InputError."""
    found = read_suitable(tables, query.kind, lambda table: _read(table, query))
    if len(found) > 1:
        # Last month's sheet may show the first days of this one, but this month's has the say.
        days = [{mark.date for mark in reading.marks if query.span.holds(mark.date)} for _, reading in found]
        most = max(days, key=len)
        found = [
            each
            for each, its in zip(found, days, strict=True)
            if not (its < most and 2 * len(its) < len(most) and _reaches_out(each[1], query))
        ]
    notes = [tr("Read {sheets}.", sheets=listed(table.title for table, _ in found))] if len(tables) > 1 else []
    return Reading(
        [mark for _, reading in found for mark in reading.marks],
        list(dict.fromkeys([*notes, *(note for _, reading in found for note in reading.notes)])),
    )


def _reaches_out(reading: Reading, query: Query) -> bool:
    return not all(query.span.holds(mark.date) for mark in reading.marks)


def _read(table: Table, query: Query) -> Reading:
    reading = read_listing(table, query) or read_grid(table, query) or read_grid(table.transposed(), query)
    if reading is None:
        raise table.unsuitable(
            tr("found neither a row of dates with this ward's nurses below it, nor columns for name, date and shift")
        )
    early = query.kind == "requests"  # requests for later periods are kept
    marks = reading.marks
    if marks and not any(query.span.holds(mark.date) or (early and mark.date > query.span.last) for mark in marks):
        cause = tr("{date} and all other days are outside {span}", date=marks[0].date, span=query.span)
        raise marks[0].table.unsuitable(cause, marks[0].row, marks[0].column)
    return reading
