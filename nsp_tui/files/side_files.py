"""The small TOML files that the app keeps beside ward.toml."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import tomli_w

from nsp_tui.files.input_file import FORMAT, check_format, parse_toml, read_text
from nsp_tui.rules.keys import expect_table

T = TypeVar("T")


def read_side_file(
    file: Path, keys: Sequence[str], build: Callable[[Mapping[str, Any]], T], missing: T, required: Sequence[str] = ()
) -> T:
    """What `build` makes of its keys, or `missing` if there is no such file. Raises InputError."""

    def checked(data: Mapping[str, Any]) -> T:
        check_format(data)
        expect_table(data, ("format", *keys), required)
        return build({key: value for key, value in data.items() if key != "format"})

    return parse_toml(read_text(file), file, checked) if file.exists() else missing


def side_file_text(comment: str, values: Mapping[str, Any]) -> str:
    return f"format = {FORMAT}\n\n# {comment}\n{tomli_w.dumps(values)}"
