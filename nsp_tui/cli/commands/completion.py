import argparse
from pathlib import Path

import shtab

from nsp_tui.cli.commands import COMMANDS, command_module, configure_command
from nsp_tui.i18n import later, tr

DESCRIPTION = later("Print a script that makes the shell complete commands, flags and file names.")
EXAMPLE = "nsp-tui completion bash > ~/.local/share/bash-completion/completions/nsp-tui"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh"), help=tr("the shell that will read it"))


def run(args: argparse.Namespace) -> None:
    whole = argparse.ArgumentParser("nsp-tui")
    commands = whole.add_subparsers()
    parsers = {name: commands.add_parser(name, help=str(summary)) for name, summary in COMMANDS.items()}
    for name, parser in {**parsers, "edit": whole}.items():
        configure_command(parser, command_module(name))
        for action in parser._actions:
            if action.type is Path:
                vars(action)["complete"] = shtab.FILE
    # The editor's WARD stands where a command does, so it cannot be an argument of its own.
    whole._actions[:] = [action for action in whole._actions if action.dest != "ward"]
    print(shtab.complete(whole, args.shell))
    if args.shell == "bash":
        print("compopt -o default nsp-tui")  # a word that begins no command is completed as a file
