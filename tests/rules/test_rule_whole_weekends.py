import datetime as dt


def test_each_split_weekend_costs_one(example):
    verdict = example("[[whole_weekends]]", "O O O O O D O O O O O O D N O O O O O O D")
    assert verdict.cost == {"soft1": 2}
    assert verdict.messages[0] == "Aoki: works only part of the weekend Sat 16 Jan to Sun 17 Jan"


def test_a_weekend_across_the_edge_counts_once_its_other_day_is_known(example):
    sunday, row = dt.date(2027, 1, 10), "O O O O O O D"
    assert example("[[whole_weekends]]", row, start=sunday).cost == {}
    assert example("[[whole_weekends]]", row, start=sunday, history={"a": "D"}).cost == {"soft1": 1}
