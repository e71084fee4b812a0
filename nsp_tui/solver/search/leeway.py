"""How far a search may stray from the roster that it began with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nsp_tui.model import Cell, Roster
from nsp_tui.solver.program.control import at_most, never
from nsp_tui.solver.program.ground_program import GroundProgram

SPENT = 0  # the level, below all others, at which a search under a budget counts changes


@dataclass
class Leeway:
    """A program given to its methods has only some cells open. The others are as the roster given with it has them."""

    before: Roster
    rejected: Sequence[Mapping[Cell, str]]  # no roster may have all the codes of one of these
    most_changes: int | None = None

    def changes(self, roster: Roster) -> list[Cell]:
        return roster.changes_from(self.before)

    def affords(self, roster: Roster) -> bool:
        return self.most_changes is None or len(self.changes(roster)) <= self.most_changes

    def refuses(self, roster: Roster) -> bool:
        return any(roster.has(piece) for piece in self.rejected)

    def unchanged(self, program: GroundProgram) -> dict[Cell, int]:
        """For each open cell that can still be as it was, the atom that says so."""
        atoms = ((cell, codes.get(self.before[cell] or "")) for cell, codes in program.assigned.items())
        return {cell: atom for cell, atom in atoms if atom}

    def budget(self, program: GroundProgram, roster: Roster) -> bytes:
        assert self.most_changes is not None
        unchanged = self.unchanged(program)
        room = self.most_changes - sum(cell not in unchanged for cell in self.changes(roster))
        return at_most(room, [(-atom, 1) for atom in unchanged.values()])

    def bans(self, program: GroundProgram, roster: Roster) -> list[bytes]:
        found = []
        for piece in self.rejected:
            atoms = [program.assigned[cell].get(code, 0) for cell, code in piece.items() if cell in program.assigned]
            if all(atoms) and all(roster[cell] == code for cell, code in piece.items() if cell not in program.assigned):
                found.append(never(*atoms))
        return found
