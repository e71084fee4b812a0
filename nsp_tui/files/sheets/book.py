"""Opens a spreadsheet of either kind, and chooses among its sheets."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from nsp_tui.files.input_file import read_bytes
from nsp_tui.files.sheets.csv_file import read_csv
from nsp_tui.files.sheets.table import FILE_BYTES, Table, UnsuitableError
from nsp_tui.files.sheets.words import match_key
from nsp_tui.files.sheets.xlsx_file import read_xlsx
from nsp_tui.i18n import later, tr
from nsp_tui.model.errors import InputError, unknown

T = TypeVar("T")
_SHEET_NAMES = {
    "staff": "staff|nurses|people|employees|名簿|職員|スタッフ",
    "requests": "request|wish|希望|申請",
    "roster": "roster|rota|schedule|勤務表|シフト表",
    "history": "history|last|previous|前月|先月|履歴|実績",
}


def read_tables(file: Path, sheet: str | None = None) -> list[Table]:
    """The sheet of that name, or every one that is visible and not empty. Raises InputError."""
    content = read_bytes(file, FILE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(file, "", tr("is an old .xls or has a password; save it as .xlsx without one"))
    packed = content.startswith(b"PK\x03\x04") or file.suffix.lower() == ".xlsx"
    tables = read_xlsx(content, file) if packed else [read_csv(content, file)]
    if sheet and packed:
        named = [t for t in tables if t.name == sheet] or [t for t in tables if match_key(t.name) == match_key(sheet)]
        if not named:
            raise InputError(
                file, "", unknown(later('unknown sheet "{word}"'), sheet, [table.name for table in tables])
            )
        tables = named[:1]
    else:
        tables = [table for table in tables if not table.hidden]
    if not (tables := [table for table in tables if table.rows]):
        raise InputError(file, "", tr("is empty"))
    return tables


def read_suitable(tables: list[Table], kind: str, read: Callable[[Table], T]) -> list[tuple[Table, T]]:
    """What `read` makes of each sheet that suits it. Sheets whose names say `kind` go before all others."""

    def rank(table: Table) -> int:
        kinds = [name for name, words in _SHEET_NAMES.items() if re.search(words, match_key(table.name))]
        return 0 if kind in kinds else 2 if kinds else 1

    reasons: list[UnsuitableError] = []
    for wanted in range(3):
        found = []
        for table in tables:
            if rank(table) == wanted:
                try:
                    found.append((table, read(table)))
                except UnsuitableError as error:
                    reasons.append(error)
        if found:
            return found
    raise max(reasons, key=lambda reason: reason.in_cell)
