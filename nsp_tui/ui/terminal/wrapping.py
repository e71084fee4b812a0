"""Rich and Textual break a line only at spaces, which leaves Japanese ragged."""

import re

from rich import _wrap

_OPENING, _CLOSING = "（「『", "）」』、。，：？！・ーっゃゅょァィゥェォッャュョ"  # none may end, or begin, a line
_WIDE = "\u3001-\u30ff\u3400-\u9fff\uff01-\uff60"
# One wide character, or a run of others with the counter that follows a number, and a date's weekday.
_WORD = re.compile(rf"\s*[{_OPENING}]*(?:[^\s{_WIDE}]+(?:(?<=\d)[一-\u9fff](?:\(.\))?)?|\S)[{_CLOSING}]*\s*")


def break_between_wide_characters() -> None:
    _wrap.re_word = _WORD
