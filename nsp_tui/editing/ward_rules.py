"""Rule entries and standing requests: their sentences, what they find in the roster, and their one form."""

from collections.abc import Iterable
from dataclasses import replace

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward_changes import change_ward, overtaken
from nsp_tui.editing.ward_form import Form, Values
from nsp_tui.files.ward_edit import WardDocument
from nsp_tui.model.cost import Cost, Violation
from nsp_tui.model.errors import InvalidValueError
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted, printable
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.rules.registry import RULES, sentence

STANDING = "standing_request"
KINDS = {**{name: rule.title for name, rule in RULES.items()}, STANDING: "Standing request"}
_SELDOM_USED = ("linear", "weight", "name", "from", "until")
_OFFERED_FIRST = ("staffing", "frequency", "pattern", "succession", "consecutive_work", "run", "apart", "together")
PURPOSES = {
    **{name: RULES[name].purpose for name in (*_OFFERED_FIRST, *RULES)},
    STANDING: "a shift that someone always wants or avoids",
}


def entry_sentence(entry: Entry, ward: Ward) -> str:
    if entry.rule != STANDING:
        return sentence(entry, ward)
    verbs = (("want", "always"), ("avoid", "never"))
    demands = "; ".join(f"{verb} {phrases.shifts(entry, key)}" for key, verb in verbs if key in entry.values)
    notes = [printable(entry.values["name"])] if entry.values.get("name") else []
    notes += [f"{key} {entry.values[key]}" for key in ("from", "until") if key in entry.values]
    return f"{phrases.who(entry, ward)}: {demands}{phrases.when(entry)}" + (f" ({', '.join(notes)})" if notes else "")


def is_hard(entry: Entry) -> bool:
    """Whether any of its violations would be."""
    rule, bounds = RULES[entry.rule], [name for name in entry.values if "min" in name or "max" in name]
    if any(not name.startswith("prefer") for name in bounds):
        return True
    usually = rule.hard_by_default or keys.HARD not in rule.keys  # bounds that a rule derives are hard
    return bool((not bounds or entry.values.get("forbidden")) and entry.values.get("hard", usually))


def standing_violations(entry: Entry, problem: Problem, violations: Iterable[Violation]) -> list[Violation]:
    """Those of the violations that this standing request gives rise to."""
    ward, calendar, files = problem.ward, problem.calendar, (problem.period, *problem.others)
    nurses, days = set(ward.selected(entry)), set(calendar.matching(entry, problem.days))
    avoided = ward.codes(entry.words("avoid"))

    def stems_from_it(violation: Violation) -> bool:
        nurse, day = cell = violation.cells[0]
        date = calendar.date(day)
        if nurse not in nurses or day not in days or not entry.in_force(date):
            return False
        if violation.rule == "avoid":
            return problem.roster[cell] in (avoided | ward.rest if avoided & ward.rest else avoided)
        dated = any((nurse, date) in file.want or (nurse, date) in file.avoid for file in files)
        return not dated and ward.nurse_by_id[nurse].on_ward(date)

    return [v for v in violations if v.rule in ("want", "avoid") and v.rule in entry.values and stems_from_it(v)]


def entry_behind(violation: Violation, problem: Problem) -> Entry | None:
    standing = problem.ward.standing_requests
    return violation.entry or next((e for e in standing if standing_violations(e, problem, [violation])), None)


def remove_entry(session: Session, entry: Entry) -> None:
    label = f"removed the rule: {entry_sentence(entry, session.problem.ward)}"
    change_ward(session, label, lambda document, _: document.remove_entry(entry.rule, _place(document, entry)))


def set_priority(session: Session, entry: Entry, priority: int) -> None:
    def edit(document: WardDocument, _: Ward) -> None:
        document.change_entry(entry.rule, _place(document, entry), {**entry.values, "priority": priority})

    change_ward(session, f"gave a rule priority {priority}", edit)


