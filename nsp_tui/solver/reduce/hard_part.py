"""The part of a ground program that decides the hard levels. A conflict in it takes a fifth of the time."""

import re
from dataclasses import replace

import numpy as np

from nsp_tui.solver.program.facts import is_hard
from nsp_tui.solver.program.grounding import GroundProgram
from nsp_tui.solver.reduce.rule_table import RuleTable


def hard_part(program: GroundProgram) -> GroundProgram:
    """The atoms keep their numbers, so the externals still steer it."""
    table = RuleTable.parse(program.rules, program.impossible)
    objective = {level: terms for level, terms in program.objective.items() if is_hard(level)}
    shown = re.findall(rb"penalty\(.*,(\d+),\d+\) (?:0|1 (\d+))\n", program.shown_penalties)
    lines = program.shown_penalties.splitlines(keepends=True)
    hard = [(line, int(atom or 0)) for line, (level, atom) in zip(lines, shown, strict=True) if is_hard(int(level))]
    needed = np.zeros(program.atom_count + 1, np.bool_)
    needed[[*table.head[table.choice], *program.changed.values(), *(atom for _, atom in hard)]] = True
    rules, penalties = table.needed_for(needed).aspif(), b"".join(line for line, _ in hard)
    return replace(program, rules=rules, objective=objective, shown_penalties=penalties)
