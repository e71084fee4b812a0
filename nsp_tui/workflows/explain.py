"""Asking why rules are broken, for `nsp-tui explain` and the editor alike."""

from typing import TYPE_CHECKING

from nsp_tui.model import Problem
from nsp_tui.solver.explain.answer import Answer
from nsp_tui.solver.stop import Stop

if TYPE_CHECKING:  # clingo is imported by the thread that searches, so that no key waits for it
    from nsp_tui.solver.engine import Engine


def improve_answers(
    answers: list[Answer], problem: Problem, first_day: int, engine: "Engine", stop: Stop, seconds: float | None = None
) -> list[Answer]:
    """Works in place, for a caller that cannot wait for the end. `seconds` begin after grounding.

    Each answer gets its share of the time. What is left then goes to those that are not final.
    """
    from nsp_tui.solver.explain.why import Explainer

    explainer = Explainer(problem, engine.program(problem), first_day)
    with Stop(seconds, stop) as limited:
        for least_share in (0.0, 0.5):
            waiting = [place for place, answer in enumerate(answers) if not (answer.way or answer.minimal)]
            for done, place in enumerate(waiting):
                with Stop(limited.seconds_left * max(1 / (len(waiting) - done), least_share), limited) as turn:
                    answer = explainer.explain(answers[place].violation, turn)
                if answer.verdict != "unknown":
                    answers[place] = answer
    return answers
