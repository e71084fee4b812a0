"""One search of a session, from its key to its undo step."""

from functools import partial

from nsp_tui.editing.live_search import Ended, News
from nsp_tui.editing.search_text import outcome
from nsp_tui.editing.session import Session
from nsp_tui.editing.state import State
from nsp_tui.i18n import tr
from nsp_tui.model import Roster, paragraph


def restart(session: Session, budget: int | None) -> None:
    """`budget` is how many cells may change beyond those that mending takes; None is no limit."""
    session.begin_change()
    session.keep_version(tr("before a search"))
    first_day = session.first_open_day
    wander = budget is None and session.search.may_wander(first_day)
    hear = partial(_hear, session, session.state, not wander)
    session.search.start(hear, first_open_day=first_day, wander=wander, max_changes=budget)
    session.say("")


def _hear(session: Session, before: State, for_review: bool, news: News) -> None:
    match news:
        case Roster() as roster if roster != session.problem.roster:
            session.left_as = roster if for_review else None
            session.pieces.forget()
            session.show(before.problem.with_roster(roster), before.changes_to(roster))
        case "save_due":
            session.save()
        case "paused":
            session.save()
            session.say(tr("Paused."))
        case Ended(with_last_word, failure):
            session.save()
            if moved := session.problem.roster != before.problem.roster:
                session.record(tr("the search"), before)
            if failure:
                session.warn(tr("The search failed: {cause}. You can go on editing.", cause=failure))
            elif with_last_word:
                (session.warn if session.findings.hard else session.say)(paragraph(*outcome(session, moved)))
    session.follow_changes()
