"""Writes a roster, or a blank request sheet, in the format that a file's ending names."""

import re
from pathlib import Path

from nsp_tui.files.asp.answer import seal_of
from nsp_tui.files.exports.layout import Layout
from nsp_tui.files.exports.private_files import write_all
from nsp_tui.files.sheets.people import typed_nurse
from nsp_tui.i18n import later, tr, trn
from nsp_tui.model import InputError, Problem, listed, printable
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.workflows.publish import status

FORMATS = {
    ".xlsx": later("a workbook with colours, totals and violations"),
    ".csv": later("plain rows for other programs"),
    ".html": later("a page for the wall, without reasons for leave"),
    ".ics": later("a calendar for each nurse"),
    ".lp": later("an ASP program that clingo runs"),
}


def export(problem: Problem, period_file: Path, target: Path, blank: bool, nurse: str | None = None) -> str:
    """Says what it wrote. Raises UserError."""
    ending = target.suffix.lower()
    if ending not in FORMATS:
        raise InputError(target, "", tr("the name must end in {endings}", endings=listed(FORMATS, "or")))
    if blank and ending in (".ics", ".lp"):
        raise InputError(target, "", tr("a request sheet cannot be {ending}", ending=ending))
    if nurse is not None and ending != ".ics":
        raise InputError(target, "", tr("only an .ics can be for one nurse"))
    if ending == ".lp":
        from nsp_tui.solver.program.standalone import standalone_program

        write_all({target: standalone_program(problem, seal_of(problem)).encode()}, period_file)
        return printable(tr("Wrote {file}. Its first lines say how to run it.", file=target))
    layout = Layout(problem, tr("requests") if blank else status(problem, period_file), blank, ending == ".html")
    contents = _calendars(problem, target, nurse) if ending == ".ics" else {target: _grid(problem, layout, ending)}
    write_all(contents, period_file)
    said = [tr("Wrote {file}.", file=target)]
    if ending == ".ics" and nurse is None:
        names = target.with_name(f"{target.stem}-ID-NAME.ics")
        said = [trn("Wrote {count} calendar: {file}.", "Wrote {count} calendars: {file}.", len(contents), file=names)]
    elif ending in (".xlsx", ".csv") and not blank:
        said.append(tr("It shows the reason for anyone's leave; for the wall, export .html."))
    if not blank and (empty := problem.roster.empty_count):
        said.append(trn("The roster has {count} empty cell.", "The roster has {count} empty cells.", empty))
    return printable(" ".join(said))


def _grid(problem: Problem, layout: Layout, ending: str) -> bytes:
    if ending == ".xlsx":
        from nsp_tui.files.exports.as_xlsx import xlsx_bytes

        return xlsx_bytes(layout, () if layout.blank else Evaluator(problem).violations(problem.roster))
    from nsp_tui.files.exports.as_csv import csv_bytes
    from nsp_tui.files.exports.as_html import html_bytes

    return csv_bytes(layout) if ending == ".csv" else html_bytes(layout)


def _calendars(problem: Problem, target: Path, only: str | None) -> dict[Path, bytes]:
    from nsp_tui.files.exports.as_ics import ics_bytes

    ward = problem.ward
    if only is not None:
        return {target: ics_bytes(problem, ward.nurse_by_id[typed_nurse(only, ward)])}
    contents, taken = {}, set()
    for nurse in ward.nurses:
        # Only letters and digits reach the name, so that no id or name can lead to another folder.
        name = "-".join(re.findall(r"[^\W_]+", f"{nurse.id[:15]} {nurse.name[:25]}"))
        copies = (f"{name}-{number}" if number > 1 else name for number in range(1, len(ward.nurses) + 1))
        name = next(copy for copy in copies if copy.casefold() not in taken)
        taken.add(name.casefold())
        contents[target.with_name(f"{target.stem}-{name}.ics")] = ics_bytes(problem, nurse)
    return contents
