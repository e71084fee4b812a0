"""Chooses the format by a file's ending, and writes it no more widely readable than the ward."""

import os
import re
import stat
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from nsp_tui.files.atomic import SaveError, copy_access, write_atomically
from nsp_tui.files.exports.layout import Layout
from nsp_tui.files.periods.publishing import status
from nsp_tui.files.sheets.people import Staff
from nsp_tui.files.ward_toml.reader import WARD_FILE
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model.cost import Violation
from nsp_tui.model.errors import UNKNOWN_NURSE, InputError, UserError, unknown
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import listed, printable

FORMATS = {
    ".xlsx": later("a workbook with colours, totals and violations"),
    ".csv": later("plain rows for other programs"),
    ".html": later("a page for the wall, without reasons for leave"),
    ".ics": later("a calendar for each nurse"),
}


def export(
    problem: Problem,
    period_file: Path,
    target: Path,
    violations: Callable[[], Sequence[Violation]],
    blank: bool = False,
    nurse: str | None = None,
) -> str:
    """Says what it wrote. Raises UserError."""
    ending = target.suffix.lower()
    if ending not in FORMATS:
        raise InputError(target, "", tr("the name must end in {endings}", endings=listed(FORMATS, "or")))
    if blank and ending == ".ics":
        raise InputError(target, "", tr("a request sheet cannot be .ics"))
    if nurse is not None and ending != ".ics":
        raise InputError(target, "", tr("only an .ics can be for one nurse"))
    layout = Layout(problem, tr("requests") if blank else status(problem, period_file), blank, ending == ".html")
    contents = _calendars(problem, target, nurse) if ending == ".ics" else {target: _grid(layout, ending, violations)}
    _write_all(contents, period_file)
    said = [tr("Wrote {file}.", file=target)]
    if ending == ".ics" and nurse is None:
        names = target.with_name(f"{target.stem}-ID-NAME.ics")
        said = [trn("Wrote {count} calendar: {file}.", "Wrote {count} calendars: {file}.", len(contents), file=names)]
    elif ending in (".xlsx", ".csv") and not blank:
        said.append(tr("It shows the reason for anyone's leave; for the wall, export .html."))
    if not blank and (empty := problem.roster.empty_count):
        said.append(trn("The roster has {count} empty cell.", "The roster has {count} empty cells.", empty))
    return printable(" ".join(said))


def _grid(layout: Layout, ending: str, violations: Callable[[], Sequence[Violation]]) -> bytes:
    if ending == ".xlsx":
        from nsp_tui.files.exports.as_xlsx import xlsx_bytes

        return xlsx_bytes(layout, () if layout.blank else violations())
    from nsp_tui.files.exports.as_csv import csv_bytes
    from nsp_tui.files.exports.as_html import html_bytes

    return csv_bytes(layout) if ending == ".csv" else html_bytes(layout)


def _calendars(problem: Problem, target: Path, only: str | None) -> dict[Path, bytes]:
    from nsp_tui.files.exports.as_ics import ics_bytes

    ward = problem.ward
    if only is not None:
        staff = Staff(ward.nurses)
        found = staff.ids.best(only) or staff.named(only)
        if not found:
            raise UserError(unknown(UNKNOWN_NURSE, only, ward.nurse_by_id))
        if len(found) > 1:
            raise UserError(tr("{name} may be {nurses}", name=only, nurses=listed(found, "or")))
        return {target: ics_bytes(problem, ward.nurse_by_id[found[0]])}
    contents, taken = {}, set()
    for nurse in ward.nurses:
        # Only letters and digits reach the name, so that no id or name can lead to another folder.
        name = "-".join(re.findall(r"[^\W_]+", f"{nurse.id[:15]} {nurse.name[:25]}"))
        copies = (f"{name}-{number}" if number > 1 else name for number in range(1, len(ward.nurses) + 1))
        name = next(copy for copy in copies if copy.casefold() not in taken)
        taken.add(name.casefold())
        contents[target.with_name(f"{target.stem}-{name}.ics")] = ics_bytes(problem, nurse)
    return contents


def _write_all(contents: dict[Path, bytes], period_file: Path) -> None:
    made: list[Path] = []
    try:
        for path, content in contents.items():
            try:
                if not path.exists():
                    path.touch(0o600)
                    made.append(path)
                    _open_like_ward(path, period_file, 0o666)
                elif (
                    path.is_file() and (mode := stat.S_IMODE(path.stat().st_mode)) & 0o077 and os.access(path, os.W_OK)
                ):
                    _open_like_ward(path, period_file, mode)
            except OSError as error:
                raise SaveError(path, error) from None
            write_atomically(path, content)
    except UserError:
        for path in made:
            with suppress(OSError):
                path.unlink()
        raise


def _open_like_ward(path: Path, period_file: Path, most: int) -> None:
    """Whoever cannot enter the ward's folder, or read its files, cannot read the export either."""
    mode = period_file.stat().st_mode & period_file.with_name(WARD_FILE).stat().st_mode & most & 0o666
    folder = period_file.parent.stat().st_mode
    mode &= 0o700 | (0o070 if folder & stat.S_IXGRP else 0) | (0o007 if folder & stat.S_IXOTH else 0)
    mode |= 0o600
    if mode == stat.S_IMODE(period_file.stat().st_mode) and path.stat().st_uid == os.getuid():
        copy_access(period_file, path)
        return
    if path.stat().st_gid != period_file.stat().st_gid:
        mode &= ~0o070 | (mode & 0o007) << 3
    if stat.S_IMODE(path.stat().st_mode) != mode:
        path.chmod(mode)