def _place(document: WardDocument, entry: Entry) -> int:
    """Where the entry is now: another editor may have added or removed some before it."""
    places = [place for place, values in enumerate(document.data.get(entry.rule, ())) if values == entry.values]
    if not places:
        raise overtaken("This rule")
    return entry.index if entry.index in places else places[0]


def _weights(found: list[Violation]) -> list[str]:
    """In the sidebar's words: `2 must be fixed`, `5 points lost at priority 3`."""
    hard, cost = sum(violation.level.hard for violation in found), Cost.of(found)
    soft = dict.fromkeys(violation.level for violation in found if not violation.level.hard)
    points = [f"{counted(cost[level], 'point')} lost at priority {level.priority}" for level in soft]
    return [f"{hard} must be fixed", *points] if hard else points


class RuleForm(Form):
    """Changes `entry` if it is given, and else adds one with these values."""

    def __init__(self, session: Session, rule: str, values: Values | None = None, entry: Entry | None = None) -> None:
        declared = keys.STANDING_REQUEST if rule == STANDING else RULES[rule].keys
        title = f"{KINDS[rule]}: {'change the' if entry else 'a new'} rule"
        usual_first = sorted(declared, key=lambda key: key.name.endswith("_skill") or key.name in _SELDOM_USED)
        super().__init__(session, title, usual_first, entry.values if entry else values or {})
        self._rule, self._entry = rule, entry
        self.defaults = {key.name: str(key.default) for key in declared if key.default is not None}
        self.defaults |= {"nurses": "everyone", "on": "every day", "priority": "1", "weight": "1", "linear": "no"}
        self.defaults["hard"] = "yes" if rule in RULES and RULES[rule].hard_by_default else "no"

    def preview(self, values: Values) -> list[str]:
        entry, problem = Entry(self._rule, 0, values), self.session.problem
        if self._rule != STANDING:
            RULES[self._rule].validate(entry, self.ward)
        else:
            keys.validate_table(values, keys.STANDING_REQUEST, self.ward)
            if "want" not in values and "avoid" not in values:
                raise InvalidValueError("needs one of the keys want, avoid")
        found = by_importance(self._violations(entry))
        effect = f"This roster breaks it {counted(len(found), 'time')}" if found else "This roster keeps it"
        if self._rule != STANDING and not entry.in_force(problem.period.start):
            effect = "It does not hold for this period"
        notes = _weights(found)
        if held := sum(bool(violation.cells) and problem.roster.fixed >= set(violation.cells) for violation in found):
            notes.append(f"{held} in fixed cells")
        if self._entry and values != self._entry.values and self._entry in self._entries():
            notes.append(f"{counted(len(self._violations(self._entry)), 'time')} before this change")
        effect += f" ({'; '.join(notes)})." if notes else "."
        return [entry_sentence(entry, self.ward), effect, *(violation.message for violation in found[:3])]

    def label(self, values: Values) -> str:
        text = entry_sentence(Entry(self._rule, 0, values), self.ward)
        return f"{'changed' if self._entry else 'added'} the rule: {text}"

    def write(self, document: WardDocument, ward: Ward, values: Values) -> None:
        if self._entry:
            document.change_entry(self._rule, _place(document, self._entry), values)
        else:
            document.add_entry(self._rule, values)

    def _entries(self) -> tuple[Entry, ...]:
        return self.ward.standing_requests if self._rule == STANDING else self.ward.entries

    def _violations(self, entry: Entry) -> list[Violation]:
        """Of this entry alone, which is quick enough for every key press."""
        problem = self.session.problem
        if self._rule == STANDING:
            alone = Problem(replace(self.ward, entries=(), standing_requests=(entry,)), problem.period, problem.others)
            return standing_violations(entry, alone, Checker(alone).violations(alone.roster))
        if not entry.in_force(problem.period.start):
            return []
        rule, sheet = RULES[self._rule], self.session.checker.sheet(problem.roster)
        applied = Applied(0, entry, problem, rule.hard_by_default)
        found = [violation for nurse in applied.nurses for violation in rule.check_nurse(applied, sheet.lines[nurse])]
        return [*found, *rule.check_ward(applied, sheet)]
