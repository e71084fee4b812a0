"""A ward from a template, a staff sheet and a few answers, with the questions that a terminal or the editor puts."""

import datetime as dt
import math
import os
import re
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from nsp_tui.files.imports.staff import described, read_first_staff
from nsp_tui.files.setup.templates import TEMPLATES, Need, Template, shifts_and_rules
from nsp_tui.files.setup.ward_folder import NewWard, entry_text, head_text
from nsp_tui.files.sheets.dates import Span, readings
from nsp_tui.files.sheets.pointers import NO_POINTERS, Pointers
from nsp_tui.files.sheets.staff_list import StaffList
from nsp_tui.files.sheets.table import quoted
from nsp_tui.files.sheets.words import narrowed
from nsp_tui.i18n import Words, later, tr, trn
from nsp_tui.model import Period, Roster, UserError, limits, printable, unknown
from nsp_tui.rules.feasibility import impossibilities
from nsp_tui.workflows import next_period
from nsp_tui.workflows.next_period import FIRST_DAYS, FOUR_WEEKS, holidays_line, month_length, usual_start

_MOST_WARNINGS, _LONGEST_MONTH, _USUAL_NIGHTS = 3, 31, 8


@dataclass
class Answers:
    folder: Path
    name: str = ""
    template: str = "two-shift"
    length: str = "28-days"
    start: dt.date | None = None
    country: str = ""
    staff_file: Path | None = None
    sheet: str | None = None
    pointers: Pointers = NO_POINTERS
    needs: dict[str, Need] = field(default_factory=dict)

    @property
    def first_day(self) -> dt.date:
        return self.start or usual_start(self.length, dt.date.today())

    @property
    def days(self) -> int:
        return month_length(self.first_day) if self.length in FIRST_DAYS else FOUR_WEEKS

    def staff(self) -> StaffList:
        if self.staff_file is None:
            return StaffList()
        span = Span(self.first_day, self.first_day + dt.timedelta(self.days - 1))
        return read_first_staff(self.staff_file, self.sheet, self.pointers, span)

    def all_needs(self, staff: StaffList) -> dict[str, Need]:
        """A shift without a given head count gets one that this staff can meet."""
        template = TEMPLATES[self.template]
        present = sum(nurse.days_per_week / 5 for nurse in staff.nurses if nurse.on_ward(self.first_day))
        needs, given = template.usual_needs(present), dict[str, Need]()
        for code, need in self.needs.items():
            leader = template.followers.get(code, code)
            if leader not in needs:
                cause, codes = unknown(later('unknown shift "{word}"'), code, needs), ", ".join(needs)
                raise UserError(later("head counts: {cause} (this template has {codes})", cause=cause, codes=codes))
            if given.setdefault(leader, need) != need:
                cause = later("{shift} and the shift after it are one night, so they need the same count", shift=leader)
                raise UserError(tr("head counts: {cause}", cause=cause))
        return needs | given


def parse_need(text: str) -> Need:
    """`5`, or `5/3` with fewer on weekends and holidays. Raises UserError."""
    found = re.fullmatch(r"([0-9]{1,3})(?:/([0-9]{1,3}))?", narrowed(text))
    if not found or max(int(found[1]), int(found[2] or 0)) > limits.NURSES:
        cause = tr("expected a head count such as 5, or 5/3 for weekdays and weekends, not {text}", text=quoted(text))
        raise UserError(cause)
    return int(found[1]), int(found[2] or found[1])


def need_text(need: Need) -> str:
    return str(need[0]) if need[0] == need[1] else f"{need[0]}/{need[1]}"


def parse_start(text: str, length: str) -> dt.date:
    """Raises UserError."""
    today = dt.date.today()
    dates = set(readings(text, Span(today, today + dt.timedelta(300))).values())
    if len(dates) != 1 or min(dates).year >= limits.LAST_YEAR:
        usual = usual_start(length, today)
        raise UserError(tr("expected a first day such as {date}, not {text}", date=usual, text=quoted(text)))
    start = dates.pop()
    if start.day != (day := FIRST_DAYS.get(length, start.day)):
        raise UserError(tr("such a period starts on day {day} of a month, and {date} is not", day=day, date=start))
    return start


