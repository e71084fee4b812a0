"""The parts that rule sentences share."""

import datetime as dt
from collections.abc import Iterable

from nsp_tui.model.text import day_label, listed, printable
from nsp_tui.model.ward import Entry, Ward

_DAY_NAMES = {
    "mon": "Mondays", "tue": "Tuesdays", "wed": "Wednesdays", "thu": "Thursdays", "fri": "Fridays",
    "sat": "Saturdays", "sun": "Sundays", "weekday": "weekdays", "weekend": "weekends", "holiday": "holidays",
}  # fmt: skip
_MOST_NAMED = 6


def _some(words: Iterable[str]) -> str:
    items = list(words)
    if len(items) > _MOST_NAMED:
        items = [*items[: _MOST_NAMED - 1], f"{len(items) - _MOST_NAMED + 1} more"]
    return listed(items)


def shifts(entry: Entry, key: str = "shifts") -> str:
    """`E or SE`"""
    return printable(listed(entry.words(key), "or")) or "work"


def who(entry: Entry, ward: Ward, everyone: str = "Everyone") -> str:
    """`Seniors except Aoki Rin`"""

    def names(key: str) -> str:
        return _some(ward.nurse_by_id[w].label if w in ward.nurse_by_id else printable(w) for w in entry.words(key))

    return (names("nurses") or everyone) + (f" except {names('except')}" if entry.words("except") else "")


def when(entry: Entry, lead: str = " on ") -> str:
    """` on weekends and holidays`, or nothing for every day."""

    def names(key: str) -> str:
        return _some(day_label(word) if isinstance(word, dt.date) else _DAY_NAMES[word] for word in entry.words(key))

    return (f"{lead}{names('on')}" if entry.words("on") else "") + (
        f", not on {names('not_on')}" if entry.words("not_on") else ""
    )


def _between(low: float | None, high: float | None) -> str:
    if low is None:
        return "" if high is None else f"at most {high:g}"
    return f"at least {low:g}" if high is None else f"exactly {low:g}" if low == high else f"{low:g} to {high:g}"


def bounded(entry: Entry, what: str, suffix: str = "") -> str:
    """`at least 1 <what>; 2 to 3 preferred`"""
    hard = _between(entry.values.get(f"min{suffix}"), entry.values.get(f"max{suffix}"))
    soft = _between(entry.values.get(f"prefer_min{suffix}"), entry.values.get(f"prefer_max{suffix}"))
    if hard:
        return f"{hard} {what}" + (f"; {soft} preferred" if soft else "")
    return f"preferably {soft} {what}" if soft else ""


def never(entry: Entry, hard_by_default: bool) -> str:
    return "never" if entry.values.get("hard", hard_by_default) else "preferably not"


def pairs(entry: Entry, ward: Ward) -> str:
    """`Aoki Rin and Mori Kei`, or `Any two of Seniors`."""
    two_named = len(entry.words("nurses")) == 2 and all(word in ward.nurse_by_id for word in entry.words("nurses"))
    return who(entry, ward) if two_named else f"Any two of {who(entry, ward, 'the staff')}"
