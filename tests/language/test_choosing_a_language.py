"""--lang, the locale and the ward's language, and the catalogue behind them."""

import datetime as dt
import re
from pathlib import Path

import openpyxl
import pytest

from nsp_tui.cli.commands import COMMANDS
from nsp_tui.files.setup.templates import TEMPLATES
from nsp_tui.i18n import tr
from nsp_tui.model.shifts import STANDARD_SHIFTS
from nsp_tui.model.text import day_label, display_width, span_label
from nsp_tui.runtime import language
from nsp_tui.runtime.background import in_background
from nsp_tui.runtime.language import speaking
from tests.support.commands import run
from tests.support.sheets import write_csv
from tests.support.wards import contents, write_ward

RULES = '[[staffing]]\nshifts = "D"\nmin = 2\n'
ROSTER = {"a": "D D O D D O D", "b": "D D D O D D D", "c": "O O D D O O O"}
JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")


@pytest.fixture
def ward(tmp_path):
    write_ward(tmp_path / "ward", RULES, roster=ROSTER)
    return tmp_path / "ward"


def set_language(ward, code):
    file = ward / "ward.toml"
    file.write_text(file.read_text("utf-8").replace("format = 1\n", f'format = 1\nlanguage = "{code}"\n'), "utf-8")


@pytest.mark.parametrize(
    ("variables", "flags", "usage"),
    [
        ({}, [], "usage"),
        ({"LANG": "ja_JP.UTF-8"}, [], "使い方"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": ""}, [], "使い方"),
        ({"LANG": "ja_JP.UTF-8", "LC_MESSAGES": "C"}, [], "usage"),
        ({"LC_MESSAGES": "en_GB", "LC_ALL": "ja"}, [], "使い方"),
        ({"LANG": "xx_XX.UTF-8"}, [], "usage"),
        ({"LANG": "ja_JP.UTF-8"}, ["--lang", "en"], "usage"),
        ({"LC_ALL": "C"}, ["--lang=ja"], "使い方"),
    ],
)
def test_the_flag_outranks_the_locale(monkeypatch, variables, flags, usage):
    for name in ("LANG", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert run(*flags, "check", "--help").out.startswith(f"{usage}: nsp-tui check ")
    assert run("--help", *flags).out.startswith(usage)


@pytest.mark.parametrize("command", COMMANDS)
def test_japanese_help_fits_80_columns(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = run(command, "--help", "--lang", "ja").out.partition("\n\n")[2].splitlines()
    assert "オプション:" in lines
    assert [line for line in lines if JAPANESE.search(line) and display_width(line) > 80] == []


def test_complaints_are_translated_with_those_of_argparse_and_the_system(ward):
    assert "不明な引数です：--nope" in run("check", ward, "--nope", "--lang", "ja").err
    assert "フォルダではありません" in run("check", ward / "ward.toml" / "x", "--lang", "ja").err
    assert run("check", ward, "--lang", "xx").code == 2


def test_only_the_sentences_of_json_change(ward):
    english, japanese = (run("check", ward, "--json", "--lang", code) for code in ("en", "ja"))
    reports = english.report, japanese.report
    messages = [[found.pop("message") for found in report["violations"]] for report in reports]
    assert english.code == japanese.code == 1
    assert reports[0] == reports[1]
    assert messages[1] == ["1月16日(土)：Dが1人（最低2人）"]


def english(text):
    """Two English words in a row."""
    return re.findall(r"[a-z]{2,}[ -][a-z]{2,}", text.replace("nsp-tui", ""))


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_new_ward_differs_between_languages_only_in_its_comments(tmp_path, monkeypatch, template):
    monkeypatch.chdir(tmp_path)
    groups = ("師長", "時短", "夜勤専従", "新人", "プリセプター", "")
    Path("s.csv").write_text("氏名,グループ\n" + "".join(f"看護{at},{it}\n" for at, it in enumerate(groups)), "utf-8")
    flags = "--name", "東", "--staff", "s.csv", "--template", template, "--start", "2027-02-01", "--period", "month"
    said = [run("new", code, *flags, "--yes", "--lang", code).out for code in ("en", "ja")]
    texts = [b"".join(content for _, content in sorted(contents(code).items())).decode() for code in ("en", "ja")]
    assert re.sub("#.*", "", texts[0]) == re.sub("#.*", "", texts[1])
    assert english("".join(re.findall("#.*", texts[1]))) == english(said[1]) == [] != english(said[0])


def test_labels_previews_and_faults_of_toml_are_japanese(tmp_path):
    rule = '[[pattern]]\nname = "two days off together"\nsequence = "work off off"\nprefer_min = 2'
    ward = write_ward(tmp_path / "ward", rule, roster=ROSTER)
    assert "勤務-2連休が1回（推奨は2回）（2連休）" in run("check", ward, "--lang", "ja").out

    def preview(kind, *rows):
        return run("import", ward, write_csv(tmp_path / "s.csv", rows), "--as", kind, "--dry-run", "--lang", "ja").out

    assert "1月12日(火) できれば休み" in preview("requests", ["Name", "Date", "Shift"], ["a", "2027-01-12", "wish off"])
    assert "Aoki Rin：スキル2、週4日" in preview("staff", ["Name", "Skill", "Days per week"], ["Aoki Rin", 2, 4])
    for text in ("a =", 'a = "b\n', "a＝1", "a = [1 2]", "a = 1\na = 2", "[[a]", "a = 1 2", "a = “b”"):
        (ward / "ward.toml").write_text(text, "utf-8")
        assert english(run("check", ward, "--lang", "ja").err.partition("TOML")[2] or "not toml") == []


def test_dates_and_standard_names_are_japanese_in_other_threads_too():
    first = dt.date(2026, 12, 21)
    with speaking("ja"):
        assert in_background(lambda: day_label(first)).result() == "12月21日(月)"
        assert span_label(first, dt.date(2026, 12, 27)) == "2026年12月21日～12月27日"
        assert span_label(first, dt.date(2027, 1, 20)) == "2026年12月21日～2027年1月20日"
        assert STANDARD_SHIFTS["D"].title == "日勤"
    assert day_label(first) == "Mon 21 Dec"


@pytest.mark.parametrize(("of_ward", "of_user"), [("ja", "en"), ("en", "ja"), ("", "ja")])
def test_what_is_printed_follows_the_ward_and_what_is_said_the_user(ward, tmp_path, of_ward, of_user):
    if of_ward:
        set_language(ward, of_ward)
    printed = of_ward or of_user
    for name in ("out.html", "out.csv", "out.xlsx"):
        said = run("export", ward, tmp_path / name, "--lang", of_user).out
        assert bool(JAPANESE.search(said)) == (of_user == "ja")
        assert "。 " not in said
    page, book = (tmp_path / "out.html").read_text("utf-8"), openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert f'<html lang="{printed}">' in page
    for text in (page, (tmp_path / "out.csv").read_text("utf-8"), book.sheetnames[0], book.worksheets[1]["D2"].value):
        assert bool(JAPANESE.search(text)) == (printed == "ja")


@pytest.mark.parametrize(("name", "flags"), [("out.csv", []), ("out.xlsx", []), ("out.xlsx", ["--planned"])])
def test_a_japanese_export_imports_again(tmp_path, name, flags):
    over_new_year = dt.date(2026, 12, 28)
    ward = write_ward(tmp_path / "東病棟", RULES, roster=ROSTER, start=over_new_year)
    set_language(ward, "ja")
    run("publish", ward, "--yes")
    assert run("export", ward, tmp_path / name, *flags).code == 0
    write_ward(tmp_path / "empty", RULES, start=over_new_year)
    result = run("import", tmp_path / "empty", tmp_path / name, "--as", "roster")
    assert result.code == 0, result.err
    assert run("show", tmp_path / "empty").out.splitlines()[1:] == run("show", ward).out.splitlines()[1:]


def test_a_japanese_request_sheet_imports_when_filled_in_as_it_says(ward, tmp_path):
    sheet = tmp_path / "requests.xlsx"
    run("export", ward, sheet, "--blank", "--lang", "ja")
    book = openpyxl.load_workbook(sheet)
    row = next(row for row in book.active.iter_rows() if row[0].value == "a")
    row[2].value, row[3].value, row[4].value = "D/N", "N不可", "できればO"
    book.save(sheet)
    assert run("import", ward, sheet, "--as", "requests").code == 0
    (period,) = ward.glob("2*.toml")
    assert all(f"[{kind}" in period.read_text("utf-8") for kind in ("want", "avoid", "wish"))


def test_a_language_is_one_file_and_its_cached_copy_is_never_stale(tmp_path, monkeypatch):
    monkeypatch.setattr(language, "LOCALES", tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    copy = tmp_path / "nsp-tui" / "de.catalogue"

    def word_after(translation):
        (tmp_path / "de.po").write_text(f'msgid "Roster"\nmsgstr "{translation}"\n')
        language._catalogue.cache_clear()
        with speaking("de_AT.UTF-8"):
            language._catalogue.cache_clear()
            return tr("Roster")

    assert word_after("Plan") == word_after("Plan") == "Plan"
    assert word_after("Dienstplan") == "Dienstplan"
    copy.write_bytes(copy.read_bytes()[:-5])
    assert word_after("Dienstplan") == "Dienstplan"
    monkeypatch.setenv("XDG_CACHE_HOME", str(copy))  # no folder can be made there
    assert word_after("Plan") == "Plan"
