"""Keep the roster as a numbered, dated version that is never pruned.

From then on the editor marks what differs from it, diff lists that by nurse, and no search changes a day before today.
"""

import argparse
from pathlib import Path

from nsp_tui.cli import prompts
from nsp_tui.cli.output import DONE
from nsp_tui.files.periods.publishing import flaws, is_published, publish
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.model.errors import InputError
from nsp_tui.solver.evaluator import Evaluator

EXAMPLE = "nsp-tui publish 7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", type=Path, metavar="WARD", help="a ward folder (its latest period) or a period file")
    parser.add_argument("--yes", action="store_true", help="publish even with hard violations or empty cells")


def run(args: argparse.Namespace) -> int:
    with PeriodStore(args.ward) as store:
        store.lock("publish")
        problem = store.load()
        if not args.yes and not is_published(problem, store.file):
            left = flaws(problem, Evaluator(problem).violations(problem.roster))
            if left and not (prompts.has_terminal() and prompts.confirm(f"The roster has {left}. Publish it?", False)):
                raise InputError(store.file, "", f"not published, since it has {left}; --yes publishes it anyway")
        print("\n".join(publish(problem, store.file)))
    return DONE
