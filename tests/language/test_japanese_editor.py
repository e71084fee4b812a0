"""The editor in Japanese, on the smallest screen."""

import re

from nsp_tui.runtime.language import speaking
from nsp_tui.ui.widgets.lines import wrapped
from tests.support.app import editor
from tests.support.wards import ONE_ON_EACH_SHIFT, write_ward

KEY_NAMES = {"ctrl", "shift", "Enter", "Esc", "Space", "Tab", "Delete", "Backspace", "Home", "End", "ASP"}


def test_a_line_breaks_between_wide_characters_but_not_before_punctuation_or_a_counter():
    assert wrapped("望月 絵里：夜勤が12回（上限10）、公休なし", 18) == (
        "望月 絵里：夜勤が",
        "12回（上限10）、公",
        "休なし",
    )
    assert wrapped("公休が不足、夜勤", 10) == ("公休が不", "足、夜勤")
    assert wrapped("too few rest days", 10) == ("too few", "rest days")


async def test_no_english_is_left_on_the_main_screens_even_after_a_search(tmp_path):
    nurses = {"1": "青木 凛", "2": "馬場 結衣", "3": "千葉 健"}
    ward = write_ward(tmp_path, ONE_ON_EACH_SHIFT, nurses=nurses, shifts="")
    file = ward / "ward.toml"
    file.write_text(file.read_text("utf-8").replace("Test ward", "東病棟"), "utf-8")
    with speaking("ja"):
        async with editor(ward, (80, 24), eager=True) as ed:
            await ed.press("s")
            await ed.sees("最良")
            screens = [ed.text]
            await ed.keys("1 down 1")
            assert all(f" {key} " in ed.text.split("\n")[-1] for key in "smw]u")
            for key in ("enter", "r", "i", "d", "?", "ctrl+p", "R", "S"):
                await ed.press(key)
                screens.append(ed.text)
                await ed.press("escape")
    assert len(set(screens)) == len(screens)
    assert set(re.findall("[A-Za-z]{3,}", "".join(screens))) <= KEY_NAMES
