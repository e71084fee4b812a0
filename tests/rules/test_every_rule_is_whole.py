import inspect
import re
from pathlib import Path

import pytest

from nsp_tui.resources import ENCODINGS
from nsp_tui.rules.registry import RULES

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", RULES)
def test_a_rule_has_its_encoding_and_its_examples(name):
    assert RULES[name].name == name
    assert (ENCODINGS / f"{RULES[name].encoding or name}.lp").is_file()
    assert f"[[{name}]]" in (HERE / f"test_rule_{name}.py").read_text("utf-8")


def test_every_rule_has_its_section_in_the_manual():
    headings = " ".join(re.findall(r"(?m)^#+ .*", (HERE.parents[1] / "docs" / "rules.md").read_text("utf-8")))
    assert not set(RULES) - set(re.findall(r"\w+", headings))


def test_no_rule_imports_another():
    sources = {name: inspect.getsource(inspect.getmodule(rule)) for name, rule in RULES.items()}
    assert [name for name, source in sources.items() if "nsp_tui.rules.families." in source] == []
