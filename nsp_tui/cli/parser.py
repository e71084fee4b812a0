"""argparse, speaking the user's language and failing in one line."""

import argparse
from typing import NoReturn

from nsp_tui.i18n import borrowed, later, tr
from nsp_tui.model import UserError
from nsp_tui.runtime.language import languages, speaking

# What argparse says of its own accord, listed so that the catalogue has it.
_ARGPARSE_WORDS = (
    later("usage: "),
    later("options"),
    later("positional arguments"),
    later("show this help message and exit"),
    later("argument %(argument_name)s: %(message)s"),
    later("expected one argument"),
    later("expected at least one argument"),
    later("ignored explicit argument %r"),
    later("invalid choice: %(value)r (choose from %(choices)s)"),
    later("invalid %(type)s value: %(value)r"),
    later("not allowed with argument %s"),
    later("the following arguments are required: %s"),
    later("unrecognized arguments: %s"),
)
vars(argparse)["_"] = borrowed  # it would ask the process-wide domain


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        """argparse counts characters, and a wide one takes two columns."""
        from rich.console import Console
        from rich.text import Text

        return [line.plain.rstrip() for line in Text(text).wrap(Console(), width)]


class Parser(argparse.ArgumentParser):
    def __init__(self, program: str, description: str = "", epilog: str = "", add_help: bool = True) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(
            program, None, description, epilog, formatter_class=_Formatter, add_help=add_help, allow_abbrev=False
        )

    def format_usage(self) -> str:
        with speaking("en"):  # argparse cuts off the length of "usage: " to build its help from the rest
            return super().format_usage()

    def error(self, message: str) -> NoReturn:
        raise UserError(tr("{mistake} (see {program} --help)", mistake=message, program=self.prog))


def add_language_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=languages(), help=tr("the language of what is shown (the locale's)"))


def split_language(arguments: list[str]) -> tuple[str, list[str]]:
    """--lang is read first and wherever it stands, since help and every complaint depend on it."""
    parser = Parser("nsp-tui", add_help=False)
    parser.add_argument("--lang", choices=languages(), default="")
    found, others = parser.parse_known_args(arguments)
    return found.lang, others
