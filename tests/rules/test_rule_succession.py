def test_each_wrong_next_day_costs_one(example):
    found = example('[[succession]]\nshift = "N"\nnext = ["N", "off"]', "D N N AL N D N", history={"a": "N"})
    assert found.cost == {"hard1": 2}  # Monday and Saturday; the day after the period is unknown
    assert found.messages[1] == "Aoki: N on Fri 15 Jan must be followed by N or time off, not D"


def test_each_wrong_day_before_costs_one(example):
    found = example('[[succession]]\nshift = "N"\nprevious = "D"\nhard = false', "N D N O N O O")
    assert found.cost == {"soft1": 1}
    assert found.sentences == ["Everyone: N should come after D"]


def test_a_nurse_who_leaves_is_absent_on_the_next_day(example):
    rule = '[[succession]]\nshift = "N"\nnext = "D"'
    assert example(rule, "O O O O O O N", contracts={"a": "leaves = 2027-01-17"}).cost == {"hard1": 1}
