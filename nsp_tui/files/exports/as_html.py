"""The roster as one page for the wall. It needs no other file, and does not say why anyone is away."""

import html
from string import Template

from nsp_tui.files.exports.layout import DAY_COLOURS, Layout, plain
from nsp_tui.i18n import tr
from nsp_tui.model.text import display_width, month_label, weekday_label
from nsp_tui.resources import TEMPLATE_FILES

_AWAY = "–"
_PAGE_WIDTH, _PAGE_HEIGHT = 279, 165  # millimetres left for the table on A4
_SMALLEST_ROW = 2.9  # below that, the table goes on over further pages


def html_bytes(layout: Layout) -> bytes:
    return _Page(layout).text().encode()


def _escaped(text: str) -> str:
    return html.escape(plain(text))


class _Page:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.problem = layout, layout.problem
        ward = layout.problem.ward
        self.hidden = frozenset() if layout.blank else ward.leave | ward.absent
        self.shown = [code for code in layout.used if code not in self.hidden]
        self.classes = {code: "rest" if code in ward.rest else f"s{place}" for place, code in enumerate(self.shown)}

    def text(self) -> str:
        layout = self.layout
        legend = [
            f'<span><b class="{self.classes[code]}">{_escaped(code)}</b> {_escaped(text)}</span>'
            for code, text in layout.legend(self.shown).items()
        ]
        if len(self.shown) < len(layout.used):
            legend.append(f'<span><b class="away">{_AWAY}</b> {tr("away")}</span>')
        colours = {**DAY_COLOURS, **{name: layout.colours[code] for code, name in self.classes.items()}}
        return Template((TEMPLATE_FILES / "wall.html").read_text("utf-8")).substitute(
            self._print_sizes(),
            title=_escaped(layout.title),
            status=_escaped(layout.status),
            colours="\n".join(f".{name} {{ background: #{colour}; }}" for name, colour in colours.items()),
            header=self._header(),
            nurses="\n".join(self._nurse(nurse, label) for nurse, label in self.problem.ward.labels.items()),
            totals="\n".join(map(self._totals, layout.counted)),
            legend="".join(legend),
        )

    def _print_sizes(self) -> dict[str, str]:
        layout, nurses = self.layout, self.problem.ward.nurses
        row = max(min(_PAGE_HEIGHT / (len(nurses) + len(layout.counted) + 3), 9), _SMALLEST_ROW)
        code_width = max([2, *map(display_width, self.shown)])
        name_width = max([8, *map(display_width, self.problem.ward.labels.values())])
        ems = (len(self.problem.days) + len(layout.totals)) * (0.75 * code_width + 0.55) + 0.62 * name_width + 1
        return {"row": f"{row:.2f}", "font": f"{min(0.72 * row, _PAGE_WIDTH / ems, 4):.2f}"}

    def _cell(self, tag: str, day: int, name: str, content: object) -> str:
        starts_week = self.problem.calendar.weekday(day) == self.problem.calendar.weekday(0)
        return f'<{tag} class="{f"{name} week".strip() if starts_week else name}">{content}</{tag}>'

    def _sums(self, tag: str, values: list[str] | list[float]) -> str:
        return "".join(
            f'<{tag} class="total{"" if place else " sums"}">{_escaped(str(value))}</{tag}>'
            for place, value in enumerate(values)
        )

    def _header(self) -> str:
        calendar, days = self.problem.calendar, self.problem.days
        dates = [calendar.date(day) for day in days]
        months = [month_label(date) for date in dates]
        above = "".join(f'<th class="month" colspan="{months.count(it)}">{it}</th>' for it in dict.fromkeys(months))
        labels = (f"{date.day}<small>{weekday_label(date.weekday(), True)}</small>" for date in dates)
        below = "".join(self._cell("th", day, calendar.sort(day), label) for day, label in enumerate(labels))
        headings = self._sums("th", [total.heading for total in self.layout.totals])
        return f'<tr><th rowspan="2"></th>{above}</tr>\n<tr>{below}{headings}</tr>'

    def _nurse(self, nurse: str, name: str) -> str:
        cells = "".join(
            self._cell("td", day, "away", _AWAY)
            if code in self.hidden
            else self._cell("td", day, self.classes.get(code or "", ""), _escaped(code or ""))
            for day, code in enumerate(self.layout.row(nurse))
        )
        sums = self._sums("td", self.layout.nurse_totals(nurse))
        return f'<tr><th scope="row">{_escaped(name)}</th>{cells}{sums}</tr>'

    def _totals(self, code: str) -> str:
        cells = "".join(self._cell("td", day, "", total) for day, total in enumerate(self.layout.day_totals(code)))
        return f'<tr><th scope="row">{_escaped(code)}</th>{cells}</tr>'
