"""Any input gives a result or a worded error, and a saved period loads as it was."""

import copy
import datetime as dt
import random
from dataclasses import replace

import pytest
import tomli_w

from nsp_tui.files.folder import load_problem
from nsp_tui.files.periods.period_file import dump_period, parse_period
from nsp_tui.files.periods.store import PeriodStore
from nsp_tui.model.errors import InputError
from nsp_tui.model.period import Period, Wish
from nsp_tui.model.roster import Roster
from nsp_tui.rules.checker import Checker
from nsp_tui.rules.registry import sentence
from nsp_tui.solver.program.facts import Facts
from tests.support.agreement import Encodings, by_key
from tests.support.random_wards import RandomWard
from tests.support.wards import START, write_files

ODD_VALUES = [
    *(0, -1, 1, 9, 120, 2000, 10**20, 0.5, float("nan"), float("inf"), True, "", " ", "D", "rest", "n0", "\x1b[2J\n"),
    *([], [[]], [1], [{}], ["D", {}], [{"shifts": "D"}, "D"], {}, {"D": {}}),
    *(dt.date.min, dt.date.max, dt.date(2999, 12, 31), dt.datetime(2027, 1, 1), dt.time(8)),
]
ODD_BYTES = [b"", b"\n", b"\r", b'"', b"'", b"[", b"]", b"{", b"=", b".", b"!", b"#", b"\\", b"\0", b"\xff", b"9"]
HOSTILE_IDS = [
    'a"b',
    "c\\",
    "[/x]",
    "\x1b[2J",
    "line\r\nbreak",
    "../up",
    "a.b",
    "'''",
    "青木 凛",
    ").#show.",
    "\x7f\u2028",
]
HOSTILE_CODES = ['"', "\\", "[b]", "\x1b[1m", "#", "a,b", "夜", "X)%*"]


def places(value):
    """Each container in the data, with each of its keys."""
    for key in list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def is_read(file):
    """What the readers accept must also be fit to check, word, encode and save."""
    try:
        problem = load_problem(file)
    except InputError as error:
        assert str(error).isprintable() and str(error).startswith(str(file.parent)) and error.cause
        return False
    texts = [violation.message for violation in Checker(problem).violations(problem.roster)]
    assert all(text.isprintable() for text in texts + [sentence(entry, problem.ward) for entry in problem.ward.entries])
    assert Facts(problem).text()
    assert parse_period(dump_period(problem.period), file, problem.ward) == problem.period
    return True


@pytest.mark.parametrize("seed", range(12))
def test_any_value_in_any_place(seed, tmp_path):
    ward, rng, outcomes = RandomWard(seed, nurses=2), random.Random(seed), set()
    sound = ward.files
    for _ in range(30):
        ward.files = copy.deepcopy(sound)
        holder, key = rng.choice(list(places(ward.files[rng.choice(["ward.toml", ward.name])])))
        value = holder.pop(key)
        if rng.random() < 0.9 and isinstance(holder, dict):
            holder.update(
                [(str(rng.choice(ODD_VALUES)), value) if rng.random() < 0.2 else (key, rng.choice(ODD_VALUES))]
            )
        elif isinstance(holder, list):
            holder.append(rng.choice(ODD_VALUES))
        outcomes.add(is_read(ward.write(tmp_path)))
    assert False in outcomes


@pytest.mark.parametrize("seed", range(8))
def test_any_damage_to_the_bytes(seed, tmp_path):
    file, rng = RandomWard(seed, nurses=2).write(tmp_path), random.Random(seed)
    assert is_read(file)
    for target in (file, file.with_name("ward.toml")):
        sound = target.read_bytes()
        for _ in range(25):
            start = rng.randrange(len(sound))
            target.write_bytes(sound[:start] + rng.choice(ODD_BYTES) + sound[start + rng.choice([0, 1, 9, 9999]) :])
            is_read(file)
        target.write_bytes(sound)


@pytest.mark.parametrize("seed", range(5))
def test_hostile_ids_and_codes_survive_saving_and_never_reach_the_program(seed, tmp_path):
    rng = random.Random(seed)
    ward = {
        "format": 1,
        "nurses": [{"id": nurse} for nurse in HOSTILE_IDS],
        "shifts": {"O": {"kind": "rest"}} | {code: {"kind": "work"} for code in HOSTILE_CODES},
        "apart": [{"name": "\x1b[2J"}],
        "succession": [{"shift": HOSTILE_CODES[:4], "next": HOSTILE_CODES[3]}],
    }
    write_files(tmp_path, {"ward.toml": tomli_w.dumps(ward), f"{START}.toml": f"format = 1\nstart = {START}\ndays = 7"})

    def rows(codes):
        return {nurse: tuple(rng.choices(codes, k=7)) for nurse in HOSTILE_IDS}

    def requests(make):
        return {(nurse, START + dt.timedelta(rng.randint(-9, 9))): make() for nurse in HOSTILE_IDS}

    def codes():
        return tuple(rng.sample(HOSTILE_CODES, 2))

    period = Period(
        START,
        7,
        Roster(rows(HOSTILE_CODES), frozenset((nurse, rng.randrange(7)) for nurse in HOSTILE_IDS)),
        holidays=frozenset({START}),
        rest_days=2.5,
        history=rows([*HOSTILE_CODES, None]),
        want=requests(codes),
        avoid=requests(codes),
        wish=requests(lambda: (Wish(codes()),)),
        dislike=requests(lambda: (Wish(codes(), 3), Wish(codes()))),
    )
    for saved in (replace(period, roster=Roster(rows([*HOSTILE_CODES, None]))), period):
        with PeriodStore(tmp_path) as store:
            store.save(saved, overwrite=True)
            problem = store.load()
        assert problem.period == saved
    assert is_read(store.file)
    assert Encodings(problem).by_key(period.roster) == by_key(Checker(problem).violations(period.roster))
