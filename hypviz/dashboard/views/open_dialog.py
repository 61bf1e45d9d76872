"""The dialog that takes a visitor's files, previews them and lets the reading be corrected."""

from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui

from hypviz.dashboard.state.opening import FILES, Found, Opening
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import Markup, bullets, error_box, pane, quiet, table, tag, warning_box
from hypviz.dashboard.views.upload import Upload
from hypviz.dashboard.views.widgets import follow
from hypviz.io.formats import FORMATS, TABLE_FORMATS
from hypviz.io.options import DELIMITERS
from hypviz.network import Network, size_text
from hypviz.runtime.words import shortened, some

_PROMPTS = {
    "links": "Drop a network file here, or click to choose one",
    "nodes": "Node metadata (optional)",
    "coordinates": "Coordinates (optional)",
}
_ABOUT = (
    "Edge lists (CSV, TSV, text, Excel), adjacency matrices, GML, GraphML, GEXF, Pajek, Matrix Market, SIF and "
    "JSON, plain or gzipped, or a .hypviz workspace. Given alone, an optional file is for the network now open."
)
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gbk", "euc_kr", "big5")
_CHOICES: dict[str, tuple[str, dict[str, Any]]] = {
    "delimiter": ("Separator", DELIMITERS),
    "header": ("Header row", {"yes": True, "no": False}),
    "first_column": ("Links from", {}),
    "second_column": ("Links to", {}),
    "directed": ("Direction", {"directed": True, "undirected": False}),
    "format": ("Format", {name: name for name in (*TABLE_FORMATS, *FORMATS)}),
    "encoding": ("Encoding", {name: name for name in _ENCODINGS}),
}
_DETECT = "detect"
_MOST_COLUMNS = 40


class OpenDialog(pn.viewable.Viewer):
    def __init__(self, opening: Opening, caution: Callable[[Network], str]) -> None:
        """`caution` says why a network could not be kept over a reload, if so."""
        super().__init__()
        self._caution = caution
        self._opening, self._preview, self._outcome = opening, pane(), pane(margin=(8, 14))
        self._choices: dict[str, Any] = {}
        self._corrections = widgets.wrapping(margin=(4, 0, 0, 14))
        self._accept = widgets.row(sizing_mode=None)
        self._inputs = widgets.column()
        cancel = widgets.button("Cancel", self._close, variant="text", margin=(8, 0, 2, 0))
        body = widgets.column(
            pane(quiet(_ABOUT)),
            *(self._inputs, self._preview, self._corrections, self._outcome),
            widgets.row(pn.HSpacer(), cancel, self._accept),
        )
        self._dialog = pmui.Dialog(
            body, title="Open a network", title_variant="h6", width_option="md", sizing_mode="stretch_width"
        )
        follow(self._show_button, (opening, ["found"]))
        follow(self._show_outcome, (opening, ["found", "error", "reading", "links", "first_column", "second_column"]))

    def __panel__(self) -> Any:
        return self._dialog

    def open(self) -> None:
        if not self._choices:  # Not before: they would be a fifth of the cost of every visit.
            self._choices = {name: self._choice(name, *details) for name, details in _CHOICES.items()}
            self._corrections.objects = list(self._choices.values())
            follow(self._show_preview, (self._opening, ["rows"]))
        links, *optional = map(self._file_input, FILES)  # New ones, which name no earlier file.
        self._inputs.objects = [links, widgets.row(*optional)]
        self._dialog.open = True

    def _show_button(self) -> None:
        """A new one each time: Panel's widgets miss a change that arrives just as they first appear."""
        self._accept.objects = [widgets.button("Use this network", self._use, disabled=self._opening.found is None)]

    def _use(self) -> None:
        if self._opening.found:  # A click can arrive just as another file begins to be read.
            self._opening.accept()
            self._close()

    def _close(self) -> None:
        self._opening.clear()
        self._inputs.objects, self._dialog.open = [], False

    def _file_input(self, kind: str) -> Upload:
        return Upload(
            partial(self._opening.receive, kind),
            lambda error: self._opening.param.update(error=error),
            label=_PROMPTS[kind],
            variant="outlined",
            sizing_mode="stretch_width",
            margin=(8, 14, 2, 14),
            sx={"borderStyle": "dashed", "height": 76 if kind == "links" else 40},
        )

    def _choice(self, name: str, label: str, options: dict[str, Any]) -> Any:
        opening = self._opening
        select = widgets.select(label, {_DETECT: _DETECT} | options, sizing_mode=None, width=112, margin=(12, 6, 0, 0))
        select.param.watch(lambda e: setattr(opening, name, None if e.new == _DETECT else e.new), "value")
        opening.param.watch(lambda e: setattr(select, "value", _DETECT if e.new is None else e.new), name)
        return select

    def _show_preview(self) -> None:
        rows = self._opening.rows
        width = min(max(map(len, rows), default=0), _MOST_COLUMNS)
        cells = [[shortened(cell, 120 if width == 1 else 28) for cell in row[:width]] for row in rows]
        self._preview.object = table(range(1, width + 1) if width > 1 else (), cells) if rows else ""
        for name in ("first_column", "second_column"):
            self._choices[name].options = {_DETECT: _DETECT} | {f"column {c}": c for c in range(1, width + 1)}

    def _show_outcome(self) -> None:
        opening = self._opening
        self._corrections.visible = opening.links is not None
        half_chosen = (opening.first_column is None) != (opening.second_column is None)
        self._outcome.object = tag(
            "div",
            half_chosen and tag("p", "Choose the other column too."),
            error_box(opening.error),
            _description(opening.found) if opening.found else opening.reading and tag("p", "Reading…"),
            opening.found and warning_box(self._caution(opening.found.network)),
        )


def _description(found: Found) -> Markup:
    network, layout = found.network, found.layout
    notes = [f"Nodes are called {some(network.labels)}.", *network.notes]
    if len(network.attributes.columns):
        notes.append(f"Attributes: {some(list(network.attributes), 8)}.")
    if layout is not None:
        notes += ["It comes with coordinates, which will be shown.", *layout.notes]
    return tag(
        "div", tag("h2", f"{size_text(network)}, {'directed' if network.directed else 'undirected'}"), bullets(notes)
    )
