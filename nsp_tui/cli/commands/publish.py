import argparse

from nsp_tui.cli import prompts
from nsp_tui.cli.arguments import add_ward
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.i18n import later, tr
from nsp_tui.model import InputError
from nsp_tui.workflows.publish import flaws, is_published, publish

DESCRIPTION = later("""\
Keep the roster as a numbered, dated version that is never pruned.

From then on the editor marks what differs from it, diff lists that by nurse, and no search changes
a day before today.""")
EXAMPLE = "nsp-tui publish 7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    add_ward(parser)
    parser.add_argument("--yes", action="store_true", help=tr("publish even with hard violations or empty cells"))


def run(args: argparse.Namespace) -> None:
    with PeriodStore(args.ward) as store:
        store.lock("publish")
        problem = store.load()
        left = None if args.yes or is_published(problem, store.file) else flaws(problem, store.file)
        if left:
            question = tr("The roster has {flaws}. Publish it?", flaws=left)
            if not (prompts.has_terminal() and prompts.confirm(question, False)):
                cause = tr("not published, since it has {flaws}; --yes publishes it anyway", flaws=left)
                raise InputError(store.file, "", cause)
        print("\n".join(publish(problem, store.file, left)))
