"""What the first day of a period assumes when the day before it is not known."""

from nsp_tui.i18n import tr
from nsp_tui.model import Problem, listed
from nsp_tui.rules.registry import RULES


def assumes_past(problem: Problem, nurse: str) -> bool:
    """Whether her first day could be wrong for all that is known: half a tour, or too little rest."""
    ward = problem.ward
    if -1 in problem.known[nurse]:
        return False
    if problem.roster[nurse, 0] in ward.second_cells:
        return True
    return any(RULES[entry.rule].needs_history for entry in ward.entries) and not _someone_known(problem)


def _someone_known(problem: Problem) -> bool:
    eve = problem.period.date(-1)
    return any(-1 in problem.known[nurse.id] and nurse.on_ward(eve) for nurse in problem.ward.nurses)


def assumed_past(problem: Problem) -> str:
    """A sentence, or nothing."""
    if not (nurses := [nurse.id for nurse in problem.ward.nurses if assumes_past(problem, nurse.id)]):
        return ""
    day, second_cells = problem.calendar.label(0), problem.ward.second_cells
    if ending := [problem.name(nurse) for nurse in nurses if problem.roster[nurse, 0] in second_cells]:
        said = tr("{day} assumes the days before it, with a night for {nurses}.", day=day, nurses=listed(ending))
    else:
        said = tr("{day} assumes the days before it, which are not known.", day=day)
    return tr("{assumption} Import them as history.", assumption=said)
