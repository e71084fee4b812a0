"""Ends commands and the editor while they save, then looks for damaged files, lost requests and locks in the way.

Each run is the real program on a terminal, forked from a process that has imported it. A SIGKILL comes before a
random call to the operating system, counted from the start of a save. Other signals come at random times. It works on a
copy of the ward, with one more period. Exits 1 on any trouble.

    python -m benchmarks.kills wards/sakura
"""

import argparse
import gc
import importlib
import io
import os
import pkgutil
import pty
import random
import select
import shutil
import signal
import sys
import tempfile
import time
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import nsp_tui
from nsp_tui.cli import main as program
from nsp_tui.files.folder import find_period, load_problem, period_files
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.files.periods.versions import earlier_versions, published_versions, read_version
from nsp_tui.model.errors import UserError
from nsp_tui.workflows.next_period import start_next

_SHARES = {"solve": 0.15, "editor": 0.3, "import": 0.45, "publish": 0.1}
_MOST_CALLS = {"solve": 100, "editor": 80, "import": 220, "publish": 220}  # about as many as their saving takes
_KEYS = b"120llljjkhhxfu"
_PATIENCE = 60


class Outcome(NamedTuple):
    killed: bool  # it did not end by itself first
    saved: bool  # it had changed a period file
    mid_save: bool  # it left a new draft behind
    trouble: str
    seconds: float  # from the signal to the end of the process


class Ward:
    """One copy serves all runs, so each meets what the last one left."""

    def __init__(self, source: Path, folder: Path, rng: random.Random) -> None:
        for path in (*source.parent.glob("*.toml"), *source.parent.glob("rules.lp")):
            shutil.copyfile(path, folder / path.name)
        self.folder, self.rng, self.first = folder, rng, find_period(folder)
        self.second, _ = start_next(self.first)
        self.nurse, self.requested = load_problem(folder).ward.nurses[0].id, False

    def arguments(self, command: str) -> list[object]:
        """Imports give one request now through this period and now through that, so it moves between their files."""
        if command == "import":
            sheet, code = self.folder / "requests.csv", self.rng.choice(sorted(load_problem(self.folder).ward.work))
            sheet.write_text(f"{self.nurse},{self.second.stem},{code}\n")
            return [command, self.rng.choice((self.first, self.second)), sheet, "--as", "requests", "--yes"]
        if command == "publish":
            for version in published_versions(self.second)[-1:]:  # or there would be nothing new to publish
                version.path.unlink()
            return [command, self.second, "--yes"]
        solving = [command, self.first, "--fresh", "--threads", 1, "--seed", self.rng.randrange(1000)]
        return solving if command == "solve" else [self.first]

    def interrupt(self, command: str, number: signal.Signals) -> Outcome:
        arguments, rng, sent = self.arguments(command), self.rng, 0.0
        before, drafts = self._contents(), set(self.folder.rglob(".*.tmp"))
        # The first taking of the ward's lock only clears away old drafts.
        aim = (rng.choice((2, 2, 3)) if command in ("solve", "editor") else 2, rng.randrange(_MOST_CALLS[command]))
        process, terminal = pty.fork()
        if not process:
            _be_killed(arguments, aim if number == signal.SIGKILL else None)
        due, screen = time.monotonic() + _PATIENCE, b""
        while not (ended := os.waitpid(process, os.WNOHANG))[0]:
            if number != signal.SIGKILL and not sent and self._contents() != before:
                due = min(due, time.monotonic() + rng.uniform(0, 3))
            if time.monotonic() > due:
                os.kill(process, signal.SIGKILL if sent else number)
                sent, due = sent or time.monotonic(), due + _PATIENCE
            time.sleep(0.01)
            screen += _read(terminal)
            with suppress(OSError):
                if command == "editor" and b"help" in screen and not sent:
                    os.write(terminal, bytes([rng.choice(_KEYS)]))
        seconds = time.monotonic() - sent if sent else 0
        mid_save = bool(set(self.folder.rglob(".*.tmp")) - drafts)
        killed, trouble = bool(sent) or os.WIFSIGNALED(ended[1]), self._trouble()
        if not killed and os.WEXITSTATUS(ended[1]):
            trouble = f"{command} failed: {(screen + _read(terminal))[-300:]!r}"
        os.close(terminal)
        return Outcome(killed, self._contents() != before, mid_save, trouble, seconds)

    def _contents(self) -> list[bytes]:
        return [file.read_bytes() for file in (self.first, self.second)]

    def _trouble(self) -> str:
        """What the next user would run into."""
        try:
            for file in period_files(self.folder):
                with PeriodStore(file) as store:
                    store.lock("benchmark")
                    with store.writing():
                        problem = store.load()
                for version in (*earlier_versions(file)[-2:], *published_versions(file)):
                    read_version(file, version, problem.ward)
                if file.read_bytes()[-1:] != b"\n":
                    return f"{file}: is cut short"
        except UserError as error:
            return str(error)
        was_requested, self.requested = self.requested, (self.nurse, 0) in problem.requests.want
        return "the request is lost" if was_requested and not self.requested else ""


