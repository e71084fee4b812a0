"""The roster as one page for the wall. It needs no other file, and does not say why anyone is away."""

import html

from nsp_tui.files.exports.layout import DAY_COLOURS, Layout, plain
from nsp_tui.i18n import tr
from nsp_tui.model.text import display_width, month_label, weekday_label

_AWAY = "–"
_PAGE_WIDTH, _PAGE_HEIGHT = 279, 165  # millimetres left for the table on A4
_SMALLEST_ROW = 2.9  # below that, the table goes on over further pages
_STYLE = """
@page { size: A4 landscape; margin: 9mm; }
* { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 14px system-ui, "Hiragino Sans", "Yu Gothic", sans-serif; margin: 1em; color: #111; background: #fff; }
h1 { font-size: 1.4em; margin: 0 0 .4em; }
h1 small { font-weight: normal; font-size: .7em; margin-left: 1em; }
table { border-collapse: collapse; width: calc(100% - 2px); }
th, td { border: 1px solid #b5b5b5; padding: .2em .15em; text-align: center; white-space: nowrap; }
tr { break-inside: avoid; }
tbody th, tfoot th { text-align: left; padding: 0 .5em; font-weight: 600; position: sticky; left: 0; background: #fff; }
thead small { display: block; font-weight: normal; }
thead .month { text-align: left; padding-left: .4em; background: #fff; max-width: 0; overflow: hidden; }
tfoot { display: table-row-group; border-top: 2px solid #333; }
.week, .sums { border-left: 2px solid #333; }
.total, tfoot td { background: #f3f4f6; }
.rest { color: #666; }
.away { background: #e3e3e3; }
p span { display: inline-block; margin: .2em 1em 0 0; }
p b { display: inline-block; min-width: 1.6em; padding: 0 .2em; border: 1px solid #b5b5b5; text-align: center; }
"""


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
        lines = [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{_escaped(layout.title)}</title>\n<style>{self._style()}</style>\n</head>\n<body>",
            f"<h1>{_escaped(layout.title)} <small>{_escaped(layout.status)}</small></h1>",
            f"<table>\n<thead>\n{self._header()}\n</thead>\n<tbody>",
            *(self._nurse(nurse, label) for nurse, label in self.problem.ward.labels.items()),
            "</tbody>\n<tfoot>",
            *map(self._totals, layout.counted),
            f"</tfoot>\n</table>\n<p>{''.join(legend)}</p>\n</body>\n</html>\n",
        ]
        return "\n".join(lines)

    def _style(self) -> str:
        layout, nurses = self.layout, self.problem.ward.nurses
        colours = {**DAY_COLOURS, **{name: layout.colours[code] for code, name in self.classes.items()}}
        row = max(min(_PAGE_HEIGHT / (len(nurses) + len(layout.counted) + 3), 9), _SMALLEST_ROW)
        code_width = max([2, *map(display_width, self.shown)])
        name_width = max([8, *map(display_width, self.problem.ward.labels.values())])
        ems = (len(self.problem.days) + len(layout.totals)) * (0.75 * code_width + 0.55) + 0.62 * name_width + 1
        font = min(0.72 * row, _PAGE_WIDTH / ems, 4)
        return (
            _STYLE
            + "".join(f".{name} {{ background: #{colour}; }}\n" for name, colour in colours.items())
            + f"@media print {{ body {{ margin: 0; font-size: 10px; }} "
            f"table {{ font-size: {font:.2f}mm; line-height: 1; }}\n"
            f"  tr {{ height: {row:.2f}mm; }} td {{ padding: 0; }} tbody th, tfoot th {{ position: static; }} }}\n"
        )

    def _cell(self, tag: str, day: int, name: str, content: object) -> str:
        starts_week = self.problem.calendar.weekday(day) == self.problem.calendar.weekday(0)
        return f'<{tag} class="{f"{name} week".strip() if starts_week else name}">{content}</{tag}>'

    def _sums(self, tag: str, values: list[str] | list[int]) -> str:
        return "".join(
            f'<{tag} class="total{"" if place else " sums"}">{_escaped(str(value))}</{tag}>'
            for place, value in enumerate(values)
        )

    def _header(self) -> str:
        calendar, days = self.problem.calendar, self.problem.days
        months = [month_label(calendar.date(day)) for day in days]
        above = "".join(f'<th class="month" colspan="{months.count(it)}">{it}</th>' for it in dict.fromkeys(months))
        labels = (
            f"{date.day}<small>{weekday_label(date.weekday(), True)}</small>" for date in map(calendar.date, days)
        )
        dates = "".join(self._cell("th", day, calendar.sort(day), label) for day, label in enumerate(labels))
        headings = self._sums("th", [total.heading for total in self.layout.totals])
        return f'<tr><th rowspan="2"></th>{above}</tr>\n<tr>{dates}{headings}</tr>'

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
