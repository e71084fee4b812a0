"""Mend a roster with the fewest changes, or cover an absence, and save it.

Without --absent: fill the empty cells and bring the hard levels as low as they go.
With it: her shifts become sick leave, and only the harm of that is mended, in the best of up to five ways.
Fixed cells never change. Exit 0 if the roster is then complete and breaks no hard rule, else 1.
"""

import argparse
import datetime as dt
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from nsp_tui.cli.arguments import number_from, process_age
from nsp_tui.cli.deadline import run_until, stop_for
from nsp_tui.cli.output import exit_code, print_json, report_json, verdict
from nsp_tui.cli.way_output import cell_json, way_json, way_lines
from nsp_tui.files.folder import find_period, period_files, read_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import first_open_day, keep_version
from nsp_tui.files.ward_toml.reader import read_ward
from nsp_tui.model.errors import InputError, UserError
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import printable
from nsp_tui.rules.checker import by_importance
from nsp_tui.solver.engine import Engine
from nsp_tui.solver.evaluator import Evaluator
from nsp_tui.solver.repair.absence import Absence, day_of, record_absence
from nsp_tui.solver.repair.cover import MOST_WAYS, Cover
from nsp_tui.solver.repair.mend import mend
from nsp_tui.solver.repair.way import WaysFound
from nsp_tui.solver.stop import Stop

EXAMPLE = "nsp-tui repair 7-north --absent 0412:2027-01-12..2027-01-14 --dry-run"
_SHARE_FOR_OTHER_WAYS = 0.25  # of --time; someone is waiting by the phone


class Absent(NamedTuple):
    nurse: str
    first: dt.date
    last: dt.date


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("ward", type=Path, metavar="WARD", help="a ward folder or a period file")
    add("--absent", type=_absent, action="append", metavar="ID:FIRST[..LAST]", help="the nurse's id, and her dates")
    add("--code", metavar="CODE", help="the leave or absence that she gets (SL, or NA if the ward has no SL)")
    add("--from", type=_date, dest="first", metavar="DATE", help="change no earlier day (the first day of absence)")
    add("--time", type=number_from(float, 0.1), default=10, metavar="S", help="seconds at most (10)")
    add("--dry-run", action="store_true", help="only print; write nothing")
    add("--json", action="store_true", help="print one JSON object")


def run(args: argparse.Namespace) -> int:
    absent, *more = args.absent or [None]
    if more:
        raise UserError("--absent takes one nurse; run repair once for each")
    if args.code is not None and absent is None:
        raise UserError("--code goes only with --absent")
    with (
        stop_for(args.time) as stop,
        Stop(args.time * _SHARE_FOR_OTHER_WAYS - process_age(), stop) as enough,
        PeriodStore(_period_holding(args.ward, absent.first if absent else args.first)) as store,
    ):
        if not args.dry_run:
            store.lock("repair")
        before = store.load()
        try:
            absence = record_absence(before, absent.nurse, absent.first, absent.last, args.code) if absent else None
            first_day = day_of(before, args.first) if args.first else absence.days[0] if absence else 0
        except UserError as error:
            raise InputError(store.file, "", str(error)) from None
        first_day = max(first_day, first_open_day(store.file, before.period))
        findings = _cover(absence, first_day, stop, enough) if absence else _mend(before, first_day, stop)
        if not findings.ways:
            raise InputError(store.file, "", "no answer in the time allowed; raise --time; nothing was changed")
        hurried = absence is not None and enough.is_set() and len(findings.ways) < MOST_WAYS
        best = findings.ways[0]
        after = best.problem.with_roster(best.roster)
        violations = by_importance(Evaluator(after).violations(after.roster))
        saving = not args.dry_run and after.period != before.period
        if saving:
            keep_version(store.file, before.period, "before a sick call" if absence else "before a mend")
            store.save(after.period)
    if args.json:
        print_json(report_json(store.file, after, violations) | _json(findings, absence, saving))
    else:
        outcome = "Nothing written" if not saving else "Saved way 1" if absence else "Saved"
        last = f"{outcome}{'; it would leave' if args.dry_run else ':'} {verdict(after, violations)}"
        print("\n".join(map(printable, [*_lines(findings, absence, hurried), last])), flush=True)
    return exit_code(after, violations)


def _cover(absence: Absence, first_day: int, stop: Stop, enough: Stop) -> WaysFound:
    cover = Cover(absence, first_day)
    run_until(stop, lambda: cover.search(stop, enough))
    return cover.findings if cover.answered else WaysFound(())


def _mend(problem: Problem, first_day: int, stop: Stop) -> WaysFound:
    found = [WaysFound(())]
    run_until(stop, lambda: found.append(mend(problem, Engine(), first_day, stop, found.append)))
    return found[-1]


def _lines(findings: WaysFound, absence: Absence | None, hurried: bool) -> Iterator[str]:
    best = findings.ways[0]
    if absence:
        yield absence.label
    for number, way in enumerate(findings.ways, 1):
        yield f"{number}. {way.summary('Leave it uncovered')}" if absence else way.summary("No change")
        yield from (f"   {line}" for line in way_lines(way))
    if not best.least:
        yield "It is not proven that nothing better exists; more --time may find it."
    elif hurried:
        yield "More --time may find further ways."
    yield from findings.obstacle_lines()


def _json(findings: WaysFound, absence: Absence | None, saved: bool) -> dict[str, Any]:
    best = findings.ways[0]
    report = {key: value for key, value in way_json(best).items() if key != "cost"}
    report |= {"filled": best.filled, "saved": saved}
    report["fixed_in_the_way"] = [cell_json(best.problem, cell) for cell in findings.obstacles]
    if absence:
        report["absent"] = [cell_json(best.problem, cell) | {"code": absence.code} for cell in absence.lost]
        report["ways"] = [way_json(way) for way in findings.ways]
    return report


def _period_holding(path: Path, date: dt.date | None) -> Path:
    """Given a folder, the period that holds the date."""
    file = find_period(path)
    if date is None or file == path:
        return file
    ward = read_ward(file.parent)
    for other in reversed(period_files(file.parent)):
        if other.stem <= date.isoformat() and date <= read_period(other, ward).end:
            return other
    raise InputError(file.parent, "", f"{date} is outside every period; the latest is {read_period(file, ward).label}")


def _date(text: str) -> dt.date:
    try:
        if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text):
            return dt.date.fromisoformat(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'expected a date such as 2027-01-12, not "{text}"')


def _absent(text: str) -> Absent:
    nurse, _, dates = text.rpartition(":")
    if not nurse:
        raise argparse.ArgumentTypeError(f'expected ID:FIRST[..LAST], such as 0412:2027-01-12, not "{text}"')
    first, is_range, last = dates.partition("..")
    return Absent(nurse, _date(first), _date(last if is_range else first))
