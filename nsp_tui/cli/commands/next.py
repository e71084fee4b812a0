import argparse

from nsp_tui.cli.arguments import add_ward, number_from
from nsp_tui.cli.output import print_lines
from nsp_tui.files.folder import find_period
from nsp_tui.i18n import later, tr
from nsp_tui.model.period import MAX_DAYS, MIN_DAYS
from nsp_tui.workflows.next_period import start_next

DESCRIPTION = later("""\
Start the period that follows, with its public holidays.

It has the length of the one before, or is the next month. History, fairness counts and early requests carry over.""")
EXAMPLE = "nsp-tui next 7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    add_ward(parser)
    parser.add_argument("--days", type=number_from(int, MIN_DAYS, MAX_DAYS), metavar="N", help=tr("another length"))


def run(args: argparse.Namespace) -> None:
    new_file, lines = start_next(find_period(args.ward), args.days)
    print_lines(*lines, tr("Wrote {file}.", file=new_file))
