"""Each option is declared once. These hold the written-out signatures to that, and follow the manual's two recipes."""

import inspect
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import hypviz
from hypviz.core.options import Scope, options_of
from hypviz.core.settings import SETTINGS, Settings
from hypviz.methods.registry import METHODS
from hypviz.plot.look import PLAIN_OPTIONS
from hypviz.plot.view import VIEW_OPTIONS

ROOT = Path(__file__).parents[1]
USE_BOTH = """
import json, hypviz
from hypviz.cli import main
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.links import read_link, write_link
from hypviz.dashboard.views.settings_panel import SettingsPanel

assert main("embed karate --jitter 0.5 --no-outline -o saved.hypviz".split()) == 0
layout = hypviz.load("saved.hypviz")
assert (layout.settings.jitter, layout._view.outline) == (0.5, False)
assert hypviz.load(OLD_WORKSPACE).settings.jitter == 0
assert main("embed karate --jitter 2".split()) == 2
assert hypviz.embed(layout.network, jitter=0.25).settings.jitter == 0.25
link = read_link({"jitter": "0.5", "outline": "false", "method": "anneal"})
assert write_link(link, {}) == "?example=football&method=anneal&jitter=0.5&outline=False"
pane = layout.pane(outline=True)
assert pane.outline and ["outline", "Edge of the plane", None] in json.loads(pane.sent_scene)["record"]["switches"]
explore = Explore(Jobs())
explore.run = lambda: None
explore.open_example(*link)
(slider,) = (one for one in SettingsPanel(explore).element.children if getattr(one, "label", "") == "Jitter")
assert (slider.visible, slider.value) == (True, 0.5)
"""


def documented(function):
    """The names that a NumPy-style docstring describes."""
    return {
        name for names in re.findall(r"^(\w[\w, ]*) : ", inspect.getdoc(function), re.M) for name in names.split(", ")
    }


def test_embed_takes_and_describes_each_setting_with_its_declared_default():
    declared = {name: setting.default for name, setting in options_of(Settings, Scope.PYTHON).items()}
    taken = {name: one.default for name, one in inspect.signature(hypviz.embed).parameters.items()}
    assert {name: taken[name] for name in taken.keys() - {"network", "progress"}} == declared
    assert documented(hypviz.embed) == set(taken)
    assert {method for setting in SETTINGS.values() for method in setting.methods or ()} <= set(METHODS)
    assert [method.steps.__name__ for method in METHODS.values()] == list(METHODS)


def test_plot_describes_each_view_option_and_the_browsers_types_have_them_all():
    assert documented(hypviz.Layout.plot) == {*PLAIN_OPTIONS, "centre", "pin"}
    types = (ROOT / "hypviz" / "plot" / "js" / "types.js").read_text("utf-8")
    assert set(VIEW_OPTIONS) - set(re.findall(r"@property \{.*\} (\w+)", types)) == set()


def test_the_manuals_new_setting_and_view_option_work_as_they_are_written(tmp_path):
    shutil.copytree(ROOT / "hypviz", tmp_path / "hypviz")  # With its compiled kernels.
    manual = (ROOT / "docs" / "architecture.md").read_text("utf-8").partition("## Adding a setting")[2]
    setting, view_option = re.findall(r"```text\n(.*?)```", manual, re.DOTALL)[:2]
    for name, text, before in (
        ("core/settings.py", setting, "    def __post_init__"),
        ("plot/view.py", view_option, "    def __post_init__"),
        ("api/embed.py", "jitter: float = 0.0,\n", "    progress: Callable"),
    ):
        file = tmp_path / "hypviz" / name
        file.write_text(file.read_text("utf-8").replace(before, textwrap.indent(text, "    ") + before), "utf-8")
    script = f"OLD_WORKSPACE = {str(ROOT / 'tests' / 'data' / 'version-1.hypviz')!r}\n{USE_BOTH}"
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == 0
