"""The guided set-up, as questions that a terminal prompt or the editor can put."""

import os
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from nsp_tui.files.setup.templates import TEMPLATES
from nsp_tui.i18n import Words, tr, trn
from nsp_tui.workflows import next_period
from nsp_tui.workflows.new_ward import Answers, need_text, parse_need, parse_start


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
        fitting = {
            length: title
            for length, title in next_period.LENGTHS.items()
            if not answers.start or next_period.FIRST_DAYS.get(length, answers.start.day) == answers.start.day
        }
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
