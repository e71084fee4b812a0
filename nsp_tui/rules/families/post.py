"""A post on each shift. The rule only sees that somebody can hold it; `model/holders.py` says who does."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations

from nsp_tui.i18n import Words, later, tr
from nsp_tui.model import Entry, InvalidValueError, Level, Violation, Ward, listed, posts, printable
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.families import Applied, Fact, Rule
from nsp_tui.rules.keys import Key
from nsp_tui.rules.timeline import Sheet

_LONGEST_MARK = 3
_NAME = Key("name", "text", later("Name of the post"), hint=later("Such as Leader A, or Nurse in charge"))
_MARK = Key("mark", "text", later("Mark in the roster"), blank=posts.USUAL_MARK, hint=later("Such as L or @"))


def _rivals(entry: Applied) -> list[posts.Post]:
    """The posts that are filled before the entry's and could take a nurse from it, then its own. None on no day."""
    order, number = entry.problem.posts, entry.number
    if not number:  # it is being tried in a form, perhaps in place of the entry of its name
        name = posts.name_of(entry.entry)
        entries = (*(it for it in entry.ward.entries if it.rule == "post" and posts.name_of(it) != name), entry.entry)
        order = posts.posts_of(replace(entry.ward, entries=entries), entry.calendar, entry.problem.away)
        number = len(entries)
    place = next((place for place, post in enumerate(order) if post.number == number), None)
    if place is None:
        return []
    joined = _joined(order[place], [post for post in order[:place] if post.codes & order[place].codes])
    return [post for post in order if post in joined]


def _joined(post: posts.Post, others: Iterable[posts.Post]) -> list[posts.Post]:
    """The post, and those of the others that are linked to it by nurses who may hold both."""
    joined, apart = [post], list(others)
    for one in joined:
        joined += [other for other in apart if not set(one.nurses).isdisjoint(other.nurses)]
        apart = [other for other in apart if other not in joined]
    return joined


class Post(Rule):
    name, title = "post", later("Who leads")
    purpose = later("a team's leader, or the nurse in charge, on each shift")
    topic = "staffing"
    own_keys = (keys.SHIFTS, _MARK, *keys.DAYS, keys.HARD)
    hard_by_default = True
    about_nurses = 0
    sees_its_like = True

    @property
    def keys(self) -> tuple[Key, ...]:
        return _NAME, *(key for key in super().keys if key.name != "name")

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        mark = posts.mark_of(entry)
        if not (0 < len(mark) <= _LONGEST_MARK and mark.isprintable() and " " not in mark):
            raise InvalidValueError(tr("a mark is 1 to {most} characters, with no space", most=_LONGEST_MARK), "mark")
        if not posts.held_on(entry, ward):
            raise InvalidValueError(tr("a post is held on a work shift, and this names none"), "shifts")

    def demand(self, entry: Entry, ward: Ward) -> Words:
        shifts = phrases.on_days(listed(map(printable, ward.in_order(posts.held_on(entry, ward)))), entry)
        places = {"team": phrases.team(entry, ward), "mark": posts.mark_of(entry), "shifts": shifts}
        return self.firmly(entry, tr("one from {team} holds the post marked {mark} on {shifts}", **places))

    def rows_read(self, entry: Applied) -> list[str]:
        return [nurse for post in entry.once(_rivals) for nurse in post.nurses]

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        problem, rivals = entry.problem, entry.once(_rivals)

        def there(staff: int, post: posts.Post) -> list[str]:
            return [nurse for nurse in post.nurses if staff >> problem.nurse_number[nurse] & 1]

        for code in entry.ward.in_order(rivals[-1].codes) if rivals else ():
            for day in entry.days:
                held: dict[str, posts.Post] = {}
                able = partial(there, sheet.columns(frozenset({code}))[1][day])
                filled = [posts.fill(post, held, able) for post in rivals if day in post.days and code in post.codes]
                if not filled[-1]:
                    yield self._vacant(entry, day, code, able(rivals[-1]))

    def _vacant(self, entry: Applied, day: int, code: str, busy: list[str]) -> Violation:
        what = later("nobody on {shift} may hold the post marked {mark}")
        if busy:
            what = later("everyone on {shift} who may hold the post marked {mark} is needed for another")
        what = what.with_places(shift=printable(code), mark=posts.mark_of(entry.entry))
        nurses = busy or [nurse for nurse in entry.nurses if code in entry.problem.domain((nurse, day))]
        cells = tuple((nurse, day) for nurse in nurses)
        key = entry.number, "rule", day, [*entry.ward.shifts].index(code)
        level, date = Level(entry.hard, entry.entry.priority), entry.calendar.dates(day)
        return Violation(self.name, level, entry.weight, what, cells, key, entry.entry, day, subject=date)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        if not entry.once(_rivals):
            return
        *earlier, own = entry.once(_rivals)
        groups = (group for size in range(len(earlier) + 1) for group in combinations(earlier, size))
        for number, group in enumerate(group for group in groups if len(_joined(own, group)) > len(group)):
            for code in entry.ward.in_order(own.codes.intersection(*(post.codes for post in group))):
                yield "contest", entry.number, number, [*entry.ward.shifts].index(code), len(group)
            yield from (("rival", entry.number, number, post.number) for post in group)
