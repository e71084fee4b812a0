"""Chooses the command, and turns its outcome into an exit code."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from nsp_tui.cli.commands import COMMANDS, command_module, configure_command
from nsp_tui.cli.output import DONE, FAILED, complain
from nsp_tui.i18n import later, tr
from nsp_tui.model import InputError, UserError, unknown
from nsp_tui.model.errors import closest
from nsp_tui.runtime.faults import guard

_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(tr("{mistake} (see {program} --help)", mistake=message, program=self.prog))


def main(arguments: Sequence[str]) -> int:
    try:
        with guard():
            try:
                code = _dispatch(list(arguments))
                sys.stdout.flush()
            except BrokenPipeError:
                return FAILED
            except OSError as error:
                raise InputError(str(error.filename or tr("output")), "", error.strerror or str(error)) from None
            return code
    except UserError as error:
        return complain(error)


def _dispatch(arguments: list[str]) -> int:
    first, whole = arguments[0] if arguments else "", argparse.Namespace(command_line=" ".join(["nsp-tui", *arguments]))
    if first in COMMANDS:
        module = command_module(first)
        program, epilog, arguments = f"nsp-tui {first}", "", arguments[1:]
    else:
        if first.isalpha() and not os.path.lexists(first) and (closest(first, COMMANDS) or len(arguments) > 1):
            raise UserError(unknown(later('unknown command "{word}"'), first, COMMANDS))
        module = command_module("edit")
        program = "nsp-tui"
        epilog = "\n".join([tr("commands:"), *(f"  {name:12}{summary}" for name, summary in COMMANDS.items()), "\n"])
    parser = _Parser(
        prog=program,
        description=str(module.DESCRIPTION),
        epilog=f"{epilog}{tr('example:')}\n  {module.EXAMPLE}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # an abbreviation that works today would break when a flag is added
    )
    configure_command(parser, module)
    return module.run(parser.parse_intermixed_args(arguments, whole)) or DONE


def run() -> NoReturn:
    if sys.argv[1:2] in (["check"], ["status"]):
        gc.set_threshold(200_000)  # they make little garbage, so looking for it often only slows them
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        code = main(sys.argv[1:])
        with suppress(OSError):  # what was printed before a failure
            sys.stdout.flush()
    except KeyboardInterrupt:
        code = _INTERRUPTED
    with suppress(OSError):
        sys.stderr.flush()
    # Grounding cannot be interrupted, and an ordinary exit would wait for it or free memory under it.
    os._exit(code)
