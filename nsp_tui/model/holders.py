"""Who holds each post. It is settled after the shifts: whoever has a post keeps it, and the rest are shared evenly."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from nsp_tui.model.calendar import Calendar
from nsp_tui.model.period import DatedCell, Period
from nsp_tui.model.posts import Post, fill, posts_of
from nsp_tui.model.roster import Cell, Row
from nsp_tui.model.ward import Ward

Holders = Mapping[Cell, Post]
Turn = tuple[int, str]  # a day and a shift on it
_LONG_LEAVE = 7  # days away in a period, beyond which her part shrinks
_LAST_RESORT = 10_000  # a bank nurse counts as this far ahead


class PostSharing:
    """Serves all problems of one `identity`."""

    def __init__(self, ward: Ward, posts: Sequence[Post], earlier: Sequence[Period]) -> None:
        self.ward, self.posts, self._earlier = ward, posts, earlier

    def settle(self, period: Period) -> Holders:
        if not self.posts:
            return {}
        rows = period.roster.rows
        able: dict[Turn, dict[Post, list[str]]] = defaultdict(lambda: defaultdict(list))
        for post in self.posts:
            for nurse in post.nurses:
                for day, code in enumerate(rows[nurse]):
                    if code in post.codes and day in post.days:
                        able[day, str(code)][post].append(nurse)
        held = {turn: self._kept(period, turn[0], able[turn]) for turn in sorted(able)}
        if vacant := [(turn, post) for turn in held for post in able[turn] if post not in held[turn].values()]:
            self._share_out(period, vacant, able, held)
        return {(nurse, day): post for (day, _), hers in held.items() for nurse, post in hers.items()}

    def to_save(self, period: Period, holders: Holders) -> dict[DatedCell, str]:
        """A day that is still being filled binds nobody yet, or the first row to be typed would keep every post."""
        rows = period.roster.rows
        unsettled = {
            post: {day for nurse in post.nurses if None in rows[nurse] for day in post.days if rows[nurse][day] is None}
            for post in self.posts
        }
        return {
            cell: post.name
            for (nurse, day), post in holders.items()
            if (cell := (nurse, period.date(day))) in period.posts or day not in unsettled[post]
        }

    def _is_saved_as(self, post: Post, name: str) -> bool:
        """A name that no post has is taken for this one's old name."""
        return name == post.name or all(name != other.name for other in self.posts)

    def _kept(self, period: Period, day: int, able: Mapping[Post, list[str]]) -> dict[str, Post]:
        held: dict[str, Post] = {}
        for post, nurses in able.items():
            saved = ((nurse, period.posts.get((nurse, period.date(day)))) for nurse in nurses if nurse not in held)
            if nurse := next((nurse for nurse, name in saved if name and self._is_saved_as(post, name)), None):
                held[nurse] = post
        return held

    def _share_out(
        self,
        period: Period,
        vacant: list[tuple[Turn, Post]],
        able: Mapping[Turn, Mapping[Post, list[str]]],
        held: Mapping[Turn, dict[str, Post]],
    ) -> None:
        ahead = {post: self._starting_lead(post, period) for post in self.posts}

        def count(hers: Mapping[str, Post], step: int) -> None:
            for nurse, post in hers.items():
                ahead[post][nurse] += step

        def by_need(turn: Turn, post: Post) -> list[str]:
            return sorted(able[turn][post], key=lambda n: (ahead[post][n], sum(it.get(n, 0) for it in ahead.values())))

        for hers in held.values():
            count(hers, 1)
        for turn, post in vacant:
            count(held[turn], -1)
            if not fill(post, held[turn], partial(by_need, turn)):
                self._take_from_lesser(post, held[turn], able[turn])
            count(held[turn], 1)
        movable = {post: [turn for turn, its in vacant if its is post] for post in self.posts}
        while any(_even_out(post, movable[post], ahead[post], able, held) for post in self.posts):
            pass

    def _take_from_lesser(self, post: Post, held: dict[str, Post], able: Mapping[Post, list[str]]) -> None:
        """The rule reports the least important post as the vacant one, so that is the one to give way."""
        for nurse, lesser in sorted(held.items(), key=lambda pair: -self.posts.index(pair[1])):
            without = {other: hers for other, hers in held.items() if other != nurse}
            if self.posts.index(lesser) > self.posts.index(post) and fill(post, without, able.__getitem__):
                held.clear()
                held.update(without)
                return

    def _starting_lead(self, post: Post, period: Period) -> dict[str, float]:
        """How far each nurse would be ahead of her fair part if she never held the post in this period."""
        parts = self._parts(post.nurses, period, len(post.days) * len(post.codes), self.ward.leave | self.ward.absent)
        return {
            nurse: _LAST_RESORT if self.ward.nurse_by_id[nurse].bank else self._carried[post][nurse] - parts[nurse]
            for nurse in post.nurses
        }

    @cached_property
    def _past(self) -> list[Period]:
        """The earlier periods. One that was not saved since its posts began has the holders that it shows."""
        past: list[Period] = []
        for period in self._earlier:
            if not period.posts:
                posts = posts_of(self.ward, Calendar(period.start, period.days, period.holidays, self.ward))
                period = with_holders(period, PostSharing(self.ward, posts, past).settle(period))
            past.append(period)
        return past

    @cached_property
    def _carried(self) -> dict[Post, dict[str, float]]:
        """A nurse owes nothing for the periods before she first held the post."""
        carried: dict[Post, dict[str, float]] = {post: defaultdict(float) for post in self.posts}
        for post, lead in carried.items():
            known: set[str] = set()
            for period in self._past:
                times = Counter(nurse for (nurse, _), name in period.posts.items() if self._is_saved_as(post, name))
                known.update(times)
                nurses = [nurse for nurse in post.nurses if nurse in known and not self.ward.nurse_by_id[nurse].bank]
                total, away = sum(times[nurse] for nurse in nurses), self.ward.leave | self.ward.absent | {None}
                for nurse, part in self._parts(nurses, period, total, away).items():
                    lead[nurse] += times[nurse] - part
        return carried

    def _parts(
        self, nurses: Iterable[str], period: Period, total: int, away: frozenset[str | None]
    ) -> dict[str, float]:
        """The total, divided by contract and by days present."""

        def weight(nurse: str, row: Row) -> float:
            gone = sum(code in away for code in row)
            days = len(row) - gone * (gone > _LONG_LEAVE or gone == len(row))
            return 0 if self.ward.nurse_by_id[nurse].bank else float(self.ward.fraction(nurse)) * days

        weights = {nurse: weight(nurse, period.roster.rows[nurse]) for nurse in nurses}
        whole = sum(weights.values()) or 1
        return {nurse: total * hers / whole for nurse, hers in weights.items()}


