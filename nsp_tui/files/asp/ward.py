"""Makes a ward of an instance in the fact format of the Yamanashi paper: its staff, dates, history and requests."""

import datetime as dt
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from nsp_tui.files.asp.reader import InstanceFacts
from nsp_tui.files.asp.rules import REQUEST_PRIORITY, Rules
from nsp_tui.files.setup.ward_folder import NewWard, entry_text, head_text
from nsp_tui.i18n import tr, trn
from nsp_tui.model import DatedCell, InputError, Nurse, Period, Roster, limits, printable, shortened
from nsp_tui.model.period import MAX_DAYS, MIN_DAYS
from nsp_tui.model.shifts import STANDARD_SHIFTS

_MOST_LISTED = 200


def asp_ward(path: Path, folder: Path, outside_includes: bool = False) -> NewWard:
    """Writes nothing. Raises InputError."""
    facts = InstanceFacts(path, outside_includes)
    ids, groups, nurses = _staff(facts)
    period = _period(facts, ids)
    entries = Rules(facts, ids, groups).entries(period)
    if groups.get("All") == set(ids.values()):
        del groups["All"]
    nurses = [Nurse(it.id, it.name, it.skill, tuple(name for name in groups if it.id in groups[name])) for it in nurses]
    name = path.resolve().name.removesuffix(".lp")
    tiers = tr("The paper's four tiers: requests 5, shift order and patterns 4, staffing and frequency 2, others 1.")
    parts = [
        head_text(name, "", list(groups), nurses),
        f"# {tiers}\n[requests]\nwant_priority = {REQUEST_PRIORITY}\navoid_priority = {REQUEST_PRIORITY}\n",
        *(entry_text(rule, values) for rule, values in entries),
    ]
    left = facts.left()
    if left[_MOST_LISTED:]:
        left[_MOST_LISTED:] = [tr("and {count} more", count=len(left) - _MOST_LISTED)]
    sizes = (
        trn("{count} nurse", "{count} nurses", len(nurses)),
        period.label,
        trn("{count} rule entry", "{count} rule entries", len(entries)),
        trn("{count} request", "{count} requests", len(period.want) + len(period.avoid)),
    )
    lines = [
        tr("{ward}: {contents}.", ward=name, contents=", ".join(sizes)),
        tr("Not carried over:") if left else tr("Everything was carried over."),
        *(f"  {line}" for line in left),
    ]
    ward = NewWard("\n".join(parts), period, list(map(printable, lines)))
    ward.problem(folder, path)
    return ward


def _staff(facts: InstanceFacts) -> tuple[dict[int, str], dict[str, set[str]], list[Nurse]]:
    """The id for each of the instance's numbers, the members of each group, and the nurses."""
    staff = sorted(facts.take("staff", "nsssn"))
    if not staff:
        raise InputError(facts.path, "", tr('has no facts such as staff(1, "Name", "Nurse", "0412", 3)'))
    ids = {number: nurse for number, _, _, nurse, _ in staff}
    if len(staff) > limits.NURSES or len(ids) < len(staff):
        cause = tr("needs a number for each nurse, and {most} nurses at most", most=limits.NURSES)
        raise InputError(facts.path, "staff/5", cause)
    facts.lost[tr("the job titles in staff/5")] += len(staff)
    groups: dict[str, set[str]] = {name: set() for (name,) in facts.take("staff_group", "s")}
    for name, number in facts.take("staff_group", "sn"):
        if number in ids:
            groups.setdefault(name, set()).add(ids[number])
        else:
            facts.lost[tr("staff_group/2 for the unknown staff number {number}", number=number)] += 1
    if len(groups) > limits.GROUPS:
        cause = tr("{count} groups; the limit is {most}", count=len(groups), most=limits.GROUPS)
        raise InputError(facts.path, "staff_group/1", cause)
    return ids, groups, [Nurse(nurse, name, skill) for _, name, _, nurse, skill in staff]


def _date(packed: int, facts: InstanceFacts) -> dt.date:
    with suppress(ValueError):
        if limits.FIRST_YEAR < packed // 10_000 < limits.LAST_YEAR:
            return dt.date.fromisoformat(str(packed))
    raise InputError(facts.path, "", tr("{number} is not a date such as 20270110", number=packed))


def _period(facts: InstanceFacts, ids: dict[int, str]) -> Period:
    days = sorted({day for day, _ in facts.take("date", "ns")})
    bases = facts.take("base_date", "nns")
    starts = {_date(packed, facts).toordinal() - day for day, packed, _ in bases if abs(day) < 400}
    if len(starts) != 1 or days != list(range(len(days))) or not MIN_DAYS <= len(days) <= MAX_DAYS:
        span = {"least": MIN_DAYS, "most": MAX_DAYS}
        cause = tr("needs date/2 for {least} to {most} days from 0, and base_date/3 facts that agree", **span)
        raise InputError(facts.path, "", cause)
    start = dt.date.fromordinal(starts.pop())
    for implied in ("prev_date", "next_date", "past_date"):
        facts.take(implied, "ns")
    holidays = {start + dt.timedelta(day) for (day,) in facts.take("public_holiday", "n") if abs(day) < 400}
    past_holidays = (*facts.take("past_public_holiday", "ns"), *facts.take("past_public_holiday", "nns"))
    holidays |= {_date(fact[-2], facts) for fact in past_holidays}
    requests: dict[str, dict[DatedCell, tuple[str, ...]]] = {"pos": defaultdict(tuple), "neg": defaultdict(tuple)}
    past: dict[str, dict[int, str]] = defaultdict(dict)
    known = set(ids.values())

    def note(predicate: str, sign: str, nurse: str | None, day: int, code: str) -> None:
        if nurse not in known:
            facts.lost[tr("{predicate} for someone not on the staff", predicate=predicate)] += 1
        elif code not in STANDARD_SHIFTS:
            facts.lost[tr('{predicate} with the unknown code "{code}"', predicate=predicate, code=shortened(code))] += 1
        elif abs(day) > limits.HISTORY_DAYS:
            far = tr("{predicate} more than {days} days from the period", predicate=predicate, days=limits.HISTORY_DAYS)
            facts.lost[far] += 1
        elif day < 0 and predicate == "shift_data/4":
            if past[nurse].setdefault(day, code) != code:
                facts.lost[tr("shift_data/4 that gives a past day a second shift")] += 1
        elif code not in requests[sign][nurse, start + dt.timedelta(day)]:
            requests[sign][nurse, start + dt.timedelta(day)] += (code,)

    for nurse, _, packed, code in facts.take("shift_data", "ssns"):
        note("shift_data/4", "pos", nurse, (_date(packed, facts) - start).days, code)
    for sign in requests:
        for number, day, code in facts.take(f"staff_{sign}_request", "nns"):
            note(f"staff_{sign}_request/3", sign, ids.get(number), day, code)
    first = min((min(row) for row in past.values()), default=0)
    history = {nurse: tuple(past[nurse].get(day) for day in range(first, 0)) for nurse in ids.values() if nurse in past}
    roster = Roster.empty(ids.values(), len(days))
    return Period(start, len(days), roster, frozenset(holidays), None, history, requests["pos"], requests["neg"])
