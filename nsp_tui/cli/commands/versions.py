"""List, compare and restore the versions of a period that were kept before each search, mend and import.

A version holds the period's requests as well as its roster. Restoring one first keeps the present state as a version.
"""

import argparse
from pathlib import Path

from nsp_tui.cli.output import DONE
from nsp_tui.files.folder import find_period, read_period
from nsp_tui.files.periods.comparison import compare
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import Version, earlier_versions, keep_file, read_version
from nsp_tui.files.ward_toml.reader import read_ward
from nsp_tui.model.errors import InputError
from nsp_tui.model.text import display_width, padded, printable

EXAMPLE = "nsp-tui versions 7-north --restore 3"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", type=Path, metavar="WARD", help="a ward folder or a period file")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--compare", type=int, metavar="N", help="list what restoring version N would change")
    action.add_argument("--restore", type=int, metavar="N", help="go back to version N")


def run(args: argparse.Namespace) -> int:
    file = find_period(args.ward)
    if args.compare is not None:
        _compare(file, _numbered(file, args.compare))
    elif args.restore is not None:
        _restore(file, args.restore)
    else:
        _list(file)
    return DONE


def _numbered(file: Path, number: int) -> Version:
    versions = {version.number: version for version in earlier_versions(file)}
    if number not in versions:
        there = f"its versions are {min(versions)} to {max(versions)}" if versions else "none has been kept yet"
        raise InputError(file, "", f"has no version {number}; {there}")
    return versions[number]


def _list(file: Path) -> None:
    versions = earlier_versions(file)
    if not versions:
        print(printable(f"{file} has no earlier version yet. One is kept before each search, mend and import."))
        return
    width = max(display_width(who) for who in ("Who", *(version.who for version in versions)))
    print(f"{'No.':>4}  {'When':19}  {padded('Who', width)}  Why")
    for version in versions:
        print(f"{version.number:4}  {version.when:19}  {padded(version.who, width)}  {version.reason}".rstrip())


def _compare(file: Path, version: Version) -> None:
    ward = read_ward(file.parent)
    comparison = compare(ward, read_period(file, ward), read_version(file, version, ward))
    print("\n".join([*comparison.lines, f"Restoring {version.label} would change {comparison.summary}."]))


def _restore(file: Path, number: int) -> None:
    """The present file is never parsed, so this also mends one that was broken by hand."""
    with PeriodStore(file) as store:
        store.lock("restore")
        version = _numbered(file, number)
        period = read_version(file, version, read_ward(file.parent))
        kept = keep_file(file, f"before restoring version {number}")
        store.save(period, overwrite=True)
    print(f"Restored {version.label}. What it replaced is version {kept.number}.")
