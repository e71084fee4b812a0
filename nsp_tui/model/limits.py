"""The sizes past which input is refused, all well above real use."""

FILE_BYTES = 2_000_000
FILE_VALUES = 150_000  # lines and list items, which are what parsing costs
ALL_PERIODS_BYTES = 16_000_000
NURSES = 500
GROUPS = 200
SHIFT_CODES = 100
WORK_SHIFTS = 32
CODE_LENGTH = 20
TEXT_LENGTH = 200
RULE_ENTRIES = 2_000
NURSE_PAIRS = 50_000
CHECKS_A_DAY = 150_000  # over all entries: the nurses or pairs of each, times the days in a row that it looks at
SEQUENCE_LENGTH = 28
WINDOW_DAYS = 120
POSTS_ON_A_SHIFT = 8
WEEKEND_DAYS = 4
COUNT = 2_000
SKILL = 100
WEIGHT = 10_000
DISTANCE = 400  # a balance or an average that is further off costs no more
VIOLATION_COST = 2**31 - 1  # clingo's weights have 32 bits
PERIOD_FILES = 600
HISTORY_DAYS = 1_000
FIRST_YEAR, LAST_YEAR = 1900, 2999
