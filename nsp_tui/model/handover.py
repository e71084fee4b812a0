"""Gives a post to a chosen nurse, and tells how posts have moved."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from nsp_tui.i18n import tr
from nsp_tui.model.period import DatedCell, Period
from nsp_tui.model.posts import Post
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell


def open_to(problem: Problem, cell: Cell) -> list[Post]:
    """The posts that she may hold on that shift."""
    nurse, day = cell
    return [
        post
        for post in problem.posts
        if nurse in post.nurses and day in post.days and problem.roster[cell] in post.codes
    ]


def holder_of(problem: Problem, post: Post, cell: Cell) -> str | None:
    """Who holds the post on that cell's shift."""
    others = ((nurse, cell[1]) for nurse in post.nurses)
    return next(
        (it[0] for it in others if problem.holders.get(it) is post and problem.roster[it] == problem.roster[cell]), None
    )


def with_handed(problem: Problem, post: Post, cell: Cell) -> Period:
    """If she holds another post, that one is shared out again."""
    date, former = problem.calendar.date(cell[1]), holder_of(problem, post, cell)
    kept = {dated: name for dated, name in problem.period.posts.items() if dated != (former, date)}
    return replace(problem.period, posts=kept | {(cell[0], date): post.name})


def with_reshared(problem: Problem, first_day: int) -> Period:
    first = problem.calendar.date(first_day)
    return replace(problem.period, posts={cell: name for cell, name in problem.period.posts.items() if cell[1] < first})


def with_marked(problem: Problem, period: Period, marks: Mapping[DatedCell, str]) -> Period:
    """Gives each of these nurses a post that has her mark, if she may hold one. Other holders stay where they can."""
    if not marks:
        return period
    shifts, posts = problem.with_period(period), dict(period.posts)
    given: set[DatedCell] = set()
    for (nurse, date), mark in marks.items():
        code = period.roster[nurse, period.day(date)]
        fitting = [post for post in open_to(shifts, (nurse, period.day(date))) if post.mark == mark]
        for post in sorted(fitting, key=lambda post: post.name != posts.get((nurse, date))):
            beside = ((other, date) for other in post.nurses if period.roster[other, period.day(date)] == code)
            if given.isdisjoint(former := [cell for cell in beside if posts.get(cell) == post.name]):
                for cell in former:
                    del posts[cell]
                posts[nurse, date] = post.name
                given.add((nurse, date))
                break
    return replace(period, posts=posts)


def handovers(before: Problem, after: Problem) -> Iterator[str]:
    """Each post that another nurse holds on its shift now, in words."""
    held = {(post.number, cell[1], before.roster[cell]): cell[0] for cell, post in before.holders.items()}
    for (nurse, day), post in after.holders.items():
        if (former := held.get((post.number, day, after.roster[nurse, day]), nurse)) != nurse:
            places = {"post": post.label, "other": after.name(former), "date": after.calendar.label(day)}
            yield tr("{nurse}: takes over {post} from {other} on {date}", nurse=after.name(nurse), **places)
