"""Lists of sentences say each one once and in full, in a box no larger than they need."""

from tests.support.app import editor
from tests.support.wards import write_ward

LONG_NAME = "Maria de los Angeles Fernandez de Cordoba y Alvarez de Toledo"


def inside(screen):
    """The lines within the dialog's border."""
    lines = screen.split("\n")
    top, bottom = (next(y for y, line in enumerate(lines) if corner in line) for corner in "╭╰")
    left, right = lines[top].index("╭"), lines[top].index("╮")
    return [line[left + 1 : right].strip() for line in lines[top + 1 : bottom]]


async def test_the_reasons_why(tmp_path):
    nurses = {name: f"{LONG_NAME} {name}" for name in "abcdefgh"}
    rule = '[[staffing]]\nshifts = "N"\nmin = 1\non = [2027-01-11]'
    ward = write_ward(tmp_path, rule, nurses=nurses, roster=dict.fromkeys(nurses, "D! D D D D O O"))
    async with editor(ward, (80, 24)) as ed:
        await ed.keys("] w")
        await ed.sees("It cannot be avoided")
        for keys, nurse in (("home", "a"), ("end", "h")):
            await ed.keys(keys)
            lines = inside(ed.text)
            assert lines.count("") <= 1
            assert " ".join(lines).count(f"{nurses[nurse]} is fixed on D on Mon 11 Jan") == 1
            assert ed.session.selection.nurse == nurse
        await ed.pilot.click(ed.app.screen.box, (5, next(y for y, line in enumerate(lines) if nurses["g"] in line) + 1))
        await ed.until(lambda: "Unavoidable" not in ed.text)
