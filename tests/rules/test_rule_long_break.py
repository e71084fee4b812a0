def test_each_window_with_a_rest_day_costs_one(example):
    found = example("[[long_break]]\ndays = 3", "D O O AL AL AL D")
    assert found.cost == {"soft1": 2}  # from Tuesday and from Wednesday; the window from Thursday is all leave
    assert found.messages[0] == "Aoki: 3 days off in a row, Tue 12 Jan to Thu 14 Jan"
    assert found.sentences == ["Everyone: preferably no break of 3 days or more, rest and leave together"]
