"""Keeps freed memory from piling up. Does nothing without glibc."""

import ctypes


def release_memory() -> None:
    """glibc keeps what one thread frees for that thread alone, so a phase's peak would add to the next one's."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
