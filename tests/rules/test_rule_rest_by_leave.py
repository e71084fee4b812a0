def test_work_on_both_sides_of_short_leave_costs_one(example):
    found = example("[[rest_by_leave]]\nup_to = 2", "D AL AL D O O O", "D AL AL O D D D", "D AL AL AL D O O")
    assert found.cost == {"soft1": 1}  # Baba rests after hers, and Chiba's is too long to count
    assert found.messages == ["Aoki: no day off next to the leave on Tue 12 Jan to Wed 13 Jan"]


def test_a_want_beside_the_leave_excuses_it(example):
    assert example("[[rest_by_leave]]", "D AL AL D O O O", requests='[want.a]\n2027-01-11 = ["D"]').cost == {}
