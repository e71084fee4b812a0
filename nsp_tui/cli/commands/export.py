"""Write the roster in the format that FILE's ending names.

.xlsx  colours, totals, a sheet of violations, one page in print; shows reasons for leave
.csv   plain rows; shows reasons for leave
.html  a page for the wall; hides reasons for leave
.ics   a calendar for each nurse: shifts.ics gives shifts-ID-NAME.ics
"""

import argparse
from pathlib import Path

from nsp_tui.cli.output import DONE
from nsp_tui.files.exports.export import export
from nsp_tui.files.folder import find_period, load_problem
from nsp_tui.solver.evaluator import Evaluator

EXAMPLE = "nsp-tui export 7-north wall.html"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", type=Path, metavar="WARD", help="a ward folder (its latest period) or a period file")
    parser.add_argument("file", type=Path, metavar="FILE", help="where to write; a file of that name is replaced")
    parser.add_argument("--blank", action="store_true", help="write an empty request sheet to hand round")
    parser.add_argument("--nurse", metavar="ID", help="with .ics: write only her calendar, as FILE itself")


def run(args: argparse.Namespace) -> int:
    file = find_period(args.ward)
    problem = load_problem(file)
    print(
        export(problem, file, args.file, lambda: Evaluator(problem).violations(problem.roster), args.blank, args.nurse)
    )
    return DONE
