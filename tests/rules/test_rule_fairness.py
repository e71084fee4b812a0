WEEKEND_OFF = '[[fairness]]\nof = "weekend_off"'
NONE = "D D D D D D O"
TWO_WEEKENDS = {"a": "O O D D D D D O O", "b": "D D D D D D D D D"}


def test_going_without_costs_more_for_one_who_is_behind(example):
    found = example(WEEKEND_OFF, NONE, NONE, "D D D D D O O", history=TWO_WEEKENDS)
    assert found.cost == {"soft1": (1 + 2 - 2) + (1 + 2 - 0)}
    assert found.messages == ["Aoki: no weekend off", "Baba: no weekend off, and already 2 behind"]


def test_a_newcomer_counts_the_mean_of_the_others(example):
    found = example(WEEKEND_OFF, NONE, NONE, NONE, history=TWO_WEEKENDS, contracts={"c": "joins = 2027-01-11"})
    assert [violation.cost for violation in found.violations] == [1, 3, 1 + 2 - 1]


def test_nobody_is_owed_what_the_period_cannot_give(example):
    rule = '[[fairness]]\nof = "holiday_off"'
    assert example(rule, NONE).cost == {}
    assert example(rule, NONE, holidays=["2027-01-12"]).cost == {"soft1": 1}


def test_a_double_rest_follows_work(example):
    rule = '[[fairness]]\nof = "double_rest"'
    assert example(rule, "D O O D D D D", "D AL O O D D D").messages == ["Baba: no two-day break"]


def test_shifts_on_chosen_days(example):
    found = example('[[fairness]]\nshifts = "N"\non = "fri"', "D D D D N O O", "N N N N D O O")
    assert found.messages == ["Baba: no N on Fridays"]
