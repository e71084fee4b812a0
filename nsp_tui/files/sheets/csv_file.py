"""Reads delimited text in the encodings and with the separators that spreadsheets save."""

import codecs
import csv
import io
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from nsp_tui.files.sheets.table import MOST_CELLS, MOST_ROWS, Table, make_table, trimmed
from nsp_tui.model.errors import InputError

_SEPARATORS = "\t;,|"
_MOST_LINES = 10 * MOST_ROWS
# The ways to keep a spreadsheet from computing a cell: '=1+1 (as our export writes it) and ="0412".
_GUARDED = re.compile(r"""'('*[=+\-@＝＋－＠].*)|="([^"]*)\"""", re.DOTALL)


def read_csv(content: bytes, file: Path) -> Table:
    text = _decoded(content, file)
    if declared := re.match(r'"?sep=(.)"?\r?\n', text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text[:50_000], candidate))
    if text.count(separator) > 4 * MOST_CELLS or max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise InputError(file, "", f"is too large; the limit is {MOST_ROWS} rows and {MOST_CELLS} cells")
    try:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
        table = make_table(file, "", ([_cell(cell) for cell in row] for row in reader))
    except (csv.Error, ValueError) as error:
        raise InputError(file, "", f"cannot be read as .csv: {error}") from None
    _refuse_open_quote(table, text, separator)
    return table


def _refuse_open_quote(table: Table, text: str, separator: str) -> None:
    """A quotation mark that never closes swallows the rows below it."""
    try:
        for _ in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True):
            pass
    except csv.Error as error:
        if "end of data" in str(error) and table.rows:
            column = max(column for column, cell in enumerate(table.rows[-1]) if cell)
            raise table.error(len(table.rows) - 1, column, "a quotation mark is never closed") from None


def _cell(text: str) -> str:
    text = trimmed(text)
    guarded = _GUARDED.fullmatch(text)
    return guarded[1] or guarded[2] if guarded else text


def _fit(text: str, separator: str) -> tuple[int, int]:
    """How many rows the separator splits, and into how many cells."""
    with suppress(csv.Error):
        rows = islice(csv.reader(io.StringIO(text, newline=""), delimiter=separator), 200)
        widths = [len(row) for row in rows if len(row) > 1]
        return len(widths), sum(widths)
    return 0, 0


def _decoded(content: bytes, file: Path) -> str:
    for encoding in _encodings(content):
        with suppress(UnicodeDecodeError):
            text = content.decode(encoding)
            if "\0" not in text and (encoding != "cp932" or _reads_as_japanese(text, content)):
                return text.rstrip("\x1a")
    raise InputError(file, "", "is not text in UTF-8, UTF-16, cp932 or cp1252; save it as .xlsx or as CSV UTF-8")


def _encodings(content: bytes) -> tuple[str, ...]:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if content.startswith(codecs.BOM_UTF8):
        return ("utf-8-sig",)
    if b"\0" in content:
        return ("utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be",)
    return "utf-8", "cp932", "cp1252"


def _reads_as_japanese(text: str, content: bytes) -> bool:
    """Western text often decodes as cp932 too: an accented letter becomes a lone rare kanji or half-width kana."""
    try:
        content.decode("cp1252")
    except UnicodeDecodeError:
        return True
    japanese = western = 0
    for run in re.finditer(r"[^\x00-\x7f]+", text[:100_000]):
        # These lead bytes are kana, symbols and common kanji in cp932, and rare punctuation in cp1252.
        common = any(0x81 <= char.encode("cp932", "replace")[0] <= 0x9F for char in run[0])
        in_word = re.search("[a-z]", text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1])
        if (common and not in_word) or len(run[0]) > 2:
            japanese += len(run[0])
        else:
            western += 1
    return japanese >= western
