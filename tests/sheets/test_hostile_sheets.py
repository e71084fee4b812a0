"""Any file gives a result or a worded error, and one past the limits is refused before it is unpacked."""

import io
import os
import random
import resource
import zipfile
from pathlib import Path

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.commands import run, run_process
from tests.support.instance import INSTANCE
from tests.support.sheets import ROSTER, grid, imported, refused, rows_of, small_ward, write_csv, write_xlsx

SHEET = "xl/worksheets/sheet1.xml"
CELLS = [
    "", " ", "0", "31", "1", "-1", "1e999", "9" * 30, "46415", "2027-02-30", "3/4", "1/1/1", "0/0/0", "13月", "Jan",
    "0001-01-01", "9999-12-31", "日", "Mon", "Name", "Date", "Shift", "ID", "To", "Total", "actual", "Aoki Rin", "412",
    "D", "D!", "!", "not", "/", "wish AL", "=A1", "'", '"', "\x1b[2J", "[/b]", "²", "٣", "1 ~ 40", "x" * 300, "a\nb",
]  # fmt: skip
SHEETS = {
    "roster": grid(),
    "history": [["Name", *range(21, 28)], ["", *"木金土日月火水"], *(row[1:] for row in grid()[1:])],
    "requests": [
        ["Name", "From", "To", "Shift", "Weight"],
        *([row[1], "29/1/2027", "", "O", "2"] for row in grid()[1:]),
    ],
    "staff": [["ID", "Name", "Group", "Skill", "Joins"], *([*row[:2], "A", "1", "2020-01-01"] for row in grid()[1:])],
}


def assert_worded(result):
    assert (result.code, len(result.err.splitlines())) in ((0, 0), (2, 1)), result
    assert "\x1b" not in result.out + result.err


def damaged(content, rng):
    content = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(content)), rng.randrange(len(content))
        content[at : at + rng.choice((0, 1, 1, 12))] = rng.choice(
            (rng.randbytes(1), b"9", b"-", content[other : other + 9])
        )
    return bytes(content)


def repacked(file, change):
    """`change` maps the sheet's XML to other XML."""
    with zipfile.ZipFile(io.BytesIO(file.read_bytes())) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name in (SHEET, "content.xml") else old.read(name))
    return file


@pytest.mark.parametrize("kind", SHEETS)
def test_any_cells(tmp_path, kind):
    rng = random.Random(kind)
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 60))):
        ward, rows = small_ward(tmp_path), [list(row) for row in SHEETS[rng.choice([kind, kind, *SHEETS])]]
        for _ in range(rng.randint(1, 4)):
            row = rng.choice(rows)
            at = rng.randrange(len(row) + 1)
            row[at : at + rng.choice((0, 1, 1, 1, 9))] = [rng.choice(CELLS)]
            if rng.random() < 0.2:
                rows.insert(rng.randrange(len(rows)), list(row))
        file = write_csv(tmp_path / "s.csv", rows)
        if rng.random() < 0.2:
            file.write_bytes(damaged(file.read_bytes(), rng))
        assert_worded(run("import", ward, file, "--as", kind))
        load_problem(ward)


def test_any_workbook(tmp_path):
    rng, ward, file = random.Random(1), small_ward(tmp_path), write_xlsx(tmp_path / "s.xlsx", grid(), ["C2:D2"])
    whole = file.read_bytes()
    for round_ in range(40):
        file.write_bytes(whole if round_ % 2 else damaged(whole, rng))
        if round_ % 2:
            repacked(file, lambda xml: damaged(xml, rng))
        assert_worded(run("import", ward, file, "--as", "roster", "--dry-run"))


@pytest.mark.parametrize("name", ["sheet.ods", "sheet.xls"])
def test_any_other_workbook(tmp_path, name):
    rng, ward, file = random.Random(name), small_ward(tmp_path), tmp_path / name
    whole = (Path(__file__).parent / "cases" / "other-books" / name).read_bytes()
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 20))):
        file.write_bytes(whole if name == "sheet.ods" else damaged(whole, rng))
        if name == "sheet.ods":
            repacked(file, lambda xml: xml[:-3000] + damaged(xml[-3000:], rng))
        assert_worded(run("import", ward, file, "--as", "staff", "--dry-run"))


def test_any_instance(tmp_path):
    rng, file = random.Random(2), tmp_path / "i.lp"
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 60))):
        file.write_bytes(damaged(INSTANCE.encode(), rng))
        assert_worded(run("import", tmp_path / "ward", file, "--as", "asp", "--dry-run"))


def test_a_workbook_that_unpacks_to_gigabytes_is_refused_within_one(tmp_path):
    file = write_xlsx(tmp_path / "s.xlsx", grid())
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" ")
        archive.getinfo("xl/sharedStrings2.xml").file_size = 4_000_000_000
    result = run_process(
        "import", small_ward(tmp_path), file, "--as", "roster",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )  # fmt: skip
    assert result.code == 2 and "unpacks to more than the limit of 40 MB" in result.err


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (b"</sheetData>", b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>', "too large"),
        (b"</sheetData>", b'<row r="99999999999"/></sheetData>', "too large"),
        (b"</sheetData>", b'<row><c r="XFD9"/></row>' * 2000 + b"</sheetData>", "too large"),
        (b"</sheetData>", b"<row/>" * 1_100_000 + b"</sheetData>", "too many cells"),
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "aaaa">]><worksheet', "XML entities"),
    ],
    ids=["far cell", "far row", "wide rows", "many rows", "entities"],
)
def test_a_huge_sheet_is_refused(tmp_path, old, new, complaint):
    file = repacked(write_xlsx(tmp_path / "s.xlsx", grid()), lambda xml: xml.replace(old, new))
    assert complaint in refused(small_ward(tmp_path), file)


def test_a_size_that_is_only_claimed_does_no_harm(tmp_path):
    ward, file = small_ward(tmp_path), write_xlsx(tmp_path / "s.xlsx", grid())
    imported(ward, repacked(file, lambda xml: xml.replace(b'ref="A1:I4"', b'ref="A1:XFD1048576"')))
    assert rows_of(ward) == ROSTER


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04", "is damaged"),
        (b'Name\n"Ito Mei\nOda Jun\n', "cell A2: a quotation mark is never closed"),
        (b"a\n" * 30_000, "too large"),
        (b"a," * 5_000_001, "larger than the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_refused(tmp_path, content, complaint):
    (tmp_path / "s.csv").write_bytes(content)
    assert complaint in refused(small_ward(tmp_path), tmp_path / "s.csv", "staff")
