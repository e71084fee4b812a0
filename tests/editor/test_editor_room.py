"""What the editor shows first when there is little room, and what it adds when there is more."""

from tests.support.app import editor
from tests.support.wards import write_ward


async def test_a_wide_footer_offers_the_sick_call_rules_and_staff(ward):
    async with editor(ward, eager=True) as ed:
        await ed.keys("2 left")
        footer = ed.text.split("\n")[-1]
        assert all(hint in footer for hint in ("c sick call", "R rules", "S staff", "u undo", "q quit"))


async def test_a_status_line_that_is_cut_ends_in_dots(tmp_path):
    folder = write_ward(tmp_path, nurses={"a": "Aoki " + "Rin " * 16 + "Mei"})
    async with editor(folder, size=(80, 24), eager=True) as ed:
        assert ed.line(" Aoki").endswith("...")
        await ed.pilot.resize_terminal(160, 50)
        await ed.sees("Mon 11 Jan · empty")


async def test_staffing_rows_with_hard_misses_are_not_folded_away(tmp_path, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    nurses = {f"n{number}": f"Nurse {number}" for number in range(20)}
    rules = "".join(f'[[staffing]]\nnurses = ["{nurse}"]\nshifts = ["D"]\nmin = 1\n' for nurse in list(nurses)[:8])
    folder = write_ward(tmp_path, rules, nurses=nurses, roster=dict.fromkeys(nurses, "D D D D D D D"))
    async with editor(folder, size=(80, 24), eager=True) as ed:
        await ed.keys("down " * 7 + "0")
        assert "0!" in ed.line("D Nurse 7")
        assert "!" not in next(line for line in ed.text.split("\n") if "T shows more" in line)
