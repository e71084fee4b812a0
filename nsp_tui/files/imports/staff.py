"""Imports a staff list into ward.toml. It adds and updates nurses, and never removes one."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from nsp_tui.files.imports.meanings import Preview
from nsp_tui.files.sheets.dates import Span
from nsp_tui.files.sheets.staff_list import read_staff
from nsp_tui.files.sheets.table import Table
from nsp_tui.files.source import decode
from nsp_tui.files.ward_edit import WardDocument
from nsp_tui.files.ward_file import parse_ward
from nsp_tui.model.errors import InputError
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted, listed
from nsp_tui.model.ward import Nurse


def nurse_values(nurse: Nurse, before: Nurse | None = None) -> dict[str, Any]:
    """Her keys in ward.toml: the id, and whatever differs from before or from the defaults."""
    old = asdict(before or Nurse("", ""))
    return {key: value for key, value in asdict(nurse).items() if key == "id" or value != old[key]}


def described(nurse: Nurse, before: Nurse | None = None) -> str:
    """`0412 Aoki Rin: skill 3, groups Seniors`"""
    values = nurse_values(nurse, before)
    details = [
        f"{key.replace('_', ' ')} {listed(value) if key == 'groups' else value}"
        for key, value in values.items()
        if key != "id" and (before or key != "name")
    ]
    return f"{nurse.id} {(before or nurse).name}{': ' if details else ''}{', '.join(details)}"


def with_staff(problem: Problem, path: Path, content: bytes, tables: list[Table], preview: Preview) -> bytes:
    """The new content of ward.toml. Raises InputError."""
    ward = parse_ward(decode(content, path), path)
    found = read_staff(tables, ward.nurses, ward.groups, Span(problem.period.start, problem.period.end))
    document, added, changed = WardDocument(content.decode()), 0, 0
    groups = [group for nurse in found.nurses for group in nurse.groups if group not in ward.groups]
    for group in dict.fromkeys(groups):
        document.add_group(group)
    for nurse in found.nurses:
        before = ward.nurse_by_id.get(nurse.id)
        if nurse != before:
            document.put_nurse(nurse_values(nurse, before))
            preview.lines.append(f"{'changed' if before else 'new    '}  {described(nurse, before)}")
            added, changed = added + (not before), changed + bool(before)
    preview.notes += found.notes
    if groups:
        preview.notes.append(f"New groups: {listed(dict.fromkeys(groups))}.")
    in_sheet = {nurse.id for nurse in found.nurses}
    if missing := [nurse.label for nurse in ward.nurses if nurse.id not in in_sheet]:
        preview.notes.append(f"Not in the sheet, and still on the staff: {listed(missing)}.")
    preview.summary = f"{counted(len(found.nurses), 'nurse')}: {added} new, {changed} changed"
    if not added and not changed:
        return content
    text = document.text().encode()
    try:
        parse_ward(decode(text, path), path)
    except InputError as error:
        raise InputError(tables[0].file, tables[0].title, f"does not fit the ward: {error.cause}") from None
    return text
