"""Reads a list of staff: names, and perhaps ids, skills, groups, dates and days a week."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from nsp_tui.files.sheets.book import read_suitable
from nsp_tui.files.sheets.dates import Span, resolve_dates
from nsp_tui.files.sheets.people import Staff, ambiguous, unpadded
from nsp_tui.files.sheets.table import OpenChoiceError, Table, quoted
from nsp_tui.files.sheets.words import heading, is_aside, is_footnote, is_section, match_key, narrowed, number
from nsp_tui.i18n import tr
from nsp_tui.model import InputError, Nurse, limits, listed, shortened

_HEADING_ROWS = 40
_FIELDS = ("id", "serial", "name", "family", "given", "skill", "groups", "joins", "leaves", "days_per_week")
_NOTHING = ("", "-", "–", "—", "ー", "n/a", "na", "none", "null", "なし")


@dataclass
class StaffList:
    nurses: list[Nurse] = field(default_factory=list)  # those of the sheet, with what the ward knew of them
    notes: list[str] = field(default_factory=list)


def read_staff(tables: list[Table], known: Sequence[Nurse], groups: Sequence[str], span: Span) -> StaffList:
    """`span` helps to read dates. Raises InputError."""
    found = read_suitable(tables, "staff", lambda table: _Sheet(table, headed=len(tables) > 1))
    most = max(len(sheet.columns) for _, sheet in found)
    sheets = [sheet for _, sheet in found if len(sheet.columns) == most]
    if len({str(sheet.table.rows) for sheet in sheets}) > 1:
        names = listed(quoted(sheet.table.name) for sheet in sheets)
        options = (sheet.table.name for sheet in sheets)
        raise OpenChoiceError(
            tables[0].file, "", tr("the sheets {names} all list staff", names=names), "sheet", options
        )
    result = sheets[0].read(known, groups, span)
    if len(tables) > 1:
        result.notes.insert(0, tr("Read {sheets}.", sheets=sheets[0].table.title))
    return result


class _Sheet:
    def __init__(self, table: Table, headed: bool) -> None:
        self.table = table
        self.notes: list[str] = []
        self.top, self.columns = self._headings(headed)
        filled = [row for row in range(self.top + 1, len(table.rows)) if any(table.rows[row])]
        if len(filled) > 4 * limits.NURSES:
            raise table.unsuitable(
                tr("has {rows} rows; the limit is {most} nurses", rows=len(filled), most=limits.NURSES)
            )
        self.last_id = max((row for row in filled if self._cell(row, "id")), default=len(table.rows))
        self.rows = list(filter(self._lists_nurse, filled))
        if not self.rows:
            raise table.unsuitable(tr("lists no nurse"))
        self._reconsider()

    def _reconsider(self) -> None:
        """Where a heading leaves it open, the cells below decide."""
        serials = [narrowed(self._cell(row, "serial")) for row in self.rows]
        if "id" not in self.columns and any(serials) and serials != [str(at + 1) for at in range(len(serials))]:
            self.columns["id"] = self.columns["serial"]
        levels = "".join(self._cell(row, "skill") for row in self.rows)
        if levels and not re.search(r"\d", levels) and len(self.rows) > 1:
            self.columns.setdefault("groups", []).extend(self.columns.pop("skill"))
            self.notes.append(tr("The skill levels are words, so they are read as groups."))

    def _headings(self, headed: bool) -> tuple[int, dict[str, list[int]]]:
        rows = self.table.rows[:_HEADING_ROWS]
        # A merged title such as "Staff" is no heading, and neither is one that has a fuller row of them below it.
        meanings = [{heading(cell) for cell in cells} & set(_FIELDS) for cells in rows]
        tops = [row for row, found in enumerate(meanings) if found & {"name", "family"}]
        if not tops:
            return -1, self._unheaded(headed)
        top = max(tops, key=lambda row: (len(meanings[row]), len(set(rows[row]) - {""}), row <= tops[0] + 3 and row))
        lines = [rows[top]]
        if top and len(set(rows[top - 1]) - {""}) > 1:
            lines.append(rows[top - 1])
        while top + 1 < len(rows) and meanings[top + 1] and not any(number(cell) for cell in rows[top + 1]):
            if any(
                cell and not heading(cell)
                for cell, above in zip(rows[top + 1], rows[top], strict=True)
                if heading(above) == "name"
            ):
                break
            top += 1
            lines.insert(0, rows[top])
        columns: dict[str, list[int]] = defaultdict(list)
        unread = []
        for column, texts in enumerate(zip(*lines, strict=True)):
            meaning = next((found for text in texts if (found := heading(text)) in _FIELDS), None)
            if meaning in (None, "name") and "id" not in columns and self._holds_ids(column, top, texts):
                meaning = "id"
            if meaning and (meaning == "groups" or meaning not in columns):
                columns[meaning].append(column)
            elif any(texts):
                unread.append(quoted(next(filter(None, texts))))
        if unread:
            self.notes.append(tr("Columns not read: {headings}.", headings=shortened(", ".join(unread), 300)))
        return top, dict(columns)

    def _holds_ids(self, column: int, top: int, texts: Sequence[str]) -> bool:
        """A column headed "Code", or "Employee" beside "Name"."""
        beside_name = sum(heading(cell) == "name" for cell in set(self.table.rows[top])) > 1
        if not any(match_key(text) in ("code", "コード") or (beside_name and heading(text)) for text in texts):
            return False
        cells = [cells[column] for cells in self.table.rows[top + 1 :] if cells[column]]
        return 2 * sum(bool(re.search(r"\d", cell)) for cell in cells) > len(cells)

    def _unheaded(self, headed: bool) -> dict[str, list[int]]:
        """Names alone, or ids and names, need no headings."""
        filled = [[cell for cell in cells if cell] for cells in zip(*self.table.rows, strict=True)]
        used = [column for column, cells in enumerate(filled) if cells]
        ids = [column for column in used if all(re.search(r"\d", cell) for cell in filled[column])]
        names = [column for column in used if column not in ids]
        if headed or len(names) != 1 or len(ids) > 1:
            raise self.table.unsuitable(tr('found no column with a heading such as "Name" or "氏名"'))
        return {"name": names, **({"serial": ids} if ids else {})}

    def _cell(self, row: int, meaning: str) -> str:
        text = self.table.rows[row][self.columns[meaning][0]] if meaning in self.columns else ""
        return "" if meaning != "name" and text.casefold() in _NOTHING else text

    def _name(self, row: int) -> str:
        parts = sorted({"family", "given"} & self.columns.keys(), key=self.columns.__getitem__)
        joined = " ".join(self._cell(row, part) for part in parts)
        return " ".join((joined if len(parts) == 2 else f"{self._cell(row, 'name')} {joined}").split())

    def _error(self, row: int, meaning: str, cause: str) -> InputError:
        columns = self.columns.get(meaning) or self.columns.get("name") or self.columns["family"]
        return self.table.error(row, columns[0], cause)

    def _lists_nurse(self, row: int) -> bool:
        cells, name = self.table.rows[row], self._name(row)
        given = self._cell(row, "id") or self._cell(row, "serial")
        filled = [cell for cell in cells if cell]
        if self.top >= 0 and cells == self.table.rows[self.top]:
            return False
        has_id = bool(re.search(r"\d", given)) and not is_aside(given) and given != name
        alone = len(set(filled)) == 1
        if not name and has_id and not alone and "id" in self.columns:
            raise self._error(row, "name", tr("the name is missing"))
        set_apart = row > self.last_id and not any(self.table.rows[row - 1])
        remark = alone and (len(filled) > 1 or is_footnote(name) or is_section(name) or set_apart)
        if not name or (not has_id and (remark or is_aside(filled[0]) or is_aside(name) or number(name) is not None)):
            self.notes.append(
                tr("Row {row} ({text}) names no nurse, and is left out.", row=row + 1, text=quoted(filled[0]))
            )
            return False
        return True

    def read(self, known: Sequence[Nurse], groups: Sequence[str], span: Span) -> StaffList:
        spots = [
            (row, self.columns[key][0]) for row in self.rows for key in ("joins", "leaves") if self._cell(row, key)
        ]
        dates = resolve_dates(self.table, spots, span, self.notes)
        staff, before = Staff(known), {nurse.id: nurse for nurse in known}
        spelling = {match_key(group): group for group in groups}
        taken = {unpadded(text) for text in (*before, *groups, *(self._cell(row, "id") for row in self.rows))}
        fresh = (str(serial) for serial in count(1) if str(serial) not in taken)
        seen: dict[str, tuple[int, Nurse]] = {}
        for row in self.rows:
            name, given = self._name(row), narrowed(self._cell(row, "id")).lstrip("'").removesuffix(".0")
            if max(len(name), len(given)) > limits.TEXT_LENGTH:
                raise self._error(
                    row, "name", tr("the name or id is longer than {most} characters", most=limits.TEXT_LENGTH)
                )
            old = self._match(row, staff, name, given)
            key = old or given or f"\0{match_key(name)}"
            nurse = before[old] if old else Nurse(given or next(fresh), name)
            if nurse.id not in staff.names.every(name):
                nurse = replace(nurse, name=name)
            nurse = replace(nurse, **self._details(row, dates, spelling, groups))
            if nurse.joins > nurse.leaves:
                raise self._error(
                    row, "joins", tr("{name} leaves ({date}) before she joins", name=quoted(name), date=nurse.leaves)
                )
            if key in seen and seen[key][1] != nurse:
                places = {"text": quoted(given or name), "row": seen[key][0] + 1}
                if given:
                    raise self._error(
                        row, "id", tr("the id {text} is also in row {row}; give each nurse an id of her own", **places)
                    )
                raise self._error(
                    row, "name", tr("the name {text} is also in row {row}; give each nurse an id of her own", **places)
                )
            if not given and not old and "id" in self.columns:
                self.notes.append(tr("{name} has no id, and gets {id}.", name=quoted(name), id=nurse.id))
            seen[key] = row, nurse
        return StaffList([nurse for _, nurse in seen.values()], self.notes)

    def _match(self, row: int, staff: Staff, name: str, given: str) -> str | None:
        """The id of the nurse of the ward whom this row lists."""
        by_name, by_id = staff.names.best(name), staff.ids.best(self._cell(row, "id")) or staff.ids.best(given)
        agreeing = [nurse for nurse in by_name if nurse in staff.ids.every(given)]
        found = (agreeing or by_id) if given else by_name
        if by_id and by_name and not agreeing:
            raise self._error(row, "id", staff.not_hers(given, by_id[0], name))
        if len(found) > 1:
            raise self._error(row, "name", ambiguous(name, found))
        if by_name and not found:
            places = {"name": quoted(name), "id": given, "other": by_name[0]}
            self.notes.append(tr("{name} ({id}) is a second nurse of that name, beside {other}.", **places))
        return found[0] if found else None

    def _details(
        self, row: int, dates: dict[tuple[int, int], dt.date], spelling: dict[str, str], groups: Sequence[str]
    ) -> dict[str, Any]:
        details: dict[str, Any] = {
            key: dates[row, self.columns[key][0]] for key in ("joins", "leaves") if self._cell(row, key)
        }
        for key, most in (("skill", limits.SKILL), ("days_per_week", 7)):
            if text := self._cell(row, key):
                value = number(re.sub(r"(?i)^(週|level|lv\.?|レベル)|(日|days?)$", "", text))
                places = {"most": most, "text": quoted(text)}
                if key == "skill" and value not in range(most + 1):
                    raise self._error(row, key, tr("expected a whole number from 0 to {most}, not {text}", **places))
                if value is None or not 0 <= value <= most:
                    raise self._error(row, key, tr("expected a number from 0 to {most}, not {text}", **places))
                details[key] = int(value) if value.is_integer() else value
        cells = [self.table.rows[row][column] for column in self.columns.get("groups", ())]
        parts = [part for cell in cells for part in ([cell] if cell in groups else re.split(r"[,;|/、，；\n]", cell))]
        if names := [" ".join(part.split()) for part in parts if part.strip().casefold() not in _NOTHING]:
            spelt = (name if name in groups else spelling.setdefault(match_key(name), name) for name in names)
            details["groups"] = tuple(dict.fromkeys(spelt))
        return details
