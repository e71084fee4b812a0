def test_only_days_on_the_same_shift_count(example):
    found = example('[[together]]\nnurses = ["a", "b"]\nprefer_min = 4', "D N D O O D N", "D N N O O N D")
    assert found.cost == {"soft1": 2**2}
    assert found.messages == ["Aoki and Baba: 2 days on the same shift; 4 preferred"]
    assert found.sentences == ["Aoki and Baba: preferably at least 4 days on the same shift"]
