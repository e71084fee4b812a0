"""Reads a sheet that has a column for each day and one or two rows for each nurse."""

from nsp_tui.files.sheets.header import Dates, Header, column_dates, find_headers, weekday_rows
from nsp_tui.files.sheets.marks import Mark, Query, Reading
from nsp_tui.files.sheets.people import Who
from nsp_tui.files.sheets.table import Table, UnsuitableError, quoted
from nsp_tui.files.sheets.words import heading, is_aside, number, row_label
from nsp_tui.files.sheets.xlsx_file import UNCOMPUTED
from nsp_tui.i18n import later, tr

Rows = list[tuple[int, str | None]]  # a nurse's rows, each with its label
_MOST_BLOCKS = 100
_LAYERS = {
    "planned": later("Of each nurse's rows, the planned one is read."),
    "requested": later("Of each nurse's rows, the requested one is read."),
    "actual": later("Of each nurse's rows, the actual one is read, and the planned one where that is blank."),
}


def read_grid(table: Table, query: Query) -> Reading | None:
    """None if the sheet has no such layout. Raises InputError."""
    headers = find_headers(table, query.span, query.staff.knows)[:_MOST_BLOCKS]
    reading, reasons = Reading(), []
    for header, end in zip(headers, [*(header.row for header in headers[1:]), len(table.rows)], strict=False):
        block = _Block(table, header, end, query, reading.notes)
        if block.who.columns:
            try:
                reading.marks += block.marks()
            except UnsuitableError as error:
                reasons.append(error)
    if reasons and not reading.marks:
        raise reasons[0]
    reading.notes += [tr("Left out from {place}: {cause}.", place=it.place, cause=it.cause) for it in reasons]
    return reading if reading.marks else None


class _Block:
    """The rows below one header."""

    def __init__(self, table: Table, header: Header, end: int, query: Query, notes: list[str]) -> None:
        self.table, self.header, self.query, self.notes = table, header, query, notes
        weekdays = weekday_rows(table, header)
        self.rows = [row for row in range(header.row + 1, end) if row not in weekdays and any(table.rows[row])]
        self.margin = range(header.columns[0]) or range(header.columns[-1] + 1, table.width)
        self.who = Who(table, query.staff, self.rows, self.margin)

    def marks(self) -> list[Mark]:
        dates = column_dates(self.table, self.header, self.query.span, self.query.kind == "history", self.notes)
        if not any(map(self.query.span.holds, dates.values())):
            first, last, span = min(dates.values()), max(dates.values()), self.query.span
            cause = tr("its days, {first} to {last}, are outside {span}", first=first, last=last, span=span)
            raise self.table.unsuitable(cause, self.header.row, self.header.columns[0])
        return [mark for nurse, rows in self._nurses_rows() for mark in self._her_marks(nurse, rows, dates)]

    def _nurses_rows(self) -> list[tuple[str, Rows]]:
        found: list[tuple[str, Rows]] = []
        others = []
        for row in self.rows:
            cells = self.table.rows[row]
            labels = (row_label(cells[column]) for column in self.margin)
            label = next(filter(None, labels), None)
            nurse = self.who.nurse(row, self.notes)
            follows = bool(found) and found[-1][1][-1][0] == row - 1
            unnamed = not nurse and all(not cells[column] or row_label(cells[column]) for column in self.who.columns)
            second = (
                follows
                and unnamed
                and (label or (len(found[-1][1]) == 1 and self._holds_shifts(row, set(self._texts(row - 1)))))
            )
            if second or (follows and nurse == found[-1][0]):
                found[-1][1].append((row, label))
            elif nurse:
                found.append((nurse, [(row, label)]))
            else:
                others.append(row)
        used = {self.table.rows[row][at] for _, rows in found for row, _ in rows for at in self.header.columns}
        last = found[-1][1][-1][0] if found else len(self.table.rows)
        for row in others:
            self._pass_over(row, used, among_nurses=row <= last + 1)
        return found

    def _texts(self, row: int) -> list[str]:
        cells = self.table.rows[row]
        return [cells[column] for column in self.header.columns if cells[column] not in ("", UNCOMPUTED)]

    def _holds_shifts(self, row: int, used: set[str]) -> bool:
        texts = self._texts(row)
        if any(is_aside(self.table.rows[row][column]) for column in self.margin):
            return False
        return 2 * sum(text in used or bool(self.query.symbols.meaning(text)) for text in texts) > len(texts)

    def _pass_over(self, row: int, used: set[str], among_nurses: bool) -> None:
        """A row that names no nurse is a total, a heading or a note, unless it holds shifts."""
        name, texts = self.who.name(row) or self.who.id(row), self._texts(row)
        counts = all(number(text) is not None for text in texts)
        if (
            not texts
            or set(texts) == {name}
            or (name and self.query.symbols.meaning(name) and (counts or len(texts) < 3))
            or heading(name)
        ):
            return
        if self._holds_shifts(row, used) and (among_nurses or (name and not self.query.symbols.meaning(name))):
            raise self.who.stranger(row)
        if not counts and not any(is_aside(self.table.rows[row][column]) for column in self.margin):
            place, text = self.table.place(row, self.who.columns[0]), quoted(name or texts[0])
            self.notes.append(
                tr("The row at {place} ({text}) names no nurse, and is left out.", place=place, text=text)
            )

    def _her_marks(self, nurse: str, rows: Rows, dates: Dates) -> list[Mark]:
        table = self.table
        for column in set(self.header.columns) - dates.keys():
            if (text := table.rows[rows[0][0]][column]) and self.query.symbols.meaning(text):
                raise table.error(
                    rows[0][0], column, tr("{text} is on a day that the month does not have", text=quoted(text))
                )
        layers = self._layers(rows)
        marks = []
        for column, date in dates.items():
            chosen = next(filter(None, ([row for row in layer if table.rows[row][column]] for layer in layers)), None)
            for row in chosen or [rows[0][0]]:
                marks.append(
                    Mark(nurse, date, table.rows[row][column] if chosen else "", table, row, column, in_grid=True)
                )
        return marks

    def _layers(self, rows: Rows) -> list[list[int]]:
        """Her rows in the order in which they count. Within a layer they must agree."""
        labels = {label for _, label in rows}
        if len(rows) == 1 or (labels == {None} and not self.query.row):
            return [[row for row, _ in rows]]
        if labels == {None}:
            rows = [(row, "actual" if place else "planned") for place, (row, _) in enumerate(rows)]
        unlabelled = "actual" if "planned" in labels else "planned"
        if self.query.row:
            order = ["planned"] if self.query.row == "planned" else ["actual", "planned"]
        elif self.query.kind == "requests":
            order = ["requested" if "requested" in labels else "planned"]
        else:
            order = ["actual", "planned"]
        self.notes.append(str(_LAYERS[order[0]]))
        return [[row for row, label in rows if (label or unlabelled) == wanted] for wanted in order]
