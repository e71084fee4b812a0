"""The list of every code for some cells, with what each would break or mend."""

from functools import cache

from rich.text import Text

from nsp_tui.editing import edits
from nsp_tui.editing.inspection import Effect
from nsp_tui.editing.status_text import cells_text, code_text
from nsp_tui.editing.tallies import usual_shifts
from nsp_tui.i18n import later, tr
from nsp_tui.model import Cell
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import Colours
from nsp_tui.ui.widgets.chooser import Choice

_COUNTS = (  # of hard violations, of soft ones, and of both
    (later("breaks {hard} hard"), later("breaks {soft} soft"), later("breaks {hard} hard, {soft} soft")),
    (later("mends {hard} hard"), later("mends {soft} soft"), later("mends {hard} hard, {soft} soft")),
)


def _summary(effect: Effect, colours: Colours) -> Text:
    parts = []
    for found, sentences in zip(effect, _COUNTS, strict=True):
        if found:
            hard = sum(violation.level.hard for violation in found)
            sentence = sentences[0 if hard == len(found) else 2 if hard else 1]
            style = colours.good if found is effect.mends else colours.hard if hard else colours.soft
            parts.append(Text(tr(sentence.message, hard=hard, soft=len(found) - hard), style))
    return Text("; ").join(parts)


def _details(effect: Effect, colours: Colours) -> Text:
    lines = []
    for found, hard, sentence, style in (
        (effect.breaks, True, later("breaks! {violation}"), colours.hard),
        (effect.mends, True, later("mends! {violation}"), colours.good),
        (effect.breaks, False, later("breaks  {violation}"), colours.soft),
        (effect.mends, False, later("mends  {violation}"), colours.good),
    ):
        lines += [Text(tr(sentence.message, violation=v.message), style) for v in found if v.level.hard == hard]
    return Text("\n").join(lines) or Text(tr("Breaks nothing and mends nothing."))


async def pick_code(app: Editor, cells: list[Cell]) -> str | None:
    session = app.session
    problem, usual, now = session.problem, usual_shifts(session.checker), session.problem.roster[cells[0]]
    ward, wanted = problem.ward, problem.wanted(cells[0])

    @cache
    def effect(code: str) -> Effect:
        return session.inspector.effect_of(edits.with_code(problem, cells, code))

    def note(code: str) -> str | Text:
        """Leave and the like change the requests, which takes longer to try; their effect shows when highlighted."""
        if len(cells) == 1 and code == now:
            return tr("as now")
        quick = edits.is_ordinary(problem, code) or code in wanted
        return _summary(effect(code), app.colours) if quick else ward.shifts[code].kind

    others = [code for code in ward.shifts if code not in usual and code not in ward.rest]
    others.sort(key=lambda code: (code not in wanted, code in ward.assignable))
    codes = [*usual, problem.day_off(cells[0][1]), *others]
    return await app.choose(
        cells_text(problem, cells),
        [Choice(code, code_text(problem, code), note(code), tr("off") * (code in ward.rest)) for code in codes],
        start=codes.index(now) if now in codes else 0,
        detail=lambda code: _details(effect(code), app.colours),
    )
