"""A real process that edits one period as it is told, a line of JSON at a time.

It can stop just before it takes the ward's lock, which is the worst moment for someone else to write.
"""

import asyncio
import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from nsp_tui.editing import edits, external_changes
from nsp_tui.editing.session import Session
from nsp_tui.editing.ward.changes import change_ward
from nsp_tui.model import UserError
from tests.support.commands import run


class Writer:
    def __init__(self, process):
        self.process = process

    def tell(self, *order, stop_at=0):
        """It stops before its `stop_at`-th taking of the ward's lock, if it gets that far, and answers "stopped"."""
        print(json.dumps([stop_at, *order], default=str), file=self.process.stdin, flush=True)

    def answer(self):
        line = self.process.stdout.readline()
        assert line, "the writer died"
        return json.loads(line)

    def do(self, *order, stop_at=0):
        self.tell(*order, stop_at=stop_at)
        return self.answer()

    def go_on(self):
        return self.do()


@contextmanager
def writer(file):
    command, root = [sys.executable, "-m", __name__, file], Path(__file__).parents[2]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=root) as process:
        try:
            yield Writer(process)
        finally:
            process.kill()


class _Desk:
    """Each order gives True for a change that the editor says is saved, or else why not."""

    def __init__(self, file):
        self.file, self.session = file, None

    def command(self, *arguments):
        if self.session:
            self.session.close()
            self.session = None
        return run(*arguments)

    def edit(self, order, *arguments):
        self.session = session = self.session or Session(self.file)
        try:
            getattr(self, order)(session, *arguments)
        except UserError as error:
            return str(error)
        if failure := session.autosave.failure:
            external_changes.take_theirs(session)
        return failure or True

    def look(self, session):
        external_changes.poll(session)

    def type(self, session, nurse, day, code):
        session.commit("typed", edits.with_code(session.problem, [(nurse, day)], code))

    def want(self, session, nurse, day, words):
        problem, cells, requests = session.problem, [(nurse, day)], {"want": tuple(words)}
        others = edits.others_without(problem, cells, requests)
        if not session.commit("asked", edits.with_requests(problem, cells, requests), others=others):
            raise UserError("nothing to change")

    def undo(self, session):
        session.undo()

    def ward(self, session, method, *arguments):
        change_ward(session, method, lambda document, _: getattr(document, method)(*arguments))


async def _serve(file):
    desk, out, stop_at = _Desk(file), sys.stdout, 0

    def stop_before_the_lock(event, arguments):
        nonlocal stop_at
        if event == "open" and str(arguments[0]).endswith(".ward.lock") and (stop_at := stop_at - 1) == 0:
            print(json.dumps("stopped"), file=out, flush=True)
            sys.stdin.readline()

    sys.addaudithook(stop_before_the_lock)
    while line := sys.stdin.readline():
        stop_at, order, *arguments = json.loads(line)
        answer = desk.command(*arguments) if order == "run" else desk.edit(order, *arguments)
        print(json.dumps(answer), file=out, flush=True)


if __name__ == "__main__":
    asyncio.run(_serve(Path(sys.argv[1])))
