"""The form for the ward's leave year, and for how many days off a nurse may ask."""

import datetime as dt
from dataclasses import replace

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.form import Form, Values
from nsp_tui.files.periods.store import ConflictError
from nsp_tui.files.ward_toml.document import WardDocument
from nsp_tui.files.ward_toml.reader import DAYS_OFF, LEAVE_KEYS
from nsp_tui.i18n import tr, trn
from nsp_tui.model import Ward, printable
from nsp_tui.model.text import month_label
from nsp_tui.model.ward import LeaveYear
from nsp_tui.solver.repair.absence import absence_codes


def _values(ward: Ward) -> Values:
    changed = {name: value for name, value in vars(ward.leave_year).items() if value != getattr(LeaveYear, name)}
    return changed | ({} if ward.max_days_off is None else {DAYS_OFF.name: ward.max_days_off})


class LeaveForm(Form):
    def __init__(self, session: Session) -> None:
        ward = session.problem.ward
        usual = replace(ward, leave_year=LeaveYear())
        codes = {
            "code": (ward.leave, min(usual.annual_leave, default="")),
            "sick": (ward.leave | ward.absent, absence_codes(usual)[0]),
        }
        keys = {key.name: key for key in (DAYS_OFF, *LEAVE_KEYS)}
        for name, (choices, blank) in codes.items():
            keys[name] = replace(keys[name], kind="choice", choices=(*ward.in_order(choices),), blank=printable(blank))
        self._before = _values(ward)
        super().__init__(session, tr("Leave and requests"), list(keys.values()), self._before)

    def preview(self, values: Values) -> list[str]:
        year = LeaveYear(**{name: value for name, value in values.items() if name != DAYS_OFF.name})
        lines = [tr("Each may ask for any number of days off.")]
        if (most := values.get(DAYS_OFF.name)) is not None:
            lines = [
                trn("Each may ask for {count} day off a period.", "Each may ask for {count} days off a period.", most)
            ]
        if year.days_per_year is None:
            return [*lines, tr("Leave is renewed only for a nurse who has days a year in her own form.")]
        month = month_label(dt.date(2000, year.year_starts, 1))
        renewal = trn(
            "On 1 {month} each gets {count} day of leave, and keeps up to {kept:g} from the old year.",
            "On 1 {month} each gets {count} days of leave, and keeps up to {kept:g} from the old year.",
            year.days_per_year,
            month=month,
            kept=year.carry_over,
        )
        return [*lines, renewal]

    def label(self, values: Values) -> str:
        return tr("changed the settings for leave and requests")

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        if _values(ward) != self._before:
            raise ConflictError(tr("The ward was changed outside the editor meanwhile, so it is not overwritten"))
        for name in self.keys:
            if values.get(name) != self._before.get(name):
                document.set_in_table("requests" if name == DAYS_OFF.name else "leave", name, values.get(name))
