"""A small, invented instance in the fact format of the Yamanashi paper."""

INSTANCE = r"""
% Staff
staff(2, "Baba Yui", "Nurse", "02", 1). staff(1, "Aoki \"Rin\" 50%.", "Nurse", "01", 5).
staff(3, "Chiba Ken",
      "Nurse", "03", 0).  %* staff(4, "Gone", "Nurse", "04", 0). *%
staff_group("All"). staff_group("All", 1). staff_group("All", 2). staff_group("All", 3).
staff_group("Seniors"). staff_group("Seniors", 1).
base_date(-1, 20270110, "Su"). base_date(0, 20270111, "Mo"). prev_date(-1, "Su"). public_holiday(1).
date(0, "Mo"). date(1, "Tu"). date(2, "We"). date(3, "Th"). date(4, "Fr"). date(5, "Sa"). date(6, "Su").
shift_data("01", "Aoki", 20270109, "SE"). shift_data("01", "Aoki", 20270110, "SN").
shift_data("01", "Aoki", 20270113, "AL").
staff_pos_request(2, 0, "D"). staff_pos_request(2, 0, "LD"). staff_neg_request(2, 8, "SE").
consecutive_work_ub(hard, "All", 5). consecutive_work_ub(hard, "Seniors", 5).
shift_group("D"). shift_group("D", "D"). shift_group("E+SE", "E"). shift_group("E+SE", "SE").
staff_dweek_hard_lb("All", "D", "Weekday", 1). staff_dweek_hard_lb("All", "D", "Weekend", 1).
staff_dweek_hard_lb("All", "D", "Holiday", 1). staff_dweek_soft_ub("Seniors", "E+SE", "Weekend", 0).
shifts_hard_lb(2, "D", 3). shifts_hard_ub(2, "D", 2).
forbidden_pattern("LD-D"). pattern("LD-D", 2). pattern("LD-D", 1, "D"). pattern("LD-D", 0, "LD").
pattern("WR-WR", 0, "WR"). pattern("WR-WR", 1, "WR"). pattern_hard_lb("WR-WR", "All", 1).
next_shift(hard, "SN", "WR"). next_shift(hard, "SN", "PH").
recommended_night_pair(1, 2, 2). forbidden_night_pair(2, 3).
"""
