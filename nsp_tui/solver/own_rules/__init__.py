"""A ward's own rules.lp.

The file never meets our encodings. A child process, limited in time and memory, vets it and grounds it by itself into
a circuit: numbered atoms whose truth follows from the cells of the roster. The search gets that circuit as ASP, and
the evaluator evaluates it directly. Only the child imports clingo.
"""

from nsp_tui.model.problem import Problem


def own_program(problem: Problem) -> str:
    """ASP that derives `penalty/4` from `assigned/3`, or nothing for a ward without own rules. Raises InputError."""
    if not problem.ward.own_rules.strip():
        return ""
    from nsp_tui.solver.own_rules.program import as_program
    from nsp_tui.solver.own_rules.trial import circuit_of

    return as_program(circuit_of(problem))
