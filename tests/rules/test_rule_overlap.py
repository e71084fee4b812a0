def test_any_of_the_shifts_overlap_on_the_chosen_days(example):
    rule = '[[overlap]]\nshifts = "work"\non = "weekend"\nprefer_max = 0'
    found = example(rule, "D D D D D D N", "D D D D D N N", "D D D D D O D")
    assert found.cost == {"soft1": 2**2 + 1 + 1}
    assert found.messages[0] == "Aoki and Baba: 2 days when both have work on weekends; none preferred"
