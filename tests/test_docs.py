"""The README, the docs and the examples run as they are written."""

import ast
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from brine_adapters.thermo import unregister
from brine_backend.cli import run
from scripts.accuracy import method_table

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "tests/inputs", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    unregister()


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples_give_the_numbers_in_their_comments(page, folder):
    names, compared = {}, 0
    for block in blocks(page, "python"):
        for statement in ast.parse(block).body:
            shown = re.search(r"  # (-?\d+\.?(\d*))", block.splitlines()[statement.end_lineno - 1])
            if shown and isinstance(statement, ast.Expr):
                value = eval(ast.unparse(statement), names)
                assert f"{value:.{len(shown[2])}f}" == shown[1], ast.unparse(statement)
                compared += 1
            else:
                exec(ast.unparse(statement), names)
    assert compared


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_commands_print_what_is_shown(page, folder, capsys):
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ brine (.*)\n((?:[^$].*\n|\n)*)", block, re.MULTILINE):
            assert run(shlex.split(command, comments=True)) in (0, 1), command
            printed = "".join(capsys.readouterr()).split()
            assert not shown or shown.split() == printed, command


def test_links_lead_somewhere():
    for page in (*PAGES, ROOT / "CONTRIBUTING.md"):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_table_of_methods_is_the_registrys():
    assert method_table() in (ROOT / "docs/methods.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name)
def test_examples_print_the_brine_beside_water(example, capsys):
    runpy.run_path(str(example), run_name="__main__")
    _, brine, water = capsys.readouterr().out.splitlines()
    assert water.startswith("water")
    assert brine.split()[-1] != water.split()[-1]
    assert "nan" not in brine
