"""What a sheet says about nurses and days, whatever its layout."""

import datetime as dt
from dataclasses import dataclass, field
from typing import NamedTuple

from nsp_tui.files.sheets.dates import Span
from nsp_tui.files.sheets.people import Staff
from nsp_tui.files.sheets.symbols import Symbols
from nsp_tui.files.sheets.table import Table
from nsp_tui.model import InputError


class Mark(NamedTuple):
    """The text for one nurse on one day. It is empty where a grid has a blank cell."""

    nurse: str
    date: dt.date
    text: str
    table: Table
    row: int
    column: int
    kind: str | None = None  # of request, where a column says
    weight: int = 1
    in_grid: bool = False

    @property
    def place(self) -> str:
        return self.table.place(self.row, self.column)

    def error(self, cause: str) -> InputError:
        return self.table.error(self.row, self.column, cause)


@dataclass(frozen=True)
class Query:
    """What is looked for, and what helps to recognise it."""

    kind: str  # requests, roster or history
    span: Span
    staff: Staff
    symbols: Symbols
    row: str | None = None  # planned or actual, where a nurse has both


@dataclass
class Reading:
    marks: list[Mark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # whatever was decided or left out
