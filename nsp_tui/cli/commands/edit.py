import argparse
import gc
import os
import shlex
import sys
from contextlib import suppress
from pathlib import Path

from nsp_tui.cli.output import DONE, FAILED, complain, print_lines
from nsp_tui.i18n import language_tag, later, tr
from nsp_tui.model import InputError, UserError, printable
from nsp_tui.runtime.language import locale_language

DESCRIPTION = later("""Make, check and repair a ward's nurse roster.
With a WARD, opens it in the editor; with none, lists those below.""")
EXAMPLE = "nsp-tui wards/7-north"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ward", nargs="?", type=Path, metavar="WARD", help=tr("a ward folder or a period file"))
    configure_looks(parser)


def configure_looks(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ascii", action="store_true", help=tr("draw lines and plots with ASCII characters only"))
    parser.add_argument("--light", action="store_true", help=tr("dark text on a light background"))


def run(args: argparse.Namespace) -> int:
    return open_editor(args.ward, args.ascii, args.light) if args.ward else _list_wards(args.ascii, args.light)


def _prepare_terminal() -> None:
    if not (os.isatty(0) and os.isatty(2)):
        raise UserError(tr("the editor needs a terminal (with ssh, add -t); see nsp-tui --help for the other commands"))
    # Textual reads these as it is imported. With the kitty keyboard protocol on, text from an IME is lost.
    os.environ.setdefault("TEXTUAL_DISABLE_KITTY_KEY", "1")
    os.environ.setdefault("TEXTUAL_FPS", "120")
    if not os.environ.get("NO_COLOR"):
        os.environ.pop("NO_COLOR", None)


def _needs_ascii() -> bool:
    """East Asian terminals often draw lines and dots two columns wide."""
    language = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG", "")
    return "utf" not in (sys.stderr.encoding or "").lower() or language.startswith(("ja", "ko", "zh"))


def _list_wards(ascii_only: bool, light: bool) -> int:
    from nsp_tui.workflows.find_wards import ward_folders
    from nsp_tui.workflows.status import ward_statuses

    folders = ward_folders(Path())
    if not folders:
        raise UserError(tr('no ward below this folder; try "nsp-tui demo", or set one up with "nsp-tui new DIR"'))
    if folders == [Path()]:
        return open_editor(Path(), ascii_only, light)
    wards = ward_statuses(folders)
    if not (os.isatty(0) and os.isatty(1)):
        from nsp_tui.cli.commands.status import table

        print_lines(*table(wards), *(ward.error for ward in wards if ward.error))
        return DONE
    _prepare_terminal()
    from nsp_tui.ui.terminal.hangup import run_guarded, told_to_stop
    from nsp_tui.ui.ward_list import View, WardList

    view = View(Path(), wards)
    while chosen := run_guarded(WardList(view, ascii_only or _needs_ascii(), light)):
        view.chosen, view.complaint = chosen, ""
        try:
            # The list would hide a last word about work that could not be saved.
            code = open_editor(chosen, ascii_only, light, from_list=True)
            if code != DONE or told_to_stop.is_set() or not os.isatty(0):
                return code
        except InputError as error:
            view.complaint = str(error)
        gc.unfreeze()
        gc.enable()
    return DONE


def open_editor(path: Path, ascii_only: bool, light: bool, from_list: bool = False) -> int:
    """Given a folder, opens the period last worked on."""
    gc.disable()  # what start-up makes is never garbage, and looking through it again and again is slow
    from nsp_tui.editing.session import Session
    from nsp_tui.workflows.find_wards import last_worked_on

    def leave() -> int:
        session.changed = lambda: None
        session.close()
        return complain(session.autosave.rescue(session.problem.period)) if session.autosave.unsaved else DONE

    session = Session(last_worked_on(path))
    try:
        _prepare_terminal()
        from nsp_tui.ui.app import EditorApp
        from nsp_tui.ui.terminal.hangup import run_guarded, told_to_stop

        app = EditorApp(session, ascii_only or _needs_ascii(), light)
        gc.freeze()
        gc.enable()
        sys.setswitchinterval(0.001)  # keys must not queue behind the search's threads
        with suppress(OSError):  # the terminal has gone
            run_guarded(app, leave)
    finally:
        code = leave()
    if app.return_code:
        return FAILED
    if code == DONE and not (from_list or session.read_only or told_to_stop.is_set()):
        _say_how_to_return(session.file.parent)
    return code


def _say_how_to_return(folder: Path) -> None:
    language = language_tag()
    flags = [] if language == "en" or locale_language().startswith(language) else ["--lang", language]
    with suppress(OSError):  # the terminal has gone
        command = shlex.join(["nsp-tui", str(folder.absolute()), *flags])
        said = printable(tr("The roster is saved. To open it again: {command}", command=command))
        os.write(2, f"{said}\n".encode(sys.stderr.encoding, "replace"))
