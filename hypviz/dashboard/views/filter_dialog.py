"""The dialog that keeps a part of the network, with a live count of what remains."""

from typing import Any

import numpy as np
import panel as pn
import panel_material_ui as pmui

from hypviz.dashboard.state.filtering import Filtering
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import error_box, pane, quiet, tag
from hypviz.dashboard.views.widgets import follow, setting

_ALL_NODES = "all nodes"
_ABOUT = "The part opens as a network of its own, and the whole stays in the list."
_BACKBONE = (
    "It keeps the links that carry more of a node's weight than chance would give them. The layout counts every "
    "link alike, so this is the way to let weights shape it."
)


class FilterDialog(pn.viewable.Viewer):
    def __init__(self, filtering: Filtering) -> None:
        super().__init__()
        self._filtering, self._count = filtering, pane(margin=(14, 14, 0, 14), min_height=42)
        self._rules, self._values, self._levels = widgets.column(), widgets.column(), widgets.column()
        self._accept = widgets.row(sizing_mode=None)
        cancel = widgets.button("Cancel", self._close, variant="text", margin=(8, 0, 2, 0))
        body = widgets.column(
            pane(quiet(_ABOUT)), self._rules, self._count, widgets.row(pn.HSpacer(), cancel, self._accept)
        )
        self._dialog = pmui.Dialog(
            body, title="Filter the network", title_variant="h6", width_option="sm", sizing_mode="stretch_width"
        )
        filtering.param.watch(lambda *_: self._show_count(), ["part", "count", "error"])
        filtering.param.watch(lambda *_: self._show_values(), "attribute")
        follow(lambda: setattr(self._levels, "visible", filtering.backbone), (filtering, ["backbone"]))

    def __panel__(self) -> Any:
        return self._dialog

    def open(self) -> None:
        self._filtering.begin()
        self._rules.objects = [*self._by_weight(), self._by_core(), *self._by_group()]
        self._levels.visible = self._filtering.backbone
        self._show_count()
        self._dialog.open = True

    def _by_weight(self) -> list[Any]:
        filtering, weights = self._filtering, self._filtering.whole.weights
        if weights is None:
            return [pane(quiet("Its links have no weights, so it has no backbone."))]
        self._levels.objects = [
            setting(widgets.slider("Significance α", 0.005, 0.5, 0.005, format="0.000"), filtering, "alpha"),
            setting(widgets.checkbox("Keep it connected, by its heaviest spanning tree"), filtering, "connected"),
        ]
        low, middle, high = np.quantile(weights, [0, 0.5, 1])
        span = f"Weights run from {low:.3g} to {high:.3g}, and half are {middle:.3g} or more."
        return [
            setting(widgets.checkbox("Only the backbone", margin=(8, 14, 0, 20)), filtering, "backbone"),
            *(pane(quiet(_BACKBONE)), self._levels),
            *(widgets.number_field("Least weight", filtering, "min_weight"), pane(quiet(span))),
        ]

    def _by_core(self) -> Any:
        most = min(int(self._filtering.whole.degree.max()), int((2 * len(self._filtering.whole.edges)) ** 0.5), 60)
        slider = widgets.slider("Least neighbours (k-core)", 0, max(most, 1), 1, margin=(14, 18, 0, 14))
        return setting(slider, self._filtering, "min_core")

    def _by_group(self) -> list[Any]:
        filtering = self._filtering
        if not (groupings := filtering.groupings):
            return []
        options = {_ALL_NODES: ""} | {f"by {name}": name for name in groupings}
        select = widgets.select("Nodes", options, value=filtering.attribute or "")
        select.param.watch(lambda event: filtering.param.update(attribute=event.new or None, values=[]), "value")
        self._show_values()
        return [select, self._values]

    def _show_values(self) -> None:
        filtering = self._filtering
        values = filtering.groupings.get(filtering.attribute)
        self._values.objects = [setting(widgets.multiple("Keep", values), filtering, "values")] if values else []

    def _show_count(self) -> None:
        filtering = self._filtering
        self._count.object = error_box(filtering.error) or tag("h3", filtering.count or "Counting…", role="status")
        widgets.renew_button(self._accept, "Use this part", self._use, enabled=filtering.part is not None)

    def _use(self) -> None:
        if self._filtering.part is not None:
            self._filtering.accept()
            self._close()

    def _close(self) -> None:
        self._dialog.open = False
