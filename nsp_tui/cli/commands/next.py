"""Start the period that follows, with its public holidays.

It has the length of the one before, or is the next month. History, fairness counts and early requests carry over.
"""

import argparse
from pathlib import Path

from nsp_tui.cli.arguments import number_from
from nsp_tui.cli.output import DONE
from nsp_tui.files.folder import find_period, load_problem
from nsp_tui.files.setup.next_period import start_next
from nsp_tui.model.period import MAX_DAYS, MIN_DAYS
from nsp_tui.model.text import printable

EXAMPLE = "nsp-tui next 7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", type=Path, metavar="WARD", help="a ward folder (its latest period) or a period file")
    parser.add_argument("--days", type=number_from(int, MIN_DAYS, MAX_DAYS), metavar="N", help="another length")


def run(args: argparse.Namespace) -> int:
    file = find_period(args.ward)
    new_file, lines = start_next(load_problem(file), file, args.days)
    print("\n".join([*lines, printable(f"Wrote {new_file}.")]))
    return DONE
