"""Choosing the network, and what is known of it."""

from collections.abc import Callable
from typing import Any

import panel as pn

from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import Markup, bullets, pane, quiet, tag
from hypviz.dashboard.views.widgets import follow
from hypviz.examples import EXAMPLES
from hypviz.network import components
from hypviz.runtime.words import counted, shortened

_EXAMPLES = {entry.title: name for name, entry in EXAMPLES.items()}


class NetworkPanel(pn.viewable.Viewer):
    def __init__(self, explore: Explore, open_file: Callable[[], None]) -> None:
        super().__init__()
        self._explore = explore
        self._select = widgets.select("Network", _EXAMPLES, margin=(14, 6, 2, 14))
        self._all = widgets.checkbox("Show the smaller components too")
        self._summary = pane()
        opener = widgets.button("Open…", open_file, variant="outlined", width=76, margin=(14, 14, 2, 0))
        self._layout = widgets.column(widgets.row(self._select, opener), self._summary, self._all)
        follow(self._show_network, (explore, ["network", "example"]))
        follow(self._show_summary, (explore, ["network"]), (explore.playback, ["shown"]))
        controls = explore.controls
        follow(lambda: self._all.param.update(value=controls.components == "all"), (controls, ["components"]))
        self._all.param.watch(lambda e: controls.param.update(components="all" if e.new else "largest"), "value")
        self._select.param.watch(self._choose, "value")

    def __panel__(self) -> pn.Column:
        return self._layout

    def _choose(self, event: Any) -> None:
        if event.new in EXAMPLES and event.new != self._explore.example:
            self._explore.open_example(event.new)

    def _show_network(self) -> None:
        network, example = self._explore.network, self._explore.example
        if network is not None:
            # The padding keeps a file called Football apart from the example.
            own = {} if example else {f"{shortened(network.name)} ": "own"}
            self._select.param.update(options=own | _EXAMPLES, value=example or "own")
            self._all.visible = len(components(network)) > 1

    def _show_summary(self) -> None:
        self._summary.object = _summary(self._explore) if self._explore.network is not None else ""


def _summary(explore: Explore) -> Markup:
    network, shown = explore.network, explore.playback.shown
    current = shown is not None and shown.source is network
    size = f"{counted(len(network), 'node')} · {counted(len(network.edges), 'link')}"
    notes = [EXAMPLES[explore.example].about] if explore.example else []
    notes += ["The links are directed."] * (network.directed and not network.notes)
    notes += [*network.notes, *(shown.notes if current else ())]
    notes += [f"Data: {network.credit}."] * bool(network.credit)
    left_out = len(network) - len(shown.network) if current else 0
    heading = tag("summary", size, tag("span", f" · {counted(len(notes), 'note')}", kind="quiet"))
    details = tag("details", heading, tag("div", bullets(notes), kind="quiet")) if notes else tag("p", size)
    return tag("div", details, left_out > 0 and quiet(f"The largest component is shown; {left_out:,} left out."))
