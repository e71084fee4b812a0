"""The examples of docs/rules.md."""

import re
import tomllib
from pathlib import Path

MANUAL = (Path(__file__).parents[2] / "docs" / "rules.md").read_text("utf-8")
EXAMPLES = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
ENTRIES = {name: value[0] for text in EXAMPLES for name, value in tomllib.loads(text).items() if name != "requests"}
