"""The controls for a model network."""

from hypviz.core.settings import SETTINGS
from hypviz.dashboard.forms.binding import Source, follow, values_of
from hypviz.dashboard.forms.controls import NumberField, Select, Slider
from hypviz.dashboard.forms.elements import Column, Row, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.model.generators import MODELS, Recipe

_SLIDERS = {
    "m": (SETTINGS["m"].label, 0.5, 12, 0.5),
    "beta": (SETTINGS["beta"].label, 0.1, 1, 0.01),
    "T": (SETTINGS["T"].label, 0, 0.99, 0.01),
    "L": ("L, net internal links a step", -6, 6, 0.5),
    "added": ("Internal links added a step", 0, 6, 0.5),
    "deleted": ("Internal links deleted a step", 0, 6, 0.5),
    "communities": ("Communities", 1, 16, 1),
}
_MOST_NODES = 1_000_000


class RecipePanel:
    """The choice of a model, and those of its parameters that apply to it."""

    def __init__(self) -> None:
        self._model, about = Select("Model", {model.title: name for name, model in MODELS.items()}), Text()
        self._sliders = {name: Slider(*details, value=getattr(Recipe, name)) for name, details in _SLIDERS.items()}
        self._boxes = {
            "n": NumberField("Nodes", 2, _MOST_NODES, value=500),
            "seed": NumberField("Seed", 0, SETTINGS["seed"].most_served, look="narrow"),
        }
        self.element = Column(self._model, about, Row(*self._boxes.values()), *self._sliders.values())

        def show_what_applies() -> None:
            about.content = quiet(MODELS[self._model.value].about)
            for name, slider in self._sliders.items():
                slider.visible = name in self._names

        follow(show_what_applies, (self._model, ["value"]))

    @property
    def _names(self) -> tuple[str, ...]:
        return "n", "seed", "m", "beta", "T", *MODELS[self._model.value].options

    @property
    def sources(self) -> list[Source]:
        """The controls to `follow`. A slider counts when it is let go."""
        boxes = values_of(self._model, *self._boxes.values())
        return boxes + [(slider, ["released_at"]) for slider in self._sliders.values()]

    def leave_to_sweep(self, swept: str) -> None:
        """Disable the control of the parameter that a sweep sets itself."""
        for name, control in (self._boxes | self._sliders).items():
            control.disabled = name == swept

    def recipe(self) -> Recipe:
        """The model and its parameters, as the controls have them."""
        controls = self._boxes | self._sliders
        return Recipe(self._model.value, **{name: controls[name].value for name in self._names})
