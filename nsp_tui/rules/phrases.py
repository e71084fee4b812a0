"""The parts that rule sentences share."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from nsp_tui.model.text import counted, day_label, listed, printable
from nsp_tui.model.ward import Entry, Ward

DAY_NAMES = {
    "mon": "Mondays", "tue": "Tuesdays", "wed": "Wednesdays", "thu": "Thursdays", "fri": "Fridays",
    "sat": "Saturdays", "sun": "Sundays", "weekday": "weekdays", "weekend": "weekends", "holiday": "holidays",
}  # fmt: skip
_MOST_NAMED = 6
_PLAIN_PLURAL = re.compile(r"[A-Za-z0-9 -]*[A-Za-z]([a-df-hj-rtv-z]|[rlgtdcn]e|ee|nurse|Nurse)s|[A-Z]{2,}s|[Nn]urses")


def _some(words: Iterable[str]) -> str:
    items = list(words)
    if len(items) > _MOST_NAMED:
        items = [*items[: _MOST_NAMED - 1], f"{len(items) - _MOST_NAMED + 1} more"]
    return listed(items)


def shifts(entry: Entry, key: str = "shifts") -> str:
    """`E or SE`"""
    return _either(entry.words(key))


@lru_cache(maxsize=1024)
def _either(words: tuple[str, ...]) -> str:
    return printable(listed(("time off" if word == "off" else word for word in words), "or")) or "work"


def same_shift(entry: Entry) -> str:
    """`together on E or SE`"""
    return f"together on {shifts(entry)}" if "shifts" in entry.values else "on the same shift"


def who(entry: Entry, ward: Ward, everyone: str = "Everyone") -> str:
    """`Seniors except Aoki Rin`"""

    def names(key: str) -> str:
        return _some(ward.labels.get(w) or printable(w) for w in entry.words(key))

    chosen = (names("nurses") or "Nobody") if "nurses" in entry.values else everyone
    return chosen + (f" except {names('except')}" if entry.words("except") else "")


def heads(count: float, entry: Entry, ward: Ward) -> str:
    """`no Senior`, `2 Seniors`, `2 nurses`; `2 of Night team` where the name is no plain plural."""
    name = who(entry, ward, "nurses")
    one_group = len(entry.words("nurses")) == 1 and entry.words("nurses")[0] in ward.groups
    if (one_group or "nurses" not in entry.values) and not entry.words("except") and _PLAIN_PLURAL.fullmatch(name):
        return counted(count, name[:-1]) if count else f"no {name[:-1]}"
    return f"{f'{count:g}' if count else 'none'} of {who(entry, ward, 'the staff')}"


def when(entry: Entry, lead: str = " on ") -> str:
    """` on weekends and holidays`, or nothing for every day."""

    def names(key: str) -> str:
        return _some(day_label(word) if isinstance(word, dt.date) else DAY_NAMES[word] for word in entry.words(key))

    return (f"{lead}{names('on')}" if entry.words("on") else "") + (
        f", not on {names('not_on')}" if entry.words("not_on") else ""
    )


def _between(low: float | None, high: float | None, amount: Callable[[float], str]) -> str:
    if high == 0 and not low:
        return amount(0)
    if high is None:
        return "" if low is None else f"at least {amount(low)}" if low else f"0 or more {amount(2).partition(' ')[2]}"
    if not low:
        return f"at most {amount(high)}"
    return f"exactly {amount(high)}" if low == high else f"{low:g} to {amount(high)}"


def bounded(entry: Entry, noun: str | Callable[[float], str], rest: str = "", suffix: str = "") -> str:
    """`at least 1 <noun><rest>; 2 to 3 preferred`. In place of a noun, a function may word any amount."""

    def amount(count: float) -> str:
        return noun(count) if callable(noun) else counted(count, noun) if count else f"no {noun}s"

    low, high, soft_low, soft_high = (
        entry.values.get(name + suffix) for name in ("min", "max", "prefer_min", "prefer_max")
    )
    if low == 0 and (high, soft_low, soft_high) != (None, None, None):
        low = None  # says nothing
    if low is None and high is None:
        soft = _between(soft_low, soft_high, amount)
        return f"preferably {soft}{rest}" if soft else ""
    soft = _between(soft_low, soft_high, lambda count: f"{count:g}" if count else "none").strip()
    if high is None and soft_high is None:
        soft = soft.removeprefix("at least ")
    return _between(low, high, amount) + rest + (f"; {soft.removeprefix('exactly ')} preferred" if soft else "")


def never(entry: Entry, hard_by_default: bool) -> str:
    return "never" if entry.values.get("hard", hard_by_default) else "preferably never"


def no(entry: Entry, hard_by_default: bool) -> str:
    return "no" if entry.values.get("hard", hard_by_default) else "preferably no"


def about_equal(entry: Entry, hard_by_default: bool, text: str) -> str:
    """`preferably <text>, give or take 1`"""
    lead = "" if entry.values.get("hard", hard_by_default) else "preferably "
    return lead + text + (f", give or take {entry.values['within']}" if entry.values.get("within") else "")


def gap(within: int, hard: bool) -> str:
    """`they must be equal`"""
    return f"they {'must' if hard else 'should'} " + (f"differ by at most {within}" if within else "be equal")


def pairs(entry: Entry, ward: Ward) -> str:
    """`Aoki Rin and Mori Kei`, or `Any two of Seniors`."""
    two_named = len(entry.words("nurses")) == 2 and all(word in ward.nurse_by_id for word in entry.words("nurses"))
    return who(entry, ward) if two_named else f"Any two of {who(entry, ward, 'the staff')}"
