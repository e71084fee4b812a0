"""What the groups of a staff sheet plainly mean, such as 師長 or "Nurse in charge"."""

import re
from collections.abc import Iterator, Sequence

from nsp_tui.files.setup.templates import Template
from nsp_tui.i18n import later
from nsp_tui.model import Nurse, listed
from nsp_tui.model.text import caseless

_NAMES = {
    "head": r"(看護)?師長|head( nurse)?|ward manager|nurse manager",
    "short_hours": r"時短(勤務)?|短時間(勤務)?|short hours",
    "nights_only": r"夜勤専従|夜専|nights? only|permanent nights",
    "learners": r"新人|新卒|new hires?|newly qualified",
    "preceptors": r"プリセプター?|preceptors?",
    "assistants": r"看護(補助者?|助手)|hcas?|hcsws?|cnas?|(health ?care|nursing) assistants?",
    "leaders": r"(チーム)?リーダー(可)?|((team|shift) )?leaders?|(nurse )?in charge|charge nurses?",
    "teams": r"[a-z]|\w+チーム|チーム ?\w|team \w+|\w+ team",
}
_MEANINGS = {
    "head": later("{groups}: works weekdays, and is in no head count."),
    "short_hours": later("{groups}: only by day, and no more days in a week than the contract has."),
    "nights_only": later("{groups}: only nights."),
    "learners": later("{groups}: in no head count; two nights a period, each beside a preceptor."),
    "assistants": later("{groups}: head counts and shares of their own."),
}


class Roles(dict[str, list[str]]):
    """The groups that have each role."""

    def __init__(self, nurses: Sequence[Nurse], template: Template) -> None:
        self.nurses = nurses
        self.groups = list(dict.fromkeys(group for nurse in nurses for group in nurse.groups))
        for role, names in _NAMES.items():
            self[role] = [group for group in self.groups if re.fullmatch(names, caseless(group))]
        self["teams"] = [group for group in self["teams"] if group not in self["leaders"]]
        if not template.office:
            self["head"] = self["short_hours"] = []
        if not self["preceptors"]:  # then new hires may well be past their training
            self["learners"] = []
        self["uncounted"] = self["head"] + self["learners"]

    def having(self, *roles: str) -> list[Nurse]:
        groups = {group for role in roles for group in self[role]}
        return [nurse for nurse in self.nurses if not groups.isdisjoint(nurse.groups)]

    def lines(self) -> Iterator[str]:
        return (str(text.with_places(groups=listed(self[role]))) for role, text in _MEANINGS.items() if self[role])
