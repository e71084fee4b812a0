RULE = '[[accompanied]]\nnurses = "c"\nby = "a"\nshifts = ["N"]'
FREE = "O O O O O O O"


def test_each_shift_without_her_companion_costs_one(example):
    verdict = example(RULE, "N D O O O O O", "O N N O O O O", "N N N D O O O")
    assert verdict.cost == {"hard1": 2}
    assert verdict.messages[0] == "Chiba: N on Tue 12 Jan without Aoki"
    assert verdict.sentences == ["Chiba: N only beside Aoki"]


def test_she_is_not_her_own_companion(example):
    rule = '[[accompanied]]\nnurses = "c"\nby = "Night team"'
    assert example(rule, FREE, "D N O O O O O", "D D O O O O O").messages == [
        "Chiba: D on Tue 12 Jan without one of Night team"
    ]


def test_an_empty_cell_may_yet_accompany_her(example):
    assert example(RULE, ". O O O O O O", FREE, "N O O O O O O").cost == {}
