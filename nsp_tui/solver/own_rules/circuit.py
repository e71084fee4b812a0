"""What is left of rules.lp after grounding. It passes from the child process to its parent."""

from typing import NamedTuple

from nsp_tui.i18n import Words
from nsp_tui.model import Level


class RefusedError(Exception):
    """The child has no catalogue, so the cause is a `later` sentence whose places can be pickled."""

    def __init__(self, cause: Words, line: int | None = None) -> None:
        super().__init__(cause, line)
        self.cause, self.line = cause, line


class Gate(NamedTuple):
    """A ground rule: the head holds if the weights of the true literals reach the bound. Weights are positive."""

    head: int
    bound: int
    body: tuple[tuple[int, int], ...]  # a literal, negative for `not`, and its weight


class Finding(NamedTuple):
    """A violation that stands whenever its atom holds."""

    atom: int
    level: Level
    cost: int
    message: str
    nurses: tuple[str, ...]
    days: tuple[int, ...]


class Circuit(NamedTuple):
    inputs: dict[int, tuple[int, int, int]]  # an atom's nurse, day and shift, numbered as in the facts
    stages: list[list[Gate]]  # each depends on earlier ones, and on itself only positively
    findings: list[Finding]


def violation_key(place: int) -> tuple[int, str, int]:
    """Names the finding at this place, for the evaluator and the search alike."""
    return -1, "own", place
