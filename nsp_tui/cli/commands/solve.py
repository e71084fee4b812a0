"""Make or improve the roster of one ward or of many, and save it. Ctrl+C stops early and keeps the best so far."""

import argparse
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from nsp_tui.cli.arguments import number_from, process_age
from nsp_tui.cli.solve_display import Display
from nsp_tui.cli.solve_ward import WardResult, solve_ward
from nsp_tui.files.folder import find_period
from nsp_tui.model.errors import UserError
from nsp_tui.solver.memory import share_heaps
from nsp_tui.solver.settings import MP_PRIORITIES, STRATEGIES, Settings, usable_cores
from nsp_tui.solver.stop import Stop

EXAMPLE = "nsp-tui solve wards/* --time 30"
_USUAL_SECONDS = 60


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("wards", nargs="+", type=Path, metavar="WARD", help="a ward folder (its latest period) or a period file")
    add("--time", type=number_from(float, 0.1), metavar="S", help="seconds for each ward (60; no limit with --steps)")
    add("--steps", type=number_from(int, 1), metavar="N", help="stop after N steps; one thread then repeats exactly")
    add("--seed", type=int, default=0, metavar="N", help="another seed gives another search (0)")
    add("--threads", type=number_from(int, 1, 64), metavar="N", help="cores to use in all (every core)")
    add("--fresh", action="store_true", help="start from the fixed cells alone")
    add("--strategy", choices=list(STRATEGIES), default="default", help="ours, or one of the paper's")
    add(
        "--restart-after", type=number_from(float, 0.1), default=10, metavar="S", help="lnps: seconds without gain (10)"
    )
    add("--mp-priority", choices=MP_PRIORITIES, default="mid", help="mp: changes rank above, between or below (mid)")
    add("--json", action="store_true", help="print one JSON object for each ward")


def run(args: argparse.Namespace) -> int:
    sys.setswitchinterval(0.0005)  # a step takes milliseconds, and must not wait that long for the interpreter
    wards = _each_once(args.wards)
    cores = args.threads or usable_cores()
    share_heaps(cores)
    at_once = min(cores, len(wards))
    seconds = args.time or (None if args.steps else _USUAL_SECONDS)
    display, stop = Display(wards, args.json), Stop()

    def solve(place: int) -> WardResult:
        in_this_round = min(at_once, len(wards) - place // at_once * at_once)
        settings = Settings(
            seconds=seconds and seconds - (process_age() if place < at_once else 0),
            steps=args.steps,
            seed=args.seed,
            threads=cores // in_this_round,
            strategy=args.strategy,
            restart_after=args.restart_after,
            mp_priority=args.mp_priority,
        )
        result: WardResult
        try:
            result = solve_ward(wards[place], settings, args.fresh, stop, lambda now: display.update(place, now))
        except UserError as error:
            result = error
        display.finish(place, result)
        return result

    with _stopped_by_signals(stop), ThreadPoolExecutor(at_once) as pool:
        waiting = [pool.submit(solve, place) for place in range(len(wards))]
        while not all(future.done() for future in waiting):
            display.refresh()
        return display.summarise([future.result() for future in waiting])


def _each_once(wards: list[Path]) -> list[Path]:
    """A period that is named twice, in whatever way, would find its own lock taken."""
    first: dict[Path, Path] = {}
    for ward in wards:
        try:
            file = find_period(ward)
        except UserError:  # it is reported in its turn
            first.setdefault(ward, ward)
        else:
            first.setdefault(file.parent.resolve() / file.name, ward)
    return list(first.values())


@contextmanager
def _stopped_by_signals(stop: Stop) -> Iterator[None]:
    numbers = [n for n in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP) if signal.getsignal(n) != signal.SIG_IGN]
    handlers = [signal.signal(number, lambda _number, _frame: stop.set()) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, handlers, strict=True):
            signal.signal(number, handler)
