"""The package is as its architecture page says."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

CHECKOUT = Path(__file__).resolve().parents[2]


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("nsp_tui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports)


def test_every_path_that_the_architecture_page_names_exists():
    page = (CHECKOUT / "docs" / "architecture.md").read_text("utf-8")
    paths = {path for path in re.findall(r"`([a-z_]+/[a-z_0-9/.-]*)`", page) if "single_rest" not in path}
    assert len(paths) > 40
    assert [path for path in paths if not ((CHECKOUT / path).exists() or (CHECKOUT / "nsp_tui" / path).exists())] == []
