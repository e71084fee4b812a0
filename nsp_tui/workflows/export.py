"""Writes a roster, or a blank request sheet, to a file."""

from pathlib import Path

from nsp_tui.files.exports.export import export
from nsp_tui.model.problem import Problem
from nsp_tui.solver.evaluator import Evaluator


def export_period(problem: Problem, file: Path, target: Path, blank: bool, nurse: str | None = None) -> str:
    """Says what it wrote. Raises UserError."""
    return export(problem, file, target, lambda: Evaluator(problem).violations(problem.roster), blank, nurse)
