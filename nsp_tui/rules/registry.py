"""Finds the rules, and the entries of them that hold for a period."""

import importlib
import pkgutil

from nsp_tui.model.problem import Problem
from nsp_tui.model.text import printable
from nsp_tui.model.ward import Entry, Ward
from nsp_tui.rules import families
from nsp_tui.rules.applied import Applied
from nsp_tui.rules.rule import Rule

RULES: dict[str, Rule] = {
    module.name: importlib.import_module(f"{families.__name__}.{module.name}").RULE
    for module in pkgutil.iter_modules(families.__path__)
}


def applied_entries(problem: Problem) -> list[Applied]:
    """The entries in force. They are numbered from 1 by their place in the ward; 0 stands for the requests."""
    return [
        Applied(number, entry, problem, RULES[entry.rule].hard_by_default)
        for number, entry in enumerate(problem.ward.entries, 1)
        if entry.in_force(problem.period.start)
    ]


def sentence(entry: Entry, ward: Ward) -> str:
    """The entry in words, with its label and dates."""
    text = RULES[entry.rule].describe(entry, ward)
    notes = [printable(entry.values["name"])] if entry.values.get("name") else []
    notes += [f"{key} {entry.values[key]}" for key in ("from", "until") if key in entry.values]
    return text[:1].upper() + text[1:] + (f" ({', '.join(notes)})" if notes else "")


def demand(entry: Entry, ward: Ward) -> str:
    """What the entry asks for, without saying of whom, in lower case."""
    text = sentence(entry, ward)
    return text.partition(": ")[2] if RULES[entry.rule].about_nurses else text[:1].lower() + text[1:]


def title(rule: str) -> str:
    """What to call the violations of a rule, a kind of request or a ward's own rules."""
    return RULES[rule].title if rule in RULES else "Own rules" if rule == "own" else "Requests"
