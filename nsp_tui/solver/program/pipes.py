"""Pipes for the parts of clingo that only take a path. Unlike temporary files, they work on a full disk."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from nsp_tui.runtime.background import in_background


@contextmanager
def readable(parts: Iterable[bytes]) -> Iterator[str]:
    """A path from which the bytes can be read once."""
    source, sink = os.pipe()

    def feed() -> None:
        with suppress(BrokenPipeError), open(sink, "wb") as pipe:
            pipe.writelines(parts)

    in_background(feed)
    try:
        yield f"/dev/fd/{source}"
    finally:
        os.close(source)


@contextmanager
def writable(received: list[bytes]) -> Iterator[str]:
    """A path to write to, which the writer must close within the block. What it wrote is then in `received`."""
    source, sink = os.pipe()

    def drain() -> None:
        with open(source, "rb") as pipe:
            received.append(pipe.read())

    reader = in_background(drain)
    try:
        yield f"/dev/fd/{sink}"
    finally:
        os.close(sink)
    reader.result()
