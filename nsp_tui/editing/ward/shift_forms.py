"""The forms for a shift code and for a named set of codes, and a period's holidays."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.changes import change_ward
from nsp_tui.editing.ward.form import Form, Values
from nsp_tui.files.input_file import FORMAT
from nsp_tui.files.periods.store import ConflictError
from nsp_tui.files.ward_toml.document import WardDocument, shift_values
from nsp_tui.files.ward_toml.reader import build_ward
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import InvalidValueError, Shift, UserError, Ward, day_label, printable
from nsp_tui.model.shifts import KINDS, NOT_AVAILABLE
from nsp_tui.rules.keys import Key, shown

_TIME = later("A time such as 08:00")
_CODE = Key("code", "text", later("Code"), required=True, hint=later("It cannot be changed later"))
_SHIFT_KEYS = (
    Key("kind", "choice", later("Kind"), required=True, choices=KINDS),
    Key("name", "text", later("Name")),
    Key("start", "text", later("Starts"), hint=_TIME),
    Key("end", "text", later("Ends"), hint=_TIME),
    Key("minutes", "whole", later("Paid minutes"), most=48 * 60),
)


def _link_keys(ward: Ward) -> tuple[Key, Key]:
    return (
        Key("then", "choice", later("Goes on next day as"), choices=tuple(ward.in_order(ward.work))),
        Key("half", "choice", later("Is half a day of"), choices=tuple(ward.in_order(ward.rest | ward.leave))),
    )


def shift_notes(shift: Shift) -> str:
    """`work; day; 08:00-16:45; 465 minutes`"""
    values = shift_values(shift)
    times = "-".join(values[name] for name in ("start", "end") if name in values)
    minutes = trn("{count} minute", "{count} minutes", shift.minutes) if shift.minutes else ""
    then = shift.then and tr("then {code}", code=shift.then)
    half = shift.half and tr("half a day of {code}", code=shift.half)
    return printable("; ".join(filter(None, (shift.kind, shift.name, times, minutes, then, half))))


def remove_shift(session: Session, code: str) -> None:
    if code == NOT_AVAILABLE:
        raise UserError(tr("Every ward has the code {code}.", code=code))
    change_ward(session, tr("removed the code {code}", code=code), lambda document, _: document.put_shift(code, None))


def remove_shift_group(session: Session, name: str) -> None:
    label = tr("removed the set {name}", name=name)
    change_ward(session, label, lambda document, _: document.set_in_table("shift_groups", name, None))


def set_holidays(session: Session, dates: Iterable[dt.date]) -> None:
    """These become the holidays among the period's days."""
    period, chosen = session.problem.period, frozenset(dates)
    for other in session.problem.others:
        if kept := [date for date in other.holidays - chosen if period.start <= date <= period.end]:
            day, file = day_label(min(kept)), f"{other.start}.toml"
            raise UserError(tr("{day} is a holiday in {file}; remove it there.", day=day, file=file))
    outside = {date for date in period.holidays if not period.start <= date <= period.end}
    session.commit(tr("changed the holidays"), replace(period, holidays=chosen | outside))


def _ward_with(ward: Ward, shifts: Values, shift_groups: Values) -> Ward:
    """Raises InvalidValueError if the table would be wrong with these added."""
    table = {code: shift_values(shift) for code, shift in ward.shifts.items()}
    return build_ward({"format": FORMAT, "nurses": [], "shifts": {**table, **shifts}, "shift_groups": shift_groups})


def _check_free(ward: Ward, word: str, key: str) -> None:
    if word in ward.shift_words:
        raise InvalidValueError(tr("{name} is taken", name=shown(word)), key)


class ShiftForm(Form):
    def __init__(self, session: Session, shift: Shift | None = None) -> None:
        self._shift = shift
        title = tr("The code {code}", code=shift.code) if shift else tr("A new code")
        values = {"code": shift.code, **shift_values(shift)} if shift else {"kind": "work"}
        keys = (*_SHIFT_KEYS, *_link_keys(session.problem.ward))
        super().__init__(session, title, keys if shift else (_CODE, *keys), values)

    def value(self, name: str) -> Any:
        value = super().value(name)
        if name not in ("start", "end") or value is None:
            return value
        if not (found := re.fullmatch(r"([01]?[0-9]|2[0-4])[:.]?([0-5][0-9])", unicodedata.normalize("NFKC", value))):
            raise InvalidValueError(tr("expected a time such as 08:00, not {found}", found=shown(value)), name)
        return f"{int(found[1]) % 24:02}:{found[2]}"

    def preview(self, values: Values) -> list[str]:
        code = values["code"]
        if not self._shift:
            _check_free(self.ward, code, "code")
        shift = _ward_with(self.ward, {code: self._table(values)}, {}).shifts[code]
        return [f"{printable(code)}: {shift_notes(shift)}"]

    def label(self, values: Values) -> str:
        return tr("changed the code {code}", **values) if self._shift else tr("added the code {code}", **values)

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        if ward.shifts.get(values["code"]) != self._shift:
            raise ConflictError(tr("This code was changed outside the editor meanwhile, so it is not overwritten"))
        if not self._shift or self._table(values) != shift_values(self._shift):
            document.put_shift(values["code"], self._table(values))

    @staticmethod
    def _table(values: Values) -> Values:
        return {name: value for name, value in values.items() if name != "code"}


class ShiftGroupForm(Form):
    def __init__(self, session: Session, name: str | None = None) -> None:
        ward = session.problem.ward
        self._codes = ward.shift_groups[name] if name else None
        codes = Key("codes", "shifts", later("Codes"), required=True, choices=tuple(ward.shifts))
        keys = (codes,) if name else (Key("name", "text", later("Name"), required=True), codes)
        values = {"name": name, "codes": list(self._codes or ())} if name else {}
        super().__init__(session, tr("The set {name}", name=name) if name else tr("A new set of codes"), keys, values)

    def preview(self, values: Values) -> list[str]:
        if self._codes is None:
            _check_free(self.ward, values["name"], "name")
        _ward_with(self.ward, {}, {values["name"]: values["codes"]})
        meaning = tr("In a rule, {name} stands for {codes}", name=values["name"], codes=" ".join(values["codes"]))
        return [printable(meaning)]

    def label(self, values: Values) -> str:
        return tr("changed the set {name}", **values) if self._codes else tr("added the set {name}", **values)

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        if ward.shift_groups.get(values["name"]) != self._codes:
            raise ConflictError(tr("This set was changed outside the editor meanwhile, so it is not overwritten"))
        document.set_in_table("shift_groups", values["name"], values["codes"])
