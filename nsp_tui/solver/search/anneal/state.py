"""What the compiled code works on. Unsigned numbers spare it a test for a negative index at every use."""

from collections.abc import Callable
from random import Random
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

from nsp_tui.solver.search.anneal.network import Network, Records, record

Function = TypeVar("Function", bound=Callable[..., Any])
LONGEST_DETOUR = 400  # changed cells
SLOPE_UNIT = 1024  # whole numbers add up more quickly
_SUM = record(value="i4", low="i4", high="i4", link="u4", slope="i4")  # from low up to high, it passes no threshold
_TIER = record(best="i4", price="f8", broken="?")
_CHANGE = record(cell="u4", code="u2")
_NOW = record(random="i8", rise="i8", waiting="u4", changes="u4", detour="u4")


def compiler(**options: Any) -> Callable[[Function], Function]:
    """Counting references to the arrays would take longer than the work, and nothing here allocates."""
    options |= {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Callable[[Function], Function], njit(**options))


def compiled(function: Function) -> Function:
    """For a function that only compiled code calls."""
    return compiler(forceinline=True, no_cpython_wrapper=True)(function)


class State(NamedTuple):
    codes: NDArray[np.uint16]  # by cell
    best_codes: NDArray[np.uint16]
    tiers: Records  # the one that is being lowered is the last
    sums: Records
    waiting: NDArray[np.uint32]  # the sums that may have passed a threshold
    changes: Records  # of the present move, each with its former code
    detour: Records  # the same, for every move since a higher tier got worse; its unused end is scratch
    marks: NDArray[np.int64]  # a random number for each code
    now: Any  # one record: the random generator, what the slopes add to a move, and how much of each list is in use

    @classmethod
    def of(cls, net: Network, tiers: int, random: Random) -> "State":
        (cells, codes), now = net.allowed.shape, np.zeros(1, _NOW)[0]
        now["random"] = random.getrandbits(63)
        return cls(
            np.zeros(cells, np.uint16),
            np.zeros(cells, np.uint16),
            np.zeros(tiers, _TIER),
            np.zeros(len(net.base), _SUM),
            np.zeros(len(net.base), np.uint32),
            np.zeros(2 * net.days, _CHANGE),
            np.zeros(2 * net.days + LONGEST_DETOUR, _CHANGE),
            np.array([random.getrandbits(48) for _ in range(codes)], np.int64),
            now,
        )


@compiled
def below(state: State, limit: int) -> int:
    """A random number. The generator is in the state, so that a run repeats whichever thread makes it."""
    state.now.random = state.now.random * 6364136223846793005 + 1442695040888963407
    drawn: int = state.now.random >> 32 & 0xFFFFFFFF
    return drawn * limit >> 32
