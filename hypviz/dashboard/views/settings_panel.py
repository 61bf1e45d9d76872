"""The method and its settings. A control shows only where it applies."""

from functools import partial

from hypviz.dashboard.forms.binding import bind_both_ways, follow
from hypviz.dashboard.forms.controls import Button, Checkbox, NumberField, Select, Slider, TextField
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.dashboard.state.controls import FITTED, METHOD_CHOICES, MOST, START_CHOICES
from hypviz.dashboard.state.explore import Explore
from hypviz.embedding import Params
from hypviz.methods.table import METHODS
from hypviz.model.fit import SHAPE_BOUNDS, m_bounds
from hypviz.network import largest_component

LABELS = {"m": "m, links per new node", "beta": "β, popularity fading", "T": "T, temperature"}
# Each slider's label, least, most and step. The network sets the range of m.
_SLIDERS: dict[str, tuple[str, float, float, float]] = {
    "m": (LABELS["m"], 1, 1, 0.05),
    "beta": (LABELS["beta"], SHAPE_BOUNDS[0], 1, 0.01),
    "T": (LABELS["T"], SHAPE_BOUNDS[0], SHAPE_BOUNDS[1], 0.01),
    "q": ("q, angles that a node tries", 1, 20, 1),
    "swap_rounds": ("Swapping rounds", 0, 20, 1),
    "settle_rounds": ("Settling rounds", 0, 20, 1),
    "balance": ("Balance: 0 routes, 1 fit", 0, 1, 0.05),
    "effort": ("Effort: slower but better", 0.25, 4, 0.25),
}
_SYMBOLS = {"m": "m", "beta": "β", "T": "T"}
# These have no control, but a link, a workspace or a trial can set them.
_UNLISTED = {"tolerance": "Tolerance", "tree_seed": "Seed of the start"}
_DEGREES = {"degree": "total", "in-degree": "in", "out-degree": "out"}


class SettingsPanel:
    def __init__(self, explore: Explore) -> None:
        self._explore, controls = explore, explore.controls
        self._sliders = {name: Slider(*shape, on_input=partial(self._pin, name)) for name, shape in _SLIDERS.items()}
        self._fits = {
            name: Checkbox("fit", partial(self._fit, name), full_name=f"fit {_SYMBOLS[name]}") for name in FITTED
        }
        self._parts: dict[str, Element] = {  # By the setting that each is for.
            **self._sliders,
            **{name: Row(self._sliders[name], self._fits[name]) for name in FITTED},
            "degree": bind_both_ways(Select("Rank by", _DEGREES), controls, "degree"),
            "start": bind_both_ways(Select("Start", START_CHOICES), controls, "start"),
            "root": self._root_field(),
        }
        self._about, self._derived, self._unlisted = Text(), Text(), Row()
        self.element = Column(
            bind_both_ways(Select("Method", METHOD_CHOICES), controls, "method"),
            self._about,
            *(self._parts[name] for name in ("start", "root", *FITTED)),
            self._derived,
            *(self._parts[name] for name in _SLIDERS if name not in FITTED),
            Row(bind_both_ways(NumberField("Seed", 0, MOST["seed"]), controls, "seed"), self._parts["degree"]),
            self._unlisted,
        )
        follow(self._fit_to_network, (explore, ["network"]))
        follow(self._show_what_applies, (controls, ["method"]), (explore, ["network"]))
        follow(self._show_unlisted, (controls, list(_UNLISTED)))
        follow(self._show_values, (controls, list(self._sliders)), (explore.playback, ["shown"]))

    def _pin(self, name: str, value: float) -> None:
        self._explore.dragging = self._sliders[name].is_dragged
        setattr(self._explore.controls, name, round(value, 4))

    def _fit(self, name: str, is_fitted: bool) -> None:
        setattr(self._explore.controls, name, None if is_fitted else self._sliders[name].value)

    def _root_field(self) -> TextField:
        controls = self._explore.controls
        field = TextField("Root", lambda name: setattr(controls, "root", name.strip() or None))
        field.placeholder = "A node's name, then Enter"
        follow(lambda: setattr(field, "value", controls.root or ""), (controls, ["root"]))
        return field

    def _fit_to_network(self) -> None:
        if (network := self._explore.network) is not None:
            low, high = m_bounds(largest_component(network))
            self._sliders["m"].param.update(start=low, end=round(high, 1))

    def _show_what_applies(self) -> None:
        method, network = METHODS[self._explore.controls.method], self._explore.network
        for name, part in self._parts.items():
            part.visible = name in method.options and (name != "degree" or bool(network and network.directed))
        self._about.content = quiet(method.best_for)

    def _show_unlisted(self) -> None:
        controls = self._explore.controls
        values = {label: getattr(controls, name) for name, label in _UNLISTED.items()}
        given = ". ".join(f"{label}: {value}" for label, value in values.items() if value is not None)
        clear = partial(controls.param.update, dict.fromkeys(_UNLISTED))
        self._unlisted.objects = [Text(quiet(given)), Button("Clear", clear, look="link")] if given else []

    def _show_values(self) -> None:
        """A pinned slider shows its own value, and a fitted one the value in the picture."""
        controls, shown = self._explore.controls, self._explore.playback.shown
        for name, slider in self._sliders.items():
            value = pinned = getattr(controls, name)
            if name in FITTED:
                self._fits[name].value = pinned is None
                value = getattr(shown.params, name) if pinned is None and shown else pinned
            if value is not None and (value != slider.value or not slider.start <= value <= slider.end):
                slider.param.update(start=min(slider.start, value), end=max(slider.end, value), value=value)
        self._derived.content = quiet(_derived_text(shown.params)) if shown else ""


def _derived_text(params: Params) -> str:
    other = f"T = {params.T:.2f}" if params.L is None else f"L = {params.L:.2f} internal links a step"
    return f"{other} · R = {params.R:.1f}".replace("-", "−")
