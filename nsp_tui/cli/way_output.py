"""A proposed change to the roster, as lines of text and as JSON."""

from collections.abc import Iterator
from typing import Any

from nsp_tui.cli.output import cell_json, violation_json
from nsp_tui.i18n import tr
from nsp_tui.solver.repair.way import Way

_MOST_SOFT_EFFECTS = 6


def way_lines(way: Way) -> Iterator[str]:
    yield from way.calls("->")
    effects = way.effects()
    shown = sum(found.level.hard for _, found in effects) + _MOST_SOFT_EFFECTS
    for mended, found in effects[:shown]:
        places = {"level": found.level, "violation": found.message}
        yield tr("mends {level}: {violation}", **places) if mended else tr("breaks {level}: {violation}", **places)
    if len(effects) > shown:
        yield tr("and {count} more soft", count=len(effects) - shown)


def way_json(way: Way) -> dict[str, Any]:
    problem, before, after = way.problem, way.problem.roster, way.roster
    return {
        "changes": [cell_json(problem, cell) | {"from": before[cell], "to": after[cell]} for cell in way.changes],
        "least": way.least,
        "cost": way.cost.as_dict(),
        "breaks": [violation_json(problem, found) for found in way.breaks],
        "mends": [violation_json(problem, found) for found in way.mends],
    }
