"""Measures the editor as an SSH client meets it: time and bytes for each key, on a pseudo-terminal of 160 x 50.

    python benchmarks/editor.py wards/icu

Each ward is copied first. One with no roster gets it from the editor's own search. Needs Linux and pyte.
"""

import argparse
import os
import shutil
import signal
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.support.terminal import Terminal

MOVES = ["right"] * 12 + ["down"] * 8 + ["left"] * 12 + ["up"] * 8
QUIET = 0.1  # seconds without output that end an answer


def cpu_seconds(terminal):
    fields = Path(f"/proc/{terminal.process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def listen(terminal, seconds):
    end, size = time.monotonic() + seconds, 0
    while (left := end - time.monotonic()) > 0:
        size += terminal.read(left)
    return size


def answer(terminal, key):
    """Milliseconds to the last byte of the answer to a key, and its size."""
    began = time.monotonic()
    terminal.press(key)
    size, last = terminal.read(2), time.monotonic()
    while more := terminal.read(QUIET):
        size, last = size + more, time.monotonic()
    return 1000 * (last - began), size


def medians(answers):
    times, sizes = zip(*answers, strict=True)
    return f"{statistics.median(times):.0f} ms, {statistics.median(sizes) / 1000:.1f} KB (worst {max(times):.0f} ms)"


def seconds_until(terminal, keys, condition):
    """To the arrival of the output that makes the condition true; reading the screen is not counted."""
    terminal.until(lambda: terminal.text)
    began = arrived = time.monotonic()
    terminal.press(keys)
    while not condition(terminal.text):
        assert time.monotonic() - began < 120, terminal.text
        if terminal.read(1):
            arrived = time.monotonic()
    return arrived - began


def title(text):
    return text.partition("\n")[0]


def wait_for_rest(terminal):
    """Until the grounding behind the roster is over."""
    for _ in range(60):
        before = cpu_seconds(terminal)
        listen(terminal, 1)
        if cpu_seconds(terminal) - before < 0.05:
            return


def measure(ward, search_seconds):
    began = time.monotonic()
    with Terminal(ward, size=(160, 50)) as terminal:
        launch = time.monotonic() - began
        yield "start to a usable roster", f"{launch + seconds_until(terminal, '', lambda text: '? help' in text):.2f} s"
        wait_for_rest(terminal)
        before = cpu_seconds(terminal)
        yield "idle, 5 s", f"{listen(terminal, 5)} bytes, {(cpu_seconds(terminal) - before) / 5:.1%} of a core"

        terminal.press("s")
        yield "while searching", f"{listen(terminal, search_seconds) / search_seconds / 1000:.1f} KB/s"
        if "searching" in title(terminal.text):
            yield "cursor move while searching", medians([answer(terminal, key) for key in MOVES])
        if "searching" in title(terminal.text):
            yield "pause", f"{seconds_until(terminal, 's', lambda text: 'searching' not in title(text)):.2f} s"
        wait_for_rest(terminal)

        yield "cursor move", medians([answer(terminal, key) for key in MOVES])
        edits = []
        for number in range(20):
            edits.append(answer(terminal, "120"[number % 3]))
            answer(terminal, "u")
            answer(terminal, "down" if number % 2 else "right")
        yield "one edit", medians(edits)

        seconds_until(terminal, "v right right down down x", lambda text: "empty" in title(text))
        yield "restart to the next roster", f"{seconds_until(terminal, 's', lambda t: 'empty' not in title(t)):.2f} s"
        began = time.monotonic()
        terminal.process.send_signal(signal.SIGHUP)
        terminal.ended()
        yield "gone after a hang-up", f"{time.monotonic() - began:.2f} s"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="+", type=Path, metavar="WARD")
    parser.add_argument("--search", type=float, default=10, help="seconds to watch the search for")
    args = parser.parse_args()
    for ward in args.wards:
        with tempfile.TemporaryDirectory() as scratch:
            for file in filter(Path.is_file, ward.iterdir()):
                shutil.copyfile(file, Path(scratch, file.name))
            print(ward)
            for name, figure in measure(scratch, args.search):
                print(f"  {name:30}{figure}", flush=True)


if __name__ == "__main__":
    main()
