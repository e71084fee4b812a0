def test_two_days_a_week_are_due_and_holidays_come_on_top(example):
    found = example("[[weekly_rest]]", "H O O D D D D", "H D D D D D D", holidays=["2027-01-11"])
    assert found.cost == {"hard1": 2**2}
    assert found.messages == ["Baba: 0 rest days; 2 needed"]


def test_a_part_timer_is_due_more_rounded_both_ways(example):
    rows = "O O D D D D D", "O O O D D D D", "O O O O O O D"
    found = example("[[weekly_rest]]", *rows, contracts=dict.fromkeys("abc", "days_per_week = 3.5"))
    assert found.cost == {"hard1": 1 + 0 + 2**2}  # 3.5 days are due, so 3 or 4 will do


def test_wanted_rest_raises_the_most(example):
    wants = "[want.a]\n" + "".join(f'2027-01-{day} = ["rest"]\n' for day in (11, 12, 13))
    assert example("[[weekly_rest]]", "O O O D D D D", requests=wants).cost == {}


def test_given_bounds_replace_the_derived_ones(example):
    assert example("[[weekly_rest]]\nprefer_min = 3", "O D D D D D D").cost == {"soft1": 2**2}
