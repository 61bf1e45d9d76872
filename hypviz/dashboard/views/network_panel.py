"""Choosing the network, and what is known of it."""

from collections.abc import Callable

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Checkbox, Select
from hypviz.dashboard.forms.elements import Column, Row, Text
from hypviz.dashboard.forms.markup import Markup, bullets, quiet, tag, warning_box
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.keeping import Keeping
from hypviz.examples import EXAMPLES
from hypviz.network import Network, components, needs_backbone
from hypviz.runtime.words import counted, shortened

_EXAMPLES = {entry.title: name for name, entry in EXAMPLES.items()}


class NetworkPanel:
    def __init__(
        self, explore: Explore, keeping: Keeping, open_file: Callable[[], None], open_filter: Callable[[], None]
    ) -> None:
        self._explore, self._keeping, controls = explore, keeping, explore.controls
        self._select = Select("Network", _EXAMPLES, on_input=self._choose)
        self._all = Checkbox("Show the smaller components too", self._choose_components)
        self._summary, self._advice, self._kept = Text(), Text(), Text()
        self._copies = Row(self._kept, Button("Forget…", keeping.forget, look="link"))
        self.element = Column(
            Row(self._select, Button("Open…", open_file, look="outlined")),
            Row(self._summary, Button("Filter…", open_filter, look="link")),
            *(self._advice, self._copies, self._all),
        )
        follow(self._show_network, (explore, ["work", "example"]), (explore.library, ["titles"]))
        follow(self._show_copies, (keeping, ["status", "at_risk"]), (explore.library, ["titles"]))
        follow(self._show_summary, (explore, ["network"]), (explore.playback, ["shown"]))
        follow(lambda: self._all.param.update(value=controls.components == "all"), (controls, ["components"]))

    def _choose(self, id: str) -> None:
        if id != self._value:
            self._keeping.choose(id)

    def _choose_components(self, wants_all: bool) -> None:
        self._explore.controls.components = "all" if wants_all else "largest"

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
        self._select.param.update(options=own | _EXAMPLES, value=value)
        self._all.visible = len(components(work.network)) > 1

    def _show_copies(self) -> None:
        status = self._keeping.status
        is_warning = self._keeping.at_risk and status.endswith(".")
        self._kept.content = warning_box(status) if is_warning else quiet(status or "Your own are kept in this browser")
        self._copies.visible = bool(self._explore.library.titles)

    def _show_summary(self) -> None:
        network = self._explore.network
        self._summary.content = _summary(self._explore) if network is not None else ""
        self._advice.content = _advice(network) if network is not None else ""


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
    if network.directed and not network.notes:
        notes.append("The links are directed.")
    notes += [*network.notes, *(shown.notes if current else ())]
    if network.credit:
        notes.append(f"Data: {network.credit}.")
    left_out = len(network) - len(shown.network) if current else 0
    heading = tag("summary", size, tag("span", f" · {counted(len(notes), 'note')}", kind="quiet"))
    details = tag("details", heading, tag("div", bullets(notes), kind="quiet")) if notes else tag("p", size)
    return tag("div", details, left_out > 0 and quiet(f"{counted(left_out, 'node')} in smaller components left out."))
