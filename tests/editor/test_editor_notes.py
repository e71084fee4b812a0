"""The sidebar's notes from counting."""

from tests.support.app import editor


async def test_notes_follow_fixing_and_releasing(ward):
    async with editor(ward) as ed:
        await ed.keys("D 0")
        await ed.sees("Cannot work out")
        await ed.keys("D F")
        await ed.until(lambda: "Cannot work out" not in ed.text)
