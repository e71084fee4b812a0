"""Keys as they arrive, and as they are written for people."""

import unicodedata

from textual import events

# What a Japanese IME makes of keys that NFKC does not bring back.
_FROM_KANA = str.maketrans("あいうえお「」・ー、。", "aiueo[]/-,.")
_LABELS = {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}


def key_of(event: events.Key) -> str:
    """The character typed, in its ordinary width; else Textual's name for the key."""
    if not (event.is_printable and event.character) or event.key.startswith(("ctrl+", "alt+")):
        return event.key
    character = unicodedata.normalize("NFKC", event.character).translate(_FROM_KANA)
    return "space" if character == " " else character


def key_label(key: str) -> str:
    return _LABELS.get(key, key if len(key) == 1 or "+" in key else key.title())
