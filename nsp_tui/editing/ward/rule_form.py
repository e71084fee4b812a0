"""The one form for every rule entry and standing request."""

from dataclasses import replace

from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.form import Form, Values
from nsp_tui.editing.ward.rule_entries import KINDS, STANDING, entry_sentence, place_of, standing_violations
from nsp_tui.files.ward_toml.document import WardDocument
from nsp_tui.model.cost import Cost, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import keys
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.checker import Checker, by_importance
from nsp_tui.rules.registry import RULES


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
        usual_first = sorted(declared, key=lambda key: key.seldom)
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
            keys.expect_one_of(values, ("want", "avoid"), keys.WISHES)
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
            document.change_entry(self._rule, place_of(document, self._entry), values)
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
