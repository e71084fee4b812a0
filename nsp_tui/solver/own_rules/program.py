"""A circuit as ASP for the search. It holds only numbers and our own names."""

from nsp_tui.model import Problem
from nsp_tui.solver.own_rules.circuit import violation_key
from nsp_tui.solver.own_rules.trial import circuit_of
from nsp_tui.solver.program.facts import level_number


def own_program(problem: Problem) -> str:
    """ASP that derives `penalty/4` from `assigned/3`, or nothing for a ward without own rules. Raises InputError."""
    if not problem.ward.own_rules.strip():
        return ""
    circuit = circuit_of(problem)
    cells = {atom: f"assigned({nurse},{day},{shift})" for atom, (nurse, day, shift) in circuit.inputs.items()}

    def named(literal: int) -> str:
        return "not " * (literal < 0) + cells.get(abs(literal), f"own({abs(literal)})")

    lines = []
    for head, bound, body in (gate for stage in circuit.stages for gate in stage):
        if bound == sum(weight for _, weight in body):
            condition = ",".join(named(literal) for literal, _ in body) or "#true"
        else:
            terms = (f"{weight},{place}:{named(literal)}" for place, (literal, weight) in enumerate(body))
            condition = f"#sum{{{';'.join(terms)}}}>={bound}"
        lines.append(f"own({head}):-{condition}.")
    for place, finding in enumerate(circuit.findings):
        key = ",".join(map(str, violation_key(place)))
        lines.append(f"penalty(({key}),1,{level_number(finding.level)},{finding.cost}):-own({finding.atom}).")
    return "\n".join(lines)
