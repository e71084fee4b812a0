"""Measures the time from saving a rule in the editor to its violations in the sidebar, on a terminal of 160 x 50.

    python -m benchmarks.rule_change wards/icu

Each ward is copied first, and solved for 10 s if its roster has empty cells. The rule forbids all work, so it gives
more violations than any real one. It is added and undone five times, while the ward is reground in the background.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.editor import seconds_until
from nsp_tui.files.folder import find_period, load_problem
from tests.support.terminal import Terminal

ROUNDS = 5


def measure(folder):
    if load_problem(folder).roster.empty_count:
        command = [sys.executable, "-m", "nsp_tui", "solve", folder, "--time", "10"]
        subprocess.run(command, capture_output=True, timeout=60, check=False)
    with Terminal(folder, size=(160, 50)) as terminal:
        terminal.sees("? help")
        for _ in range(ROUNDS):
            terminal.press("ctrl+p " + " ".join("addarule") + " enter")
            terminal.sees("What kind of rule?")
            terminal.press("p a t t e r n enter")
            terminal.sees("Sequence")
            # Sequence, Forbidden, and then down to Priority and Label.
            terminal.press("w o r k down y" + " down" * 6 + " 9 down down down t r i a l")
            terminal.sees("(trial)")
            yield seconds_until(terminal, "enter", in_sidebar)
            terminal.press("u")
            terminal.until(lambda: not in_sidebar(terminal.text))


def in_sidebar(screen):
    """The form and the status line show the rule's label too."""
    return "Sequence" not in screen and any("(trial)" in line[110:] for line in screen.splitlines()[1:-4])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="+", type=Path)
    for ward in parser.parse_args().wards:
        with tempfile.TemporaryDirectory() as scratch:
            source = find_period(ward).parent
            for file in (*source.glob("*.toml"), *source.glob("rules.lp")):
                shutil.copyfile(file, Path(scratch) / file.name)
            times = list(measure(Path(scratch)))
        print(f"{source.name}: median {statistics.median(times):.2f} s, worst {max(times):.2f} s")


if __name__ == "__main__":
    main()
