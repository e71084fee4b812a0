"""The form for a period's rest days."""

from dataclasses import replace

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.form import Form, Values
from nsp_tui.i18n import tr, trn
from nsp_tui.model import Problem
from nsp_tui.rules.allowance import AllowanceRule
from nsp_tui.rules.keys import Key
from nsp_tui.rules.registry import RULES


def rest_days_notes(problem: Problem) -> str:
    """`9 days at full time, and 2 public holidays on top`"""
    period = problem.period
    due = round(2 * period.days / 7 if period.rest_days is None else period.rest_days, 2)
    text = trn("{count} day at full time", "{count} days at full time", due)
    if not (count := problem.ward.holiday_code and len(problem.calendar.holidays & set(problem.days))):
        return text
    return trn("{days}, and {count} holiday on top", "{days}, and {count} holidays on top", count, days=text)


def set_rest_days(session: Session, days: float | None) -> None:
    session.commit(tr("changed the rest days"), replace(session.problem.period, rest_days=days))


class RestDaysForm(Form):
    def __init__(self, session: Session) -> None:
        period = session.problem.period
        key = Key("rest_days", "number", tr("Rest days"), most=period.days, blank=tr("two in seven"))
        super().__init__(session, period.label, [key], {key.name: period.rest_days})

    def preview(self, values: Values) -> list[str]:
        problem = self.session.problem
        lines = [rest_days_notes(problem.with_period(replace(problem.period, rest_days=values.get("rest_days"))))]
        if not any(isinstance(RULES[entry.rule], AllowanceRule) for entry in self.ward.entries):
            lines.append(tr('No rule counts them yet: add "Rest days" in the rules screen.'))
        if self.ward.rest_days is not None:
            lines.append(tr("This is for one period. The number for new ones is in the ward's settings."))
        return lines

    def store(self, values: Values) -> None:
        set_rest_days(self.session, values.get("rest_days"))
