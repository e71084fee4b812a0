"""Reads what clingo printed for an exported program."""

import re
import zlib
from pathlib import Path

from nsp_tui.files.input_file import decode, read_bytes
from nsp_tui.i18n import tr
from nsp_tui.model import Cell, InputError, Problem

_ASSIGNED = re.compile(r"\bassigned\((\d{1,4}),(\d{1,4}),(\d{1,4})\)")
_MOST_BYTES = 200 * 10**6  # clingo prints every roster on its way


def seal_of(problem: Problem) -> int:
    """Changes whenever a number of the program would come to mean another nurse, day or shift."""
    key = [*problem.ward.nurse_by_id], [*problem.ward.shifts], problem.period.start.isoformat(), len(problem.days)
    return zlib.crc32(ascii(key).encode()) >> 1


def read_answer(file: Path, problem: Problem) -> dict[Cell, str] | None:
    """The last answer, in clingo's text or JSON; None if the file is no such output. Raises InputError."""
    content = read_bytes(file, _MOST_BYTES)
    if not re.search(rb"clingo version|\bassigned\(\d", content[:10_000]):
        return None
    lines = [(number, line) for number, line in enumerate(decode(content, file).split("\n"), 1) if "assigned(" in line]
    if not lines:
        raise InputError(file, "", tr("holds no answer; give clingo more time"))
    place, line = tr("line {line}", line=lines[-1][0]), lines[-1][1]
    if any(int(seal) != seal_of(problem) for seal in re.findall(r"\bseal\((\d{1,10})\)", line)):
        raise InputError(file, place, tr("the answer is for another period, or the staff or codes have changed since"))
    nurses, codes = dict(enumerate(problem.ward.nurse_by_id)), dict(enumerate(problem.ward.shifts))
    found = [(nurses.get(int(nurse), ""), int(day), codes.get(int(s), "")) for nurse, day, s in _ASSIGNED.findall(line)]
    cells = {(nurse, day): code for nurse, day, code in found if nurse and code and day in problem.days}
    if not len(found) == len(cells) == len(nurses) * len(problem.days):
        raise InputError(file, place, tr("the answer does not give each nurse one shift a day; is it cut short?"))
    return cells
