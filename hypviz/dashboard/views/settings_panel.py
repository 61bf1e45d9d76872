"""The method and its settings. A control shows only where it applies."""

from collections import deque
from functools import partial
from typing import Any

import panel as pn

from hypviz.dashboard.state.controls import FITTED, METHOD_CHOICES, MOST, START_CHOICES
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import pane, quiet
from hypviz.dashboard.views.widgets import follow, tied
from hypviz.methods.table import METHODS
from hypviz.model.fit import SHAPE_BOUNDS, m_bounds
from hypviz.network import largest_component

LABELS = {"m": "m, links per new node", "beta": "β, popularity fading", "T": "T, temperature"}
_COUNTS = {
    "q": ("q, angles that a node tries", 1, 20, 1),
    "swap_rounds": ("Swapping rounds", 0, 20, 1),
    "settle_rounds": ("Settling rounds", 0, 20, 1),
    "balance": ("Balance: 0 routes, 1 fit", 0, 1, 0.05),
    "effort": ("Effort: slower but better", 0.25, 4, 0.25),
}
# These have no control, but a link, a workspace or a trial can set them.
_UNLISTED = {"tolerance": "Tolerance", "tree_seed": "Seed of the start"}
_DEGREES = {"degree": "total", "in-degree": "in", "out-degree": "out"}


class SettingsPanel(pn.viewable.Viewer):
    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._showing = explore, False
        controls = explore.controls
        self._sliders = {name: self._slider(name, LABELS[name], SHAPE_BOUNDS[0], 1, 0.01) for name in FITTED}
        self._sliders["T"].end = SHAPE_BOUNDS[1]
        self._sliders |= {name: self._slider(name, *details) for name, details in _COUNTS.items()}
        self._fits = {name: self._fit_box(name) for name in FITTED}
        self._parts = self._sliders | {name: widgets.row(self._sliders[name], self._fits[name]) for name in FITTED}
        self._parts["degree"] = tied(widgets.select("Rank by", _DEGREES, margin=(10, 14, 2, 0)), controls, "degree")
        self._parts["start"] = tied(widgets.select("Start", START_CHOICES), controls, "start")
        self._parts["root"] = self._root_field()
        seed = tied(widgets.integer("Seed", 0, MOST["seed"]), controls, "seed")
        self._about, self._derived, self._unlisted = pane(), pane(), widgets.row()
        parts = [self._parts[name] for name in self._sliders]
        self._layout = widgets.column(
            tied(widgets.select("Method", METHOD_CHOICES), controls, "method"),
            self._about,
            self._parts["start"],
            self._parts["root"],
            *parts[:3],
            self._derived,
            *parts[3:],
            widgets.row(seed, self._parts["degree"]),
            self._unlisted,
        )
        follow(self._fit_to_network, (explore, ["network"]))
        follow(self._show_what_applies, (controls, ["method"]), (explore, ["network"]))
        follow(self._show_unlisted, (controls, list(_UNLISTED)))
        follow(self._show_values, (controls, list(self._sliders)), (explore.playback, ["shown"]))

    def __panel__(self) -> pn.Column:
        return self._layout

    def _slider(self, name: str, label: str, start: float, end: float, step: float) -> Any:
        def moved(event: Any) -> None:
            if self._showing:
                sent.append(event.new)
            elif event.name == "value" and event.new in sent:
                # A busy browser echoes values that we sent, which must not pin the slider.
                self._show_values()
            else:
                sent.clear()
                self._explore.dragging = event.name == "value"
                setattr(self._explore.controls, name, event.new if isinstance(step, int) else round(event.new, 4))

        sent: deque[float] = deque(maxlen=200)
        slider = widgets.slider(label, start, end, step, value=start)
        slider.param.watch(moved, ["value"])
        slider.param.watch(moved, ["value_throttled"], onlychanged=False)
        return slider

    def _root_field(self) -> Any:
        controls = self._explore.controls
        field = widgets.text("Root", placeholder="A node's name, then Enter")
        follow(lambda: setattr(field, "value", controls.root or ""), (controls, ["root"]))
        field.param.watch(lambda event: setattr(controls, "root", event.new.strip() or None), "value")
        return field

    def _fit_box(self, name: str) -> Any:
        def toggled(event: Any) -> None:
            if not self._showing:
                setattr(self._explore.controls, name, None if event.new else self._sliders[name].value)

        box = widgets.checkbox("fit", value=True, width=56, margin=(19, 0, 0, 2))
        box.param.watch(toggled, "value")
        return box

    def _fit_to_network(self) -> None:
        if (network := self._explore.network) is not None:
            low, high = m_bounds(largest_component(network))
            self._sliders["m"].param.update(start=low, end=round(high, 1), step=0.05)

    def _show_what_applies(self) -> None:
        method, network = METHODS[self._explore.controls.method], self._explore.network
        for name, part in self._parts.items():
            part.visible = name in method.options and (name != "degree" or bool(network and network.directed))
        self._about.object = quiet(method.best_for)

    def _show_unlisted(self) -> None:
        controls = self._explore.controls
        given = [
            f"{label}: {value}" for name, label in _UNLISTED.items() if (value := getattr(controls, name)) is not None
        ]
        self._unlisted.clear()
        if given:
            clear = partial(controls.param.update, dict.fromkeys(_UNLISTED))
            button = widgets.button("Clear", clear, variant="text", size="small", margin=(0, 14, 0, 0))
            self._unlisted.objects = [pane(quiet(". ".join(given)), align="center"), button]

    def _show_values(self) -> None:
        """A pinned slider shows its own value, and a fitted one the value in the picture."""
        controls, shown = self._explore.controls, self._explore.playback.shown
        self._showing = True
        try:
            for name, slider in self._sliders.items():
                value = pinned = getattr(controls, name)
                if name in FITTED:
                    self._fits[name].value = pinned is None
                    value = getattr(shown.params, name) if pinned is None and shown else pinned
                if value is not None:
                    slider.param.update(start=min(slider.start, value), end=max(slider.end, value), value=value)
        finally:
            self._showing = False
        self._derived.object = shown and quiet(_derived_text(shown.params))


def _derived_text(params: Any) -> str:
    other = f"T = {params.T:.2f}" if params.L is None else f"L = {params.L:.2f} internal links a step"
    return f"{other} · R = {params.R:.1f}".replace("-", "−")
