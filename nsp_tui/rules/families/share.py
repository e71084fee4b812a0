"""Over the year, each nurse has her fair part of some shifts, of weekends off or of two-day breaks."""

import math
from collections.abc import Iterator
from itertools import pairwise

from nsp_tui.i18n import Deferred, Words, later, tr
from nsp_tui.model import Entry, Violation, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.events import events, expect_one_event
from nsp_tui.rules.keys import Key
from nsp_tui.rules.rule import Fact, Rule
from nsp_tui.rules.shares import EVENTS, Pool, shared_thing
from nsp_tui.rules.supply import Supply, separate
from nsp_tui.rules.timeline import Sheet, Timeline, days_in, span


def _told(entry: Entry, count: int, fair: float) -> str:
    places = {"what": shared_thing(entry), "count": count, "fair": f"{round(fair, 1):g}"}
    if count > fair:
        return tr("more than her share of {what}: {count} over the year, where {fair} is fair", **places)
    return tr("less than her share of {what}: {count} over the year, where {fair} is fair", **places)


def _days_had(entry: Applied, line: Timeline) -> tuple[int, int]:
    """The days on which she surely has it, and those on which she possibly does."""
    seen = entry.memo.get(line.nurse)
    if seen is None or seen[0] is not line:
        chances = entry.once(Pool).chances[line.nurse]
        days = events(entry, line, line.surely) & chances, events(entry, line, line.possibly) & chances
        seen = entry.memo[line.nurse] = line, days
    return seen[1]


def _greatest_total(entry: Applied) -> int:
    return sum(entry.once(Pool).chances[nurse].bit_count() for nurse in entry.nurses)


class Share(Rule):
    name, title = "share", later("Shares over the year")
    purpose = later("nights, weekends or breaks even out over the year, by contract")
    topic = "fairness"
    evens_out = compares_totals = True
    own_keys = (
        keys.OPTIONAL_SHIFTS,
        *keys.DAYS,
        Key("of", "choice", later("Of"), choices=tuple(EVENTS)),
        keys.WITHIN,
        keys.HARD,
        keys.LINEAR,
    )
    needs_one_of = ("shifts", "of")

    def validate(self, entry: Entry, ward: Ward) -> None:
        super().validate(entry, ward)
        expect_one_event(entry)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        share = tr("over the year, her fair share of {what}", what=shared_thing(entry))
        return self.firmly(entry, phrases.give_or_take(share, entry))

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        pool, had = entry.once(Pool), {nurse: _days_had(entry, sheet.lines[nurse]) for nurse in entry.nurses}
        least = sum(surely.bit_count() for surely, _ in had.values())
        most = sum(possibly.bit_count() for _, possibly in had.values())
        for nurse, (surely, possibly) in had.items():
            if (distance := surely.bit_count() - pool.allowed(nurse, most)[1]) > 0:
                count, total, days = surely.bit_count(), most, surely
            elif (distance := pool.allowed(nurse, least)[0] - possibly.bit_count()) > 0:
                count, total, days = possibly.bit_count(), least, pool.chances[nurse] & ~surely
            else:
                continue
            what = Deferred(_told, (entry.entry, pool.past[nurse] + count, pool.fair(nurse, total)))
            yield entry.broken((nurse,), days or entry.period, what, cost=entry.price(distance) // entry.weight)

    def facts(self, entry: Applied) -> Iterator[Fact]:
        pool, number, greatest = entry.once(Pool), entry.number, _greatest_total(entry)
        yield "lot_size", number, math.isqrt(greatest) + 1, greatest
        for nurse in entry.nurses:
            her = entry.problem.nurse_number[nurse]
            yield from (("chance", number, her, day) for day in days_in(pool.chances[nurse]))
            allowed = [pool.allowed(nurse, total) for total in range(greatest + 1)]
            for sign, limits in zip((-1, 1), zip(*allowed, strict=True), strict=True):
                yield "fair_limit", number, her, sign, limits[0]
                rises = (total for total, (before, now) in enumerate(pairwise(limits), 1) if now > before)
                yield from (("rises_at", number, her, sign, total) for total in rises)

    def distances(self, entry: Applied) -> Iterator[tuple[str, int]]:
        pool, greatest = entry.once(Pool), _greatest_total(entry)
        over = (pool.chances[nurse].bit_count() - pool.allowed(nurse, 0)[1] for nurse in entry.nurses)
        under = (pool.allowed(nurse, greatest)[0] for nurse in entry.nurses)
        yield "rule", max([0, *over, *under])

    def exact_steps(self, entry: Applied) -> int:
        """Whoever starts far from her part must still gain by each step towards it."""
        pool = entry.once(Pool)
        behind = (abs(pool.fair(nurse, 0) - pool.past[nurse]) for nurse in entry.nurses)
        return super().exact_steps(entry) + math.ceil(max(behind, default=0))

    def out_of_reach(self, entry: Applied, supply: Supply, demands: list[Applied]) -> Iterator[str]:
        """A nurse cannot have her part of even the fewest shifts that staffing demands."""
        if not entry.hard or "shifts" not in entry.values:
            return
        pool, total = entry.once(Pool), 0
        inside = [demand for demand in demands if demand.codes <= entry.codes and supply.within(demand, entry)]
        for day in entry.days:
            # A shift of someone on long leave is no part of the total.
            uncounted = [nurse for nurse in entry.nurses if not pool.chances[nurse] & span(day, day + 1)]
            needed = sum(it.values["min"] for it in separate([it for it in inside if day in it.days], supply))
            total += max(needed - len(supply.able(uncounted, entry.codes, day)), 0)
        for nurse in entry.nurses:
            free = sum(bool(supply.able([nurse], entry.codes, day)) for day in days_in(pool.chances[nurse]))
            if (most := min(free, supply.most(nurse, entry.codes))) < (fewest := pool.allowed(nurse, total)[0]):
                places = {"nurse": entry.problem.name(nurse), "what": shared_thing(entry.entry), "most": most}
                yield tr(
                    "{nurse} needs {count} for her share of {what}, but may have at most {most}", count=fewest, **places
                )
