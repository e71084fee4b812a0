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
from nsp_tui.cli.parser import Parser, split_language
from nsp_tui.i18n import later, tr
from nsp_tui.model import InputError, UserError, unknown
from nsp_tui.model.errors import closest, system_cause
from nsp_tui.runtime.faults import guard
from nsp_tui.runtime.language import locale_language, speaking

_INTERRUPTED = 130


def main(arguments: Sequence[str]) -> int:
    try:
        with guard(), speaking(locale_language()):
            language, others = split_language(list(arguments))
            with speaking(language), guard():
                return _outcome(others, " ".join(["nsp-tui", *arguments]))
    except UserError as error:
        return complain(error)


def _outcome(arguments: list[str], command_line: str) -> int:
    try:
        code = _dispatch(arguments, argparse.Namespace(command_line=command_line))
        sys.stdout.flush()
    except BrokenPipeError:
        return FAILED
    except OSError as error:
        raise InputError(str(error.filename or tr("output")), "", system_cause(error)) from None
    return code


def _dispatch(arguments: list[str], whole: argparse.Namespace) -> int:
    first = arguments[0] if arguments else ""
    if first in COMMANDS:
        module = command_module(first)
        program, epilog, arguments = f"nsp-tui {first}", "", arguments[1:]
    else:
        if first.isalpha() and not os.path.lexists(first) and (closest(first, COMMANDS) or len(arguments) > 1):
            raise UserError(unknown(later('unknown command "{word}"'), first, COMMANDS))
        module = command_module("edit")
        program = "nsp-tui"
        epilog = "\n".join([tr("commands:"), *(f"  {name:12}{summary}" for name, summary in COMMANDS.items()), "\n"])
    parser = Parser(program, str(module.DESCRIPTION), epilog + tr("example:") + f"\n  {module.EXAMPLE}")
    configure_command(parser, module)
    return module.run(parser.parse_intermixed_args(arguments, whole)) or DONE


def run() -> NoReturn:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's would spin on every core, and nothing uses them
    if sys.argv[1:2] in (["check"], ["status"], ["solve"]):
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
