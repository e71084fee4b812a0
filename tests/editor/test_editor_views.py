"""What the editor shows."""

import re

from rich.cells import cell_len

from nsp_tui.files.periods.versions import publish_version
from nsp_tui.ui.colours import LIGHT
from tests.support.app import editor
from tests.support.wards import copy_sample, write_ward

GROUPED = """
format = 1
groups = ["Seniors"]
nurses = [
  { id = "a", name = "Zama Rin" },
  { id = "b", name = "Baba Yui", groups = ["Seniors"] },
  { id = "c", name = "Abe Ken", skill = 2 },
]
[shifts]
D = { kind = "work", minutes = 480 }
N = { kind = "work", minutes = 600 }
O = { kind = "rest" }
[[fairness]]
of = "weekend_off"
[[staffing]]
nurses = "Seniors"
shifts = ["D"]
prefer_min = 1
"""


async def test_cells_that_differ_from_the_published_roster_are_marked(ward, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with editor(ward) as ed:
        assert "draft" in ed.text
        publish_version(ed.session.file, ed.saved)
        await ed.sees("published (version 1)")
        await ed.keys("v down X")
        assert "2 changed since" in ed.text
        assert "│N+ D" in ed.line("Aoki")
        assert "published as N" in ed.text


async def test_stepping_through_violations_lights_their_cells(ward):
    async with editor(ward) as ed:
        await ed.keys("G end 1 g home ]")
        assert ed.session.lit == {("b", 6), ("c", 6)}
        assert ed.session.selection.cursor == ("b", 6)
        assert ed.line(" ! Sun 17 Jan").endswith("on D; at most 1 allowed (1 of 2)")
        await ed.keys("]")
        assert "on N; 1 needed (2 of 2)" in ed.text
        await ed.keys("[ 2")
        assert not ed.session.lit
        assert "No hard rule broken" in ed.text


async def test_the_sidebar_folds_away_on_a_small_screen_and_tab_brings_it(ward):
    async with editor(ward, size=(80, 24)) as ed:
        await ed.keys("G end 1 home")
        assert "Hard rules broken" not in ed.text
        await ed.keys("tab")
        await ed.sees("▾ Hard rules broken (2)")
        await ed.keys("left")
        assert "▸ Hard rules broken (2)" in ed.text and "1 needed" not in ed.text
        await ed.keys("enter down enter")
        assert ed.session.selection.cursor == ("b", 6)
        assert "Hard rules broken" not in ed.text
        await ed.keys("b")
        await ed.sees("Hard rules broken")
        await ed.keys("b tab escape")
        assert "Hard rules broken" not in ed.text


async def test_views_of_a_nurse_and_a_day_and_of_groups(ward, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    (ward / "ward.toml").write_text(GROUPED)
    async with editor(ward) as ed:
        assert re.split("[│├]", ed.line("Zama"))[4].split() == ["0", "2", "0", "3", "2", "44", "0+1"]
        assert re.search(r"│0- 0- 0- 0- 1 1 1 │.*needs min 1", ed.line("D Seniors"))
        await ed.keys("i")
        assert "44 paid hours" in ed.text and "0+1 weekend off" in ed.text
        await ed.keys("escape d")
        assert re.search(r"N +1 +Baba Yui", ed.text) and "0, needs min 1  missed" in ed.text
        await ed.keys("escape O n a m e enter")
        assert ed.session.selection.nurses == ["c", "b", "a"]
        await ed.keys("O g r o u p enter")
        assert ed.session.selection.nurses == ["b", "a", "c"]
        await ed.keys("= s e n enter D x")
        assert [ed.row(nurse)[0] for nurse in "abc"] == ["D", ".", "O"]
        await ed.keys("/ z a m a enter")
        assert len(ed.session.selection.nurses) == 3


async def test_names_and_dates_stay_in_view_and_hidden_totals_can_be_shown(tmp_path):
    async with editor(copy_sample("icu", tmp_path), size=(80, 24)) as ed:
        last, frame = ed.session.problem.ward.nurses[-1], ed.app.main.table.frame
        await ed.keys("G end")
        assert ed.line(last.name[:8])
        assert f"{ed.session.problem.period.end.day} " in ed.text.split("\n")[1]
        rows, counts = frame.team_rows, len(frame.counts)
        await ed.keys("T #")
        assert frame.team_rows > rows and len(frame.counts) > counts and "paid" in ed.text
        await ed.pilot.resize_terminal(160, 50)
        await ed.until(lambda: ed.app.main.sidebar.display and frame.rows_shown > 20)


async def test_japanese_names_and_codes_line_up(tmp_path):
    async with editor(copy_sample("sakura", tmp_path)) as ed:
        await ed.keys("１ right ２ down ０")
        lines = ed.text.split("\n")[1:10]
        assert len({tuple(cell_len(part) for part in line.split("│")[:3]) for line in lines}) == 1
        assert len(ed.saved.roster.fixed) >= 3


async def test_an_empty_roster_says_what_to_press_and_the_palette_offers_what_applies(empty_ward):
    async with editor(empty_ward) as ed:
        assert "Press s to make a roster" in ed.text
        assert "u undo" not in ed.text
        await ed.keys("ctrl+p u n d o")
        assert "Nothing matches" in ed.text
        await ed.keys("escape 1")
        assert "u undo" in ed.text
        await ed.command("undo")
        assert ed.row("a")[0] == "."
        await ed.command("light or dark")
        assert ed.app.colours is LIGHT
        await ed.keys("?")
        assert "Swap two nurses" in ed.text


async def test_notes_of_features_come_to_the_sidebar(ward):
    async with editor(ward) as ed:
        await ed.keys("D enter a l enter r enter a l enter down r enter a l enter")
        await ed.until(lambda: ed.session.inspector.notes)
        assert "Cannot work out" in ed.text
        await ed.keys("I")
        assert ed.session.inspector.notes[0][:40] in ed.text


async def test_markup_and_escape_sequences_stay_text(tmp_path):
    names = {"D": "Sato [night]", "[/x]": "[/x]\x1b[2J\nend"}
    shifts = '[shifts]\n"[b]" = { kind = "work", name = "[/i]\\u001b[1m" }\nO = { kind = "rest" }'
    folder = write_ward(tmp_path, '[[frequency]]\nshifts = ["O"]\nmax = 0\nname = "[/y]"', nurses=names, shifts=shifts)
    async with editor(folder, eager=True) as ed:
        await ed.keys("1 down 0")
        for keys in ("]", "i", "escape d", "escape enter", "escape /", "escape r", "enter", "escape X"):
            await ed.keys(keys)
            assert "\x1b" not in ed.text
            await ed.sees("Sato [night]")
            assert r"[/x]\x1b[2J\nend" in ed.text
