def test_each_pair_too_far_apart_costs_one(example):
    found = example('[[equal_counts]]\nshifts = "N"\nwithin = 1', "N N N N O O O", "N O O O O O O", "O O O O O O O")
    assert found.cost == {"soft1": 2}  # 4 against 1 and 4 against 0, but not 1 against 0
    assert found.messages[0] == "Aoki and Baba: 4 and 1 days of N; they should differ by at most 1"
    assert found.sentences == ["Any two of the staff: preferably as many N as each other, give or take 1"]
