"""The examples in the README and the docs run, and their links lead somewhere."""

import io
import re
import shlex
import shutil
from importlib import import_module
from pathlib import Path

import nbclient
import nbformat
import pytest

import hypviz
from hypviz.cli import main
from hypviz.methods.registry import METHODS, Method
from tests.plain import named_links

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if EXAMPLE.search(page.read_text("utf-8"))], ids=lambda page: page.name
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "assets", tmp_path / "assets")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in EXAMPLE.findall(page.read_text("utf-8")):
        if language == "python":
            exec(code, names)
        for command in re.findall(r"^\$ hypviz (.*)", code, re.MULTILINE):
            assert main(shlex.split(command)) == 0, command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_manuals_new_method_works_as_it_is_written(monkeypatch):
    section = (ROOT / "docs" / "architecture.md").read_text("utf-8").partition("## Adding a method")[2]
    module, entry = re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[:2]
    assert "methods.registry" not in module  # The table imports it, so that would be a cycle.
    names = {}
    exec(module, names)
    monkeypatch.setitem(METHODS, *eval(f"{{{entry}}}", names | {"Method": Method}).popitem())
    assert hypviz.embed(hypviz.example("karate"), "scatter").method == "scatter"


def test_the_notebook_runs_and_shows_its_pictures(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("<iframe" in one.get("text/html", "") for one in shown) == 1
    assert sum("image/png" in one for one in shown) == 2


def test_every_public_name_is_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in hypviz.__all__ if not re.search(rf"hypviz\.{name}\b|`{name}`", manual)] == []


def test_each_shape_in_the_manual_gives_the_network_that_it_says():
    tables = re.findall(
        r"^```table\n(.*?)^```", (ROOT / "docs" / "tables.md").read_text("utf-8"), re.MULTILINE | re.DOTALL
    )
    found = [named_links(hypviz.read(io.StringIO(table))) for table in tables]
    assert found == [[["ann", "bob"], ["ann", "cy"], ["cy", "dee"]]] * 11


@pytest.mark.parametrize("path", sorted((ROOT / "benchmarks").glob("[!_]*.py")), ids=lambda path: path.stem)
def test_every_benchmark_can_still_be_imported(path):
    assert import_module(f"benchmarks.{path.stem}").__doc__
