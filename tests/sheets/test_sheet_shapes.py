"""An ordinary sheet gives the same roster as a clean one, and an ambiguous one is refused."""

import datetime as dt

import pytest

from nsp_tui.files.folder import load_problem
from tests.support.sheets import (
    DATES,
    ROSTER,
    STAFF,
    grid,
    imported,
    refused,
    rows_of,
    small_ward,
    write_csv,
    write_xlsx,
)
from tests.support.wards import SHIFTS, contents

NUMBERS = [date.day for date in DATES]
WEEKDAYS = [f"{date:%a}" for date in DATES]
KANJI = list("木金土日月火水")


@pytest.mark.parametrize(
    "spell",
    [
        lambda d: d,
        lambda d: dt.datetime.combine(d, dt.time()),
        lambda d: (d - dt.date(1899, 12, 30)).days,
        lambda d: f"{d.year}/{d.month}/{d.day}",
        lambda d: f"{d:%d.%m.%Y}",
        lambda d: f"{d:%d/%m/%Y}",
        lambda d: f"{d.month}/{d.day}/27",
        lambda d: f"{d.month}/{d.day}",
        lambda d: f"{d:%d.%m.}",
        lambda d: f"{d.month}月{d.day}日",
        lambda d: f"2027年{d.month}月{d.day}日({'月火水木金土日'[d.weekday()]})",
        lambda d: f"令和9年{d.month}月{d.day}日",
        lambda d: f"{d:%a %d %b}",
        lambda d: f"{d:%B %d, %Y}",
        lambda d: f"{d:%d-%b-%y}",
        lambda d: f"{d:%Y%m%d}",
        lambda d: f"{d}T00:00:00",
        lambda d: d.day,
        lambda d: f"{d.day}日",
        lambda d: f"{d.day}\n{d:%a}",
        lambda d: f"{d.day}\n{'月火水木金土日'[d.weekday()]}",
        lambda d: str(d.day).translate({48 + digit: 0xFF10 + digit for digit in range(10)}),
        lambda d: f"{d.month}/{d.day}" if d.day in (1, 28) else d.day,
    ],
)
def test_dates_in_any_spelling(ward, tmp_path, spell):
    imported(ward, write_xlsx(tmp_path / "s.xlsx", grid([spell(date) for date in DATES])))
    assert rows_of(ward) == ROSTER


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932", "cp1252"])
def test_encodings_and_separators(ward, tmp_path, encoding, delimiter):
    rows = [["Roster, January; draft"], [], *grid()]
    for row in rows[3:]:  # each nurse goes by her name wherever the encoding can spell it
        name_fits = row[1].encode(encoding, "replace").decode(encoding) == row[1]
        row[name_fits ^ 1] = ""
    imported(ward, write_csv(tmp_path / "s.csv", rows, encoding, delimiter))
    assert rows_of(ward) == ROSTER


def test_a_japanese_wall_sheet(ward, tmp_path):
    symbols = {"D": "日", "N": "①", "O": "休", "AL": "○"}
    rows = [
        ["７北病棟　勤務表"],
        ["作成日", "2026/12/20"],
        [],
        ["No.", "職員番号", "氏名", "1月", *[None] * 5, "2月", None, None, "合計"],
        [None, None, None, 26, 27, *NUMBERS, "日", "夜"],
        [None, None, None, "火", "水", *KANJI],
        ["行事", None, None, None, None, "会議"],
        ["Aチーム"],
    ]
    for number, (nurse, name, *codes) in enumerate(grid(codes=symbols)[1:], 1):
        rows += [
            [number, int(nurse), name.replace(" ", "\u3000").upper(), "日", "休", *codes, 7, 8, 9],
            ["\u3000", " "],
        ]
    rows += [
        [None, None, "日勤", *[1] * 9],
        [None, None, "合計", *[2] * 9],
        ["凡例", None, None, "日", "日勤", "休", "公休"],
    ]
    merged = ["A1:N1", "A4:A6", "B4:B6", "C4:C6", "D4:I4", "J4:L4", "M4:N4", "A8:N8"]
    file = write_xlsx(tmp_path / "s.xlsx", {"説明": [["記入方法"]], "1月": rows}, merged)
    assert 'sheet "1月", cell F9: unknown symbol "日"' in refused(ward, file)
    said = imported(ward, file, "roster", *(f"--symbol={symbol}={code}" for code, symbol in symbols.items()))
    assert rows_of(ward) == ROSTER
    assert "Left out 2 days before 2027-01-28" in said
    imported(ward, file, "history")  # the symbols are remembered
    assert load_problem(ward).period.history == dict.fromkeys(STAFF, ("D", "O"))
    assert (ward / "symbols.toml").read_text().startswith("format = 1\n")


