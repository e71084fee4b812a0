"""What the commands' numeric flags have in common."""

import argparse
import time
from collections.abc import Callable

_STARTING_PYTHON = 0.1
_IMPORTED = time.monotonic()


def number_from(kind: Callable[[str], float], least: float, most: float = 1e9) -> Callable[[str], float]:
    """An argument type for a number within limits."""

    def read(text: str) -> float:
        try:
            if least <= (value := kind(text)) <= most:
                return value
        except ValueError:
            pass
        wanted = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f'expected {wanted} from {least:g} to {most:,.0f}, not "{text}"')

    return read


def process_age() -> float:
    """Roughly the seconds that starting up took, since --time covers the whole process."""
    return min(time.monotonic() - _IMPORTED + _STARTING_PYTHON, 1.0)
