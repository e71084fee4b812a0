FORBIDDEN = '[[pattern]]\nsequence = "N D"\nforbidden = true'


def test_each_forbidden_occurrence_that_touches_the_period_costs_one(example):
    found = example(FORBIDDEN, "D N D O O O N", history={"a": "N D N"}, requests='[want.a]\n2027-01-18 = ["D"]')
    assert found.cost == {"hard1": 3}  # over each edge and one inside, but not the one that lies wholly in the past
    assert "Aoki: N-D from Tue 12 Jan is not allowed" in found.messages
    assert found.sentences == ["Everyone: never N-D"]


def test_an_occurrence_wanted_on_every_day_is_excused(example):
    night = '[want.a]\n2027-01-11 = ["N"]\n'
    assert example(FORBIDDEN, "N D O O O O O", requests=night).cost == {"hard1": 1}
    assert example(FORBIDDEN, "N D O O O O O", requests=night + '2027-01-12 = ["D"]').cost == {}


def test_bounds_count_the_occurrences_that_end_in_the_period(example):
    found = example('[[pattern]]\nsequence = "rest rest"\nprefer_max = 1', "O D O O O D O", history={"a": "O O"})
    assert found.cost == {"soft1": 2**2}
    assert found.messages == ["Aoki: 3 occurrences of rest-rest; at most 1 preferred"]
    assert found.sentences == ["Everyone: preferably at most 1 occurrence of rest-rest"]