def with_holders(period: Period, holders: Holders) -> Period:
    return replace(period, posts={(nurse, period.date(day)): post.name for (nurse, day), post in holders.items()})


def _even_out(
    post: Post,
    turns: Iterable[Turn],
    ahead: dict[str, float],
    able: Mapping[Turn, Mapping[Post, list[str]]],
    held: Mapping[Turn, dict[str, Post]],
) -> bool:
    """Passes one turn from a nurse who is ahead to one who is behind, through others if they never share a shift."""
    hers: dict[str, list[Turn]] = defaultdict(list)
    for turn in turns:
        for nurse in (nurse for nurse, its in held[turn].items() if its is post):
            hers[nurse].append(turn)
    reached: dict[str, tuple[str, Turn] | None] = {}  # what one further ahead cannot reach is no use to the next
    for first in sorted(hers, key=lambda nurse: -ahead[nurse]):
        waiting = [] if first in reached else [first]
        reached.setdefault(first, None)
        for giver in waiting:
            for turn, taker in ((it, nurse) for it in hers.get(giver, ()) for nurse in able[it][post]):
                if taker in reached or taker in held[turn]:
                    continue
                reached[taker] = giver, turn
                waiting.append(taker)
                if ahead[taker] + 1 < ahead[first] - 1e-6:
                    ahead[first], ahead[taker] = ahead[first] - 1, ahead[taker] + 1
                    while step := reached[taker]:
                        held[step[1]][taker], taker = held[step[1]].pop(step[0]), step[0]
                    return True
    return False
