"""The dialog that takes a visitor's files, previews them and lets the reading be corrected."""

from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui

from hypviz.dashboard.state.opening import FILES, Found, Offer, Opening
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import Markup, bullets, error_box, pane, quiet, table, tag, warning_box
from hypviz.dashboard.views.upload import Upload
from hypviz.dashboard.views.widgets import follow
from hypviz.io.formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS
from hypviz.io.options import DELIMITERS
from hypviz.io.unlikely import WARNING
from hypviz.network import Network, size_text
from hypviz.runtime.words import shortened, some

_PROMPTS = {
    "links": "Drop a network file here, or click to choose one",
    "nodes": "Node metadata (optional)",
    "coordinates": "Coordinates (optional)",
}
_ABOUT = (
    "Tables of any shape (CSV, text, Excel, Parquet), GML, GraphML, GEXF, Pajek, Matrix Market, SIF, JSON, DOT, "
    "Newick, NumPy and MATLAB files, plain or zipped, or a .hypviz workspace. Given alone, an optional file is for "
    "the network now open."
)
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gbk", "euc_kr", "big5")
_YES_OR_NO = {"yes": True, "no": False}
_DETECT = "detect"
_MOST_COLUMNS = 40
_ALWAYS_IN_SIGHT = {
    **{"position": "sticky", "bottom": "-20px", "z-index": "2", "padding-bottom": "8px"},
    "background": "var(--mui-palette-background-paper)",
}
_PRUNINGS = {"min_weight": "Least weight", "backbone": "Significance α"}
_CORRECTION: dict[str, Any] = {"sizing_mode": None, "width": 98, "margin": (12, 4, 0, 0)}


class OpenDialog(pn.viewable.Viewer):
    def __init__(self, opening: Opening, caution: Callable[[Network], str]) -> None:
        """`caution` says why a network could not be kept over a reload, if so."""
        super().__init__()
        self._caution = caution
        self._opening, self._preview, self._outcome = opening, pane(), pane(margin=(8, 14))
        self._offers, self._pruning = widgets.column(), widgets.row()
        self._corrections = widgets.wrapping(margin=(4, 0, 0, 14))
        self._accept = widgets.row(sizing_mode=None)
        self._about, self._inputs = pane(quiet(_ABOUT)), widgets.column()
        cancel = widgets.button("Cancel", self._close, variant="text", margin=(8, 0, 2, 0))
        body = widgets.column(
            self._about,
            *(self._inputs, self._preview, self._offers, self._pruning, self._outcome, self._corrections),
            widgets.row(pn.HSpacer(), cancel, self._accept, styles=_ALWAYS_IN_SIGHT),
        )
        self._dialog = pmui.Dialog(
            body, title="Open a network", title_variant="h6", width_option="md", sizing_mode="stretch_width"
        )
        opening.param.watch(lambda *_: self._show_preview(), ["rows", "parts", "links", "taken"])
        opening.param.watch(lambda *_: self._show_offers(), ["offers", "taken"])
        follow(self._show_outcome, (opening, ["found", "error", "reading", "first_column", "second_column"]))

    def __panel__(self) -> Any:
        return self._dialog

    def open(self) -> None:
        links, *optional = map(self._file_input, FILES)  # New ones, which name no earlier file.
        self._inputs.objects = [links, widgets.row(*optional)]
        self._dialog.open = True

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
            sx={"borderStyle": "dashed", "height": 52 if kind == "links" else 32},
        )

    def _choice(self, name: str, label: str, options: dict[str, Any]) -> Any:
        """By position, since 1 and True, or 0 and False, would be one value to the widget."""
        opening, values = self._opening, [None, *options.values()]
        chosen = next((k for k, value in enumerate(values) if repr(value) == repr(getattr(opening, name))), 0)
        titles = {title: k for k, title in enumerate([_DETECT, *options])}
        select = widgets.select(label, titles, value=chosen, **_CORRECTION)
        select.param.watch(lambda event: setattr(opening, name, values[event.new]), "value")
        return select

    def _show_preview(self) -> None:
        """The corrections are made anew for each file, and offer only what applies to it."""
        opening = self._opening
        width = min(max(map(len, opening.rows), default=0), _MOST_COLUMNS)
        cells = [[shortened(cell, 120 if width == 1 else 28) for cell in row[:width]] for row in opening.rows]
        self._preview.object = table(range(1, width + 1) if width > 1 else (), cells) if opening.rows else ""
        choices = _corrections(width, opening.parts) if opening.links is not None else {}
        fields = [self._choice(name, *details) for name, details in choices.items()]
        if choices and "weight" not in choices:
            fields.append(widgets.text("Weight", value=opening.weight or "", placeholder=_DETECT, **_CORRECTION))
            fields[-1].param.watch(lambda event: setattr(opening, "weight", event.new.strip() or None), "value")
        self._corrections.objects, self._about.visible = fields, opening.links is None

    def _show_offers(self) -> None:
        opening = self._opening
        heading = [pane(tag("h3", "Choose how to read it"), margin=(10, 14, 0, 14))] if opening.offers else []
        self._offers.objects = [*heading, *map(self._offer, opening.offers)]
        self._pruning.objects = [
            widgets.number_field(label, opening, name, sizing_mode=None, width=180)
            for name, label in _PRUNINGS.items()
            if getattr(opening, name) is not None
        ]

    def _offer(self, offer: Offer) -> Any:
        is_taken = offer.title == self._opening.taken
        look = {"variant": "contained" if is_taken else "outlined", "width": 320, "margin": (4, 0, 2, 14)}
        button = widgets.button(offer.title, partial(self._opening.take, offer), size="small", **look)
        return widgets.row(button, pane(quiet(offer.preview), align="center"))

    def _show_outcome(self) -> None:
        opening = self._opening
        half_chosen = (opening.first_column is None) != (opening.second_column is None)
        is_a_question = opening.offers and opening.taken is None
        self._outcome.object = tag(
            "div",
            half_chosen and tag("p", "Choose the other column too."),
            warning_box(opening.error) if is_a_question else error_box(opening.error),
            _description(opening.found) if opening.found else opening.reading and tag("p", "Reading…"),
            opening.found and warning_box(self._caution(opening.found.network)),
        )
        widgets.renew_button(self._accept, "Use this network", self._use, enabled=opening.found is not None)


