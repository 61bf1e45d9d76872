"""The dialog that keeps a part of the network, with a live count of what remains."""

import numpy as np

from hypviz.dashboard.forms.binding import bind_input, follow, optional_number
from hypviz.dashboard.forms.controls import Button, Checkbox, Checkboxes, Dialog, Select, Slider
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import error_box, quiet, tag
from hypviz.dashboard.state.filtering import Filtering
from hypviz.runtime.advice import for_page
from hypviz.runtime.words import number_text

_ALL_NODES = "all nodes"
_LARGEST_CORE = 60
_ABOUT = "The part opens as a network of its own, and the whole stays in the list."
_BACKBONE = "It keeps the links that carry more of a node's weight than chance would give them."


class FilterDialog:
    """The controls for a `Filtering`, which are made anew for each network."""

    def __init__(self, filtering: Filtering) -> None:
        self._filtering, self._count = filtering, Text(look="spaced")
        self._rules, self._values, self._levels = Column(), Column(), Column()
        self._accept = Button("Use this part", self._use)
        buttons = Row(Button("Cancel", self._close, look="plain"), self._accept, look="to-the-end always-in-sight")
        body = Column(Text(quiet(_ABOUT)), self._rules, self._count, buttons)
        self.dialog = Dialog("Filter the network", body, self._close, look="small")
        filtering.param.watch(lambda *_: self._show_count(), ["part", "count", "error"])
        filtering.param.watch(lambda *_: self._show_values(), "attribute")
        follow(lambda: setattr(self._levels, "visible", filtering.backbone), (filtering, ["backbone"]))

    def open(self) -> None:
        """Show the dialog, with the rules that apply to the open network."""
        self._filtering.begin()
        self._rules.objects = [*self._by_weight(), self._by_core(), *self._by_group()]
        self._levels.visible = self._filtering.backbone
        self._show_count()
        self.dialog.value = True

    def _by_weight(self) -> list[Element]:
        filtering = self._filtering
        if not (weights := [one.weights for one in filtering.networks if one.weights is not None]):
            return [Text(quiet("Its links have no weights, so it has no backbone."))]
        self._levels.objects = [
            bind_input(Slider("Significance α", 0.005, 0.5, 0.005, digits=3), filtering, "alpha"),
            bind_input(Checkbox("Keep it connected, by its heaviest spanning tree"), filtering, "connected"),
        ]
        low, middle, high = (number_text(weight, 3) for weight in np.quantile(np.concatenate(weights), [0, 0.5, 1]))
        span = f"Weights run from {low} to {high}, and half are {middle} or more."
        return [
            bind_input(Checkbox("Only the backbone"), filtering, "backbone"),
            *(Text(quiet(_BACKBONE)), self._levels),
            *(optional_number("Least weight", filtering, "min_weight"), Text(quiet(span))),
        ]

    def _by_core(self) -> Slider:
        limits = (min(one.degree.max(initial=0), (2 * len(one.edges)) ** 0.5) for one in self._filtering.networks)
        most = min(int(max(limits)), _LARGEST_CORE)
        slider = Slider("Least neighbours (k-core)", 0, max(most, 1), 1)
        return bind_input(slider, self._filtering, "min_core")

    def _by_group(self) -> list[Element]:
        filtering = self._filtering
        if not (groupings := filtering.groupings):
            return []
        options = {_ALL_NODES: ""} | {f"by {name}": name for name in groupings}
        select = Select("Nodes", options, value=filtering.attribute or "")
        select.on_input = lambda name: filtering.param.update(attribute=name or None, values=[])
        self._show_values()
        return [select, self._values]

    def _show_values(self) -> None:
        filtering = self._filtering
        options = {str(value): value for value in filtering.groupings.get(filtering.attribute, ())}
        self._values.objects = [bind_input(Checkboxes("Keep", options), filtering, "values")] if options else []

    def _show_count(self) -> None:
        filtering = self._filtering
        error = error_box(for_page(filtering.error))
        self._count.content = error or tag("h3", filtering.count or "Counting…", role="status")
        self._accept.disabled = filtering.part is None

    def _use(self) -> None:
        if self._filtering.part is not None:
            self._filtering.accept()
            self._close()

    def _close(self) -> None:
        self.dialog.value = False
