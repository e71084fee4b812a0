"""List, nurse by nurse, the shifts that changed since the roster was published."""

import argparse
from pathlib import Path

from nsp_tui.cli.output import DONE
from nsp_tui.files.folder import find_period, load_problem
from nsp_tui.files.periods.publishing import difference

EXAMPLE = "nsp-tui diff 7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", type=Path, metavar="WARD", help="a ward folder (its latest period) or a period file")
    parser.add_argument("--since", type=int, metavar="N", help="compare with published version N (the last)")


def run(args: argparse.Namespace) -> int:
    file = find_period(args.ward)
    print("\n".join(difference(load_problem(file), file, args.since)))
    return DONE
