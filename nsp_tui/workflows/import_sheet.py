"""Imports a spreadsheet: a plan says what would change, and writes nothing until it is applied."""

import datetime as dt
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from nsp_tui.files.atomic import write_atomically
from nsp_tui.files.imports import days, requests, staff
from nsp_tui.files.imports.meanings import Preview, interpret
from nsp_tui.files.input_file import read_bytes, size_excess
from nsp_tui.files.periods.period_file import dump_period, parse_period
from nsp_tui.files.periods.store import ConflictError
from nsp_tui.files.sheets.book import read_tables
from nsp_tui.files.sheets.dates import Span
from nsp_tui.files.sheets.layouts import read_marks
from nsp_tui.files.sheets.marks import Query
from nsp_tui.files.sheets.people import Staff
from nsp_tui.files.sheets.symbols import SYMBOLS_FILE, Symbols, dump_symbols, read_symbols
from nsp_tui.files.sheets.table import quoted
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.i18n import later, tr
from nsp_tui.model import InputError, Nurse, Period, Problem, UserError, Ward, limits, printable, unknown
from nsp_tui.model.errors import UNKNOWN_CODE
from nsp_tui.model.problem import MEMORY_DAYS

KINDS = {
    "staff": later("a list of nurses"),
    "requests": later("what nurses want or avoid"),
    "roster": later("a roster made by hand"),
    "history": later("the shifts before this period"),
}
_CHANGERS = {"requests": requests.with_requests, "roster": days.with_roster, "history": days.with_history}
_MOST_NOTES = 20
Rewrites = dict[Path, tuple[bytes | None, bytes | None]]  # a file's content before and after; None if there is none


@dataclass(frozen=True)
class Source:
    file: Path
    kind: str
    sheet: str | None = None
    row: str | None = None  # planned or actual
    symbols: Mapping[str, str] = field(default_factory=dict)  # meanings to use and remember

    @property
    def version_reason(self) -> str:
        return tr("before importing {file}", file=self.file.name)

    def knowing(self, symbol: str, meaning: str) -> "Source":
        return replace(self, symbols={**self.symbols, symbol: meaning})


@dataclass(frozen=True)
class Plan:
    period: Period
    rewrites: Rewrites  # of the ward's other files
    nurses: list[Nurse]  # new or changed
    summary: str
    lines: list[str]  # what was understood, by nurse; safe to print, like the rest
    notes: list[str]  # what was decided or left out

    def changes(self, problem: Problem) -> bool:
        return bool(self.rewrites) or self.period != problem.period

    def apply(self, save_period: Callable[[Period], object]) -> None:
        """The ward's other files are put back if the period is refused. Raises UserError."""
        self._write_files()
        try:
            save_period(self.period)
        except UserError:
            with suppress(UserError):
                self._write_files(undo=True)
            raise

    def _write_files(self, undo: bool = False) -> None:
        for path, contents in self.rewrites.items():
            old, new = reversed(contents) if undo else contents
            if _content(path) != old:
                raise ConflictError(
                    tr("{file}: was changed by someone else meanwhile, so it is not overwritten", file=path)
                )
            if new is None:
                with suppress(OSError):
                    path.unlink()
            else:
                write_atomically(path, new, like=path.with_name(WARD_FILE))


def plan_import(problem: Problem, period_file: Path, source: Source) -> Plan:
    """Raises InputError; an UnknownSymbolsError can be answered through `Source.knowing`."""
    tables, preview, period = read_tables(source.file, source.sheet), Preview(), problem.period
    rewrites: Rewrites = {}
    nurses: list[Nurse] = []
    if source.kind == "staff":
        path = period_file.with_name(WARD_FILE)
        if nurses := staff.staff_changes(problem, tables, preview):
            before = read_bytes(path)
            rewrites[path] = before, staff.with_nurses(before, path, nurses, source.file)
    else:
        for symbol, meaning in source.symbols.items():
            check_meaning(problem.ward, symbol, meaning)
        remembered = read_symbols(period_file.parent)
        own = {**remembered, **source.symbols}
        if own != remembered:
            path = period_file.with_name(SYMBOLS_FILE)
            rewrites[path] = _content(path), dump_symbols(own).encode()
        past = Span(period.start - dt.timedelta(MEMORY_DAYS), period.start - dt.timedelta(1))
        span = past if source.kind == "history" else Span(period.start, period.end)
        query = Query(source.kind, span, Staff(problem.ward.nurses), Symbols(problem.ward, own), source.row)
        reading = read_marks(tables, query)
        preview.notes += reading.notes
        period = _CHANGERS[source.kind](problem, interpret(reading.marks, query, preview), preview)
        _check_saveable(period, problem.ward, period_file, source.file)
    notes = [*preview.notes[:_MOST_NOTES], *([tr("There are more such notes.")] if preview.notes[_MOST_NOTES:] else [])]
    lines = list(map(printable, preview.lines))
    return Plan(period, rewrites, nurses, printable(preview.summary), lines, list(map(printable, notes)))


def check_meaning(ward: Ward, symbol: str, meaning: str) -> None:
    """Raises UserError unless the ward's codes explain the meaning."""
    if not 0 < len(meaning) <= limits.TEXT_LENGTH or Symbols(ward, {}).meaning(meaning) is None:
        cause = unknown(UNKNOWN_CODE, meaning, ward.shift_words)
        raise UserError(later("the meaning of {symbol}: {cause}", symbol=quoted(symbol), cause=cause))


def _check_saveable(period: Period, ward: Ward, period_file: Path, sheet: Path) -> None:
    text = dump_period(period)
    if excess := size_excess(text.encode()):
        raise InputError(
            sheet, "", tr("would make the period too large: {file}: {cause}", file=period_file.name, cause=excess)
        )
    parse_period(text, period_file, ward)


def _content(path: Path) -> bytes | None:
    return read_bytes(path) if path.exists() else None
