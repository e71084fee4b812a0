"""What the codes, colours and marks of the grid mean."""

from collections.abc import Iterator

from rich.segment import Segment
from rich.text import Text

from nsp_tui.editing.cell_states import REQUESTED
from nsp_tui.i18n import Words, tr
from nsp_tui.model import printable
from nsp_tui.ui.colours import BOLD
from nsp_tui.ui.grid.faces import ANY_POST, ASKED, SIGNS
from nsp_tui.ui.grid.painter import Painter
from nsp_tui.ui.widgets.lines import Line, spread, width_of


def _post_marks(painter: Painter) -> Iterator[str]:
    for post in painter.session.problem.posts:
        yield printable(post.mark)
        if any(
            ANY_POST in painter.faces.face(code, 0, painter.frame.cell_width, post.mark).text for code in post.codes
        ):
            yield ANY_POST


def legend_line(painter: Painter, width: int) -> Line:
    """The shifts by their keys; with their names, and the meaning of the marks, as far as there is room."""
    colours, ward = painter.colours, painter.session.problem.ward

    def shifts(named: bool) -> Line:
        line: Line = []
        for number, code in enumerate(painter.tallies.shifts[:9], 1):
            name = f" {printable(ward.shifts[code].title)}" if named and ward.shifts[code].name else ""
            line += [Segment(f" {number} ", colours.key), Segment(printable(code), painter.faces.styles[code])]
            line.append(Segment(f"{name} ", colours.faint))
        line += [Segment(" 0 ", colours.key), Segment(tr("off") + " ")]
        if marks := dict.fromkeys(_post_marks(painter)):
            line += [Segment(" P ", colours.key), Segment(tr("post ({marks})", marks=" ".join(marks)) + " ")]
        return line

    def sign_of(flag: int, sign: str, meaning: Words) -> Line:
        """Where colour tells a state, its meaning is written in that colour."""
        style = painter.faces.face(None, flag, 2).style
        if colours.signs:
            return [Segment(" "), Segment(sign, style), Segment(f" {meaning} ", colours.faint)]
        return [Segment(" "), Segment(str(meaning), style), Segment(" ")]

    every, chief, least = ("!*+=^~", "*+=", "+") if painter.session.published else ("!*=^~", "*=^", "*=")
    for named, wanted in ((True, every), (False, every), (True, chief), (False, chief), (False, least)):
        end = [part for flag, sign, meaning in SIGNS if sign in wanted for part in sign_of(flag, sign, meaning)]
        if width_of(left := shifts(named)) + width_of(end) <= width:
            return spread(left, end, width)
    return shifts(False)


def marks(painter: Painter) -> list[tuple[Text, Words]]:
    """A sample of each, with its meaning."""
    colours, tallies, sample = painter.colours, painter.tallies, painter.faces.sample
    return [
        *((sample(tallies.shifts[0], flag | REQUESTED * (flag == ASKED)), meaning) for flag, _, meaning in SIGNS),
        (sample(None), tr("empty")),
        (Text("4" + "-" * colours.signs, colours.soft + BOLD), tr("fewer staff than preferred")),
        (Text("9" + "+" * colours.signs, colours.surplus + BOLD), tr("more staff than preferred")),
    ]
