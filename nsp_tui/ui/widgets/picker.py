"""The list of every code for some cells, with what each would break or mend."""

from functools import cache

from rich.text import Text

from nsp_tui.editing import edits
from nsp_tui.editing.effects import Effect, effect_of
from nsp_tui.editing.status_text import cells_text, code_text
from nsp_tui.editing.tallies import usual_shifts
from nsp_tui.model.roster import Cell
from nsp_tui.ui.action import Editor
from nsp_tui.ui.colours import Colours
from nsp_tui.ui.widgets.chooser import Choice


def _summary(effect: Effect, colours: Colours) -> Text:
    parts = []
    for verb, found in (("breaks", effect.breaks), ("mends", effect.mends)):
        hard = sum(violation.level.hard for violation in found)
        counts = [f"{count} {tier}" for count, tier in ((hard, "hard"), (len(found) - hard, "soft")) if count]
        if counts:
            style = colours.good if verb == "mends" else colours.hard if hard else colours.soft
            parts.append(Text.assemble((f"{verb} {', '.join(counts)}", style)))
    return Text("; ").join(parts)


def _details(effect: Effect, colours: Colours) -> Text:
    lines = [
        Text.assemble((f"{verb}{'!' if violation.level.hard else ' '} ", style), violation.message)
        for hard in (True, False)
        for verb, found, style in (
            ("breaks", effect.breaks, colours.hard if hard else colours.soft),
            ("mends", effect.mends, colours.good),
        )
        for violation in found
        if violation.level.hard == hard
    ]
    return Text("\n").join(lines) or Text("Breaks nothing and mends nothing.")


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
            return "as now"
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
        [Choice(code, code_text(problem, code), note(code), "off" * (code in ward.rest)) for code in codes],
        start=codes.index(now) if now in codes else 0,
        detail=lambda code: _details(effect(code), app.colours),
    )