def _read(terminal: int) -> bytes:
    found = b""
    with suppress(OSError):
        while select.select([terminal], [], [], 0)[0] and (output := os.read(terminal, 65536)):
            found += output
    return found


def _be_killed(arguments: list[object], aim: tuple[int, int] | None) -> NoReturn:
    """`aim` says after which taking of the ward's lock, and then before which call."""
    saves, calls = aim or (0, 0)

    def count_calls(_: object, event: str, function: Any) -> None:
        nonlocal calls
        owner = function.__module__ or type(function.__self__).__module__ if event == "c_call" else ""
        if owner in ("posix", "fcntl", "_io") and function is not os.fspath and (calls := calls - 1) < 0:
            os.kill(os.getpid(), signal.SIGKILL)

    def count_saves(event: str, details: tuple[object, ...]) -> None:
        nonlocal saves
        if event == "open" and str(details[0]).endswith(".ward.lock") and (saves := saves - 1) == 0:
            sys.setprofile(count_calls)

    os.environ.update(TERM="xterm-256color", COLUMNS="80", LINES="24")
    streams = [os.fdopen(number, "w" if number else "r") for number in range(3)]  # the inherited ones expect files
    for name, stream in zip(("stdin", "stdout", "stderr"), streams, strict=True):
        vars(sys).update({name: stream, f"__{name}__": stream})
    sys.addaudithook(count_saves)
    sys.argv[1:] = map(str, arguments)
    try:
        program.run()
    finally:
        os._exit(2)  # never back into the benchmark


def _warm_up(ward: Ward) -> None:
    """Loads what each run would otherwise load again."""
    for module in pkgutil.walk_packages(nsp_tui.__path__, "nsp_tui."):
        if not module.name.endswith(("__main__", ".child")):
            importlib.import_module(module.name)
    with redirect_stdout(io.StringIO()):
        program.main(list(map(str, ward.arguments("import"))))
    gc.freeze()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ward", type=Path, metavar="WARD")
    parser.add_argument("--kills", type=int, default=1000, help="SIGKILLs in all (1000)")
    parser.add_argument("--others", type=int, default=3, help="runs of solve and the editor for each other signal (3)")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rows = [(command, signal.SIGKILL, round(args.kills * share)) for command, share in _SHARES.items()]
    others = (signal.SIGHUP, signal.SIGTERM, signal.SIGINT)
    rows += [(command, number, args.others) for number in others for command in ("solve", "editor")]
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup or &, the programs would inherit ignored signals
    signal.signal(signal.SIGINT, signal.default_int_handler)
    print("| program | signal | runs | had saved | left a draft | damaged or blocked | slowest exit s |")
    print("| --- " * 7 + "|", flush=True)
    troubles: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        ward = Ward(find_period(args.ward), Path(folder), random.Random(args.seed))
        _warm_up(ward)
        for command, number, runs in (row for row in rows if row[2]):
            found: list[Outcome] = []
            for _ in range(10 * runs):
                outcome = ward.interrupt(command, number)
                troubles += filter(None, [outcome.trouble])
                found += [outcome] * outcome.killed
                if len(found) == runs:
                    break
            else:
                raise SystemExit("\n".join([*troubles[-3:], f"{command} mostly ends before it can be killed"]))
            _, saved, mid_save, trouble, seconds = zip(*found, strict=True)
            counts = " | ".join(str(sum(map(bool, column))) for column in (saved, mid_save, trouble))
            print(f"| {command} | {number.name} | {runs} | {counts} | {max(seconds):.2f} |", flush=True)
    print(*troubles, sep="\n", end="\n" if troubles else "", file=sys.stderr)
    return 1 if troubles else 0


if __name__ == "__main__":
    sys.exit(main())
