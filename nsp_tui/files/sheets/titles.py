"""What the titles of a sheet say: its months and years, and whether it holds shifts to avoid."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from nsp_tui.files.sheets.calendar_words import WORD, names, plain
from nsp_tui.files.sheets.dates import weekdays, with_western_year
from nsp_tui.files.sheets.headings import list_heading
from nsp_tui.files.sheets.symbols import refusal_kind
from nsp_tui.files.sheets.table import Table
from nsp_tui.files.sheets.words import is_aside

_YEAR = r"(?<![0-9])((?:19|20)[0-9]{2})(?![0-9])"
_MONTH = r"(?<![0-9])(0?[1-9]|1[0-2])(?![0-9])"
_WHOLE_DATE = r"\d+[-/.]\d+[-/.]\d+|\d\s*[月월]\s*\d+\s*[日일]"
_NUMERAL_MONTH = re.compile("[一二三四五六七八九十]+月")  # no space parts it from the other words
_ASKS = re.compile(r"(?i)\b(want|wish|request|prefer|availab)|希望")
_CANNOT = re.compile(r"(?i)\b(?:(?:un|not )availab(?:le|ility)|cannot work)\b|勤務不可")
_MOST_TITLE_WORDS = 4  # besides those; more make an instruction
_Month = tuple[int | None, int]


@dataclass
class Title:
    months: set[_Month] = field(default_factory=set)  # each with its year, if that is given
    years: set[int] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.months or self.years)

    def names(self, year: int, month: int) -> bool:
        in_year = not self.years or year in self.years
        return (year, month) in self.months or (in_year and (not self.months or (None, month) in self.months))

    def allows(self, dates: Collection[dt.date]) -> bool:
        """A few days of the months on either side need no mention, but a whole month does."""
        days = Counter((date.year, date.month) for date in set(dates))
        whole = [month for month, count in days.items() if count >= 28]
        return any(self.names(*month) for month in whole or days)


def read_title(table: Table, rows: range, days: Collection[int] = ()) -> Title:
    """From these rows, or failing that from the sheet's name. The last row has days in the columns `days`."""
    title = Title()
    for row in rows:
        cells = [text for at, text in enumerate(table.rows[row]) if text and (row != rows[-1] or at not in days)]
        cells = list(dict.fromkeys(cells))
        if cells and not is_aside(cells[0]):
            few = sum(text.isdigit() for text in cells) < 4  # else it is a row of totals
            for text in cells:
                if few or not text.isdigit():
                    _take(title, text, alone=sum(bool(weekdays(cell)) for cell in cells) < 4)
            line = with_western_year(plain(" ".join(cells)))  # a year, a month and their labels may have a cell each
            for year, month in re.findall(rf"{_YEAR} *[年년] *{_MONTH} *[月월](?! *[0-9]+ *[日일])", line):
                title.months.add((int(year), int(month)))
            for month in re.findall(rf"\b(?:month|monat|mois|mes|miesiac):? {_MONTH}(?! [0-9]{{1,2}}\b|[./-])", line):
                title.months.add((None, int(month)))
    if not title.months:
        _take(title, table.name, alone=True)
    return title


def title_in_margin(table: Table, heads: int, rows: Collection[int], columns: Collection[int]) -> Title:
    """From columns headed `Year` and `Month`, where each nurse's row names them."""
    title = Title()
    for column in columns:
        if (meaning := list_heading(table.rows[heads][column])) in ("year", "month"):
            for text in {table.rows[row][column] for row in rows}:
                _take(title, f"{text}月" if meaning == "month" and text.isdigit() else text, alone=True)
    return title


def titled_refusal(titles: Iterable[str], before: str | None = None) -> str | None:
    """`avoid` or `dislike` under a title such as `Unavailable, May 2027`. It holds until a title asks for shifts."""
    titles = [title for title in titles if not _is_legend(title)]
    undated = (WORD.sub(lambda word: "" if plain(word[0]) in names().months else word[0], title) for title in titles)
    texts = [re.sub(r"[\d年月,./()（）–—-]", " ", title) for title in undated]
    return next(filter(None, map(_refusal_in, texts)), None if any(map(_ASKS.search, texts)) else before)


