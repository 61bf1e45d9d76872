"""The method and its settings. A control shows only where it applies."""

from functools import lru_cache, partial

from hypviz.core.embedding import Params
from hypviz.core.network import Network, largest_component
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Checkbox, Control, NumberField, Select, Slider, TextField
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.dashboard.state.controls import FITTED, METHOD_CHOICES, MOST, START_CHOICES
from hypviz.dashboard.state.explore import Explore
from hypviz.methods.registry import METHODS
from hypviz.model.fit import SHAPE_BOUNDS, m_bounds
from hypviz.runtime.words import number_text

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
    """The controls for `Explore.settings`, which show what is asked for and pass on the visitor's changes."""

    def __init__(self, explore: Explore) -> None:
        self._explore = explore
        self._sliders = {name: Slider(*shape, on_input=partial(self._pin, name)) for name, shape in _SLIDERS.items()}
        self._fits = {
            name: Checkbox("fit", partial(self._fit, name), full_name=f"fit {_SYMBOLS[name]}") for name in FITTED
        }
        self._choices: dict[str, Control] = {
            "method": Select("Method", METHOD_CHOICES),
            "degree": Select("Rank by", _DEGREES),
            "start": Select("Start", START_CHOICES),
            "seed": NumberField("Seed", 0, MOST["seed"]),
        }
        for name, control in self._choices.items():
            control.on_input = partial(self._set, name)
        self._root = TextField("Root", lambda name: self._set("root", name.strip() or None))
        self._root.placeholder = "A node's name, then Enter"
        self._parts: dict[str, Element] = {  # By the setting that each is for.
            **self._sliders,
            **{name: Row(self._sliders[name], self._fits[name]) for name in FITTED},
            **{name: self._choices[name] for name in ("degree", "start")},
            "root": self._root,
        }
        self._about, self._derived, self._unlisted = Text(), Text(), Text()
        clear = Button("Clear", partial(explore.change, **dict.fromkeys(_UNLISTED)), look="link")
        self._unlisted_row = Row(self._unlisted, clear)
        self.element = Column(
            *(self._choices["method"], self._about),
            *(self._parts[name] for name in ("start", "root", *FITTED)),
            self._derived,
            *(self._parts[name] for name in _SLIDERS if name not in FITTED),
            Row(self._choices["seed"], self._parts["degree"]),
            self._unlisted_row,
        )
        self._m_range = lru_cache(1)(_m_range)
        follow(self._show_choices, (explore, ["asked"]))
        follow(self._show_sliders, (explore, ["asked", "shown"]))

    def _set(self, name: str, value: object) -> None:
        self._explore.change(**{name: value})

    def _pin(self, name: str, value: float) -> None:
        self._explore.dragging = self._sliders[name].is_dragged
        self._set(name, _rounded(value, self._sliders[name]))

    def _fit(self, name: str, is_fitted: bool) -> None:
        self._set(name, None if is_fitted else self._sliders[name].value)

    def _show_choices(self) -> None:
        settings, method = self._explore.settings, METHODS[self._explore.settings.method]
        for name, control in self._choices.items():
            control.value = getattr(settings, name)
        for name, part in self._parts.items():
            part.visible = name in method.options and (name != "degree" or self._explore.network.directed)
        self._root.value, self._about.content = settings.root or "", quiet(method.best_for)
        values = {label: getattr(settings, name) for name, label in _UNLISTED.items()}
        given = [
            f"{label}: {number_text(value, grouped=False)}" for label, value in values.items() if value is not None
        ]
        self._unlisted.content, self._unlisted_row.visible = quiet(". ".join(given)), bool(given)

    def _show_sliders(self) -> None:
        """A pinned slider shows its own value, and a fitted one the value in the picture, if that is of its model."""
        settings, shown = self._explore.settings, self._explore.shown
        fitted = shown.round.params if shown and shown.round.method in METHODS and shown.round.loss == "epso" else None
        for name, slider in self._sliders.items():
            start, end = self._m_range(self._explore.network) if name == "m" else _SLIDERS[name][1:3]
            value = getattr(settings, name)
            if name in FITTED:
                self._fits[name].value = value is None
            if value is None:
                value = getattr(fitted, name) if fitted else min(max(slider.value, start), end)
            if slider.is_dragged and self._explore.dragging:  # Its range must not change under the pointer.
                start, end = slider.start, slider.end
            slider.param.update(start=min(start, value), end=max(end, value), value=value)
        self._derived.content = quiet(_derived_text(shown.round.params)) if shown else ""


def _m_range(network: Network) -> tuple[float, float]:
    low, high = m_bounds(largest_component(network))
    return low, round(high, 1)


def _rounded(value: float, slider: Slider) -> float:
    """Without the noise of binary fractions, and still within the slider's range."""
    return min(max(round(value, 4), slider.start), slider.end)


def _derived_text(params: Params) -> str:
    other = f"T = {params.T:.2f}" if params.L is None else f"L = {params.L:.2f} internal links a step"
    return f"{other} · R = {params.R:.1f}".replace("-", "−")
