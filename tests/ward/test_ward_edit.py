"""Edits of ward.toml change what they should and keep everything else."""

import datetime as dt
import random
import re
import tomllib
from pathlib import Path

import pytest

from nsp_tui.files.ward_toml.document import WardDocument
from nsp_tui.files.ward_toml.reader import parse_ward
from nsp_tui.model.shifts import STANDARD_SHIFTS

RULES = """
# Cover
[[staffing]]  # days
shifts = ["D"]
min = 2  # agreed in May

# Nights
[[pattern]]
name = '''
[[not a header]]'''
sequence = "D D"
forbidden = true

# Loose remark

# More cover
[[staffing]]
shifts = [
  "D",  # the usual
]
max = 3

# The end
"""
INLINE = f"""# Our ward
format = 1
groups = ["Seniors"]  # by grade
nurses = [
  # the old hands
  {{ id = "a", name = "Ann", groups = ["Seniors"] }},  # since 2001
  {{ id = "b", name = "Bea [x]" }},
]
{RULES}"""
TABLES = f"""# Our ward
format = 1
groups = ["Seniors"]  # by grade

# the old hands
[[nurses]]
id = "a"  # since 2001
name = "Ann"
groups = ["Seniors"]

[[nurses]]
id = "b"
name = "Bea [x]"
{RULES}"""
LAYOUTS = pytest.mark.parametrize("text", [INLINE, TABLES], ids=["inline", "tables"])


def comments(text):
    return re.findall(r"#.*", text)


def ward_of(document):
    return parse_ward(document.text(), Path("ward.toml"))


@LAYOUTS
def test_no_edit_changes_nothing(text):
    assert WardDocument(text).text() == text


@LAYOUTS
def test_a_nurse_is_added_changed_and_removed(text):
    document = WardDocument(text)
    name = 'Cy "\\e\x1b\n森'
    document.put_nurse({"id": "c", "name": name, "joins": dt.date(2027, 1, 4)})
    document.put_nurse({"id": "a", "skill": 3, "groups": None})
    ward = ward_of(document)
    assert [(nurse.name, nurse.skill, nurse.groups) for nurse in ward.nurses] == [
        ("Ann", 3, ()),
        ("Bea [x]", 0, ()),
        (name, 0, ()),
    ]
    assert comments(document.text()) == comments(text)
    document = WardDocument(text)
    document.put_nurse({"id": "c"})
    document.remove_nurse("c")
    assert document.text() == text


@LAYOUTS
def test_groups(text):
    document = WardDocument(text)
    document.add_group("New hires")
    document.remove_group("Seniors")
    ward = ward_of(document)
    assert (ward.groups, ward.nurses[0].groups) == (("New hires",), ())
    assert comments(document.text()) == comments(text)


def test_a_changed_entry_differs_in_its_value_alone():
    document = WardDocument(INLINE)
    document.change_entry("staffing", 0, {"shifts": ["D"], "min": 1})
    assert document.text() == INLINE.replace("min = 2", "min = 1")


def test_a_removed_entry_leaves_the_comments_around_it():
    document = WardDocument(INLINE)
    document.remove_entry("pattern", 0)
    assert "sequence" not in document.text()
    assert comments(document.text()) == comments(INLINE)


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_the_byte_order_mark_and_line_ends_stay(end):
    document = WardDocument("\ufeff" + INLINE.replace("\n", end))
    document.add_entry("isolated_work", {})
    text = document.text()
    assert text.startswith("\ufeff# Our") and f"[[isolated_work]]{end}" in text
    assert "\n" not in text.replace(end, "")


def test_the_first_change_of_a_shift_writes_out_the_standard_table():
    document = WardDocument(INLINE)
    document.put_shift("夜", {"kind": "work", "start": "22:00"})
    document.put_shift("EM", None)
    shifts = dict(ward_of(document).shifts)
    assert shifts.pop("夜").start == 22 * 60
    assert shifts == {code: shift for code, shift in STANDARD_SHIFTS.items() if code != "EM"}


@pytest.mark.parametrize(
    "shifts",
    [
        '[shifts]\nD = { kind = "work" }\nE = { kind = "work" }\nO = { kind = "rest" }',
        '[shifts.D]\nkind = "work"\n[shifts.E]\nkind = "work"\n[shifts."O"]\nkind = "rest"',
        '[shifts]\nD.kind = "work"\nE.kind = "work"\nO.kind = "rest"',
        'shifts = { D = { kind = "work" }, E = { kind = "work" }, O = { kind = "rest" } }',
        'shifts.D.kind = "work"\nshifts.E.kind = "work"\nshifts.O.kind = "rest"',
    ],
)
def test_every_layout_of_the_shift_table(shifts):
    document = WardDocument(f"format = 1\nnurses = []\n{shifts}")
    document.put_shift("D", {"kind": "work", "minutes": 400})
    document.put_shift("E", None)
    document.put_shift("N", {"kind": "work"})
    document.put_nurse({"id": "a"})
    ward = ward_of(document)
    assert (ward.work, ward.shifts["D"].minutes, len(ward.nurses)) == ({"D", "N"}, 400, 1)


@LAYOUTS
def test_random_edits_give_the_data_that_they_should(text):
    rng = random.Random(1)
    for _ in range(150):
        document, name = WardDocument(text), rng.choice(["staffing", "pattern", "nurses", "run"])
        expected = tomllib.loads(text).get(name, [])
        values = {key: rng.choice([1, True, "x # y", ["D", "E"], ["D"], 2.5]) for key in rng.sample("abcd", 2)}
        index = rng.randrange(len(expected) or 1)
        match rng.randrange(3) if expected else 0:
            case 0:
                document.add_entry(name, values)
                expected.append(values)
            case 1:
                document.change_entry(name, index, values)
                expected[index] = values
            case 2:
                document.remove_entry(name, index)
                del expected[index]
        text = document.text()
        assert tomllib.loads(text).get(name, []) == expected
    assert {"# Our ward", "# the old hands", "# Cover", "# Loose remark", "# The end"} <= set(comments(text))
