"""A ground program cut down to the rosters that part of a search cares about. Nothing is grounded again."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from nsp_tui.model import Cell, Roster
from nsp_tui.solver.program.control import rule
from nsp_tui.solver.program.grounding import GroundProgram
from nsp_tui.solver.reduce.rule_table import Flags, Numbers, RuleTable, through
from nsp_tui.solver.reduce.simplify import simplify


@dataclass(frozen=True)
class Reduced:
    source: GroundProgram
    table: RuleTable
    image: Numbers  # what has become of each atom of the source
    objective: Mapping[int, Numbers]  # each level's rows of literal and weight, in the source's atoms
    cells: Collection[Cell]  # those not held

    @classmethod
    def of(cls, source: GroundProgram, by_hand: Iterable[tuple[Cell, str]]) -> "Reduced":
        """`by_hand` are the codes that only a person may enter; `limited` must then hold or rule out each."""
        image = np.arange(source.atom_count + 2, dtype=np.int32)
        for cell, code in by_hand:
            image[source.fixed[cell][code]] = source.assigned[cell][code]
        objective = {level: np.array(terms, np.int32) for level, terms in source.objective.items()}
        return cls(
            source, *simplify(RuleTable.parse(source.rules, source.impossible), image), objective, source.assigned
        )

    @property
    def true(self) -> int:
        """An atom that always holds."""
        return len(self.image) - 1

    def atoms_of(self, levels: Iterable[int]) -> Numbers:
        """The penalty atoms of these levels."""
        columns = [self.objective[level][:, 0] for level in levels if level in self.objective]
        return np.concatenate([np.zeros(0, np.int32), *columns])

    def limited(self, codes: Mapping[Cell, Collection[str]], forbidden: Numbers | None = None) -> "Reduced":
        """With these cells limited to those codes, and the `forbidden` atoms never true."""
        ruled_out, held, assigned = [], [], self.source.assigned
        for cell, allowed in codes.items():
            ruled_out += [atom for code, atom in assigned[cell].items() if code not in allowed]
            if len(allowed) == 1:
                held += [assigned[cell][code] for code in allowed]
        image, table = self.image.copy(), self.table
        image[np.array(held, np.int32)] = self.true
        image[np.array(ruled_out, np.int32)] = -self.true
        if forbidden is not None:
            table = table.forbidding(through(image, forbidden))
        table, image = simplify(table, through(image, image))
        cells = [cell for cell in self.cells if len(codes.get(cell, ())) != 1]
        return replace(self, table=table.without_weaker_constraints(), image=image, cells=cells)

    def holding(self, roster: Roster, free: Collection[Cell]) -> "Reduced":
        """With every other cell as the roster has it."""
        assigned, rows, image = self.source.assigned, roster.rows, self.image.copy()
        chosen = np.zeros(len(image), np.bool_)
        chosen[self.table.head[self.table.choice]] = True
        chosen[[atom for cell in free for atom in assigned[cell].values()]] = False
        image[chosen] = -self.true
        image[[assigned[cell][rows[cell[0]][cell[1]] or ""] for cell in self.cells if cell not in free]] = self.true
        table, image = simplify(self.table, through(image, image))
        return replace(self, table=table, image=image, cells=free)

    def keeping_false(self, roster: Roster, atoms: Numbers) -> "Reduced":
        """With each of these atoms that the roster makes false never true."""
        atoms = atoms[np.abs(through(self.image, atoms)) != self.true]
        if not len(atoms):
            return self
        return self.limited({}, atoms[through(self.holding(roster, ()).image, atoms) == -self.true])

    def costing(self, objective: Mapping[int, Numbers]) -> "Reduced":
        """With another objective, and without the rules that only the old one needed."""
        narrowed = replace(self, objective=objective)
        return replace(narrowed, table=self.table.needed_for(narrowed._roots()))

    def _roots(self) -> Flags:
        atoms = np.zeros(len(self.image), np.bool_)
        for terms in self.objective.values():
            atoms[np.abs(through(self.image, terms[:, 0]))] = True
        atoms[self.table.head[self.table.choice]] = atoms[self.true] = True
        return atoms

    def program(self) -> GroundProgram:
        """Numbered afresh. Its costs are the source's."""
        true, objective, needed = self.true, {}, self._roots()
        for level, terms in self.objective.items():
            literals = through(self.image, terms[:, 0])
            objective[level] = literals[literals != -true], terms[literals != -true, 1]
        table = self.table.needed_for(needed)
        names = ((np.cumsum(needed) - 1) * needed).astype(np.int32)
        renamed = through(names, self.image)
        possible = np.maximum(renamed, 0).item
        return GroundProgram(
            rules=table.renamed(names).aspif() + rule(int(names[true])),
            steering=b"",
            objective={
                level: list(zip(through(names, literals).tolist(), weights.tolist(), strict=True))
                for level, (literals, weights) in objective.items()
            },
            assigned={
                cell: {code: name for code, atom in self.source.assigned[cell].items() if (name := possible(atom))}
                for cell in self.cells
            },
            fixed={},
            prioritised={},
            changed={},
            shown_penalties=b"",
            atom_count=int(names[true]),
        )
