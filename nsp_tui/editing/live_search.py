"""The search as the editor runs it: in a thread, shown a few times a second, and never over an edit."""

import asyncio
import threading
import time
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from nsp_tui.editing.background import Latest, in_background, post
from nsp_tui.model.cost import LEVELS, Cost, Level
from nsp_tui.model.problem import Problem
from nsp_tui.model.text import counted
from nsp_tui.solver.settings import Progress, Settings, usable_cores
from nsp_tui.solver.stop import Stop

if TYPE_CHECKING:
    from nsp_tui.editing.session import Session, State
    from nsp_tui.solver.engine import Engine

_SHOW_EVERY = 0.5  # seconds; a slow line must keep up
_SAVE_EVERY = 1.0
_LAST_WORD = 1.3
_GROUND_AFTER = 0.7  # seconds without another change of requests or rules
_GROUND_AHEAD_CELLS = 5000  # a larger ward is not grounded until it is searched


@dataclass
class _Run:
    problem: Problem
    before: "State"
    stop: Stop = field(default_factory=Stop)
    began: float = field(default_factory=time.monotonic)
    latest: Progress | None = None  # written by the solver's threads
    shown: Progress | None = None
    saved_at: float = 0
    timer: asyncio.TimerHandle | None = None


class Search:
    def __init__(self, session: "Session") -> None:
        self.settings = Settings(threads=usable_cores())
        self.trail: list[tuple[float, Cost]] = []  # the latest search's costs by second
        self.turn = threading.Lock()
        """Held by the thread that is solving with `engine`."""
        self._session = session
        self._run: _Run | None = None
        self._proof: tuple[Problem, tuple[Level, ...]] | None = None
        self._engine: Engine | None = None
        self._making = threading.Lock()
        self._grounding = Latest()
        self._ground_timer: asyncio.TimerHandle | None = None

    @property
    def engine(self) -> "Engine":
        """The first use imports clingo, so leave that to a background thread."""
        with self._making:
            if self._engine is None:
                from nsp_tui.solver.engine import Engine

                self._engine = Engine()
            return self._engine

    @property
    def running(self) -> bool:
        return self._run is not None and not self._run.stop.is_set()

    @property
    def busy(self) -> bool:
        """Running, or paused and still taking back needless changes."""
        return self._run is not None

    @property
    def has_roster(self) -> bool:
        return self._run is not None and self._run.shown is not None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._run.began if self._run else 0

    @property
    def proven(self) -> tuple[Level, ...]:
        """The levels in which the roster on screen cannot be bettered."""
        now = self._session.problem
        if self._proof and self._proof[0].identity is now.identity and self._proof[0].roster == now.roster:
            return self._proof[1]
        return ()

    @property
    def optimal(self) -> bool:
        return len(self.proven) == len(LEVELS)

    @property
    def hard_proven(self) -> bool:
        return len(self.proven) >= len(LEVELS) // 2

    def ground_soon(self) -> None:
        def ground() -> None:
            problem = self._session.problem
            if not self.busy and len(problem.ward.nurses) * len(problem.days) <= _GROUND_AHEAD_CELLS:
                # A failure here comes again when a search starts, and is reported then.
                self._grounding.submit(lambda: self.engine.prepare(problem), lambda result: result.exception())

        self.cancel_grounding()
        self._ground_timer = asyncio.get_running_loop().call_later(_GROUND_AFTER, ground)

    def cancel_grounding(self) -> None:
        if self._ground_timer:
            self._ground_timer.cancel()

    def start(self) -> None:
        session, loop = self._session, asyncio.get_running_loop()
        session.begin_change()
        session.keep_version("before a search")
        run = self._run = _Run(session.problem, session.state)
        settings = replace(self.settings, first_open_day=session.first_open_day)
        self.trail = []

        def report(progress: Progress) -> None:
            first, run.latest = run.latest is None, progress
            if first:
                post(loop, lambda: self._tick(run))

        def work() -> Progress | None:
            with self.turn:
                return None if run.stop.is_set() else self.engine.search(run.problem, settings, run.stop, report)

        in_background(work).add_done_callback(lambda result: self._finish(run, result))
        session.say("")
        self._tick(run)

    def pause(self) -> None:
        """The solver's last word, with needless changes taken back, follows unless an edit comes first."""
        if run := self._run:
            run.stop.set()
            self._session.save()
            self._session.say("Paused.")

    async def wind_down(self) -> None:
        """Pauses, and gives the solver a moment for its last word."""
        if self.has_roster:
            self.pause()
            deadline = time.monotonic() + _LAST_WORD
            while self.busy and time.monotonic() < deadline:
                await asyncio.sleep(0.02)
        self.halt()

    def halt(self) -> None:
        """Ends the search with the roster that is on screen. Whatever it finds later is dropped."""
        run, self._run = self._run, None
        if run:
            run.stop.set()
            if run.timer:
                run.timer.cancel()
            self._session.save()
            if self._session.problem.roster != run.problem.roster:
                self._session.record("the search", run.before)
            self._session.changed()

    def _tick(self, run: _Run) -> None:
        if run is not self._run or run.stop.is_set():
            return
        if run.timer:
            run.timer.cancel()
        if run.latest is not None and run.latest is not run.shown:
            self._show(run, run.latest)
        if self._session.autosave.unsaved and time.monotonic() - run.saved_at >= _SAVE_EVERY:
            self._session.save()
            run.saved_at = time.monotonic()
        self._session.changed()
        run.timer = asyncio.get_running_loop().call_later(_SHOW_EVERY, self._tick, run)

    def _show(self, run: _Run, progress: Progress) -> None:
        run.shown, before = progress, run.problem.roster
        self.trail.append((self.seconds, progress.cost))
        if progress.roster != self._session.problem.roster:
            changes = {cell: before[cell] for cell in progress.roster.changes_from(before)}
            self._session.show(run.problem.with_roster(progress.roster), changes)
        self._proof = self._session.problem, progress.proven

    def _finish(self, run: _Run, result: "asyncio.Future[Progress | None]") -> None:
        error = result.exception()
        if run is not self._run:
            return
        if final := (run.latest if error else result.result()):
            self._show(run, final)
        self.halt()
        if error:
            self._session.warn(f"The search failed: {str(error) or type(error).__name__}. You can go on editing.")
        elif final:
            self._session.say(self._outcome(run))

    def _outcome(self, run: _Run) -> str:
        session = self._session
        words = ["Done: this is the best possible roster." if self.optimal else "Paused."]
        if hard := len(session.findings.hard):
            reason = "unavoidable" if self.hard_proven else "so far"
            words.append(f"Hard rules had to be relaxed: {hard} broken ({reason}).")
        if session.problem.roster == run.problem.roster:
            words.append("Nothing changed.")
        elif session.changes:
            words.append(f"{counted(len(session.changes), 'cell')} changed: n steps through them, u undoes all.")
        return " ".join(words)
