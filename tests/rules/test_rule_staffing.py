ROWS = "N D D D D D D", "O N D D D D D", "O N N D D D D"


def test_missing_the_minimum_also_misses_the_preference(example):
    found = example('[[staffing]]\nshifts = "N"\non = ["mon", "tue", "thu"]\nmin = 2\nprefer_min = 3', *ROWS)
    assert found.cost == {"hard1": 1 + 0 + 2**2, "soft1": 2**2 + 1 + 3**2}  # 1, 2 and 0 nurses
    assert found.messages[:2] == ["Mon 11 Jan: 1 nurse on N; 2 needed", "Thu 14 Jan: no nurse on N; 2 needed"]


def test_a_group_is_named_in_words(example):
    rule = '[[staffing]]\nshifts = "N"\non = ["weekend", "holiday"]\nmin = 1\nprefer_min = 2\nnurses = '
    seniors, team = example(rule + '"Seniors"', *ROWS), example(rule + '"Night team"', *ROWS)
    assert seniors.sentences == ["At least 1 from Seniors on N on weekends and holidays; 2 preferred"]
    assert seniors.messages[0] == "Sat 16 Jan: nobody from Seniors on N; 1 needed"
    assert team.messages[0] == "Sat 16 Jan: nobody from Night team on N; 1 needed"


def test_a_violation_points_at_those_on_the_shift_or_else_at_those_who_could_be(example):
    rule = '[[staffing]]\nshifts = "N"\non = ["mon", "tue"]\nmin = 2'
    found = example(rule, "N D O O O O O", "O TR O O O O O", "O O O O O O O")
    assert [(v.day, v.cells) for v in found.violations] == [(0, (("a", 0),)), (1, (("a", 1), ("c", 1)))]


def test_meeting_either_heads_or_skill_excuses_both(example):
    found = example('[[staffing]]\nshifts = "N"\non = ["mon", "tue", "wed"]\nmin = 2\nmin_skill = 3', *ROWS)
    assert found.cost == {"hard1": 1 + 2**2}  # only Wednesday, with one nurse of skill 1
    assert found.messages == ["Wed 13 Jan: 1 nurse on N; 2 needed", "Wed 13 Jan: 1 skill point on N; 3 needed"]
    assert found.sentences[0].endswith("; or at least 3 skill points")
