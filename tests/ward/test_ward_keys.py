"""A nurse's terms, linked codes and the ward's settings are read, refused and changed in their forms."""

from fractions import Fraction

import pytest

from nsp_tui.editing.ward.ward_form import WardForm
from nsp_tui.files.ward_toml.reader import read_ward
from nsp_tui.model import InputError
from tests.support.app import editor
from tests.support.ward_forms import fill, saved_ward
from tests.support.wards import SHIFTS, write_files, write_ward


def ward_with(folder, top="", nurse="", shift=""):
    nurses = f'nurses = [{{ id = "b", hours_per_week = 37.5 }}, {{ id = "a"{nurse and ", "}{nurse} }}]'
    return read_ward(write_files(folder, {"ward.toml": f"format = 1\n{top}\n{nurses}\n{SHIFTS}{shift}"}))


@pytest.mark.parametrize(
    ("nurse", "part"), [("hours_per_week = 22.5", "3/5"), ("days_per_week = 4", "4/5"), ("hours_per_week = 0", "1")]
)
def test_her_part_of_full_time(tmp_path, nurse, part):
    assert ward_with(tmp_path, nurse=nurse).fraction("a") == Fraction(part)


@pytest.mark.parametrize(
    ("where", "text", "cause"),
    [
        ("top", 'timezone = "Asia/Tokio"', 'timezone: unknown time zone "Asia/Tokio"'),
        ("top", 'timezone = "../Tokyo"', "timezone: unknown time zone"),
        ("top", 'timezone = "Asia"', "timezone: unknown time zone"),
        ("top", 'language = "Japanese"', "language: expected a language code"),
        ("top", "max_changes = -1", "max_changes: expected a whole number"),
        ("nurse", "hours_per_week = 375", "hours_per_week: expected a number from 0 to 168"),
        ("nurse", "hours_carried = nan", "hours_carried: expected a number"),
        ("nurse", 'bank = "yes"', "bank: expected true or false"),
        ("shift", 'X = { kind = "work", then = "Y" }', 'X, then: unknown code "Y"'),
        ("shift", 'X = { kind = "work", then = "O" }', "must be whole work shifts"),
        ("shift", 'X = { kind = "work", then = "X" }', "a tour has two cells"),
        ("shift", 'X = { kind = "work", half = "D" }', "is not a leave or rest code"),
    ],
)
def test_a_wrong_value_is_refused_by_its_place(tmp_path, where, text, cause):
    with pytest.raises(InputError, match=cause):
        ward_with(tmp_path, **{where: text})


async def test_the_forms_write_them(tmp_path):
    async with editor(write_ward(tmp_path), (80, 24)) as ed:
        await ed.keys("S enter")
        await fill(ed, paste=True, hours_per_week="37.5", hours_carried="-3", leave_days="12.5")
        await ed.keys("enter tab tab tab enter")
        await fill(ed, paste=True, then="N")
        await ed.keys("enter")
        form = WardForm(ed.session)
        form.texts |= {"timezone": "Asia/Tokyo", "language": "ja", "max_changes": "0", "country": "XX"}
        assert form.verdict().key == "country"
        form.texts["country"] = "JP"
        form.save()
        ward = saved_ward(ed)
    assert (ward.nurses[0].hours_per_week, ward.nurses[0].hours_carried, ward.nurses[0].leave_days) == (37.5, -3, 12.5)
    assert (ward.shifts["D"].then, ward.timezone, ward.language, ward.max_changes) == ("N", "Asia/Tokyo", "ja", 0)
