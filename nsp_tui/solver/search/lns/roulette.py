"""A choice that learns."""

from collections.abc import Sequence
from random import Random
from typing import Generic, TypeVar

Option = TypeVar("Option")
_FORGETTING = 0.97


class Roulette(Generic[Option]):
    """Picks more often the options that have lately brought gains."""

    def __init__(self, options: Sequence[Option], random: Random) -> None:
        self._random = random
        self._records = dict.fromkeys(options, (0.0, 0.0))

    def pick(self) -> Option:
        rates = [(gains + 0.5) / (tries + 2) for gains, tries in self._records.values()]
        return self._random.choices(list(self._records), rates)[0]

    def record(self, option: Option, gained: bool) -> None:
        gains, tries = self._records[option]
        self._records[option] = gains * _FORGETTING + gained, tries * _FORGETTING + 1