def _is_legend(line: str) -> bool:
    """`1 unavailable` explains a symbol, but `7 North unavailable` names a ward."""
    found = re.match(r"\s*([-–—/.,\d])[\s:]\W*(.*)", line)
    return found is not None and (not found[1].isdigit() or refusal_kind(found[2]) is not None)


def _refusal_in(title: str) -> str | None:
    """The ward's name may stand beside it. `X = unavailable` and `Requests and unavailability` do not count."""
    rest = _CANNOT.sub(" ", title).strip()
    is_title = len(rest) > 2 and len(rest.split()) <= _MOST_TITLE_WORDS and not re.search(r"(?i)[=:×]|\bx\b", rest)
    return refusal_kind(title) or ("avoid" if _CANNOT.search(title) and is_title and not _ASKS.search(rest) else None)


def _in_figures(month: re.Match[str]) -> str:
    return f"{min(found)}月" if (found := names().months.get(month[0])) else month[0]


def _take(title: Title, text: str, alone: bool) -> None:
    """One whole date may be a deadline, so it does not count. Two are the first and last day."""
    text = _NUMERAL_MONTH.sub(_in_figures, with_western_year(plain(text)))
    found = set[_Month]()
    for year, month in re.findall(rf"(?:{_YEAR}\s*[年년]\s*)?{_MONTH}\s*[月월](?!\s*[0-9曜])", text):
        found.add((int(year) if year else None, int(month)))
    for year, month in re.findall(rf"(?<![0-9][-/.]){_YEAR}[-/._]{_MONTH}(?![-/.][0-9])", text):
        found.add((int(year), int(month)))
    for month, year in re.findall(rf"(?<![0-9][-/.]){_MONTH}[-/.]{_YEAR}(?![-/.][0-9])", text):
        found.add((int(year), int(month)))
    if packed := re.fullmatch(r"(20[0-9]{2})(0[1-9]|1[0-2])", text):
        found.add((int(packed[1]), int(packed[2])))
    dated, ranged = bool(re.search(_WHOLE_DATE, text)), bool(re.search(r"\d.*(?:[–~〜]| - | to | bis ).*\d", text))
    if ranged:
        found |= {(int(y), int(m)) for y, m in re.findall(rf"{_YEAR}[-/.年]{_MONTH}[-/.月]\d", text)}
        found |= {(int(y), int(m)) for m, y in re.findall(rf"\d\.{_MONTH}\.{_YEAR}", text)}
    words = list(WORD.finditer(text))
    for word in words:
        if months := names().months.get(word[0]):
            before, after = text[: word.start()], text[word.end() :]
            if not ranged and (
                re.search(r"(?<![0-9a-z])(?<!ward )[0-9]{1,2}(st|nd|rd|th|er|\.| de)?[ -]*$", before)
                or re.match(r" [0-9]{1,2}(st|nd|rd|th)?\b", after)
            ):
                dated = True
                continue
            year = re.match(rf"(?:[ .,/-]|de )*{_YEAR}", after)
            whole = word[0] in names().whole_months and word[0] != "may" and len(words) < 6
            whole = whole and not (":" in before and after)  # Manager: June Smith
            paired = re.search("[-/–] ?$", before) or after[:2].strip() in ("-", "–", "/")
            if year or whole or (len(words) == 1 and alone) or ranged or (paired and len(word[0]) > 2):
                found |= {(int(year[1]) if year else None, month) for month in months}
    title.months |= found
    if not dated and not re.search(r"\b(rev|ver|version|form|ext|tel|since)\b|©|(ward|station|room|unit) \d{4}", text):
        for year in map(int, re.findall(_YEAR, text)):
            title.years |= {year, year + 1} if re.search(r"年度|fy|\d{4}[/-]\d\d", text) and not found else {year}
    if "年度" in text:  # it runs from April
        title.years |= {year + 1 for year in title.years}
