"""A nameless file, for the parts of clingo that only take a path. It lives in memory where the system allows."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO


@contextmanager
def scratch_file() -> Iterator[tuple[IO[bytes], str]]:
    """The open file, and a path that reaches it."""
    with open(os.memfd_create("nsp-tui"), "w+b") if hasattr(os, "memfd_create") else tempfile.TemporaryFile() as file:
        yield file, f"/dev/fd/{file.fileno()}"
