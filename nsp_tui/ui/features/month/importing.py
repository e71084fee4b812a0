"""Imports a spreadsheet into the open period, as one undo step."""

from dataclasses import replace
from functools import partial

from nsp_tui.editing.ward.changes import change_ward
from nsp_tui.files.imports.meanings import UnknownSymbolsError
from nsp_tui.files.imports.staff import put_nurses
from nsp_tui.files.sheets.symbols import EMPTY
from nsp_tui.files.sheets.table import OpenChoiceError, quoted
from nsp_tui.i18n import later, tr
from nsp_tui.model import UserError, Ward
from nsp_tui.ui.action import Editor
from nsp_tui.ui.features.month.dialogs import SHEETS, choose_file, propose
from nsp_tui.ui.widgets.chooser import Choice
from nsp_tui.workflows.import_sheet import KINDS, Plan, Source, plan_import

_NAMES = {
    "staff": later("Staff"),
    "requests": later("Requests"),
    "roster": later("Roster"),
    "history": later("History"),
}


async def import_sheet(app: Editor) -> None:
    session = app.session
    kinds = [Choice(one, str(_NAMES[one]), str(text)) for one, text in KINDS.items()]
    kind = await app.choose(tr("Import what?"), kinds)
    file = kind and await choose_file(app, tr("The sheet to import"), SHEETS)
    if not kind or not file or not (plan := await _planned(app, source := Source(file, kind))):
        return
    lines = [f"{plan.summary}.", *plan.notes, "", *plan.lines]
    if not plan.changes(session.problem):
        await app.show_text(tr("{file}: nothing new", file=file.name), "\n".join(lines))
    elif await propose(app, tr("Import {file}", file=file.name), lines, tr("Enter imports, Esc cancels")):
        label = tr("imported {what}", what=plan.summary)
        session.keep_version(source.version_reason)
        if plan.nurses:
            change_ward(session, label, partial(put_nurses, plan.nurses))
        else:
            plan.apply(lambda period: session.commit(label, period, mark_changes=True))


async def _planned(app: Editor, source: Source) -> Plan | None:
    """Asks whatever the sheet leaves open. None if it is refused, or the user gives up."""
    problem = app.session.problem
    while True:
        try:
            return await _read(app, source)
        except UnknownSymbolsError as error:
            for symbol, place in error.places.items():
                question = tr("What does {symbol} mean? ({place})", symbol=quoted(symbol), place=place)
                if (meaning := await app.choose(question, _meanings(problem.ward, source.kind))) is None:
                    return None
                source = source.knowing(symbol, meaning)
        except OpenChoiceError as error:
            if (chosen := await _settle(app, error)) is None:
                return None
            source = replace(source, sheet=chosen) if error.what == "sheet" else replace(source, row=chosen)
        except UserError as error:
            await app.show_text(tr("Nothing was imported"), str(error))
            return None


async def _read(app: Editor, source: Source) -> Plan | None:
    problem, file = app.session.problem, app.session.file
    return await app.wait_for(tr("Reading {file}", file=source.file.name), lambda _: plan_import(problem, file, source))


async def _settle(app: Editor, error: OpenChoiceError) -> str | None:
    why = f"{error.place}: {error.reason}" if error.place else error.reason
    choices = [Choice(option, option) for option in error.options]
    question = tr("Read which sheet?") if error.what == "sheet" else tr("Read which row?")
    return await app.choose(question, choices, detail=lambda _: why)


def _meanings(ward: Ward, kind: str) -> list[Choice[str]]:
    choices = [Choice(code, code, shift.name or shift.kind) for code, shift in ward.shifts.items()]
    choices.append(Choice(EMPTY, tr("nothing"), tr("an empty cell")))
    if kind == "requests":
        requests = ["work", "wish off", *(f"avoid {word}" for word in (*ward.shift_groups, *ward.in_order(ward.work)))]
        choices += [Choice(text, text, tr("a request")) for text in requests]
    return choices
