"""Every sentence that a person reads goes through gettext here, whole and with named places.

    tr("{nurse} has no rest", nurse=name)                    worded now
    trn("{count} empty cell", "{count} empty cells", 3)      the same, in the form that suits the count
    later("{nurse} has no rest", nurse=name), later_n(...)   a `Sentence`: data until it is shown
    later_in("shift", "day")                                 a word whose translation depends on where it stands
    Deferred(listed, (names,))                               a call that words something, made when it is shown

Use `later` for constants and for whatever is kept, such as a violation. A place holds a name, a code, a number, a date,
a list or another whole phrase, never a piece of grammar.
"""

import gettext
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import NamedTuple

catalogue: ContextVar[gettext.NullTranslations] = ContextVar("catalogue", default=gettext.NullTranslations())  # noqa: B039


def tr(message: str, /, **places: object) -> str:
    return catalogue.get().gettext(message).format_map(places)


def trn(one: str, many: str, count: float, /, **places: object) -> str:
    form = int(count) if count == int(count) else 2  # a fraction takes the plural
    return catalogue.get().ngettext(one, many, form).format_map({"count": f"{count:.12g}", **places})


@dataclass(frozen=True, slots=True)
class Sentence:
    message: str
    places: tuple[tuple[str, object], ...] = ()
    many: str = ""
    count: float = 1

    def with_places(self, count: float | None = None, /, **places: object) -> "Sentence":
        return replace(self, places=(*self.places, *places.items()), count=self.count if count is None else count)

    def __str__(self) -> str:
        places = dict(self.places)
        return trn(self.message, self.many, self.count, **places) if self.many else tr(self.message, **places)


class Deferred(NamedTuple):
    wording: Callable[..., object]
    arguments: tuple[object, ...]

    def __str__(self) -> str:
        return str(self.wording(*self.arguments))


Words = str | Sentence | Deferred


def later(message: str, /, **places: object) -> Sentence:
    return Sentence(message, tuple(places.items()))


def later_n(one: str, many: str, count: float = 1, /, **places: object) -> Sentence:
    return Sentence(one, tuple(places.items()), many, count)


def later_in(context: str, message: str, /) -> Deferred:
    return Deferred(borrowed, (message, context))


def borrowed(words: str, context: str = "") -> str:
    """Translates words that come from a library, the system or a file, if `later` or `later_in` lists them."""
    if context:
        return catalogue.get().pgettext(context, words)
    return words and catalogue.get().gettext(words)


def language_tag() -> str:
    """That of the catalogue in use, as HTML writes it."""
    return catalogue.get().info().get("language", "en").replace("_", "-")
