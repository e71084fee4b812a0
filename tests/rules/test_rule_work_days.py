def test_the_derived_bounds_leave_out_duty_and_allow_for_leave(example):
    found = example("[[work_days]]", "TR D D D D D D", "AL D D D D O O", "AL D D O O O O")
    assert found.cost == {"hard1": 2**2 + 0 + 2**2}  # Aoki may work 6 - 2; the others 7 - 2 - 1 to 7 - 2
    assert found.messages == ["Aoki: 6 working days; at most 4 allowed", "Chiba: 2 working days; 4 needed"]


def test_the_bounds_scale_for_a_nurse_who_joins_late(example):
    found = example("[[work_days]]", "NA NA NA D D D D", contracts={"a": "joins = 2027-01-14"})
    assert found.cost == {"hard1": 1}  # 8/7 days of rest are due, so at most 3 of her 4 days are work


def test_given_bounds_replace_the_derived_ones(example):
    assert example("[[work_days]]\nmax = 6", "D D D D D D D").cost == {"hard1": 1}
