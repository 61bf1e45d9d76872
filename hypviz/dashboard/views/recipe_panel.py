"""The controls for a model network."""

from typing import Any

import panel as pn

from hypviz.dashboard.state.controls import MOST
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import pane, quiet
from hypviz.dashboard.views.settings_panel import LABELS
from hypviz.dashboard.views.widgets import follow
from hypviz.model.generators import MODELS, Recipe

_SLIDERS = {
    "m": (LABELS["m"], 0.5, 12, 0.5),
    "beta": (LABELS["beta"], 0.1, 1, 0.01),
    "T": (LABELS["T"], 0, 0.99, 0.01),
    "L": ("L, net internal links a step", -6, 6, 0.5),
    "added": ("Internal links added a step", 0, 6, 0.5),
    "deleted": ("Internal links deleted a step", 0, 6, 0.5),
    "communities": ("Communities", 1, 16, 1),
}
_MOST_NODES = 1_000_000


class RecipePanel(pn.viewable.Viewer):
    def __init__(self) -> None:
        super().__init__()
        self._model, about = widgets.select("Model", {model.title: name for name, model in MODELS.items()}), pane()
        self._sliders = {
            name: widgets.slider(*details, value=getattr(Recipe, name)) for name, details in _SLIDERS.items()
        }
        self._boxes = {
            "n": widgets.integer("Nodes", 2, _MOST_NODES, value=500, step=100, margin=(10, 4, 2, 14)),
            "seed": widgets.integer(
                "Seed", 0, MOST["seed"], value=0, margin=(10, 14, 2, 4), sizing_mode=None, width=110
            ),
        }
        self._layout = widgets.column(self._model, about, widgets.row(*self._boxes.values()), *self._sliders.values())

        def show_what_applies() -> None:
            about.object = quiet(MODELS[self._model.value].about)
            for name, slider in self._sliders.items():
                slider.visible = name in self._names

        follow(show_what_applies, (self._model, ["value"]))

    def __panel__(self) -> pn.Column:
        return self._layout

    @property
    def _names(self) -> tuple[str, ...]:
        return "n", "seed", *LABELS, *MODELS[self._model.value].options

    @property
    def sources(self) -> list[tuple[Any, list[str]]]:
        """For `follow`. A slider counts when it is let go."""
        boxes = widgets.values_of(self._model, *self._boxes.values())
        return boxes + [(slider, ["value_throttled"]) for slider in self._sliders.values()]

    def leave_to_sweep(self, swept: str) -> None:
        """A sweep sets this parameter itself."""
        for name, control in (self._boxes | self._sliders).items():
            control.disabled = name == swept

    def recipe(self) -> Recipe:
        controls = self._boxes | self._sliders
        return Recipe(self._model.value, **{name: controls[name].value for name in self._names})
