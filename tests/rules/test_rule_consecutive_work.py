def test_each_day_past_the_bound_costs_one_and_history_counts(example):
    found = example("[[consecutive_work]]\nmax = 4\nprefer_max = 3", "D TR N D O D D", history={"a": "O D D"})
    assert found.cost == {"hard1": 2, "soft1": 3}  # six in a row, the duty among them
    assert found.messages[0] == "Aoki: 5 days at work in a row, Sat 9 Jan to Wed 13 Jan; at most 4 allowed"
    assert found.sentences == ["Everyone: at most 4 days at work in a row; at most 3 preferred"]


def test_a_last_shift_that_forces_work_counts_the_next_day(example):
    rules = '[[consecutive_work]]\nmax = 3\n[[succession]]\nshift = "N"\nnext = "D"'
    assert example(rules, "O O O O D D N").cost == {"hard1": 1}
    assert example(rules + "\nhard = false", "O O O O D D N").cost == {}
