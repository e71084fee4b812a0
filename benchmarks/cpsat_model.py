"""Translates our ground program into a CP-SAT model, so that the baseline needs no third copy of the rules.

The encodings have no positive loops, so their answer sets are the models of Clark's completion: an atom holds
exactly when one of its bodies does.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from nsp_tui.solver.program.ground_program import GroundProgram

Terms = tuple[tuple[int, int], ...]  # aspif literals and their weights


class Body(NamedTuple):
    """Holds when the weights of its true literals reach `least`."""

    terms: Terms
    least: int


class Translation:
    def __init__(self, program: GroundProgram, facts: Iterable[int] = ()) -> None:
        self.model = model = cp_model.CpModel()
        self._true = model.new_constant(1)
        self._bodies: dict[int, list[Body]] = defaultdict(list, {atom: [Body((), 0)] for atom in facts})
        self._cell_of = {atom: cell for cell, atoms in program.assigned.items() for atom in atoms.values()}
        self._atoms: dict[int, Any] = {atom: model.new_bool_var("") for atom in self._cell_of}
        self._holds: dict[Body, Any] = {}
        self._either: dict[frozenset[Body], Any] = {}
        self._sums: dict[Terms, Any] = {}
        for atoms in program.assigned.values():
            model.add_exactly_one(self._atoms[atom] for atom in atoms.values())
        for body in self._read(program.rules.aspif()):
            if _is_conjunction(body):
                model.add_bool_or(~self.literal(literal) for literal, _ in body.terms)
            else:
                model.add(self._sum(body.terms) < body.least)
        self.levels = {level: self._weighted(terms.tolist()) for level, terms in program.objective.items()}

    def literal(self, literal: int) -> Any:
        atom = abs(literal)
        if atom not in self._atoms:
            bodies = frozenset(self._bodies[atom])
            if bodies not in self._either:
                self._either[bodies] = self._any_of(sorted(bodies))
            self._atoms[atom] = self._either[bodies]
        return self._atoms[atom] if literal > 0 else ~self._atoms[atom]

    def _read(self, rules: bytes) -> list[Body]:
        """Files each rule under its head, and returns the constraints. The only choice is of a cell's shift."""
        constraints = []
        for line in rules.splitlines():
            _, is_choice, size, *rest = map(int, line.split())
            heads, (is_weighted, first, *numbers) = rest[:size], rest[size:]
            if is_weighted:
                body = Body(tuple(sorted(zip(numbers[1::2], numbers[2::2], strict=True))), first)
            else:
                body = Body(tuple((literal, 1) for literal in sorted(numbers)), first)
            if is_choice or size > 1:
                if not is_choice or not all(head in self._cell_of for head in heads):
                    raise ValueError("the baseline translates no choice other than that of a shift")
            else:
                (self._bodies[heads[0]] if heads else constraints).append(body)
        return constraints

    def _any_of(self, bodies: list[Body]) -> Any:
        parts = [self._body(body) for body in bodies]
        if len(parts) < 2:
            return parts[0] if parts else ~self._true
        cells = {self._cell_of.get(body.terms[0][0]) if len(body.terms) == 1 else None for body in bodies}
        if len(cells) == 1 and None not in cells:  # shifts of one cell exclude each other, which tightens the LP
            result = self.model.new_bool_var("")
            self.model.add_exactly_one([*parts, ~result])
            return result
        return ~self._all_of([~part for part in parts])

    def _all_of(self, parts: list[Any]) -> Any:
        if len(parts) < 2:
            return parts[0] if parts else self._true
        result = self.model.new_bool_var("")
        self.model.add_bool_and(parts).only_enforce_if(result)
        self.model.add_bool_or([result, *(~part for part in parts)])
        return result

    def _body(self, body: Body) -> Any:
        if body not in self._holds:
            if _is_conjunction(body):
                result = self._all_of([self.literal(literal) for literal, _ in body.terms])
            else:
                result, total = self.model.new_bool_var(""), self._sum(body.terms)
                self.model.add(total >= body.least).only_enforce_if(result)
                self.model.add(total < body.least).only_enforce_if(~result)
            self._holds[body] = result
        return self._holds[body]

    def _sum(self, terms: Terms) -> Any:
        """The steps past a bound share one integer."""
        if terms not in self._sums:
            self._sums[terms] = self.model.new_int_var(0, sum(weight for _, weight in terms), "")
            self.model.add(self._sums[terms] == self._weighted(terms))
        return self._sums[terms]

    def _weighted(self, terms: Iterable[tuple[int, int]]) -> Any:
        pairs = [(self.literal(literal), weight) for literal, weight in terms]
        return cp_model.LinearExpr.weighted_sum([literal for literal, _ in pairs], [weight for _, weight in pairs])


def _is_conjunction(body: Body) -> bool:
    return body.least == len(body.terms) and all(weight == 1 for _, weight in body.terms)
