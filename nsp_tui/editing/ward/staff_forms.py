"""The forms for a nurse and for a group."""

import datetime as dt
from typing import Any

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.changes import change_ward, overtaken
from nsp_tui.editing.ward.form import Form, Values
from nsp_tui.files.input_file import FORMAT
from nsp_tui.files.ward_toml.document import WardDocument
from nsp_tui.files.ward_toml.reader import build_ward, nurse_values
from nsp_tui.model import limits
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.model.shifts import NOT_AVAILABLE
from nsp_tui.model.text import counted, printable
from nsp_tui.model.ward import Nurse, Ward
from nsp_tui.rules.keys import Key, shown


def _values(nurse: Nurse) -> dict[str, Any]:
    """For her form, where a name that is only her id stays blank."""
    return nurse_values(nurse, Nurse("", nurse.id)) | ({"groups": list(nurse.groups)} if nurse.groups else {})


def nurse_notes(nurse: Nurse) -> str:
    """`skill 3; joins 2027-01-18; Seniors`"""
    values = _values(nurse)
    notes = [
        f"skill {nurse.skill}" if nurse.skill else "",
        f"{counted(nurse.days_per_week, 'day')} a week" if "days_per_week" in values else "",
        *(f"{name} {values[name]}" for name in ("joins", "leaves") if name in values),
        printable(", ".join(nurse.groups)),
    ]
    return "; ".join(filter(None, notes))


def remove_nurse(session: Session, nurse: Nurse) -> None:
    """Raises InUseError if a period or a rule names her."""
    name = session.problem.name(nurse.id)
    change_ward(session, f"removed {name}", lambda document, _: document.remove_nurse(nurse.id))


def remove_group(session: Session, group: str) -> None:
    change_ward(session, f"removed the group {group}", lambda document, _: document.remove_group(group))


class NurseForm(Form):
    def __init__(self, session: Session, nurse: Nurse | None = None) -> None:
        ward, self._nurse = session.problem.ward, nurse
        keys = [
            Key("name", "text", "Name", required=nurse is None),
            *([] if nurse else [Key("id", "text", "Staff number", required=True)]),
            *([Key("groups", "nurses", "Groups", choices=ward.groups)] if ward.groups else []),
            Key("skill", "whole", "Skill", most=limits.SKILL),
            Key("days_per_week", "number", "Days per week", most=7),
            Key("joins", "date", "First day on the ward"),
            Key("leaves", "date", "Last day on the ward"),
        ]
        values = _values(nurse) if nurse else {"id": _free_id(ward)}
        super().__init__(session, ward.labels[nurse.id] if nurse else "A new nurse", keys, values)
        self.defaults = {"skill": "0", "days_per_week": "5"}
        self.hints |= {"id": "It cannot be changed later", "groups": "Groups, with commas between"}

    def preview(self, values: Values) -> list[str]:
        if not self._nurse and (other := self.ward.nurse_by_id.get(values["id"])):
            raise InvalidValueError(f"{other.label} has it already", "id")
        (nurse,) = build_ward({"format": FORMAT, "groups": list(self.ward.groups), "nurses": [values]}).nurses
        period = self.session.problem.period
        row = enumerate(period.roster.rows.get(nurse.id, ()))
        stranded = sum(code not in (None, NOT_AVAILABLE) and not nurse.on_ward(period.date(day)) for day, code in row)
        warning = f"This roster has {counted(stranded, 'day')} of hers outside these dates; mend it afterwards."
        return [": ".join(filter(None, (nurse.label, nurse_notes(nurse)))), *([warning] if stranded else [])]

    def label(self, values: Values) -> str:
        return f"{'changed' if self._nurse else 'added'} {values.get('name', values['id'])}"

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        now = ward.nurse_by_id.get(values["id"])
        before, found = (_values(nurse) if nurse else {} for nurse in (self._nurse, now))
        changes = {name: values.get(name) for name in self.keys if values.get(name) != before.get(name)}
        if (now is None) != (self._nurse is None) or any(found.get(name) != before.get(name) for name in changes):
            raise overtaken("This nurse")
        document.put_nurse({"id": values["id"], **changes})


class RetirementForm(NurseForm):
    """For a nurse who cannot be removed, because periods or rules name her."""

    def __init__(self, session: Session, nurse: Nurse) -> None:
        super().__init__(session, nurse)
        self.title = f"{self.title} is in rosters or rules, so she is retired instead"
        self.keys = {"leaves": Key("leaves", "date", self.keys["leaves"].label, required=True)}
        if nurse.leaves == dt.date.max:
            self.pick("leaves", max(session.problem.period.end, nurse.joins))

    def label(self, values: Values) -> str:
        return f"retired {values.get('name', values['id'])} after {values['leaves']}"


def _free_id(ward: Ward) -> str:
    numbers = [nurse for nurse in ward.nurse_by_id if nurse.isascii() and nurse.isdigit()] or ["0"]
    highest = max(numbers, key=int)
    return str(int(highest) + 1).zfill(len(highest))


class GroupForm(Form):
    def __init__(self, session: Session, group: str | None = None) -> None:
        ward, self._group = session.problem.ward, group
        self._members = [nurse.id for nurse in ward.nurses if group in nurse.groups]
        keys = (
            Key("name", "text", "Name", required=True),
            Key("members", "nurses", "Members", choices=(*ward.nurse_by_id,)),
        )
        values = {"name": group, "members": self._members or None}
        super().__init__(session, printable(group or "A new group"), keys, values)
        self.hints["members"] = "Names, with commas between"

    def preview(self, values: Values) -> list[str]:
        if values["name"] != self._group and values["name"] in (*self.ward.groups, *self.ward.nurse_by_id):
            raise InvalidValueError(f"{shown(values['name'])} is taken", "name")
        return [f"{printable(values['name'])}: {counted(len(values.get('members', ())), 'nurse')}"]

    def label(self, values: Values) -> str:
        return f"{'changed' if self._group else 'added'} the group {values['name']}"

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        name, members = values["name"], values.get("members", ())
        if self._group is None:
            document.add_group(name)
        elif self._group not in ward.groups:
            raise overtaken("This group")
        elif name != self._group:
            document.rename_group(self._group, name)
        for nurse in list(document.data["nurses"]):
            if (nurse["id"] in members) != (nurse["id"] in self._members):
                groups = [group for group in nurse.get("groups", ()) if group != name]
                document.put_nurse({"id": nurse["id"], "groups": groups + [name] * (nurse["id"] in members) or None})
