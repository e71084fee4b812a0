def test_either_day_at_work_makes_a_weekend_worked(example):
    found = example("[[weekends]]\nmax = 0", "O O O O O D D O O O O O TR O O O O O O D")
    assert found.cost == {"hard1": 2**2}  # the last Saturday's Sunday is in the next period
    assert found.messages == ["Aoki: 2 weekends at work; none allowed"]


def test_a_friday_night_works_the_weekend_only_if_the_entry_says_so(example):
    rule, row = "[[weekends]]\nprefer_max_in_a_row = 1", "O O O O O O D O O O O N O O"
    assert example(rule, row).cost == {}
    assert example(rule + "\novernight = true", row).cost == {"soft1": 1}
    assert example(rule + "\novernight = true", row.replace("N", "D")).cost == {}


def test_a_last_saturday_continues_a_row(example):
    assert example("[[weekends]]\nmax_in_a_row = 1", "O O O O O O D O O O O O D").cost == {"hard1": 1}


def test_a_part_timer_has_fewer_weekends(example):
    rule, row = "[[weekends]]\nmax = 2\npro_rata = true", "O O O O O D O O O O O O D O"
    assert example(rule, row, row, contracts={"b": "days_per_week = 2"}).messages == [
        "Baba: 2 weekends at work; at most 1 allowed"
    ]
