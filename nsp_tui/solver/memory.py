"""Keeps freed memory from piling up. Does nothing without glibc."""

import ctypes

_M_ARENA_MAX = -8


def share_heaps(threads: int) -> None:
    """Lets two threads reuse what the other frees. Call it before the process starts any."""
    if set_option := getattr(ctypes.CDLL(None), "mallopt", None):
        set_option(_M_ARENA_MAX, (threads + 1) // 2)


def release_memory() -> None:
    """glibc keeps what one thread frees for that thread alone, so a phase's peak would add to the next one's."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
