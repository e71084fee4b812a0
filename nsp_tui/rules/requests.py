"""H3: wants, avoids, wishes and dislikes. They are always on, so they have no entry."""

from collections.abc import Iterator
from typing import NamedTuple

from nsp_tui.model.cost import Level, Violation
from nsp_tui.model.problem import Problem
from nsp_tui.model.roster import Cell
from nsp_tui.model.text import listed, printable
from nsp_tui.model.ward import Codes
from nsp_tui.rules.timeline import Timeline, span

_VERBS = {"want": "asked for", "avoid": "asked not to have", "wish": "would like", "dislike": "would rather not have"}


class Request(NamedTuple):
    kind: str
    cell: Cell
    place: int  # among the wishes of one cell
    codes: Codes
    level: Level
    weight: int

    @property
    def asks_for(self) -> bool:
        return self.kind in ("want", "wish")


def requests_in_period(problem: Problem) -> Iterator[Request]:
    requests, priority = problem.requests, problem.ward.request_priorities
    for kind, hard, rank in (("want", requests.want, priority.want), ("avoid", requests.avoid, priority.avoid)):
        for cell, codes in hard.items():
            if cell[1] in problem.days:
                yield Request(kind, cell, 0, codes, Level(True, rank), 1)
    for kind, soft in (("wish", requests.wish), ("dislike", requests.dislike)):
        for cell, wishes in soft.items():
            for place, (codes, weight) in enumerate(wishes):
                yield Request(kind, cell, place, codes, Level(False, priority.wish), weight)


def codes_text(problem: Problem, codes: Codes) -> str:
    """`D or a day off`"""
    ward, words = problem.ward, []
    for name, group in (("work", ward.work), ("a day off", ward.off), ("a day off", ward.rest)):
        if group <= codes and (len(group) > 1 or name != "work"):
            words.append(name)
            codes -= group
    return printable(listed([*ward.in_order(codes), *words], "or"))


def describe_request(problem: Problem, request: Request) -> str:
    """`asked for AL`"""
    nurse, day = request.cell
    if request.kind == "want" and not problem.ward.nurse_by_id[nurse].on_ward(problem.calendar.date(day)):
        return "is not on the ward"
    return f"{_VERBS[request.kind]} {codes_text(problem, request.codes)}"


def check_requests(problem: Problem, requests: list[Request], line: Timeline) -> Iterator[Violation]:
    for request in requests:
        nurse, day = request.cell
        against = line.surely_not(request.codes) if request.asks_for else line.surely(request.codes)
        if against & span(day, day + 1):
            outcome = f"has {printable(code)}" if (code := line.row[day]) else "that cannot be met"
            if code and not request.asks_for and request.codes == {code}:
                outcome = "has it"
            wording = describe_request(problem, request)
            message = f"{problem.name(nurse)}: {wording} on {problem.calendar.label(day)}, but {outcome}"
            key = (0, request.kind, problem.nurse_number[nurse], day, request.place)
            yield Violation(request.kind, request.level, request.weight, message, (request.cell,), key, nurses=(nurse,))