def _corrections(width: int, parts: list[str]) -> dict[str, tuple[str, dict[str, Any]]]:
    """Each option's label and values, for a file whose preview has so many columns."""
    columns = {f"column {number}": number for number in range(1, width + 1)}
    of_tables: dict[str, tuple[str, dict[str, Any]]] = {
        "header": ("Header row", _YES_OR_NO),
        "first_column": ("Links from", columns),
        "second_column": ("Links to", columns),
        "weight": ("Weight", {"none": False} | columns),
    }
    return {
        **({"sheet": ("Sheet or file", {f"“{name}”": name for name in parts})} if len(parts) > 1 else {}),
        **({"delimiter": ("Separator", DELIMITERS)} if width else {}),
        **(of_tables if width > 1 else {}),
        "directed": ("Direction", {"directed": True, "undirected": False}),
        "two_mode": ("Two modes", _YES_OR_NO),
        "format": ("Format", {name: name for name in (*TABLE_FORMATS, *FORMATS, *BINARY_FORMATS)}),
        "encoding": ("Encoding", {name: name for name in _ENCODINGS}),
    }


def _description(found: Found) -> Markup:
    network, layout = found.network, found.layout
    warnings = [note for note in network.notes if note.startswith(WARNING)]
    notes = [f"Nodes are called {some(network.labels)}.", *(note for note in network.notes if note not in warnings)]
    if len(network.attributes.columns):
        notes.append(f"Attributes: {some(list(network.attributes), 8)}.")
    if layout is not None:
        notes += ["It comes with coordinates, which will be shown.", *layout.notes]
    kind = ("directed" if network.directed else "undirected") + ("" if network.weights is None else ", weighted")
    return tag("div", tag("h2", f"{size_text(network)}, {kind}"), *map(warning_box, warnings), bullets(notes))
