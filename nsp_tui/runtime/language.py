"""Chooses the language, and loads its catalogue from `locales/CODE.po`."""

import gettext
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

from nsp_tui.i18n import catalogue
from nsp_tui.resources import LOCALES


def languages() -> list[str]:
    return ["en", *sorted(name.removesuffix(".po") for name in os.listdir(LOCALES) if name.endswith(".po"))]


def locale_language() -> str:
    """The locale need not be installed: SSH brings the name of one that the server may lack."""
    return next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "en")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Takes `ja`, `ja-JP` or `ja_JP.UTF-8`. One with no catalogue gives English, and "" changes nothing."""
    before = catalogue.set(_catalogue(language) if language else catalogue.get())
    try:
        yield
    finally:
        catalogue.reset(before)


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    parts = re.split("[-_.@]", language)
    for code in ("_".join(parts[:2]), parts[0]):
        if code != "en" and code in languages():
            return gettext.GNUTranslations(io.BytesIO(_compiled(code)))
    return gettext.NullTranslations()


def _compiled(code: str) -> bytes:
    """Compiling is slow, so the result is cached. A digest of source and result rejects a stale or damaged copy."""
    from hashlib import sha256  # English pays for none of these imports

    from platformdirs import user_cache_path

    source, copy = (LOCALES / f"{code}.po").read_bytes(), user_cache_path("nsp-tui") / f"{code}.catalogue"
    with suppress(OSError):
        digest, _, compiled = copy.read_bytes().partition(b"\n")
        if digest == sha256(source + compiled).hexdigest().encode():
            return compiled
    from babel.messages import mofile, pofile

    result = io.BytesIO()
    mofile.write_mo(result, pofile.read_po(io.BytesIO(source)))
    compiled = result.getvalue()
    with suppress(OSError):
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(sha256(source + compiled).hexdigest().encode() + b"\n" + compiled)
    return compiled
