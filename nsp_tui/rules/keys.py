"""The keys that a rule's entry may have. Reading a file and the rule form both work from these."""

import datetime as dt
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from nsp_tui.model import limits
from nsp_tui.model.calendar import DAY_SORTS
from nsp_tui.model.errors import InvalidValueError, unknown
from nsp_tui.model.text import WEEKDAYS, shortened
from nsp_tui.model.ward import Ward

Kind = Literal[
    "nurses", "shifts", "days", "sequence", "shift_pairs", "whole", "number", "flag", "text", "date", "choice"
]


@dataclass(frozen=True)
class Key:
    name: str
    kind: Kind
    label: str  # what a form calls it
    required: bool = False
    least: int = 0
    most: int = limits.COUNT
    choices: tuple[str, ...] = ()
    default: int | None = None

    @property
    def is_bound(self) -> bool:
        return self.name.removeprefix("prefer_").partition("_")[0] in ("min", "max")


NURSES = (Key("nurses", "nurses", "For (groups or nurses)"), Key("except", "nurses", "Except"))
SHIFTS = Key("shifts", "shifts", "Shifts", required=True)
OPTIONAL_SHIFTS = Key("shifts", "shifts", "Shifts")
DAYS = (Key("on", "days", "On"), Key("not_on", "days", "Not on"))
DATES = (Key("from", "date", "From"), Key("until", "date", "Until"))
HARD = Key("hard", "flag", "Must be kept")
LINEAR = Key("linear", "flag", "Missing by 2 costs 2, not 4")
WITHIN = Key("within", "whole", "May differ by", default=0)
NAME = Key("name", "text", "Label")
PRIORITY = Key("priority", "whole", "Priority (9 is highest)", least=1, most=9)
WEIGHT = Key("weight", "whole", "Weight", least=1, most=limits.WEIGHT)
STANDING_REQUEST = (*NURSES, Key("want", "shifts", "Wants"), Key("avoid", "shifts", "Avoids"), *DAYS, NAME, *DATES)

_BOUND_LABELS = {"min": "At least", "max": "At most", "prefer_min": "Prefer at least", "prefer_max": "Prefer at most"}


def bound_keys(kind: Kind = "whole", most: int = limits.COUNT, of: str = "") -> tuple[Key, ...]:
    """`min`, `max`, `prefer_min` and `prefer_max`, or their twins such as `min_skill`."""
    return tuple(
        Key(f"{name}_{of}" if of else name, kind, f"{label} ({of})" if of else label, most=most)
        for name, label in _BOUND_LABELS.items()
    )


def validate_table(table: object, keys: Iterable[Key], ward: Ward) -> None:
    """Raises InvalidValueError unless the table has only these keys, each with a value that the ward knows."""
    by_name = {key.name: key for key in keys}
    values = expect_table(table, by_name, [name for name, key in by_name.items() if key.required])
    for name, value in values.items():
        try:
            validate_value(by_name[name], value, ward)
        except InvalidValueError as error:
            raise error.within(name) from None
    # Preferences that can never be met are no error, so only hard bounds must be in order.
    for low, high in (("from", "until"), *((name, f"max{name[3:]}") for name in by_name if name.startswith("min"))):
        if low in values and high in values and values[low] > values[high]:
            relation = "after" if low == "from" else "above"
            raise InvalidValueError(f"{low} ({values[low]}) is {relation} {high} ({values[high]})", low)


