RULE = "[[start_gap]]\nhours = 16"


def test_each_pair_of_starts_too_close_costs_one(example):
    found = example(RULE, "D N D D N N O", history={"a": "N"})
    assert found.cost == {"soft1": 2}  # 20:00 to 08:00 is 12 hours; the other pairs are 24 or 36 apart
    assert found.messages[1] == "Aoki: N on Tue 12 Jan, then D; they start less than 16 hours apart"


def test_an_allowed_pair_and_an_exact_gap_cost_nothing(example):
    assert example(RULE + '\nallow = ["N D"]', "N D O O O O O").cost == {}
    assert example("[[start_gap]]\nhours = 12", "N D O O O O O").cost == {}
