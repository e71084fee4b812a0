"""Wording that every layer shares: dates, counts, lists, and text that is safe on a terminal."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text with control characters spelled out, so that it cannot steer a terminal."""
    return _CONTROLS.sub(lambda found: ascii(found.group())[1:-1], text)


def caseless(text: str) -> str:
    """Without case, and without the full-width forms that a Japanese input method types."""
    return unicodedata.normalize("NFKC", text).casefold()


def folded(text: str) -> str:
    """For comparing text whatever its case, width or spacing."""
    return "".join(caseless(text).split())


def shortened(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def display_width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text
    )


def padded(text: str, width: int) -> str:
    return text + " " * (width - display_width(text))


def day_label(date: dt.date) -> str:
    """`Tue 12 Jan`, whatever the locale."""
    return f"{WEEKDAYS[date.weekday()].title()} {date.day} {_MONTHS[date.month - 1]}"


def span_label(first: dt.date, last: dt.date) -> str:
    """`10 Jan - 6 Feb 2027`"""
    return f"{first.day} {_MONTHS[first.month - 1]} - {last.day} {_MONTHS[last.month - 1]} {last.year}"


def counted(number: float, noun: str, plural: str = "") -> str:
    return f"{number:g} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Iterable[str], last: str = "and") -> str:
    """`D, LD and SE`"""
    items = list(words)
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)
