"""The shift systems that a new ward can start from."""

from dataclasses import dataclass, field

from nsp_tui.i18n import Words, later

Need = tuple[int, int]  # nurses on weekdays, and on weekends and holidays


@dataclass(frozen=True)
class Template:
    title: Words
    shifts: str  # the work shifts, as lines of [shifts]
    rules: str
    needs: dict[str, tuple[Words, float, float]]
    """For each shift with a head count: its name, and the usual shares of the staff as in `Need`. The first takes
    whoever is left over, and the last is the night."""
    followers: dict[str, str] = field(default_factory=dict)  # a shift that has the head count of the one before it
    rest_share: float | None = None  # of a period's days, where that is not two in seven

    def usual_needs(self, staff: float) -> dict[str, Need]:
        return {
            code: (max(int(staff * weekday), 1), max(int(staff * weekend), 1))
            for code, (_, weekday, weekend) in self.needs.items()
        }


OTHER_SHIFTS = """\
WR = { kind = "rest", name = "weekly rest" }
PH = { kind = "holiday", name = "public holiday" }
TR = { kind = "duty", name = "training" }
BT = { kind = "duty", name = "business trip" }
AL = { kind = "leave", name = "annual leave" }
SL = { kind = "leave", name = "sick leave" }
SP = { kind = "leave", name = "special leave" }
LA = { kind = "absent", name = "leave of absence" }
"""
COMMON_RULES = """\
# Days at work and days off, as each nurse's contract and leave give them.
[[work_days]]

[[weekly_rest]]

# Free weekends go to those who have had the fewest.
[[fairness]]
of = "weekend_off"
"""
_SIX_IN_A_ROW = """
# At most six days at work in a row, and preferably five; and no single day between days off.
[[consecutive_work]]
max = 6
prefer_max = 5
priority = 4

[[isolated_work]]
"""

TEMPLATES = {
    "two-shift": Template(
        later("the Yamanashi paper's two shifts: a long day, and a night over two dates"),
        """\
D = { kind = "work", name = "day", start = "08:00", end = "16:45", minutes = 465 }
LD = { kind = "work", name = "long day", start = "08:00", end = "20:15", minutes = 675 }
SE = { kind = "work", name = "short evening", start = "19:45", end = "00:00", minutes = 255 }
SN = { kind = "work", name = "short night", start = "00:00", end = "08:45", minutes = 465 }
""",
        """\
# A night is SE, then SN from midnight, and a day off follows.
[[succession]]
shift = "SE"
next = ["SN"]
priority = 4

[[succession]]
shift = "SN"
previous = ["SE"]
next = ["off"]
priority = 4

# A long day is best followed by the night, whose short evening evens out the hours.
[[succession]]
shift = "LD"
next = ["SE", "off"]
hard = false
"""
        + _SIX_IN_A_ROW,
        {
            "D": (later("day"), 0.2, 0.1),
            "LD": (later("long day"), 0.1, 0.1),
            "SE": (later("night, with SN after it"), 0.1, 0.1),
        },
        followers={"SN": "SE"},
    ),
    "three-shift": Template(
        later("three 8-hour shifts: day, evening and night"),
        """\
D = { kind = "work", name = "day", start = "07:00", end = "15:00", minutes = 480 }
E = { kind = "work", name = "evening", start = "15:00", end = "23:00", minutes = 480 }
N = { kind = "work", name = "night", start = "23:00", end = "07:00", minutes = 480 }
""",
        """\
# Shifts only move later from one day to the next, which leaves 16 hours between them.
[[succession]]
shift = "E"
next = ["E", "N", "off"]
priority = 4

[[succession]]
shift = "N"
next = ["N", "off"]
priority = 4

# Nights come in short runs.
[[run]]
shifts = ["N"]
max = 4
prefer_max = 3
"""
        + _SIX_IN_A_ROW,
        {"D": (later("day"), 0.25, 0.16), "E": (later("evening"), 0.14, 0.14), "N": (later("night"), 0.11, 0.11)},
    ),
    "twelve-hour": Template(
        later("12-hour days and nights, with every other day off on average"),
        """\
D = { kind = "work", name = "day", start = "07:00", end = "19:00", minutes = 690 }
N = { kind = "work", name = "night", start = "19:00", end = "07:00", minutes = 690 }
""",
        """\
# No day shift straight after a night.
[[succession]]
shift = "N"
next = ["N", "off"]
priority = 4

# At most four shifts in a row, and preferably three.
[[consecutive_work]]
max = 4
prefer_max = 3
priority = 4
""",
        {"D": (later("day"), 0.2, 0.17), "N": (later("night"), 0.15, 0.15)},
        rest_share=0.5,
    ),
}
