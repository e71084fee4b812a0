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


def private_uses(source):
    """Private imports from Textual, and private names that reach into or override one of its classes."""
    tree = ast.parse(source)
    nodes = list(ast.walk(tree))
    assigned = {n.attr for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store)}
    methods = {n.name for c in nodes if isinstance(c, ast.ClassDef) for n in c.body if hasattr(n, "name")}
    reached = {n.attr for n in nodes if isinstance(n, ast.Attribute)} - assigned - methods
    found = reached & textual_names()
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            paths = [f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".") for alias in node.names]
            found |= {part for path in paths if path[0] == "textual" for part in path if is_private(part)}
    return found, methods | assigned


def overridden(file, names):
    """Those of the names that a class in the file has, and a class of Textual's among its bases has too."""
    module = resolve_name(".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"))
    classes = [c for c in vars(module).values() if isinstance(c, type) and c.__module__ == module.__name__]
    bases = {base for c in classes for base in c.__mro__ if base.__module__.startswith("textual.")}
    return {name for name in names if is_private(name) and any(name in vars(base) for base in bases)}


def uses_in(file):
    found, own = private_uses(file.read_text(encoding="utf-8"))
    return found | overridden(file, own)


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
