"""The shift systems that a new ward can start from."""

from dataclasses import dataclass, field

from nsp_tui.i18n import Words, later
from nsp_tui.resources import TEMPLATE_FILES

Need = tuple[int, int]  # nurses on weekdays, and on weekends and holidays


@dataclass(frozen=True)
class Template:
    title: Words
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


def shifts_and_rules(name: str) -> tuple[str, str]:
    """The lines of [shifts] in a template's file, and the rules after them. Every ward also gets those of `common`."""
    text = (TEMPLATE_FILES / f"{name}.toml").read_text("utf-8")
    shifts, rules = text.removeprefix("[shifts]\n").split("\n\n", 1)
    return shifts, rules


_DAY, _NIGHT, _TWO_DATES = later("day"), later("night"), later("night, with SN after it")
TEMPLATES = {
    "two-shift": Template(
        later("the Yamanashi paper's two shifts: a long day, and a night over two dates"),
        {"D": (_DAY, 0.2, 0.1), "LD": (later("long day"), 0.1, 0.1), "SE": (_TWO_DATES, 0.1, 0.1)},
        followers={"SN": "SE"},
    ),
    "three-shift": Template(
        later("three 8-hour shifts: day, evening and night"),
        {"D": (_DAY, 0.25, 0.16), "E": (later("evening"), 0.14, 0.14), "N": (_NIGHT, 0.11, 0.11)},
    ),
    "twelve-hour": Template(
        later("12-hour days and nights, with every other day off on average"),
        {"D": (_DAY, 0.2, 0.17), "N": (_NIGHT, 0.15, 0.15)},
        rest_share=0.5,
    ),
}
