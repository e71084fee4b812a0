"""Textual's private names are used in ui/terminal/ alone, and the pinned Textual still has them."""

import ast
import re
from functools import cache
from pathlib import Path
from pkgutil import resolve_name

import pytest
import textual

import nsp_tui

PACKAGE = Path(nsp_tui.__file__).parent
HOME = PACKAGE / "ui" / "terminal"
RELIED_ON = [
    "textual._compositor:ChopsUpdate",
    "textual._compositor:CompositorUpdate.render_segments",
    "textual._compositor:LayoutUpdate",
    "textual.app:App._context",
    "textual.app:App._display",
    "textual.app:App._handle_exception",
    "textual.app:App._print_error_renderables",
    "textual.drivers.linux_driver:getincrementaldecoder",
    "textual.message_pump:MessagePump._dispatch_message",
]


def is_private(name):
    return re.match("_[a-zA-Z]", name) is not None


@cache
def textual_names():
    """The private methods and attributes of its classes."""
    source = "".join(file.read_text(encoding="utf-8") for file in Path(textual.__file__).parent.rglob("*.py"))
    return set(re.findall(r"(?:def |\.)(_[a-z]\w*)", source))


def defined(tree):
    """The methods and attributes that a module or a class gives itself."""
    nodes = list(ast.walk(tree))
    methods = {n.name for c in nodes if isinstance(c, ast.ClassDef) for n in c.body if hasattr(n, "name")}
    return methods | {n.attr for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store)}


def uses_in(file):
    """The private names of Textual's that a file imports, reaches for or overrides."""
    tree = ast.parse(file.read_text(encoding="utf-8"))
    module = ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    found = ({n.attr for n in ast.walk(tree) if isinstance(n, ast.Attribute)} - defined(tree)) & textual_names()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            paths = [f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".") for alias in node.names]
            found |= {part for path in paths if path[0] == "textual" for part in path}
        elif isinstance(node, ast.ClassDef) and node in tree.body:
            bases = [base for base in resolve_name(f"{module}:{node.name}").__mro__ if "textual." in base.__module__]
            found |= {name for base in bases for name in defined(node) & vars(base).keys()}
    return set(filter(is_private, found))


@pytest.mark.parametrize("name", RELIED_ON)
def test_textual_still_has(name):
    try:
        resolve_name(name)
    except (ImportError, AttributeError):
        pytest.fail(f"Textual {textual.__version__} no longer has {name}, which nsp_tui/ui/terminal/ needs")


def test_every_private_name_in_use_is_listed():
    listed = {part for name in RELIED_ON for part in re.split("[.:]", name) if is_private(part)}
    assert set().union(*map(uses_in, HOME.glob("*.py"))) - {"_exit"} == listed  # os._exit


def test_no_private_name_is_used_elsewhere():
    files = (file for file in (PACKAGE / "ui").rglob("*.py") if file.parent != HOME)
    assert {str(file.relative_to(PACKAGE)): names for file in files if (names := uses_in(file))} == {}
