RULE = '[[run]]\nshifts = "N"\nmin = 2\nmax = 3'


def test_a_short_run_costs_one_and_a_long_one_its_extra_days(example):
    found = example(RULE, "O N O N N N N N O")
    assert found.cost == {"hard1": 1 + 2}
    assert found.messages[:2] == [
        "Aoki: 1 day of N in a row, Tue 12 Jan; 2 needed",
        "Aoki: 4 days of N in a row, Thu 14 Jan to Sun 17 Jan; at most 3 allowed",
    ]
    assert found.sentences == ["Everyone: 2 to 3 days of N in a row"]


def test_a_run_beside_an_unknown_day_may_be_longer(example):
    assert example(RULE, "N O O O O O N").cost == {}
    assert example(RULE, "N O O O O O N", history={"a": "O"}).cost == {"hard1": 1}
