"""Two processes do random things to neighbouring periods: in turn, in the middle of each other, and at once."""

import datetime as dt
import json
import os
import random
from collections import Counter

import pytest

from nsp_tui.files.folder import load_problem, read_period
from nsp_tui.files.periods.versions import published_versions
from nsp_tui.model.difference import request_for
from tests.safety.writer import writer
from tests.support.commands import run
from tests.support.sheets import write_csv
from tests.support.wards import ONE_ON_EACH_SHIFT, START, period_file, write_period, write_ward

SEEDS = range(int(os.environ.get("WRITER_SEEDS", "1")))
ROUNDS = 100
RULES = ONE_ON_EACH_SHIFT + "[[consecutive_work]]\nmax = 2\n"
SHARED_DAYS = (7, 8)  # of the second period, which the first takes requests for too


class Ledger:
    """What the writers were told is saved. Days count from the first period's start."""

    def __init__(self, files, rng):
        self.files, self.rng, self.folder = files, rng, files[0].parent
        self.cells, self.wants, self.nurses, self.rules = {}, {}, set(), set()
        self.undoable, self.names, self.acknowledged = [[], []], iter(range(10_000)), Counter()

    def choose(self, who, kinds):
        """An order, and what to do with its answer."""
        kind = self.rng.choice(kinds)
        order, settle = getattr(self, kind)(who)

        def settled(answer):
            if order[0] == "run":
                self.undoable[who].clear()
                assert "fault" not in answer[2]
            if answer is True or (order[0] == "run" and answer[0] in (0, 1)):
                self.acknowledged[kind] += 1
                settle(answer)

        return order, settled

    def _change(self, who, table, key, value):
        """What changes nothing may or may not be an undo step, so no undo is tried past it."""
        if table.get(key) == value:
            self.undoable[who].clear()
        else:
            self.undoable[who].append((table, key, table.get(key), value))
        table[key] = value

    def look(self, who):
        return ("look",), lambda _: None

    def type(self, who):
        nurse, day, code = self.rng.choice("ab"), self.rng.choice((0, 1, 5, 6)), self.rng.choice("DNO")
        return ("type", nurse, day, code), lambda _: self._change(who, self.cells, (nurse, day + 7 * who), code)

    def want(self, who):
        day, words = self.rng.choice(SHARED_DAYS), self.rng.choice([(), ("D",), ("N",), ("D", "N"), ("rest",)])
        return ("want", "c", day - 7 * who, words), lambda _: self._change(who, self.wants, day, words or None)

    def undo(self, who):
        if not self.undoable[who]:
            return self.look(who)

        def settle(_):
            table, key, old, new = self.undoable[who].pop()
            if table.get(key) == new:  # or else the other writer's value must stay
                table[key] = old

        return ("undo",), settle

    def rule(self, who):
        name = f"rule {next(self.names)}"
        values = {"name": name, "nurses": [self.rng.choice("abcd")], "shifts": ["N"], "max": self.rng.randrange(1, 4)}
        return ("ward", "add_entry", "frequency", values), lambda _: (self.rules.add(name), self.undoable[who].clear())

    def import_staff(self, who):
        nurse = f"n{next(self.names)}"
        if len(self.nurses) > 2:
            return self.look(who)
        sheet = write_csv(self.folder.parent / f"{who}.csv", [["ID", "Name"], [nurse, f"Nurse {nurse}"]])
        return ("run", "import", self.files[who], sheet, "--as", "staff"), lambda _: self.nurses.add(nurse)

    def import_requests(self, who):
        day, code = self.rng.choice(SHARED_DAYS), self.rng.choice("DN")
        sheet = write_csv(self.folder.parent / f"{who}.csv", [["Chiba Ken", START + dt.timedelta(day), code]])
        order = ("run", "import", self.files[who], sheet, "--as", "requests")
        return order, lambda _: self.wants.update({day: (code,)})

    def solve(self, who):
        order = ("run", "solve", self.files[who], "--steps", 1, "--threads", 1, "--time", 30, "--json")
        return order, lambda answer: self.expect_true(who, answer)

    def repair(self, who):
        return ("run", "repair", self.files[who], "--time", 30, "--json"), lambda it: self.expect_true(who, it)

    def publish(self, who):
        def settle(answer):
            problem = load_problem(self.files[who])
            version = read_period(published_versions(self.files[who])[-1].path, problem.ward)
            assert version.roster.rows == problem.roster.rows
            assert "Nothing changed" in answer[1] or run("check", self.files[who]).code == 0

        return ("run", "publish", self.files[who]), settle

    def expect_true(self, who, answer):
        checked, report = run("check", self.files[who], "--json"), json.loads(answer[1])
        assert answer[0] == checked.code
        for key in ("cost", "empty_cells", "violations"):
            assert report[key] == checked.report[key]

    def written_want(self, day, who=1):
        return request_for(load_problem(self.files[who]), "want", ("c", START + dt.timedelta(day))) or None

    def expect_nothing_lost(self):
        problems = [load_problem(file) for file in self.files]
        fixed = {
            (nurse, day + 7 * who): problem.roster[nurse, day]
            for who, problem in enumerate(problems)
            for nurse, day in problem.roster.fixed
        }
        assert fixed == {cell: code for cell, code in self.cells.items() if code}
        for day in SHARED_DAYS:
            assert self.written_want(day, 0) == self.written_want(day, 1) == self.wants.get(day)
        assert self.nurses == problems[0].ward.nurse_by_id.keys() - set("abcd")
        text = (self.folder / "ward.toml").read_text()
        assert all(f'"{name}"' in text for name in self.rules)


EDITS = ("type", "type", "want", "want", "want", "undo", "undo", "look", "look")
COMMANDS = ("import_requests", "import_requests", "import_staff", "solve", "repair", "publish")


@pytest.mark.parametrize("seed", SEEDS)
def test_the_ward_opens_nothing_acknowledged_is_lost_and_every_report_is_true(tmp_path, seed):
    rng, ward = random.Random(seed), write_ward(tmp_path / "ward", RULES, nurses=4)
    files = period_file(ward), write_period(ward, start=START + dt.timedelta(7))
    ledger = Ledger(files, rng)
    with writer(files[0]) as first, writer(files[1]) as second:
        for _ in range(ROUNDS):
            who = rng.randrange(2)
            one, other = (second, first) if who else (first, second)
            if rng.random() < 0.1:  # at once
                orders = [ledger.choose(it, ("type", "type", "rule")) for it in (who, 1 - who)]
                for process, (order, _) in zip((one, other), orders, strict=True):
                    process.tell(*order)
                for process, (_, settle) in zip((one, other), orders, strict=True):
                    settle(process.answer())
            else:
                order, settle = ledger.choose(who, COMMANDS if rng.random() < 0.25 else EDITS)
                if (answer := one.do(*order, stop_at=rng.randrange(4))) == "stopped":
                    their_order, settle_theirs = ledger.choose(1 - who, (*EDITS, "rule", *COMMANDS))
                    settle_theirs(other.do(*their_order))
                    answer = one.go_on()
                settle(answer)
            ledger.expect_nothing_lost()
    assert ledger.acknowledged.keys() >= {*EDITS, "rule", "solve", "repair", "import_requests", "import_staff"}
