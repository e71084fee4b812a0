"""Failures that a user can act on. Each prints as one line."""

from collections.abc import Iterable
from pathlib import Path

from nsp_tui.i18n import Words
from nsp_tui.model.text import caseless, printable, shortened


class UserError(Exception):
    """Something could not be done, for a reason that the message gives."""

    def __init__(self, message: Words) -> None:
        super().__init__(printable(str(message)))


class InputError(UserError):
    """A file cannot be used as it stands."""

    def __init__(self, file: Path | str, place: str, cause: str) -> None:
        super().__init__(": ".join(part for part in (str(file), place, cause) if part))
        self.file, self.place, self.cause = file, place, cause


class InvalidValueError(Exception):
    """A value is wrong. `path` holds the keys that lead to it; the reader of the file adds file and line."""

    def __init__(self, cause: str, *path: str | int) -> None:
        super().__init__(cause)
        self.cause, self.path = cause, path

    def within(self, *path: str | int) -> "InvalidValueError":
        return InvalidValueError(self.cause, *path, *self.path)


def unknown(what: str, word: object, known: Iterable[str]) -> str:
    """`unknown code "LDD"; did you mean "LD"?`"""
    import difflib  # only failures pay for the import

    text = shortened(str(word))
    by_folded = {caseless(name): name for name in known}
    close = difflib.get_close_matches(caseless(text), by_folded, n=1, cutoff=0.6)
    return f'unknown {what} "{text}"' + (f'; did you mean "{by_folded[close[0]]}"?' if close else "")
