def test_a_day_at_work_between_rest_days_costs_one(example):
    found = example("[[isolated_work]]", "D O TR O D AL D", history={"a": "O"})
    assert found.cost == {"soft1": 2}  # Monday and Wednesday; leave is no rest day
    assert found.messages[0] == "Aoki: Mon 11 Jan is a single day at work between rest days"


def test_an_unknown_day_breaks_nothing(example):
    assert example("[[isolated_work]]", "D O D D D O D").cost == {}
