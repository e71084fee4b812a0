import argparse
import signal
import sys
from contextlib import ExitStack

from nsp_tui.cli.arguments import SECONDS, add_ward, number_from, process_age
from nsp_tui.cli.solve_display import Display
from nsp_tui.i18n import later, tr
from nsp_tui.solver.memory import share_heaps
from nsp_tui.solver.settings import MP_PRIORITIES, STRATEGIES, Settings, usable_cores
from nsp_tui.solver.stop import Stop
from nsp_tui.workflows.solve import each_once, solve_wards

DESCRIPTION = later("""Make or improve the roster of one ward or of many, and save it.
Ctrl+C stops early and keeps the best so far.""")
EXAMPLE = "nsp-tui solve wards/* --time 30"
_USUAL_SECONDS = 60


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_ward(parser, many=True)
    add("--time", type=SECONDS, metavar="S", help=tr("seconds for each ward (60; no limit with --steps)"))
    add("--steps", type=number_from(int, 1), metavar="N", help=tr("stop after N steps; one thread repeats exactly"))
    add("--seed", type=int, default=0, metavar="N", help=tr("another seed gives another search (0)"))
    add("--threads", type=number_from(int, 1, 64), metavar="N", help=tr("cores to use in all (every core)"))
    add("--fresh", action="store_true", help=tr("start from the fixed cells alone"))
    add("--strategy", choices=list(STRATEGIES), default="default", help=tr("ours, or one of the paper's"))
    add("--restart-after", type=SECONDS, default=10, metavar="S", help=tr("lnps: seconds without gain (10)"))
    add("--mp-priority", choices=MP_PRIORITIES, default="mid", help=tr("mp: rank changes above, between, below (mid)"))
    add("--json", action="store_true", help=tr("print one JSON object for each ward"))


def run(args: argparse.Namespace) -> int:
    sys.setswitchinterval(0.0005)  # a step takes milliseconds, and must not wait that long for the interpreter
    settings = Settings(
        seconds=args.time or (None if args.steps else _USUAL_SECONDS),
        steps=args.steps,
        seed=args.seed,
        threads=args.threads or usable_cores(),
        strategy=args.strategy,
        restart_after=args.restart_after,
        mp_priority=args.mp_priority,
    )
    share_heaps(settings.threads)
    wards = each_once(args.wards)
    display, stop = Display(wards, args.json), Stop()
    with ExitStack() as handlers:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) != signal.SIG_IGN:
                handlers.callback(signal.signal, number, signal.signal(number, lambda *_: stop.set()))
        return display.follow(solve_wards(wards, settings, args.fresh, stop, display.update, process_age()))
