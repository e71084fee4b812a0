def test_each_shift_followed_too_soon_costs_one(example):
    found = example('[[spacing]]\nshifts = "N"\ndays = 3', "O N N N O O N", history={"a": "N N"})
    assert found.cost == {"soft1": 3}  # last Sunday, Tuesday and Wednesday; last Saturday's follower is past
    assert "Aoki: N on Sun 10 Jan and again on Tue 12 Jan; they should be at least 3 days apart" in found.messages
    assert found.sentences == ["Everyone: preferably no N again in less than 3 days"]
