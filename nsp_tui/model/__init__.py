"""Immutable values: the ward, a period, its roster and what it costs. What most modules need is gathered here."""

from nsp_tui.model.cost import LEVELS, Cost, Level, Miss, Violation
from nsp_tui.model.errors import InputError, InvalidValueError, UserError, unknown
from nsp_tui.model.period import DatedCell, Period, Wish
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell, Roster, Row
from nsp_tui.model.shifts import Shift
from nsp_tui.model.text import day_label, listed, paragraph, printable, shortened
from nsp_tui.model.ward import Codes, Entry, Nurse, Ward

__all__ = [
    "LEVELS", "Cell", "Codes", "Cost", "DatedCell", "Entry", "InputError", "InvalidValueError", "Level", "Miss",
    "Nurse", "Period", "Problem", "Roster", "Row", "Shift", "UserError", "Violation", "Ward", "Wish", "day_label",
    "listed", "paragraph", "printable", "shortened", "unknown",
]  # fmt: skip
