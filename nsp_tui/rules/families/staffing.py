"""H6 and S2: how many nurses, and how much skill, a shift has on a day."""

from collections.abc import Iterator

from nsp_tui.model import limits
from nsp_tui.model.cost import Violation
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import BOUNDS, Applied, Miss, misses
from nsp_tui.rules.rule import Rule
from nsp_tui.rules.timeline import Sheet, bits

_SKILL_KEYS = keys.bound_keys(most=limits.NURSES * limits.SKILL, of="skill")


class Staffing(Rule):
    name, title, paper = "staffing", "Staffing", "H6 S2"
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), *_SKILL_KEYS, keys.LINEAR)
    needs_one_of = tuple(key.name for key in (*keys.bound_keys(), *_SKILL_KEYS))

    def describe(self, entry: Entry, ward: Ward) -> str:
        who = phrases.who(entry, ward, "the staff")
        where = f"on {phrases.shifts(entry)}{phrases.when(entry, ', ')}"
        heads = phrases.bounded(entry, f"of {who} {where}")
        skill = phrases.bounded(entry, "skill points" + ("" if heads else f" from {who} {where}"), "_skill")
        return "; or ".join(part for part in (heads, skill) if part)

    def check_ward(self, entry: Applied, sheet: Sheet) -> Iterator[Violation]:
        if not entry.memo:
            self._prepare(entry)
        team, by_skill, skill_limits = entry.memo["team"], entry.memo["by_skill"], entry.memo["skill_limits"]
        surely, possibly = sheet.columns(entry.codes)
        for day in entry.days:
            counts = (surely[day] & team).bit_count(), (possibly[day] & team).bit_count()
            heads = {miss.bound.name: miss for miss in misses(entry.values, *counts)}
            skill: dict[str, Miss] = {}
            if skill_limits:
                least = sum(points * (surely[day] & nurses).bit_count() for points, nurses in by_skill)
                most = sum(points * (possibly[day] & nurses).bit_count() for points, nurses in by_skill)
                skill = {miss.bound.name: miss for miss in misses(skill_limits, least, most)}
            if heads or skill:
                cells = tuple((entry.ward.nurses[number].id, day) for number in bits(surely[day] & team))
                where = entry.memo["where"]
                for name, miss in heads.items():
                    if name in skill or name not in skill_limits:
                        yield entry.missed_on(day, cells, f"{miss.found or 'none'} {where}", name, miss)
                for name, miss in skill.items():
                    if name in heads or name not in entry.values:
                        yield entry.missed_on(day, cells, f"skill {miss.found} {where}", f"{name}_skill", miss)

    def _prepare(self, entry: Applied) -> None:
        by_skill: dict[int, int] = {}
        for nurse in entry.nurses:
            points = entry.ward.nurse_by_id[nurse].skill
            by_skill[points] = by_skill.get(points, 0) | 1 << entry.problem.nurse_number[nurse]
        chosen = "nurses" in entry.values or "except" in entry.values
        who = f"of {phrases.who(entry.entry, entry.ward, 'the staff')} " if chosen else ""
        entry.memo.update(
            team=sum(by_skill.values()),
            by_skill=list(by_skill.items()),
            skill_limits={key.removesuffix("_skill"): v for key, v in entry.values.items() if key.endswith("_skill")},
            where=f"{who}on {entry.shifts_text}",
        )

    def distances(self, entry: Applied) -> Iterator[tuple[str, int]]:
        skill = sum(entry.ward.nurse_by_id[nurse].skill for nurse in entry.nurses)
        for bound in BOUNDS:
            for name, most in ((bound.name, len(entry.nurses)), (f"{bound.name}_skill", skill)):
                if name in entry.values:
                    yield name, most - entry.values[name] if bound.upper else entry.values[name]


RULE = Staffing()
