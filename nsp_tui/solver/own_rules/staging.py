"""Puts ground rules in the order in which they can be evaluated."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from nsp_tui.solver.own_rules.circuit import Gate


def staged(gates: Iterable[Gate], outputs: Iterable[int]) -> list[list[Gate]]:
    """The gates that the outputs depend on. A stage is a strongly connected component, found by Tarjan's method."""
    by_head: dict[int, list[Gate]] = defaultdict(list)
    for gate in gates:
        by_head[gate.head].append(gate)

    def needs(atom: int) -> Iterator[int]:
        return (abs(literal) for gate in by_head[atom] for literal, _ in gate.body if abs(literal) in by_head)

    stages: list[list[Gate]] = []
    lowest: dict[int, float] = {}  # the earliest place on `open_atoms` that an atom reaches; infinite once staged
    open_atoms: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = [(0, -1, (atom for atom in outputs if atom in by_head))]
    lowest[0] = -1  # no atom is 0, so it can stand for the root
    while path:
        atom, place, remaining = path[-1]
        for needed in remaining:
            if needed not in lowest:
                lowest[needed] = len(open_atoms)
                path.append((needed, len(open_atoms), needs(needed)))
                open_atoms.append(needed)
                break
            lowest[atom] = min(lowest[atom], lowest[needed])
        else:
            path.pop()
            if path and lowest[atom] == place:
                stages.append([gate for member in open_atoms[place:] for gate in by_head[member]])
                lowest.update(dict.fromkeys(open_atoms[place:], float("inf")))
                del open_atoms[place:]
            elif path:
                lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[atom])
    return stages


def negates_itself(stage: list[Gate]) -> bool:
    heads = {gate.head for gate in stage}
    return any(-literal in heads for gate in stage for literal, _ in gate.body)
