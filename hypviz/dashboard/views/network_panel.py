"""Choosing the network, and what is known of it."""

from collections.abc import Callable
from typing import Any

import panel as pn

from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.keeping import Keeping
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import Markup, bullets, pane, quiet, tag, warning_box
from hypviz.dashboard.views.widgets import follow
from hypviz.examples import EXAMPLES
from hypviz.network import Network, components, needs_backbone
from hypviz.runtime.words import counted, shortened

_EXAMPLES = {entry.title: name for name, entry in EXAMPLES.items()}


class NetworkPanel(pn.viewable.Viewer):
    def __init__(
        self, explore: Explore, keeping: Keeping, open_file: Callable[[], None], open_filter: Callable[[], None]
    ) -> None:
        super().__init__()
        self._explore, self._keeping, self._showing = explore, keeping, False
        self._select = widgets.select("Network", _EXAMPLES, margin=(14, 6, 2, 14))
        self._all = widgets.checkbox("Show the smaller components too")
        self._summary, self._advice = pane(margin=(2, 0, 2, 14)), pane()
        opener = widgets.button("Open…", open_file, variant="outlined", width=76, margin=(14, 14, 2, 0))
        self._kept, small = pane(margin=(3, 0, 0, 14)), {"padding": "0 4px", "minHeight": 0}
        forget = widgets.button(
            "Forget…", keeping.forget, variant="text", size="small", margin=(-4, 8, -4, 0), sx=small
        )
        self._copies = widgets.row(self._kept, forget)
        filter_button = widgets.button(
            "Filter…", open_filter, variant="text", size="small", margin=(-4, 8, -4, 0), sx=small
        )
        size = widgets.row(self._summary, filter_button)
        self._layout = widgets.column(widgets.row(self._select, opener), size, self._advice, self._copies, self._all)
        follow(self._show_network, (explore, ["work", "example"]), (explore.library, ["titles"]))
        follow(self._show_copies, (keeping, ["status", "at_risk"]), (explore.library, ["titles"]))
        follow(self._show_summary, (explore, ["network"]), (explore.playback, ["shown"]))
        controls = explore.controls
        follow(lambda: self._all.param.update(value=controls.components == "all"), (controls, ["components"]))
        self._all.param.watch(lambda e: controls.param.update(components="all" if e.new else "largest"), "value")
        self._select.param.watch(self._choose, "value")

    def __panel__(self) -> pn.Column:
        return self._layout

    def _choose(self, event: Any) -> None:
        if not self._showing and event.new != self._value:
            self._keeping.choose(event.new)

    @property
    def _value(self) -> str:
        """Inside a group, the list shows the network that it is part of."""
        trail, titles = self._explore.work.trail, self._explore.library.titles
        return str(next((work.id for work in reversed(trail) if work.id in titles), trail[0].example or trail[0].id))

    def _show_network(self) -> None:
        if (work := self._explore.work) is None:
            return
        own, value = {title: id for id, title in self._explore.library.titles.items()}, self._value
        if value not in (*own.values(), *EXAMPLES):
            # What the server was started on. The padding keeps its name apart from any other's.
            own[f"{shortened(work.trail[0].network.name)} "] = value
        self._showing = True
        try:
            self._select.param.update(options=own | _EXAMPLES, value=value)
        finally:
            self._showing = False
        self._all.visible = len(components(work.network)) > 1

    def _show_copies(self) -> None:
        status = self._keeping.status
        is_warning = self._keeping.at_risk and status.endswith(".")
        self._kept.object = warning_box(status) if is_warning else quiet(status or "Your own are kept in this browser")
        self._copies.visible = bool(self._explore.library.titles)

    def _show_summary(self) -> None:
        network = self._explore.network
        self._summary.object = _summary(self._explore) if network is not None else ""
        self._advice.object = _advice(network) if network is not None else ""
        self._advice.visible = bool(self._advice.object)


def _advice(network: Network) -> Markup:
    if needs_backbone(network):
        return warning_box(
            "The layout counts every link alike, and this network is dense. Filter… offers its backbone."
        )
    return Markup() if network.weights is None else quiet("Weighted; the layout counts every link alike.")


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
