"""TOML values on one line, in the style of the sample wards. tomli-w would spread a list over several."""

import re
from functools import lru_cache
from typing import Any

import tomli_w


def written(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(written, value))}]"
    if isinstance(value, dict):
        pairs = ", ".join(f"{written_key(key)} = {written(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    return _scalar(value)


def written_key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else written(key)


@lru_cache(maxsize=4096, typed=True)  # every save writes the same ids and codes
def _scalar(value: Any) -> str:
    return tomli_w.dumps({"_": value})[len("_ = ") : -1]
