from tests.support.commands import run
from tests.support.wards import write_ward

NIGHTS = '[[equal_counts]]\nshifts = "N"\nwithin = 1'
ROWS = "N N N N O O O", "N O O O O O O", "O O O O O O O"


def test_each_pair_too_far_apart_costs_one_and_a_nurse_is_told_once(example):
    found = example(NIGHTS, *ROWS)
    assert found.cost == {"soft1": 2}  # 4 against 1 and 4 against 0, but not 1 against 0
    assert found.messages == [
        "Aoki: 4 days of N, where 2 colleagues have fewer, down to 0; they should differ by at most 1"
    ]
    assert found.sentences == ["Any two of the staff: preferably as many N as each other, give or take 1"]


def test_a_single_pair_names_both(example):
    assert example(NIGHTS, *ROWS[:2]).messages == ["Aoki and Baba: 4 and 1 days of N; they should differ by at most 1"]


def test_the_json_why_and_mend_take_all_her_pairs(tmp_path):
    write_ward(tmp_path, f"{NIGHTS}\nhard = true", roster=dict(zip("abc", ROWS, strict=True)))
    (explained,) = run("explain", tmp_path, "--json").report["explanations"]
    assert (explained["violation"]["cost"], explained["answer"]) == (2, "avoidable")
    assert run("repair", tmp_path).code == 0
