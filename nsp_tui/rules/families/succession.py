"""H9 and S5: what may come after a shift, and before it."""

from collections.abc import Iterator

from nsp_tui.model.cost import Violation
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Timeline, days_in, mask_of, span


def _code_on(entry: Applied, line: Timeline, day: int) -> str:
    return printable((line.row[day] if 0 <= day < entry.length else entry.problem.known[line.nurse][day]) or "")


class Succession(Rule):
    name, title, paper = "succession", "Shift order", "H9 S5"
    purpose = "what must come before or after a shift"
    own_keys = (
        Key("shift", "shifts", "Shift", required=True),
        Key("next", "shifts", "Is followed by"),
        Key("previous", "shifts", "Comes after"),
        keys.HARD,
    )
    needs_one_of = ("next", "previous")
    hard_by_default = True

    def describe(self, entry: Entry, ward: Ward) -> str:
        sides = (("next", "be followed by"), ("previous", "come after"))
        demands = [f"{words} {phrases.shifts(entry, key)}" for key, words in sides if key in entry.values]
        verb = "must" if entry.values.get("hard", True) else "should"
        return f"{phrases.who(entry, ward)}: {phrases.shifts(entry, 'shift')} {verb} {' and '.join(demands)}"

    def check_nurse(self, entry: Applied, line: Timeline) -> Iterator[Violation]:
        has_shift = line.surely(entry.codes_of("shift"))
        for key, step, words in (("next", 1, "be followed by"), ("previous", -1, "come after")):
            if key in entry.values:
                wrong = line.surely_not(entry.codes_of(key))
                found = wrong >> 1 & span(-1, entry.length) if step > 0 else wrong << 1 & span(0, entry.length + 1)
                for day in days_in(has_shift & found):
                    shift = _code_on(entry, line, day) or phrases.shifts(entry.entry, "shift")
                    instead = _code_on(entry, line, day + step)
                    text = (
                        f"{shift} on {entry.calendar.label(day)} {entry.must} {words} "
                        f"{phrases.shifts(entry.entry, key)}{f', not {instead}' if instead else ''}"
                    )
                    yield entry.broken((line.nurse,), mask_of((day, day + step)), text, (day, step))

    def days_read(self, entry: Applied, kind: str, at: list[int]) -> range:
        day, step = at
        return range(day + min(step, 0), day + max(step, 0) + 1)

    def keys_aside(self, at: list[int]) -> tuple[str, ...]:
        return ("previous" if at[1] == 1 else "next",)


RULE = Succession()
