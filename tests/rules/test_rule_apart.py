def test_each_day_on_the_same_shift_costs_one(example):
    found = example('[[apart]]\nnurses = ["a", "b"]', "D N D O O D N", "D N N O O N D", "D N D O O D N")
    assert found.cost == {"hard1": 2}  # Monday and Tuesday; a shared day off is no shift, and Chiba is not named
    assert found.messages[0] == "Aoki and Baba: both on D on Mon 11 Jan; they must be apart"
    assert found.sentences == ["Aoki and Baba: never on the same shift"]


def test_only_the_named_shifts_count(example):
    found = example('[[apart]]\nshifts = "N"\nhard = false', "D N O O O O O", "D N O O O O O", "D N O O O O O")
    assert found.cost == {"soft1": 3}  # three pairs on Tuesday