def new_ward(answers: Answers) -> NewWard:
    """Writes nothing. Raises UserError."""
    template, staff, start, days = TEMPLATES[answers.template], answers.staff(), answers.first_day, answers.days
    needs = answers.all_needs(staff)
    groups = list(dict.fromkeys(group for nurse in staff.nurses for group in nurse.groups))
    (shifts, rules), (other_shifts, common_rules) = shifts_and_rules(answers.template), shifts_and_rules("common")
    parts = [
        head_text(answers.name or answers.folder.resolve().name, answers.country.upper(), groups, staff.nurses)
        + next_period.weekend_text(answers.country, start),
        f"# The solver assigns the work shifts and the days off. The other codes come by request.\n"
        f"[shifts]\n{shifts}\n{other_shifts}\n",
        "# Head counts. min and max must hold; prefer_min and prefer_max should. The highest priority is 9.\n"
        + "\n".join(_staffing(template, needs)),
        rules,
        _shared_nights(needs, len(staff.nurses)),
        common_rules,
    ]
    roster = Roster.empty((nurse.id for nurse in staff.nurses), days)
    holidays = next_period.public_holidays(answers.country, start, days)
    period = Period(start, days, roster, holidays, template.rest_share and template.rest_share * days)
    other_files = next_period.length_files(period, monthly=answers.length in FIRST_DAYS)
    ward = NewWard("\n".join(parts), period, [], {**other_files, **staff.files})
    problem = ward.problem(answers.folder, answers.staff_file or answers.folder)
    counts = ", ".join(f"{code} {need_text(need)}" for code, need in needs.items())
    places = {"ward": problem.ward.name, "size": trn("{count} nurse", "{count} nurses", len(staff.nurses))}
    summary = tr("{ward}: {size}, {period}. Head counts: {counts}.", period=period.label, counts=counts, **places)
    lines = [*map(described, staff.nurses), *staff.notes, summary, holidays_line(period, answers.country)]
    if staff.nurses:
        lines += [tr("Warning: {note}", note=found.message) for found in impossibilities(problem)[:_MOST_WARNINGS]]
    ward.lines.extend(map(printable, lines))
    return ward


def _shared_nights(needs: Mapping[str, Need], staff: int) -> str:
    night, need = list(needs.items())[-1]
    most = min(math.ceil(max(need) * _LONGEST_MONTH / staff), _LONGEST_MONTH) if staff else _USUAL_NIGHTS
    return "# Nights are shared out.\n" + entry_text("frequency", {"shifts": [night], "prefer_max": most})


def _staffing(template: Template, needs: Mapping[str, Need]) -> Iterator[str]:
    """There is no hard maximum, since everyone must work her days somewhere."""
    spare = next(iter(needs))
    for code, (weekday, weekend) in needs.items():
        by_day = [(["weekday"], weekday), (["weekend", "holiday"], weekend)]
        for on, count in [(None, weekday)] if weekday == weekend else by_day:
            most = count if code != spare else count + 1 if on and on != ["weekday"] else None
            yield entry_text("staffing", {"shifts": [code], "on": on, "min": count, "prefer_max": most, "priority": 3})
    for code, leader in template.followers.items():
        yield entry_text("staffing", {"shifts": [code], "min": min(needs[leader]), "priority": 3})


@dataclass(frozen=True)
class Question:
    text: str
    usual: str
    take: Callable[[str], object]  # stores the answer, or raises UserError
    choices: Mapping[str, Words] = field(default_factory=dict)


def questions(answers: Answers, given: Container[str] = ()) -> Iterator[Question]:
    """Each must be answered before the next is drawn. `given` names the fields of `Answers` not to ask about."""

    def take_start(text: str) -> None:
        answers.start = parse_start(text, answers.length)

    def take_country(text: str) -> None:
        next_period.public_holidays(text, answers.first_day, 1)
        answers.country = text

    def take_staff(text: str) -> None:
        answers.staff_file = user_path(text) if text else None
        answers.staff()

    def take_need(code: str, text: str) -> None:
        answers.needs[code] = parse_need(text)

    if "name" not in given:
        yield Question(tr("Name of the ward"), answers.folder.resolve().name, partial(setattr, answers, "name"))
    if "template" not in given:
        titles = {name: template.title for name, template in TEMPLATES.items()}
        yield Question(tr("Shift system"), answers.template, partial(setattr, answers, "template"), titles)
    if "length" not in given:
        day, lengths = answers.start and answers.start.day, next_period.LENGTHS.items()
        fitting = {length: title for length, title in lengths if not day or FIRST_DAYS.get(length, day) == day}
        yield Question(tr("Length of a period"), answers.length, partial(setattr, answers, "length"), fitting)
    if "start" not in given:
        yield Question(tr("First day"), str(answers.first_day), take_start)
    if "country" not in given:
        yield Question(tr("Country for public holidays (such as JP or DE-BY; blank for none)"), "", take_country)
    if "staff_file" not in given:
        yield Question(tr("Staff sheet (.xlsx or .csv with a Name column; blank to import it later)"), "", take_staff)
    if "needs" not in given:
        staff = answers.staff()
        for code, need in answers.all_needs(staff).items():
            text = trn(
                "Of {count} nurse, how many on {code} ({name})? 5/3 means 3 on weekends",
                "Of {count} nurses, how many on {code} ({name})? 5/3 means 3 on weekends",
                len(staff.nurses),
                code=code,
                name=TEMPLATES[answers.template].needs[code][0],
            )
            yield Question(text, need_text(need), partial(take_need, code))


def user_path(text: str) -> Path:
    """A path as a person types or pastes it, with no shell to read it."""
    return Path(os.path.expanduser(text.strip().strip("'\"").replace("\0", "")))
