"""Choosing the network, and what is known of it."""

from collections.abc import Callable

from hypviz.core.network import Network, components
from hypviz.core.settings import SETTINGS, Settings, uses_weights
from hypviz.core.weighting import has_telling_weights
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Checkbox, Select
from hypviz.dashboard.forms.elements import Column, Row, Text
from hypviz.dashboard.forms.markup import Markup, bullets, quiet, tag, warning_box
from hypviz.dashboard.state.browser_store import BrowserStore
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.examples import EXAMPLES
from hypviz.examples.league import LEAGUE, LEAGUE_TITLE
from hypviz.methods.registry import METHODS
from hypviz.runtime.words import counted, quoted, shortened

_EXAMPLES = {entry.title: name for name, entry in EXAMPLES.items()} | {f"{LEAGUE_TITLE}, over time": LEAGUE}


class NetworkPanel:
    """The Network list, with the open network's size, its notes, and whether it is kept."""

    def __init__(
        self, explore: Explore, store: BrowserStore, open_file: Callable[[], None], open_filter: Callable[[], None]
    ) -> None:
        self._explore, self._store = explore, store
        self._select = Select("Network", _EXAMPLES, on_input=self._choose)
        self._all = Checkbox("Show the smaller components too", self._choose_components)
        self._summary, self._advice, self._kept = Text(), Text(), Text()
        self._copies = Row(self._kept, Button("Forget…", store.forget, look="link"))
        self.element = Column(
            Row(self._select, Button("Open…", open_file, look="outlined")),
            Row(self._summary, Button("Filter…", open_filter, look="link")),
            *(self._advice, self._copies, self._all),
        )
        # After an error the list may name a copy that did not open.
        follow(self._show_network, (explore, ["asked", "error"]), (explore.library, ["titles"]))
        follow(self._show_copies, (store, ["status", "warning"]), (explore.library, ["titles"]))
        follow(self._show_summary, (explore, ["asked", "shown"]))

    def _choose(self, id: str) -> None:
        if id != self._value:
            self._store.choose(id)

    def _choose_components(self, wants_all: bool) -> None:
        self._explore.change(components="all" if wants_all else "largest")

    @property
    def _value(self) -> str:
        """Inside a group, the list shows the network that it is part of."""
        trail, titles = self._explore.document.trail, self._explore.library.titles
        listed = (one.id for one in reversed(trail) if one.id in titles)
        return self._store.restoring.wanted or next(listed, trail[0].example or trail[0].id)

    def _show_network(self) -> None:
        explore = self._explore
        own, value = {title: id for id, title in explore.library.titles.items()}, self._value
        if value not in (*own.values(), *EXAMPLES):
            # What the server was started on. The padding keeps its name apart from any other's.
            own[f"{shortened(explore.document.trail[0].name)} "] = value
        self._select.param.update(options=own | _EXAMPLES, value=value)
        has_choice = not explore.has_periods and len(components(explore.network)) > 1
        self._all.param.update(value=explore.settings.components == "all", visible=has_choice)

    def _show_copies(self) -> None:
        status, warning = self._store.status, self._store.warning
        self._kept.content = warning_box(warning) or quiet(status or "Your own are kept in this browser")
        self._copies.visible = bool(self._explore.library.titles or status)

    def _show_summary(self) -> None:
        explore = self._explore
        advice = _period_advice(explore) if explore.has_periods else _advice(explore.network, explore.settings)
        self._summary.content, self._advice.content = _summary(explore), advice


def _period_advice(explore: Explore) -> Markup:
    """This panel is on the pages of Compare and Trials too, which take one network."""
    assert isinstance(explore.document, TimeDocument)
    period = quoted(explore.document.period)
    return quiet(f"This is the period {period}. Compare and Trials use the period on show in Explore.")


def _advice(network: Network, settings: Settings) -> Markup:
    """Say so if the network has weights that the layout passes over."""
    if uses_weights(settings) or not has_telling_weights(network):
        return Markup()
    switch = SETTINGS["use_weights"]
    if settings.method in (able := switch.methods or ()):
        remedy = f"Tick “{switch.label}”."
    else:
        remedy = f"{METHODS[settings.method].title} cannot use them, as {METHODS[able[0]].title} does."
    return quiet(f"The links have weights, and this layout counts them all alike. {remedy}")


def _summary(explore: Explore) -> Markup:
    network, example = explore.network, explore.document.example
    shown = explore.shown.round if explore.shown and explore.shown.request.network is network else None
    size = f"{counted(len(network), 'node')} · {counted(len(network.edges), 'link')}"
    notes = [EXAMPLES[example].about] if example else []
    if network.directed and not network.notes:
        notes.append("The links are directed.")
    if series := explore.document.edits.series:
        notes += series.notes
    notes += [*network.notes, *(shown.notes if shown else ())]
    if network.credit:
        notes.append(f"Data: {network.credit}.")
    left_out = len(network) - len(shown.network) if shown else 0
    heading = tag("summary", size, tag("span", f" · {counted(len(notes), 'note')}", kind="quiet"))
    details = tag("details", heading, tag("div", bullets(notes), kind="quiet")) if notes else tag("p", size)
    return tag("div", details, left_out > 0 and quiet(f"{counted(left_out, 'node')} in smaller components left out."))
