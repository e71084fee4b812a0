import pytest

from nsp_tui.model import UserError

CHARGE = '[[post]]\nname = "In charge"\nshifts = ["D"]\nmark = "C"\non = ["mon", "tue"]\n'
SENIOR = '[[post]]\nname = "Leader"\nnurses = "Seniors"\nshifts = ["D"]\non = ["mon", "tue"]\n'


def test_each_of_the_shifts_needs_somebody_who_may_hold_the_post(example):
    rule = '[[post]]\nnurses = "Night team"\nshifts = ["D", "N"]\nweight = 2'
    found = example(rule, "D D D D D D D", "D D D D D D O", "N N N N N O N")
    assert found.cost == {"hard1": 4}
    assert found.messages[0] == "Sat 16 Jan: nobody on N may hold the post marked L"
    assert found.sentences == ["One from Night team holds the post marked L on D and N"]


def test_nobody_holds_two_posts_and_the_less_important_is_the_vacant_one(example):
    found = example(f"{CHARGE}{SENIOR}priority = 3", "D D O O O O O", "D O O O O O O")
    assert found.cost == {"hard1": 1}
    assert found.messages == [
        "Tue 12 Jan: everyone on D who may hold the post marked C is needed for another (In charge)"
    ]


def test_a_vacant_post_takes_nobody_from_another(example):
    assert example(SENIOR + CHARGE, "O O O O O O O", "D D O O O O O").cost == {"hard1": 2}


@pytest.mark.parametrize("keys", ['shifts = "D"\nmark = "a b"', 'shifts = "D"\nmark = ""', 'shifts = "rest"'])
def test_a_post_that_could_not_be_shown_or_held_is_refused(example, keys):
    with pytest.raises(UserError, match=r"a mark is 1 to 3|held on a work shift"):
        example(f"[[post]]\n{keys}", "D D D D D D D")


def test_too_many_posts_on_one_shift_are_refused(example):
    with pytest.raises(UserError, match="9 posts on D; the limit is 8"):
        example(CHARGE * 9, "D D D D D D D")
