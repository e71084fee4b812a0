"""The table and the cactus plots of the paper's experiment."""

from collections import defaultdict
from pathlib import Path
from statistics import mean
from typing import Any

from benchmarks.costs import as_cost, markdown_head, markdown_row, normaliser, panels

SCENARIOS = {"nothing kept": 0, "first half kept": 0.5, "all kept": 1}
Record = dict[str, Any]


def _scored(records: list[Record]) -> dict[tuple[float, str], dict[str, list[Record]]]:
    """The runs by limit and scenario, then by strategy, each scored among the runs on the same ward."""
    rivals = defaultdict(list)
    for record in records:
        rivals[record["limit"], record["scenario"], record["nurses"], record["ward"]].append(record)
    names = sorted({record["strategy"] for record in records})
    cases = sorted({key[:2] for key in rivals}, key=lambda case: (case[0], SCENARIOS[case[1]]))
    grouped: dict[tuple[float, str], dict[str, list[Record]]] = {case: {name: [] for name in names} for case in cases}
    for key, runs in rivals.items():
        costs = [run["cost"] for run in runs if run["cost"] is not None]
        score, best = normaliser(costs), min(map(as_cost, costs), default=None)
        for run in runs:
            if run["cost"] is not None:
                changed = 100 * run["changed"] / run["kept"] if run["kept"] else None
                run = run | {"score": score(run["cost"]), "best": as_cost(run["cost"]) == best, "percent": changed}
            grouped[key[:2]][run["strategy"]].append(run)
    return grouped


def _values(runs: list[Record], key: str) -> list[float]:
    return sorted(run[key] for run in runs if run.get(key) is not None)


def table(records: list[Record]) -> str:
    titles = "limit", "scenario", "strategy", "rosters", "best", "no hard violation", "normalised cost", "kept changed"
    lines = [markdown_head(*titles)]
    for (limit, scenario), by_strategy in _scored(records).items():
        for strategy, runs in by_strategy.items():
            scores, changed = _values(runs, "score"), _values(runs, "percent")
            cells = (
                f"{len(scores)} of {len(runs)}",
                sum(_values(runs, "best")),
                sum(run["cost"] is not None and not any(as_cost(run["cost"]).hard) for run in runs),
                f"{mean(scores):.3f}" if scores else "",
                f"{mean(changed):.1f}%" if changed else "",
            )
            if runs:
                lines.append(markdown_row(f"{limit:g} s", scenario, strategy, *cells))
    return "\n".join(lines)


def plot(records: list[Record], file: Path) -> None:
    """Each line is a strategy's runs, sorted from best to worst."""
    grouped = _scored(records)
    figure, grid = panels(2, len(grouped))
    for column, ((limit, scenario), by_strategy) in zip(grid.T, grouped.items(), strict=True):
        measures = ("score", "normalised cost"), ("percent", "kept cells changed (%)")
        for axes, (key, label) in zip(column, measures, strict=True):
            for place, (strategy, runs) in enumerate(by_strategy.items()):
                values = _values(runs, key)
                style = {"color": f"C{place}", "marker": "os^vD"[place % 5], "fillstyle": "none"}
                axes.plot(range(1, len(values) + 1), values, label=strategy, **style)
            axes.set(title=f"{scenario}, {limit:g} s", xlabel="runs", ylabel=label)
            axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)
        column[1].set_visible(SCENARIOS[scenario] > 0)
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(file)
