"""Where a sick call starts from."""

from tests.support.app import editor


async def test_a_sick_call_on_a_day_off_reaches_her_next_working_day(ward):
    async with editor(ward) as ed:
        await ed.keys("G c enter")
        await ed.sees("Chiba Ken is absent (SL) from Mon 11 Jan to Wed 13 Jan")


async def test_a_sick_call_with_no_working_day_left_changes_nothing(ward):
    async with editor(ward) as ed:
        await ed.keys("end c enter")
        await ed.sees("Aoki Rin does not work on Sun 17 Jan")
        assert not ed.session.history.done