def validate_value(key: Key, value: object, ward: Ward) -> None:
    match key.kind:
        case "nurses":
            for word in expect_words(value, allow_none=True):
                if word not in ward.nurse_by_id and word not in ward.groups:
                    raise InvalidValueError(unknown("group or nurse", word, [*ward.groups, *ward.nurse_by_id]))
        case "shifts":
            expect_shift_words(value, ward)
        case "days":
            _validate_days(value)
        case "sequence":
            steps = expect_text(value, 20 * limits.SEQUENCE_LENGTH).split()
            if not 1 <= len(steps) <= limits.SEQUENCE_LENGTH:
                raise InvalidValueError(f"needs 1 to {limits.SEQUENCE_LENGTH} shifts, not {len(steps)}")
            expect_shift_words(steps, ward)
        case "shift_pairs":
            for pair in expect_list(value):
                if len(codes := expect_text(pair).split()) != 2:
                    raise InvalidValueError(f'expected two codes such as "SE SN", not {shown(pair)}')
                for code in codes:
                    expect_known("work shift", code, ward.work)
        case "whole":
            expect_whole(value, key.least, key.most)
        case "number":
            expect_number(value, key.least, key.most)
        case "flag":
            _expect(value, lambda: isinstance(value, bool), "true or false")
        case "text":
            expect_text(value)
        case "date":
            expect_date(value)
        case "choice":
            expect_known("choice", expect_text(value), key.choices)


def _validate_days(value: object) -> None:
    for word in value if isinstance(value, list) else [value]:
        if not isinstance(word, str):
            expect_date(word)
        elif word[:4].isdigit():
            raise InvalidValueError(f"write the date {shown(word)} without quotes")
        else:
            expect_known("day", word, (*WEEKDAYS, *DAY_SORTS))


def shown(value: object) -> str:
    """A value as its file would have it."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a huge number"
    return f'"{shortened(value)}"' if isinstance(value, str) else shortened(str(value).lower())


def _expect(value: Any, holds: Callable[[], bool], wanted: str) -> Any:
    if not holds():
        raise InvalidValueError(f"expected {wanted}, not {shown(value)}")
    return value


def expect_table(
    value: object, allowed: Iterable[str] | None = None, required: Iterable[str] = ()
) -> Mapping[str, Any]:
    table: Mapping[str, Any] = _expect(value, lambda: isinstance(value, Mapping), "a table")
    if allowed is not None:
        names = tuple(allowed)
        for name in table:
            if name not in names:
                raise InvalidValueError(unknown("key", name, names), name)
    for name in required:
        if name not in table:
            raise InvalidValueError(f'the key "{name}" is missing')
    return table


def expect_list(value: object) -> list[Any]:
    return list(_expect(value, lambda: isinstance(value, list), "a list in [ ]"))


def expect_text(value: object, longest: int = limits.TEXT_LENGTH) -> str:
    text: str = _expect(value, lambda: isinstance(value, str), "text in quotes")
    if len(text) > longest:
        raise InvalidValueError(f"the text has {len(text)} characters; the limit is {longest}")
    return text


def expect_words(value: object, allow_none: bool = False) -> tuple[str, ...]:
    """One word, or a list of them."""
    words = tuple(expect_text(word) for word in (value if isinstance(value, list) else [value]))
    if not words and not allow_none:
        raise InvalidValueError("the list is empty")
    return words


def expect_shift_words(value: object, ward: Ward) -> tuple[str, ...]:
    if type(value) is list and len(value) == 1 and type(value[0]) is str and value[0] in ward.shift_words:
        return tuple(value)  # nearly every request
    return tuple(expect_known("code", word, ward.shift_words) for word in expect_words(value))


def expect_known(what: str, word: str, known: Iterable[str]) -> str:
    if word not in known:
        raise InvalidValueError(unknown(what, word, sorted(known)))
    return word


def expect_whole(value: Any, least: int, most: int) -> int:
    wanted = f"a whole number from {least} to {most}"
    return int(_expect(value, lambda: type(value) is int and least <= value <= most, wanted))


def expect_number(value: Any, least: float, most: float) -> float:
    def holds() -> bool:
        return type(value) in (int, float) and least <= value <= most and math.isfinite(value)

    number: float = _expect(value, holds, f"a number from {least} to {most}")
    return number


def expect_date(value: Any) -> dt.date:
    date: dt.date = _expect(value, lambda: type(value) is dt.date, "a date such as 2027-01-10, without quotes")
    if not limits.FIRST_YEAR <= date.year <= limits.LAST_YEAR:
        raise InvalidValueError(f"the year of {date} is not from {limits.FIRST_YEAR} to {limits.LAST_YEAR}")
    return date
