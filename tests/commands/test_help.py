import re

import pytest

from nsp_tui import __version__
from nsp_tui.cli.commands import COMMANDS
from tests.support.commands import run, run_process


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_command_has_help_with_an_example_of_its_own_flags(command):
    result = run(*command.split(), "--help")
    described, _, example = result.out.partition("example:\n")
    assert result.code == 0
    assert example.strip().startswith(f"nsp-tui {command}".strip())
    assert all(flag in described for flag in re.findall(r"--[a-z-]+", example))


def test_version():
    assert run_process("--version") == (0, f"nsp-tui {__version__}\n", "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["chekc", "ward"], 'did you mean "check"?'), (["check"], "WARD"), (["show", "ward", "--folow"], "--folow")],
)
def test_a_mistyped_command_gets_one_line(arguments, cause):
    result = run(*arguments)
    assert (result.code, result.out) == (2, "")
    (line,) = result.err.splitlines()
    assert cause in line
