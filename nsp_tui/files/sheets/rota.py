"""Reads a sheet that has a column for each day, a row for each shift, and the nurses' names in the cells."""

from nsp_tui.files.sheets.block import Block
from nsp_tui.files.sheets.blocks import read_blocks
from nsp_tui.files.sheets.headings import heading
from nsp_tui.files.sheets.marks import Mark, Query, Reading
from nsp_tui.files.sheets.table import Role, Table
from nsp_tui.files.sheets.unread import account_for_rest
from nsp_tui.files.sheets.words import is_amount, is_aside, is_nothing
from nsp_tui.i18n import tr


def read_rota(table: Table, blocks: list[Block], query: Query) -> Reading | None:
    """None if the sheet has no such layout. Raises InputError."""
    if not any(map(_is_rota, blocks)):
        return None
    reading = read_blocks([block for block in blocks if _staffed_rows(block)], _marks, "rota")
    gaps = {column for block in blocks for column in block.gaps()}
    account_for_rest(table, query.staff.is_named_in, lambda _: False, gaps)
    return reading


def _texts(block: Block, row: int) -> list[str]:
    return [text for column in block.header.columns if not is_nothing(text := block.table.rows[row][column])]


def _staffed_rows(block: Block) -> list[int]:
    return [row for row in block.rows if any(map(block.query.staff.is_named_in, _texts(block, row)))]


def _label(block: Block, row: int) -> int | None:
    """The column that says which shift a row is."""
    cells = block.table.rows[row]
    filled = [at for at in block.margin if cells[at]]
    return min(filled, key=lambda at: (not block.query.is_shift(cells[at]), is_amount(cells[at])), default=None)


def _is_rota(block: Block) -> bool:
    """A list on its side has rows of names too, and so may a grid."""
    query, rows = block.query, block.table.rows
    if any(query.staff.named(rows[row][at]) for row in block.rows if _texts(block, row) for at in block.margin):
        return any(query.is_shift(rows[row][0]) for row in _staffed_rows(block)) and all(
            all(map(is_amount, _texts(block, row))) for row in block.rows if query.staff.named(rows[row][0])
        )
    labels = [rows[row][at] for row in _staffed_rows(block) if (at := _label(block, row)) is not None]
    if any(map(query.is_shift, labels)):
        return True
    lists_shifts = any(2 * sum(map(query.is_shift, it)) > len(it) for it in (_texts(block, row) for row in block.rows))
    return (
        len(labels) > 1
        and not lists_shifts
        and not any(heading(text.rstrip("0123456789")) in ("name", "id") for text in labels)
    )


def _marks(block: Block, notes: list[str]) -> list[Mark]:
    table, staff, staffed = block.table, block.query.staff, set(_staffed_rows(block))
    marks, label = [], None
    for row in block.rows:
        if (at := _label(block, row)) is not None:
            label = row, at
        text, texts = table.rows[label[0]][label[1]] if label else "", _texts(block, row)
        if is_aside(text) or (row not in staffed and (not block.query.is_shift(text) or all(map(is_amount, texts)))):
            table.claim(Role.HEADING, [row] if is_aside(text) else [])
            continue
        if not label:
            raise table.error(row, block.margin[0] if block.margin else 0, tr("the shift is missing"))
        table.claim(Role.READ, [label[0]], [label[1]])
        for column, date in block.dates.items():
            for nurse in staff.everyone_in(table, row, column, notes):
                marks.append(Mark(nurse, date, text, table, *label))
        table.claim(Role.NAME, [row], block.dates)
    return marks