def two_rows(labels, merged_names=True):
    rows = [["Name", "", *NUMBERS], ["", "", *WEEKDAYS]]
    for _, name, *codes in grid()[1:]:
        rows += [[name, labels[0], "SL", *codes[1:]], [None if merged_names else name, labels[1], codes[0]]]
    return rows


@pytest.mark.parametrize("labels", [("Planned", "Actual"), ("予定", "実績"), ("予", None)])
@pytest.mark.parametrize("merged", [(), ("A3:A4", "A5:A6", "A7:A8")])
def test_the_actual_row_overrides_the_planned(ward, tmp_path, labels, merged):
    file = write_xlsx(tmp_path / "s.xlsx", two_rows(labels), merged)
    assert "the actual one is read" in imported(ward, file)
    assert rows_of(ward) == ROSTER
    imported(ward, file, "roster", "--row", "planned")
    assert rows_of(ward)["0412"] == "SL D N N O O AL"


def test_the_label_may_follow_the_name(ward, tmp_path):
    header, weekdays, *rows = two_rows(("plan", "actual"), merged_names=False)
    rows = [[f"{name} ({label})", "", *codes] for name, label, *codes in rows]
    imported(ward, write_csv(tmp_path / "s.csv", [header, weekdays, *rows]))
    assert rows_of(ward) == ROSTER


def test_two_rows_that_differ_need_labels_or_a_choice(ward, tmp_path):
    file = write_csv(tmp_path / "s.csv", two_rows(("", "")))
    assert 'cell C4: Aoki Rin has "D" on 2027-01-28, but "SL" in cell C3' in refused(ward, file)
    imported(ward, file, "roster", "--row", "actual")
    assert rows_of(ward) == ROSTER


@pytest.mark.parametrize(
    "reshape",
    [
        lambda rows: list(zip(*rows, strict=True)),
        lambda rows: [row[1:] for row in rows],
        lambda rows: [[row[0], *row[2:]] for row in rows],
        lambda rows: [["", "", *row, "Total" if row is rows[0] else 7] for row in rows],
        lambda rows: [*(row[:6] for row in rows), [], *([*row[:2], *row[6:]] for row in rows)],
        lambda rows: [*rows[:2], rows[0], *rows[2:]],
        lambda rows: [[*row[:5], "Week" if row is rows[0] else 3, *row[5:]] for row in rows],
        lambda rows: [["No", *rows[0][1:]], *([3 - at, *row[1:]] for at, row in enumerate(rows[1:]))],
        lambda rows: [rows[0], *([" ", ", ".join(row[1].split()[::-1]), *row[2:]] for row in rows[1:])],
        lambda rows: [["Last", "First", *rows[0][2:]], *([*row[1].split(), *row[2:]] for row in rows[1:])],
        lambda rows: [rows[0], *([*row[:2], *(f" {code.lower()} " for code in row[2:])] for row in rows[1:])],
        lambda rows: [*rows, ["", "D", *[1] * 7], ["", "Total", *[3] * 7], [], ["Printed on 3 January"]],
        lambda rows: [["From", DATES[0], "to", DATES[-1]], *rows],
        lambda rows: [
            ["Name", "Date", "Shift"],
            *([row[1], *it] for row in rows[1:] for it in zip(DATES, row[2:], strict=True)),
        ],
    ],
)
def test_other_layouts(ward, tmp_path, reshape):
    imported(ward, write_csv(tmp_path / "s.csv", reshape(grid())))
    assert rows_of(ward) == ROSTER


def test_merged_cells_in_the_grid_count_for_each_day(ward, tmp_path):
    imported(ward, write_xlsx(tmp_path / "s.xlsx", grid(), ["C2:D2", "E2:F2"]))
    assert rows_of(ward) == ROSTER


def test_the_sheet_for_this_period_is_chosen(ward, tmp_path):
    december = grid([date - dt.timedelta(28) for date in DATES], {"D": "?"})
    file = write_xlsx(tmp_path / "s.xlsx", {"Old": december, "Requests": grid(codes={"N": "O"}), "Now": grid()})
    assert 'Read sheet "Now"' in imported(ward, file)
    assert rows_of(ward) == ROSTER


def test_a_sheet_for_each_team(ward, tmp_path):
    header, *rows = grid()
    imported(ward, write_xlsx(tmp_path / "s.xlsx", {"A": [header, rows[0]], "B": [header, *rows[1:]]}))
    assert rows_of(ward) == ROSTER


def test_sheets_that_disagree_need_a_choice(ward, tmp_path):
    file = write_xlsx(tmp_path / "s.xlsx", {"One": grid(codes={"AL": "SL"}), "Two": grid()})
    assert 'sheet "Two", cell I2' in (why := refused(ward, file)) and "--sheet" in why
    imported(ward, file, "roster", "--sheet", "two")
    assert rows_of(ward) == ROSTER


