"""Keeps the kernel's machine code in a file, which the first search after an installation has compiled.

A process of its own does that, so the editor stays quick, and the work is not lost when a short search ends.
"""

import fcntl
import os
import subprocess
import sys
import sysconfig
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

_SOURCES = Path(__file__).parent
_VERSION = zlib.crc32(b"".join(file.read_bytes() for file in sorted(_SOURCES.rglob("*.py"))))
FILE_NAME = f"annealer-{sysconfig.get_platform()}-{_VERSION:08x}"


def cached_code(folders: Sequence[Path] = ()) -> bytes:
    """From any of the folders, or else compiled into the first that can be written."""
    files = [folder / FILE_NAME for folder in folders or (_SOURCES / "__pycache__", user_cache_path("nsp-tui"))]
    for file in files:
        if code := _read(file):
            return code
    for file in filter(_writable, files):
        _compile_apart(file)
        return zlib.decompress(file.read_bytes())
    raise RuntimeError(f"the annealer cannot be kept in {' or '.join(str(file.parent) for file in files)}")


def _read(file: Path) -> bytes | None:
    """It is compressed for the checksum, which rejects a damaged or unfinished file."""
    with suppress(OSError, zlib.error):
        return zlib.decompress(file.read_bytes())
    return None


def _writable(file: Path) -> bool:
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.open("ab").close()
        return True
    return False


def _compile_apart(file: Path) -> None:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    done = subprocess.run(
        [sys.executable, "-P", "-m", f"{__package__}.kernel.build", file],
        env=environment | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "NUMBA_CPU_NAME": "generic"},
        input="",
        capture_output=True,
        text=True,
        start_new_session=True,
    )
    if done.returncode:
        raise RuntimeError(f"the annealer did not compile: {done.stderr}")


def fill(file: Path, object_code: Callable[[], bytes]) -> None:
    """What the compiling process does."""
    if file.name != FILE_NAME:
        sys.exit("nsp-tui was upgraded while it ran")
    with file.open("ab") as output:
        with suppress(OSError):  # of several that start at once, the later ones then find it done
            fcntl.flock(output, fcntl.LOCK_EX)
        if not _read(file):
            output.truncate(0)
            output.write(zlib.compress(object_code()))
