def test_either_day_at_work_makes_a_weekend_worked(example):
    found = example("[[weekends]]\nmax = 0", "O O O O O D D O O O O O TR O O O O O O D")
    assert found.cost == {"hard1": 2**2}  # the last Saturday's Sunday is in the next period
    assert found.messages == ["Aoki: 2 weekends at work; none allowed"]
