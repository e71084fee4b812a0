RULE = '[[balance]]\nshifts = "D"\nequals = "N"\nwithin = 1'


def test_a_wider_gap_costs_one_however_wide(example):
    found = example(RULE, "D D D D D N O", "D D N O O O O", "N N O O O O O")
    assert found.cost == {"hard1": 2}  # gaps of 4, 1 and 2
    assert found.messages[0] == "Aoki: 5 D but 1 N; they must differ by at most 1"
    assert found.sentences == ["Everyone: as many D as N, give or take 1"]


def test_empty_cells_may_yet_close_the_gap(example):
    assert example(RULE, "D D D . . O O").cost == {}
    assert example(RULE, "D D D . O O O").cost == {"hard1": 1}
