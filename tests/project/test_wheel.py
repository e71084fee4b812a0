"""The wheel works away from the checkout. It borrows the installed dependencies, so no network is needed."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from tests.support.commands import PATIENCE

CHECKOUT = Path(__file__).resolve().parents[2]


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=PATIENCE, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_demo_and_solve_work_from_an_installed_wheel(tmp_path):
    output_of(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=CHECKOUT)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = set(archive.namelist())
    data = [
        path
        for folder in ("encodings", "templates", "wards")
        for path in (CHECKOUT / folder).rglob("*.*")
        if path.is_file()
    ]
    assert packed >= {f"nsp_tui/data/{path.relative_to(CHECKOUT)}" for path in data if path.name[0] != "."}
    assert {name.partition("/")[0].partition("-")[0] for name in packed} == {"nsp_tui"}

    site = tmp_path / "site"
    output_of(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-compile", "-t", site, wheel)
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = output_of(sys.executable, "-c", "from nsp_tui.resources import ENCODINGS; print(ENCODINGS)", **away)
    assert Path(where.strip()).is_relative_to(site.resolve())

    nsp_tui = site / "bin" / "nsp-tui"
    output_of(nsp_tui, "demo", "ward", "--sample", "sakura", **away)
    report = json.loads(output_of(nsp_tui, "solve", "ward", "--steps", 1, "--threads", 1, "--json", **away))
    assert report["empty_cells"] == 0
    assert "使い方" in output_of(nsp_tui, "--help", "--lang", "ja", **away)
