"""One sheet as rows of trimmed text, whichever kind of file it came from."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from nsp_tui.i18n import tr
from nsp_tui.model.errors import InputError
from nsp_tui.model.text import shortened

FILE_BYTES = 10_000_000
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 20_000, 1_000, 500_000
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_LONGEST_CELL = 1_000


class UnsuitableError(InputError):
    """The sheet does not hold what is looked for. Another sheet of the file may."""

    in_cell = False  # it came close enough for a cell to be named


class OpenChoiceError(InputError):
    """The user can settle it by choosing a `sheet`, or a `row` of each nurse."""

    def __init__(self, file: Path, place: str, reason: str, what: str, options: Iterable[str]) -> None:
        super().__init__(file, place, tr("{reason}; choose one with --{flag}", reason=reason, flag=what))
        self.reason, self.what, self.options = reason, what, list(options)


@dataclass(frozen=True)
class Table:
    file: Path
    name: str  # empty in a .csv
    rows: list[list[str]]  # of equal length; a date is in ISO form, and a merged cell repeats its text
    hidden: bool = False
    turned: bool = False  # rows and columns are swapped

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def transposed(self) -> "Table":
        return replace(self, rows=[list(column) for column in zip(*self.rows, strict=True)], turned=not self.turned)

    def cell_name(self, row: int, column: int) -> str:
        from openpyxl.utils import get_column_letter

        return (
            f"{get_column_letter(row + 1)}{column + 1}" if self.turned else f"{get_column_letter(column + 1)}{row + 1}"
        )

    @property
    def title(self) -> str:
        return tr("sheet {name}", name=quoted(self.name)) if self.name else ""

    def place(self, row: int, column: int) -> str:
        cell = self.cell_name(row, column)
        return (
            tr("sheet {name}, cell {cell}", name=quoted(self.name), cell=cell)
            if self.name
            else tr("cell {cell}", cell=cell)
        )

    def quote(self, row: int, column: int) -> str:
        return quoted(self.rows[row][column])

    def error(self, row: int, column: int, cause: str) -> InputError:
        return InputError(self.file, self.place(row, column), cause)

    def unsuitable(self, cause: str, *cell: int) -> UnsuitableError:
        error = UnsuitableError(self.file, self.place(*cell) if cell else self.title, cause)
        error.in_cell = bool(cell)
        return error


def too_large() -> str:
    return tr(
        "is too large; the limit is {rows} rows, {columns} columns and {cells} cells",
        rows=MOST_ROWS,
        columns=MOST_COLUMNS,
        cells=MOST_CELLS,
    )


def quoted(text: str) -> str:
    return f'"{shortened(text, 40)}"'


def trimmed(text: str) -> str:
    return text[:_LONGEST_CELL].translate(_INVISIBLE).strip()


def make_table(file: Path, name: str, rows: Iterable[list[str]], hidden: bool = False) -> Table:
    """Drops the empty cells to the right and below, and refuses what is still too large."""
    kept: list[list[str]] = []
    width = 0
    for number, row in enumerate(rows):
        if any(row):
            while not row[-1]:
                row.pop()
            width = max(width, len(row))
            if number >= MOST_ROWS or width > MOST_COLUMNS or (number + 1) * width > MOST_CELLS:
                raise InputError(file, Table(file, name, []).title, too_large())
            kept += [*([] for _ in range(number - len(kept))), row]
    return Table(file, name, [row + [""] * (width - len(row)) for row in kept], hidden)
