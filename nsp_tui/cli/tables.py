"""Columns of text, lined up. No line is wrapped, so a pipe gets each row whole."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text


def width_of(column: Sequence[Text]) -> int:
    return max(text.cell_len for text in column)


def table_lines(columns: Sequence[Sequence[Text]], gap: int = 1, colour: bool = False) -> list[str]:
    widths = [width_of(column) + gap for column in columns]
    table = Table.grid(*(Column(width=width) for width in widths))
    for row in zip(*columns, strict=True):
        table.add_row(*row)
    console = Console(width=sum(widths), height=len(columns[0]), color_system="standard" if colour else None)
    with console.capture() as capture:
        console.print(table)
    return [line.rstrip() for line in capture.get().splitlines()]
