"""The checks that both the staff and the codes of ward.toml need."""

from nsp_tui.i18n import Sentence, tr
from nsp_tui.model import InvalidValueError
from nsp_tui.rules.keys import expect_text


def expect_at_most(count: int, limit: int, complaint: Sentence) -> None:
    if count > limit:
        raise InvalidValueError(complaint.with_places(count=count, limit=limit))


def expect_name(value: object) -> str:
    if not expect_text(value).strip():
        raise InvalidValueError(tr("is empty"))
    return str(value)
