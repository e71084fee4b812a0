"""Where a sick call starts from."""

from tests.support.app import editor
from tests.support.wards import write_ward


async def test_a_sick_call_on_a_day_off_reaches_her_next_working_day(ward):
    async with editor(ward) as ed:
        await ed.keys("G c enter")
        await ed.sees("Chiba Ken is absent (SL) from Mon 11 Jan to Wed 13 Jan")


async def test_a_sick_call_with_no_working_day_left_changes_nothing(ward):
    async with editor(ward) as ed:
        await ed.keys("end c enter")
        await ed.sees("Aoki Rin does not work on Sun 17 Jan")
        assert not ed.session.history.done


async def test_an_absence_never_ends_in_the_middle_of_a_night(tmp_path):
    shifts = '[shifts]\nA = { kind = "work", then = "B" }\nB = { kind = "work" }\nO = { kind = "rest" }'
    async with editor(write_ward(tmp_path, shifts=shifts, roster={"a": "A B O A B O O"})) as ed:
        await ed.keys("right c")
        assert [line.split()[-2] for line in ed.dialog[1:]] == ["2", "3", "5", "6", "7"]