def test_a_sheet_of_31_columns_serves_february_and_its_title_tells_it_from_march(tmp_path):
    ward = small_ward(tmp_path, start=dt.date(2027, 2, 1), days=28)
    sheets = {
        name: [[f"Roster {name} 2027"], ["Name", *range(1, 32)], ["Aoki Rin", *[code] * days]]
        for name, code, days in (("January", "N", 31), ("February", "D", 28), ("March", "O", 31))
    }
    imported(ward, write_xlsx(tmp_path / "s.xlsx", sheets))
    assert rows_of(ward)["0412"] == " ".join("D" * 28)


def test_exact_symbols_go_before_similar_ones(tmp_path):
    shifts = (
        SHIFTS + '"1" = { kind = "work" }\n"①" = { kind = "work" }\nd = { kind = "work" }\n"○" = { kind = "leave" }'
    )
    ward = small_ward(tmp_path, shifts=shifts)
    rows = [grid()[0], ["0412", "", "①", "1", "１", "d", "Ｄ", "ａ l", "○"]]
    imported(ward, write_csv(tmp_path / "s.csv", rows))
    assert rows_of(ward)["0412"] == "① 1 1 d D AL ○"
    rows[1][2:4] = "〇", "②"
    assert 'unknown symbol "〇" (also "②")' in refused(ward, write_csv(tmp_path / "s.csv", rows))


@pytest.mark.parametrize(
    ("row", "column", "text", "complaint"),
    [
        (2, 3, "Q", 'cell D3: unknown symbol "Q"'),
        (2, 3, "D/N", 'cell D3: "D/N" is not one shift'),
        (1, 0, "977", 'cell B2: the id "977" is 森 圭\'s, but the name is "Aoki Rin"'),
        (0, 4, "2027-01-32", 'cell E1: "2027-01-32" is not a date'),
    ],
)
def test_a_wrong_cell_is_named(ward, tmp_path, row, column, text, complaint):
    rows = grid()
    rows[row][column] = text
    assert complaint in refused(ward, write_csv(tmp_path / "s.csv", rows))


def test_a_stranger_with_shifts_is_refused(ward, tmp_path):
    rows = [row[1:] for row in grid()]
    rows[1][0] = "Aoki Ron"
    assert 'cell A2: unknown nurse "Aoki Ron"; did you mean "Aoki Rin"?' in refused(
        ward, write_csv(tmp_path / "s.csv", rows)
    )


def test_two_nurses_of_one_name_need_their_ids(tmp_path):
    ward = small_ward(tmp_path, nurses={**STAFF, "0500": "Aoki Rin"})
    assert 'cell A2: "Aoki Rin" is ambiguous' in refused(
        ward, write_csv(tmp_path / "s.csv", [row[1:] for row in grid()])
    )
    imported(ward, write_csv(tmp_path / "s.csv", grid()))
    assert rows_of(ward) == {**ROSTER, "0500": ". . . . . . ."}


def test_weekdays_must_fit_the_day_numbers(ward, tmp_path):
    header, *rows = grid(NUMBERS)
    file = write_csv(tmp_path / "s.csv", [header, ["", "", *WEEKDAYS[1:], WEEKDAYS[0]], *rows])
    assert 'cell C2: the weekday "Fri" does not fit Thu 28 Jan 2027' in refused(ward, file)


def test_day_numbers_that_fit_two_months_need_weekdays(tmp_path):
    ward = small_ward(tmp_path, start=dt.date(2027, 3, 21), days=31)
    rows = [["Name", *range(17, 25)], ["Aoki Rin", *"DDDDNNNN"]]
    assert "cell B1: this day may be" in refused(ward, write_csv(tmp_path / "s.csv", rows))
    rows.insert(1, ["", *"土日月火水木金土"])
    imported(ward, write_csv(tmp_path / "s.csv", rows))
    assert rows_of(ward)["0412"].endswith(". D D D D")


def test_a_mistyped_day_number_loses_no_columns(tmp_path):
    ward = small_ward(tmp_path, start=dt.date(2027, 3, 1), days=14)
    rows = [["Name", *range(1, 9), 19, *range(10, 15)], ["Aoki Rin", *"D" * 14]]
    assert "cell J1: the day numbers do not count up" in refused(ward, write_csv(tmp_path / "s.csv", rows))


def test_a_formula_without_a_result_is_not_taken_for_a_blank(ward, tmp_path):
    rows = grid()
    rows[1][3] = "=C2"
    assert "cell D2: the formula has no saved result" in refused(ward, write_xlsx(tmp_path / "s.xlsx", rows))


def test_a_dry_run_shows_and_writes_nothing(ward, tmp_path):
    before = contents(ward)
    said = imported(
        ward, write_csv(tmp_path / "s.csv", grid(codes={"O": "WO"})), "roster", "--dry-run", "--symbol", "WO=O"
    )
    assert "D  D  N  N  O  O  AL" in said and 'Read "WO" as O' in said
    assert contents(ward) == before
