"""The list of every code for some cells, with what each would break or mend."""

from collections.abc import Sequence
from functools import cache

from rich.text import Text

from nsp_tui.editing import edits
from nsp_tui.editing.effects import Effect, effect_of
from nsp_tui.editing.status_text import cells_text, code_text
from nsp_tui.editing.tallies import usual_shifts
from nsp_tui.i18n import tr
from nsp_tui.model import Cell, Violation
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import Colours
from nsp_tui.ui.widgets.chooser import Choice


def _tiers(found: Sequence[Violation]) -> str:
    hard = sum(violation.level.hard for violation in found)
    soft = len(found) - hard
    return tr(", ").join([tr("{count} hard", count=hard)] * bool(hard) + [tr("{count} soft", count=soft)] * bool(soft))


def _summary(effect: Effect, colours: Colours) -> Text:
    harm = colours.hard if any(violation.level.hard for violation in effect.breaks) else colours.soft
    breaks = Text.assemble((tr("breaks {counts}", counts=_tiers(effect.breaks)), harm))
    mends = Text.assemble((tr("mends {counts}", counts=_tiers(effect.mends)), colours.good))
    return Text("; ").join([breaks] * bool(effect.breaks) + [mends] * bool(effect.mends))


def _details(effect: Effect, colours: Colours) -> Text:
    lines = [
        Text.assemble((f"{heading}{'!' if hard else ' '} ", style), violation.message)
        for hard in (True, False)
        for heading, found, style in (
            (tr("breaks"), effect.breaks, colours.hard if hard else colours.soft),
            (tr("mends"), effect.mends, colours.good),
        )
        for violation in found
        if violation.level.hard == hard
    ]
    return Text("\n").join(lines) or Text(tr("Breaks nothing and mends nothing."))


async def pick_code(app: Editor, cells: list[Cell]) -> str | None:
    session = app.session
    problem, usual, now = session.problem, usual_shifts(session.checker), session.problem.roster[cells[0]]
    ward, wanted = problem.ward, problem.wanted(cells[0])

    @cache
    def effect(code: str) -> Effect:
        return effect_of(session, edits.with_code(problem, cells, code))

    def note(code: str) -> str | Text:
        """Leave and the like change the requests, which takes longer to try; their effect shows when highlighted."""
        if len(cells) == 1 and code == now:
            return tr("as now")
        return (
            _summary(effect(code), app.colours)
            if edits.is_ordinary(problem, code) or code in wanted
            else ward.shifts[code].kind
        )

    others = [code for code in ward.shifts if code not in usual and code not in ward.rest]
    codes = [
        *usual,
        problem.day_off(cells[0][1]),
        *sorted(others, key=lambda code: (code not in wanted, code in ward.work)),
    ]
    return await app.choose(
        cells_text(problem, cells),
        [Choice(code, code_text(problem, code), note(code), tr("off") * (code in ward.rest)) for code in codes],
        start=codes.index(now) if now in codes else 0,
        detail=lambda code: _details(effect(code), app.colours),
    )
