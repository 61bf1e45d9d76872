"""The method and its settings. The controls are made from the settings' declarations, and show where they apply."""

from functools import lru_cache, partial

from hypviz.core.embedding import Params
from hypviz.core.network import Network, largest_component
from hypviz.core.options import Option, Switch, WholeNumber
from hypviz.core.settings import SETTINGS
from hypviz.core.weighting import has_telling_weights
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Checkbox, Control, NumberField, Select, Slider, TextField
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.dashboard.state.controls import choices_for
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.updating import update_changed
from hypviz.methods.registry import METHODS
from hypviz.model.fit import m_bounds
from hypviz.runtime.words import number_text

_FITTED = {"m": "m", "beta": "β", "T": "T"}  # With their symbols.
_LAST_ROW = ("seed", "degree")
# These have no control, but a link, a workspace or a trial can set them.
_UNLISTED = [name for name, setting in SETTINGS.items() if not setting.label and setting.default is None]


class SettingsPanel:
    """The controls for `Explore.settings`, which show what is asked for and pass on the visitor's changes."""

    def __init__(self, explore: Explore) -> None:
        self._explore, self._m_range = explore, lru_cache(1)(_m_range)
        self._controls = {name: self._control(name, setting) for name, setting in SETTINGS.items() if setting.label}
        self._sliders = {name: one for name, one in self._controls.items() if isinstance(one, Slider)}
        self._fits = {
            name: Checkbox("fit", partial(self._fit, name), full_name=f"fit {symbol}")
            for name, symbol in _FITTED.items()
        }
        self._parts: dict[str, Element] = {  # By the setting that each is for.
            **self._controls,
            **{name: Row(self._sliders[name], self._fits[name]) for name in _FITTED},
        }
        self._about, self._derived, self._unlisted = Text(), Text(), Text()
        clear = Button("Clear", partial(explore.change, **dict.fromkeys(_UNLISTED)), look="link")
        self._unlisted_row = Row(self._unlisted, clear)
        self.element = self._arranged()
        follow(self._show_choices, (explore, ["asked"]))
        follow(self._show_sliders, (explore, ["asked", "shown"]))

    def _control(self, name: str, setting: Option) -> Control:
        change = partial(self._set, name)
        if setting.slider:
            return Slider(setting.label, *setting.slider, on_input=partial(self._slide, name))
        if choices := choices_for(name):
            return Select(setting.label, choices, on_input=change)
        if isinstance(setting.kind, WholeNumber):
            return NumberField(setting.label, setting.kind.least, setting.most_served, on_input=change)
        if isinstance(setting.kind, Switch):
            return Checkbox(setting.label, change)
        hint = "A node's name, then Enter" if setting.metavar == "NODE" else ""
        return TextField(
            setting.label, lambda text: change(setting.kind.parsed(text.strip()) or None), placeholder=hint
        )

    def _arranged(self) -> Column:
        parts = self._parts
        placed = ("method", *_LAST_ROW, *self._sliders)
        return Column(
            *(parts["method"], self._about),
            *(part for name, part in parts.items() if name not in placed),
            *(parts[name] for name in _FITTED),
            self._derived,
            *(slider for name, slider in self._sliders.items() if name not in _FITTED),
            Row(*(parts[name] for name in _LAST_ROW)),
            self._unlisted_row,
        )

    def _set(self, name: str, value: object) -> None:
        self._explore.change(**{name: value})

    def _slide(self, name: str, value: float) -> None:
        slider = self._sliders[name]
        self._explore.dragging = slider.is_dragged
        self._set(name, min(max(round(value, 4), slider.start), slider.end))  # Without the noise of binary fractions.

    def _fit(self, name: str, is_fitted: bool) -> None:
        self._set(name, None if is_fitted else self._sliders[name].value)

    def _show_choices(self) -> None:
        settings, network = self._explore.settings, self._explore.network
        for name, control in self._controls.items():
            methods = SETTINGS[name].methods or METHODS
            self._parts[name].visible = settings.method in methods and _applies(name, network)
            if name not in self._sliders:
                control.value = getattr(settings, name)
        self._about.content = quiet(METHODS[settings.method].best_for)
        values = {name.replace("_", " ").capitalize(): getattr(settings, name) for name in _UNLISTED}
        given = [f"{name}: {number_text(value, grouped=False)}" for name, value in values.items() if value is not None]
        self._unlisted.content, self._unlisted_row.visible = quiet(". ".join(given)), bool(given)

    def _show_sliders(self) -> None:
        """A pinned slider shows its own value, and a fitted one the value in the picture, if that is of its model."""
        settings, shown = self._explore.settings, self._explore.shown
        fitted = shown.round.params if shown and shown.round.method in METHODS and shown.round.loss == "epso" else None
        for name, slider in self._sliders.items():
            (start, end), value = self._range(name), getattr(settings, name)
            if name in _FITTED:
                self._fits[name].value = value is None
            if value is None:
                value = getattr(fitted, name) if fitted else min(max(slider.value, start), end)
            update_changed(slider, start=min(start, value), end=max(end, value), value=value)
        self._derived.content = quiet(_derived_text(shown.round.params)) if shown else ""

    def _range(self, name: str) -> tuple[float, float]:
        slider, declared = self._sliders[name], SETTINGS[name].slider
        if declared is None or (slider.is_dragged and self._explore.dragging):  # It must not change under the pointer.
            return slider.start, slider.end
        return self._m_range(self._explore.network) if name == "m" else declared[:2]


def _applies(setting: str, network: Network) -> bool:
    if setting == "use_weights":
        return has_telling_weights(network)
    return setting != "degree" or network.directed


def _m_range(network: Network) -> tuple[float, float]:
    low, high = m_bounds(largest_component(network))
    return low, round(high, 1)


def _derived_text(params: Params) -> str:
    other = f"T = {params.T:.2f}" if params.L is None else f"L = {params.L:.2f} internal links a step"
    return f"{other} · R = {params.R:.1f}".replace("-", "−")
