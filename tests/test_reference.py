"""Every public function has a docstring in SciPy's form, and every public class describes its attributes."""

import inspect
import re

import pytest

import hypviz
from hypviz.api.experiments import Comparison, Trials
from hypviz.api.picture import Picture
from hypviz.core.embedding import Params
from hypviz.core.settings import Settings
from hypviz.experiments.description import Description
from hypviz.experiments.summaries import Forecast
from hypviz.experiments.sweeps import Sweep
from hypviz.experiments.trajectories import Trajectories
from hypviz.scores.route import Route

EXPORTED = [getattr(module, name) for module in (hypviz, hypviz.geometry) for name in module.__all__]
RETURNED = [Comparison, Trials, Picture, Params, Description, Forecast, Sweep, Trajectories, Route, Settings]
CLASSES = [one for one in EXPORTED if inspect.isclass(one) and one is not hypviz.InputError] + RETURNED


def public(owner):
    fields = {name for base in owner.__mro__ for name in inspect.get_annotations(base)}
    names = (name for name in {*dir(owner), *fields} if not name.startswith("_") and not hasattr(tuple, name))
    return {name: getattr(owner, name, None) for name in sorted(names)}


FUNCTIONS = list(dict.fromkeys(filter(inspect.isfunction, EXPORTED + [m for c in CLASSES for m in public(c).values()])))


def sections(described):
    parts = re.split(r"^(\w[\w ]+)\n-+\n", inspect.getdoc(described) or "", flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def listed(section):
    headings = re.findall(r"^\**(\w[\w, ]*?)(?: : .*)?$", section, re.MULTILINE)
    return {name for heading in headings for name in heading.split(", ")}


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__qualname__)
def test_a_function_gives_its_parameters_its_result_and_an_example(function):
    found, signature = sections(function), inspect.signature(function)
    assert listed(found.get("Parameters", "")) == set(signature.parameters) - {"self"}
    assert ("Returns" in found) == (signature.return_annotation is not None)
    assert ">>>" in found["Examples"]
    if listed(found.get("Parameters", "")) and function.__module__ != "hypviz.geometry":
        assert "InputError" in found["Raises"]


@pytest.mark.parametrize("owner", CLASSES, ids=lambda owner: owner.__name__)
def test_a_class_describes_its_attributes(owner):
    attributes = {name for name, member in public(owner).items() if not inspect.isfunction(member)}
    assert attributes - listed(sections(owner)["Attributes"]) == set()
