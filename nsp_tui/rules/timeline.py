"""A roster as bit masks, so that a rule tests all of a nurse's days, or all of a day's nurses, at once."""

from collections.abc import Iterable, Iterator

from nsp_tui.model.problem import MEMORY_DAYS, Problem
from nsp_tui.model.roster import Row
from nsp_tui.model.ward import Codes

# Day d is bit ORIGIN + d. Shifting a mask right by n reads each day's value from n days later.
ORIGIN = MEMORY_DAYS + 8
HORIZON = 200  # no rule sees further ahead


def span(first: int, stop: int) -> int:
    """The days from `first` up to but not including `stop`."""
    return ((1 << max(stop - first, 0)) - 1) << (ORIGIN + first)


def mask_of(days: Iterable[int]) -> int:
    return sum(1 << (ORIGIN + day) for day in days)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def days_in(mask: int) -> Iterator[int]:
    return (bit - ORIGIN for bit in bits(mask))


def starts(steps: Iterable[int]) -> int:
    """The days on which a sequence begins whose n-th day lies in the n-th mask."""
    found = -1
    for offset, mask in enumerate(steps):
        found &= mask >> offset
    return found


class Outlook:
    """What holds for a nurse whatever her row is: the days around the period, and each cell's domain."""

    def __init__(self, problem: Problem, nurse: str) -> None:
        self.nurse = nurse
        self.outside: dict[str, int] = {}
        for day, code in problem.known[nurse].items():
            if day < HORIZON:
                self.outside[code] = self.outside.get(code, 0) | 1 << (ORIGIN + day)
        self.known = sum(self.outside.values()) | span(0, len(problem.days))
        self.domains: dict[Codes, int] = {}
        for day in problem.days:
            domain = problem.domain((nurse, day))
            self.domains[domain] = self.domains.get(domain, 0) | 1 << (ORIGIN + day)


class Timeline:
    """One nurse's days, inside the period and around it. An unknown day is in no mask."""

    def __init__(self, outlook: Outlook, row: Row) -> None:
        self.nurse, self.row, self._outlook = outlook.nurse, row, outlook
        self._by_code = dict(outlook.outside)
        self._empty = 0
        for bit, code in enumerate(row, ORIGIN):
            if code is None:
                self._empty |= 1 << bit
            else:
                self._by_code[code] = self._by_code.get(code, 0) | 1 << bit
        self._filled: dict[Codes, int] = {}

    @classmethod
    def blank(cls, problem: Problem, nurse: str) -> "Timeline":
        return cls(Outlook(problem, nurse), (None,) * len(problem.days))

    @property
    def known(self) -> int:
        return self._outlook.known

    def filled(self, codes: Codes) -> int:
        """The days that hold one of the codes."""
        mask = self._filled.get(codes)
        if mask is None:
            mask = self._filled[codes] = sum(self._by_code.get(code, 0) for code in codes)
        return mask

    def surely(self, codes: Codes) -> int:
        """The days that have one of the codes however the empty cells are filled."""
        if not self._empty:
            return self.filled(codes)
        return self.filled(codes) | self._empty & sum(
            d for domain, d in self._outlook.domains.items() if domain <= codes
        )

    def possibly(self, codes: Codes) -> int:
        """The days that have one of the codes, or are empty and could get one."""
        return self.filled(codes) | self._empty & self.open_to(codes) if self._empty else self.filled(codes)

    def surely_not(self, codes: Codes) -> int:
        return self.known & ~self.possibly(codes)

    def open_to(self, codes: Codes) -> int:
        """The days that have one of the codes, or on which the solver may assign one."""
        return self.filled(codes) | sum(days for domain, days in self._outlook.domains.items() if domain & codes)


class Sheet:
    """Every nurse's timeline."""

    def __init__(self, lines: dict[str, Timeline], length: int) -> None:
        self.lines, self._length = lines, length
        self._columns: dict[Codes, tuple[list[int], list[int]]] = {}

    def columns(self, codes: Codes) -> tuple[list[int], list[int]]:
        """For each day, the nurses who surely have one of the codes and those who possibly do; bit n is nurse n."""
        if codes not in self._columns:
            surely = [line.surely(codes) for line in self.lines.values()]
            possibly = [line.possibly(codes) for line in self.lines.values()]
            certain = self._transposed(surely)
            self._columns[codes] = certain, certain if surely == possibly else self._transposed(possibly)
        return self._columns[codes]

    def same_shift(self, pair: tuple[str, str], codes: Codes) -> tuple[int, int]:
        """The days on which two nurses surely have the same one of the codes, and those on which they possibly do."""
        one, other = self.lines[pair[0]], self.lines[pair[1]]
        surely = possibly = 0
        for code in (frozenset({code}) for code in codes):
            surely |= one.surely(code) & other.surely(code)
            possibly |= one.possibly(code) & other.possibly(code)
        return surely, possibly

    def _transposed(self, masks: list[int]) -> list[int]:
        period = (1 << self._length) - 1
        rows = [format(mask >> ORIGIN & period, f"0{self._length}b") for mask in reversed(masks)]
        columns = [int("".join(column), 2) for column in zip(*rows, strict=True)]
        return columns[::-1] or [0] * self._length
