"""What the editor says when a search has had its last word."""

from collections.abc import Iterator

from nsp_tui.editing.live_search import Search
from nsp_tui.i18n import tr, trn


def outcome(search: Search, broken: int, moved: bool, changes: int) -> Iterator[str]:
    yield tr("Done: this is the best possible roster.") if search.optimal else tr("Paused.")
    if broken and search.hard_proven:
        yield tr("Hard rules had to be relaxed: {count} broken (unavoidable).", count=broken)
    elif broken:
        yield tr("Hard rules had to be relaxed: {count} broken (so far).", count=broken)
    if not moved:
        yield tr("Nothing changed.")
    elif changes:
        yield trn(
            "{count} cell changed: n steps through them, u undoes all.",
            "{count} cells changed: n steps through them, u undoes all.",
            changes,
        )
