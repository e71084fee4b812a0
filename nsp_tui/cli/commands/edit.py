import argparse
import gc
import os
import sys
from contextlib import suppress
from pathlib import Path

from nsp_tui.cli.output import DONE, FAILED, complain, print_lines
from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError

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
    ward = args.ward or _choose_ward(args.ascii, args.light)
    return DONE if ward is None else open_editor(ward, args.ascii, args.light)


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


def _choose_ward(ascii_only: bool, light: bool) -> Path | None:
    from nsp_tui.workflows.list_wards import listing, ward_folders

    folders = list(ward_folders(Path()))
    if not folders:
        raise UserError(tr('no ward below this folder; try "nsp-tui demo", or set one up with "nsp-tui new DIR"'))
    if folders == [Path()]:
        return folders[0]
    wards = [listing(folder) for folder in folders]
    if not (os.isatty(0) and os.isatty(1)):
        print_lines(*(f"{ward.folder}: {ward.name}, {ward.state}" for ward in wards))
        return None
    _prepare_terminal()
    from nsp_tui.ui.terminal.hangup import run_guarded
    from nsp_tui.ui.ward_list import WardList

    chosen: Path | None = run_guarded(WardList(wards, ascii_only or _needs_ascii(), light))
    return chosen


def open_editor(path: Path, ascii_only: bool, light: bool) -> int:
    """Given a folder, opens the period last worked on."""
    gc.disable()  # what start-up makes is never garbage, and looking through it again and again is slow
    from nsp_tui.editing.session import Session
    from nsp_tui.workflows.list_wards import last_worked_on

    def leave() -> int:
        session.changed = lambda: None
        session.close()
        return complain(session.autosave.rescue(session.problem.period)) if session.autosave.unsaved else DONE

    session = Session(last_worked_on(path))
    try:
        _prepare_terminal()
        from nsp_tui.ui.app import EditorApp
        from nsp_tui.ui.terminal.hangup import run_guarded

        app = EditorApp(session, ascii_only or _needs_ascii(), light)
        gc.freeze()
        gc.enable()
        sys.setswitchinterval(0.001)  # keys must not queue behind the search's threads
        with suppress(OSError):  # the terminal has gone
            run_guarded(app, leave)
    finally:
        code = leave()
    return FAILED if app.return_code else code
