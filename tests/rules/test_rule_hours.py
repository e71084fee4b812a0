def test_the_distance_is_in_started_hours(example):
    found = example("[[hours]]\nmax = 27.5", "D D N TR O O O")  # 8 + 8 + 10 + 4 hours
    assert found.cost == {"hard1": 3**2}
    assert found.messages == ["Aoki: 30 paid hours; at most 27.5 allowed"]
    assert found.sentences == ["Everyone: at most 27.5 paid hours"]


def test_only_the_named_shifts_count(example):
    assert example('[[hours]]\nshifts = "N"\nprefer_min = 12', "D D N TR O O O").cost == {"soft1": 2**2}
