"""Compares costs as `--json` prints them, and flattens their levels to one number for a plot."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from nsp_tui.model.cost import LEVELS, Cost

Levels = Mapping[str, int]


def as_cost(levels: Levels) -> Cost:
    return Cost(tuple(levels.get(str(level), 0) for level in LEVELS))


def normaliser(costs: Iterable[Levels]) -> Callable[[Levels], float]:
    """Scores a cost from 0 (the least of these costs in every level) to 1 (the greatest in every level).

    Each level that varies is min-max normalised, and weighs ten times as much as the next.
    """
    columns = zip(*(as_cost(cost).sums for cost in costs), strict=True)
    ranges = [(str(level), min(sums), max(sums)) for level, sums in zip(LEVELS, columns, strict=False)]
    varying = [(level, low, high) for level, low, high in ranges if low < high]
    weights = [10.0**-place for place in range(len(varying))]

    def score(cost: Levels) -> float:
        shares = ((cost.get(level, 0) - low) / (high - low) for level, low, high in varying)
        return sum(weight * share for weight, share in zip(weights, shares, strict=True)) / (sum(weights) or 1)

    return score


def panels(rows: int, columns: int) -> tuple[Any, Any]:
    """A figure and its grid of axes. It needs no display."""
    from matplotlib.figure import Figure  # in the `benchmarks` extra; the solving processes need none

    figure = Figure(figsize=(4.2 * columns, 3.2 * rows), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def markdown_row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def markdown_head(*titles: str) -> str:
    return markdown_row(*titles) + "\n" + markdown_row(*["---"] * len(titles))
