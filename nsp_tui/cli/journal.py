"""What a command says when it runs unattended: `--quiet` and `--log`."""

import argparse
import os
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

from nsp_tui.cli.output import FAILED, complain
from nsp_tui.i18n import tr
from nsp_tui.model import InputError, UserError, printable
from nsp_tui.model.errors import system_cause


def add_journal(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--quiet", action="store_true", help=tr("print only wards that need attention"))
    parser.add_argument("--log", type=Path, metavar="FILE", help=tr("add the whole report to FILE, with clock times"))


class Journal:
    """Any thread may use it."""

    def __init__(self, quiet: bool, as_json: bool, descriptor: int | None) -> None:
        self.quiet, self._as_json, self._descriptor = quiet, as_json, descriptor
        self.failure: OSError | None = None  # a full disk under the log must not stop the work

    def log(self, *lines: str) -> None:
        if self._descriptor is not None:
            now = time.strftime("%Y-%m-%d %H:%M:%S")
            text = "".join(f"{now} {printable(line)}\n" for line in lines if line)
            try:
                with open(self._descriptor, "ab", closefd=False) as file:
                    file.write(text.encode())
            except OSError as error:
                self.failure = error

    def report(self, *lines: str, urgent: bool = False) -> None:
        """A result in words, whose place on stdout JSON takes."""
        self.log(*lines)
        if not self._as_json and (urgent or not self.quiet):
            print("\n".join(map(printable, lines)), flush=True)

    def remark(self, line: str) -> None:
        self.log(line)
        if not self.quiet:
            with suppress(OSError):
                sys.stderr.write(f"{printable(line)}\n")

    def complain(self, error: UserError) -> int:
        self.log(str(error))
        return complain(error)


def journalled(run: Callable[[argparse.Namespace, Journal], int]) -> Callable[[argparse.Namespace], int]:
    def run_with_journal(args: argparse.Namespace) -> int:
        with ExitStack() as closing:
            if (descriptor := args.log and _opened(args.log)) is not None:
                closing.callback(os.close, descriptor)
            journal = Journal(args.quiet, args.json, descriptor)
            journal.log(args.command_line)
            try:
                code = run(args, journal)
            except UserError as error:
                code = journal.complain(error)
            journal.log(tr("exit {code}", code=code))
        if journal.failure:
            complain(InputError(args.log, "", tr("cannot be written: {cause}", cause=system_cause(journal.failure))))
        return FAILED if journal.failure else code

    return run_with_journal


def _opened(log: Path) -> int:
    if log.suffix in (".toml", ".lp"):
        raise InputError(log, "", tr("is named like a ward's file, which a log would spoil"))
    return os.open(log, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600)  # it names nurses
