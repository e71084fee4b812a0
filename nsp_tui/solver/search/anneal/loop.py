"""The annealer's inner loop: make a move, price it, and keep it or take it back.

It lowers the last of the state's tiers. A move may make a higher tier worse, at a price, and so begin a *detour*.
The next moves go to the rows that it changed, and unless they soon make it good, the whole detour is taken back.
"""

import math
import zlib
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import NamedTuple

from nsp_tui.solver.search.anneal.moves import move
from nsp_tui.solver.search.anneal.network import BLANK, Network
from nsp_tui.solver.search.anneal.state import LONGEST_DETOUR, SLOPE_UNIT, State, below, compiled, compiler
from nsp_tui.solver.search.anneal.sums import count_afresh, count_move, feed, settle

_LIKELY_GAIN = 1.0  # in the soft tiers: a move that the hard ones make dearer than that is not looked at further


class Plan(NamedTuple):
    afresh: bool = False  # the codes have been replaced, and are the best so far
    moves: int = 0
    temperature: float = 1.0
    detour_moves: int = 0
    price_step: float = 1.0


def _for_sources(digest: int) -> Callable[[Network, State, Plan], int]:
    """numba renews its cache when this file or a closure's variable changes, but not when a called function does."""

    @compiler(nogil=True, cache=True)
    def anneal(net: Network, state: State, plan: Plan) -> int:
        if plan.afresh:
            count_afresh(net, state)
            _note_best(state)
        moves, patience = plan.moves, 0
        while moves > 0 or state.now.detour:
            moves, patience = moves - 1, patience - 1
            if not (move(net, state) and _accepted(net, state, plan)):
                for place in range(state.now.changes):
                    state.codes[state.changes[place].cell] = state.changes[place].code
            elif _above_best(state, len(state.tiers) - 1) > 0:
                patience = patience if state.now.detour else plan.detour_moves
                _stray(state)
            else:
                _arrive(state, plan)
            if state.now.detour and (patience <= 0 or state.now.detour > LONGEST_DETOUR):
                _turn_back(net, state, plan)
        return digest

    return anneal


anneal = _for_sources(zlib.crc32(b"".join(file.read_bytes() for file in sorted(Path(__file__).parent.glob("*.py")))))


def prepare() -> None:
    """Loads the machine code from numba's cache, or else compiles it."""
    anneal(BLANK, State.of(BLANK, 0, Random()), Plan())


@compiled
def _accepted(net: Network, state: State, plan: Plan) -> bool:
    """Most moves fail on the hard tiers, so those are counted first."""
    end = len(state.tiers)
    room = _energy(state, 0, end) - plan.temperature * math.log((1 + below(state, 2**30)) / 2**30)
    first = state.now.rise = 0
    for counted in (min(net.hard_tiers, end - 1), end):
        soft = _energy(state, counted, end)
        count_move(net, state, first, counted, 1)
        if (
            _energy(state, 0, counted) + soft + (state.now.rise / SLOPE_UNIT if counted == end else -_LIKELY_GAIN)
            > room
        ):
            count_move(net, state, 0, counted, -1)
            return False
        first = counted
    return True


@compiled
def _energy(state: State, first: int, end: int) -> float:
    energy = 0.0
    for tier in range(first, end):
        above = state.sums[tier].value - state.tiers[tier].best
        energy += state.tiers[tier].price * (above if tier == len(state.tiers) - 1 else max(above, 0))
    return energy


@compiled
def _above_best(state: State, end: int) -> int:
    """By how much, in the highest of these tiers that differs from the best."""
    for tier in range(end):
        if state.sums[tier].value != state.tiers[tier].best:
            return int(state.sums[tier].value - state.tiers[tier].best)
    return 0


@compiled
def _note_best(state: State) -> None:
    for tier in range(len(state.tiers)):
        state.tiers[tier].best = state.sums[tier].value
    for cell in range(len(state.codes)):
        state.best_codes[cell] = state.codes[cell]


@compiled
def _stray(state: State) -> None:
    if not state.now.detour:
        for tier in range(len(state.tiers) - 1):
            state.tiers[tier].broken = state.sums[tier].value > state.tiers[tier].best
    for place in range(state.now.changes):
        state.detour[state.now.detour] = state.changes[place]
        state.now.detour += 1


@compiled
def _arrive(state: State, plan: Plan) -> None:
    if state.now.detour:
        state.now.detour = 0
        for tier in range(len(state.tiers) - 1):
            if state.tiers[tier].broken:
                state.tiers[tier].price /= plan.price_step
    if _above_best(state, len(state.tiers)) < 0:
        _note_best(state)


@compiled
def _turn_back(net: Network, state: State, plan: Plan) -> None:
    for tier in range(len(state.tiers) - 1):
        if state.sums[tier].value > state.tiers[tier].best:
            state.tiers[tier].price *= plan.price_step
    while state.now.detour:
        state.now.detour -= 1
        change = state.detour[state.now.detour]
        feed(net, state, change.cell, state.codes[change.cell], 0, len(state.tiers), -1)
        feed(net, state, change.cell, change.code, 0, len(state.tiers), 1)
        state.codes[change.cell] = change.code
    settle(net, state)
