"""The manual keeps up with the product."""

import re
from pathlib import Path

import pytest

from nsp_tui.cli.commands import COMMANDS
from tests.support.commands import run
from tests.support.wards import write_files

CHECKOUT = Path(__file__).resolve().parents[2]
EVERYWHERE = {"--version", "--lang"}  # described once, above the commands
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def page(name):
    return (CHECKOUT / "docs" / name).read_text("utf-8")


def anchors(path):
    headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_is_described_with_exactly_its_flags(command):
    section = page("commands.md").partition(f"\n## {command}\n")[2].partition("\n## ")[0].partition("```")[0]
    usage = run(command, "--help").out.partition("\n\n")[0]
    assert set(re.findall(r"--[a-z][a-z-]*", section)) == set(re.findall(r"--[a-z][a-z-]*", usage)) - EVERYWHERE


def test_the_example_files_make_a_ward(tmp_path):
    ward, shifts, period = re.findall(r"(?s)```toml\n(.*?)```", page("files.md"))
    write_files(tmp_path, {"ward.toml": ward, "2027-01-10.toml": period})
    assert run("check", tmp_path).code == 1
    write_files(
        tmp_path, {"ward.toml": f"format = 1\nnurses = []\n{shifts}", "2027-01-10.toml": period.split("\n\n")[0]}
    )
    assert run("check", tmp_path).code == 0


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", path.read_text("utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists()
        assert not anchor or anchor in anchors(linked)
