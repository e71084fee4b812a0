"""On a slow line, keys arrive in bursts."""

from textual import events

from tests.support.app import editor


async def test_keys_typed_ahead_reach_the_second_of_two_dialogs(ward):
    async with editor(ward) as ed:
        before = ed.roster
        ed.session.keep_version("before an edit")
        await ed.keys("2")
        assert ed.roster != before
        for key in ("ctrl+o", "enter", "enter"):
            ed.app.post_message(events.Key(key, None))
        await ed.until(lambda: ed.roster == before, 10)
