"""Posts in the grid, handed over by a key and handed on in a sick call."""

from nsp_tui.files.folder import load_problem
from tests.support.app import editor
from tests.support.commands import run
from tests.support.ward_forms import fill
from tests.support.wards import write_ward

CHARGE = '[[post]]\nname = "In charge"\nshifts = ["D"]\nmark = "C"\non = ["mon"]\n'
ROWS = {"a": "D O O O O O O", "b": "D O O O O O O", "c": "O O O O O O O"}


def holders(ward):
    return {nurse: post.name for (nurse, _), post in load_problem(ward).holders.items()}


async def test_a_post_is_marked_handed_over_saved_and_undone(tmp_path):
    ward = write_ward(tmp_path, CHARGE, roster=ROWS)
    async with editor(ward) as ed:
        assert "DC" in ed.line("Aoki") and "In charge" in ed.text
        await ed.keys("P")
        assert "DC" in ed.line("Baba") and "DC" not in ed.line("Aoki") and holders(ward) == {"b": "In charge"}
        await ed.keys("u")
        assert holders(ward) == {"a": "In charge"}
        await ed.keys("j P")
        assert holders(ward) == {"b": "In charge"}
        await ed.keys("j P")
        await ed.sees("Chiba Ken may hold no post on that shift.")
        await ed.command("afresh")
        assert holders(ward) == {"a": "In charge"}
    assert "D(C)" in (shown := run("show", ward).out) and "(C) In charge" in shown


async def test_a_hand_over_leaves_no_other_post_vacant(tmp_path):
    leader = '[[post]]\nname = "Leader"\nnurses = "b"\nshifts = ["D"]\non = ["mon"]\n'
    async with editor(write_ward(tmp_path, CHARGE + leader, roster=ROWS)) as ed:
        await ed.keys("P")
        await ed.sees("Baba Yui is needed for another post")


async def test_the_form_tries_a_new_post_against_those_that_exist(tmp_path):
    async with editor(write_ward(tmp_path, CHARGE, roster=ROWS | {"b": ROWS["c"]})) as ed:
        await ed.keys("R a")
        await ed.type("leads")
        await ed.keys("enter")
        await fill(ed, paste=True, name="Leader", shifts="D", on="mon")
        await ed.sees("This roster breaks it 1 time")


def test_a_sick_call_finds_a_nurse_who_may_hold_the_post(tmp_path):
    ward = write_ward(tmp_path, f'{CHARGE}except = "b"', roster=ROWS)
    result = run("repair", ward, "--absent", "a:2027-01-11")
    assert "Chiba Ken: takes over In charge from Aoki Rin on Mon 11 Jan" in result.out
    assert holders(ward) == {"c": "In charge"}


async def test_a_post_handed_over_is_a_change_since_publishing_as_in_diff(tmp_path):
    ward = write_ward(tmp_path, CHARGE, roster=ROWS)
    assert run("publish", ward).code == 0
    async with editor(ward, (160, 50)) as ed:
        assert "published (version 1)" in ed.text and "changed since" not in ed.text
        await ed.keys("P")
        assert "2 changed since" in ed.text and "published as D (In charge)" in ed.text
        assert "2 changes for 2 nurses" in run("diff", ward).out
        await ed.keys("u")
        assert "changed since" not in ed.text
