"""The dialog that takes a visitor's files, previews them and lets the reading be corrected."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hypviz.core.network import Network, size_text
from hypviz.dashboard.forms.binding import bind_input, follow, optional_number
from hypviz.dashboard.forms.controls import Button, Dialog, Select, TextField
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import Markup, bullets, error_box, quiet, tag, warning_box
from hypviz.dashboard.forms.upload import Upload
from hypviz.dashboard.state.building import Offer
from hypviz.dashboard.state.findings import Found
from hypviz.dashboard.state.opening import FILES, Opening
from hypviz.dashboard.views.building_controls import ROW_KINDS, building_controls
from hypviz.dashboard.views.period_controls import PeriodControls, periods_outcome
from hypviz.dashboard.views.preview import MOST_COLUMNS, Preview, RowChoice, column_choices
from hypviz.io.formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS
from hypviz.io.options import DELIMITERS
from hypviz.io.roles import WEIGHT
from hypviz.io.unlikely import WARNING
from hypviz.io.workspace import is_workspace
from hypviz.runtime.advice import for_open_dialog
from hypviz.runtime.words import some

_PROMPTS = {
    "links": "Drop a network file here, or click to choose one",
    "nodes": "Node metadata (optional)",
    "coordinates": "Coordinates (optional)",
}
_ABOUT = (
    "Tables of any shape (CSV, text, Excel, Parquet), GML, GraphML, GEXF, Pajek, Matrix Market, SIF, JSON, DOT, "
    "Newick, NumPy and MATLAB files, plain or zipped, or a .hypviz workspace. Or a list of papers (RIS, BibTeX) "
    "or a table of measurements. Several files of links are a period each. "
    "Given alone, an optional file is for the network now open."
)
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gbk", "euc_kr", "big5")
_YES_OR_NO = {"yes": True, "no": False}
_DETECT, _NO_WEIGHT = "detect", "none"
_PRUNINGS = {"min_weight": "Least weight"}


class OpenDialog:
    """The controls for an `Opening`: the uploads, a preview, the corrections and what was found."""

    def __init__(self, opening: Opening, caution: Callable[..., str]) -> None:
        """Build the dialog. `caution` says why a network could not be kept over a reload, if so."""
        self._opening, self._caution = opening, caution
        self._about, self._outcome, self._notes = Text(quiet(_ABOUT)), Text(), Text()
        self._inputs, self._offers = Column(), Column()
        self._pruning, self._corrections = Row(look="from-the-top"), Row(look="wraps")
        self._pruning_names: list[str] = []
        self._weights: Select | None = None
        self._periods = PeriodControls(opening.splitting)
        self._accept = Button("Use this network", self._use)
        body = Column(
            self._about,
            self._inputs,
            Preview(opening).element,
            self._offers,
            self._pruning,
            self._periods.element,
            self._outcome,
            self._notes,  # Before the corrections, since they tell whether any is needed.
            self._corrections,
            RowChoice(opening).element,
            Row(Button("Cancel", self._close, look="plain"), self._accept, look="to-the-end always-in-sight"),
        )
        self.dialog = Dialog("Open a network", body, self._close)
        opening.param.watch(
            lambda *_: self._show_corrections(), ["rows", "parts", "links", "nodes", "taken", "row", "lists"]
        )
        follow(self._show_weight, (opening, ["roles", "roles_taken", "weight"]))
        opening.param.watch(lambda *_: self._show_offers(), ["offers", "taken"])
        follow(self._show_outcome, (opening, ["found", "error", "reading", "progress"]))
        follow(self._show_outcome, (opening.splitting, ["time", "periods", "error"]))

    def open(self) -> None:
        """Show the dialog, with no file chosen."""
        links, *optional = map(self._file_input, FILES)  # New ones, which name no earlier file.
        links.look = "tall"
        self._inputs.objects, self.dialog.value = [links, Row(*optional)], True

    def _use(self) -> None:
        if self._opening.is_ready:  # A click can arrive just as another file begins to be read.
            self._opening.accept()
            self._close()

    def _close(self) -> None:
        self._opening.clear()
        self._inputs.objects, self.dialog.value = [], False

    def _file_input(self, kind: str) -> Upload:
        opening = self._opening
        on_file, on_refusal, on_removal = (
            partial(one, kind) for one in (opening.receive, opening.refuse, opening.remove)
        )
        on_several = opening.receive_several if kind == "links" else None
        return Upload(on_file, on_refusal, on_removal, on_several, label=_PROMPTS[kind])

    def _choice(self, name: str, label: str, options: dict[str, Any]) -> Select:
        return bind_input(Select(label, {_DETECT: None} | options, look="narrow"), self._opening, name)

    def _show_corrections(self) -> None:
        """The corrections are made anew for each file, and offer only what applies to it."""
        opening = self._opening
        columns = column_choices(opening.rows)
        has_links = opening.links is not None and not is_workspace(opening.links)
        choices = _corrections(bool(opening.rows), bool(columns), opening.parts)
        if not has_links:  # Then only a node table has anything to correct.
            choices = {"encoding": choices["encoding"]} if opening.nodes is not None else {}
        fields: list[Element] = [self._choice(name, *details) for name, details in choices.items()]
        if has_links:
            fields.insert(0, self._weight_list(columns) if columns else self._weight_field())
        self._periods.show_columns(opening.rows[0][:MOST_COLUMNS] if columns and not opening.row else ())
        if has_links and opening.row:
            fields = building_controls(opening, opening.rows[0] if columns else ())
        if has_links:
            fields.insert(0, bind_input(Select("Each row is", ROW_KINDS, look="middling"), opening, "row"))
        self._corrections.objects, self._about.visible = fields, opening.links is None

    def _weight_list(self, columns: dict[str, int]) -> Select:
        """In a wide table it is a shorter way to the weight than the roles over the preview, which it follows."""
        opening = self._opening
        self._weights = Select("Weight", {_DETECT: None, _NO_WEIGHT: False} | columns, look="middling")
        self._weights.on_input = opening.choose_weight
        self._show_weight()
        return self._weights

    def _show_weight(self) -> None:
        roles = self._opening.shown_roles
        column = roles.index(WEIGHT) + 1 if WEIGHT in roles else None
        if self._weights is not None:
            self._weights.value = False if self._opening.weight is False else column

    def _weight_field(self) -> TextField:
        """For a file that has no columns to choose from, and so names its links' data."""
        opening, words = self._opening, {"": None, _NO_WEIGHT: False}
        shown = _NO_WEIGHT if opening.weight is False else str(opening.weight or "")
        field = TextField("Weight", value=shown, placeholder=_DETECT, look="narrow")
        field.on_input = lambda name: setattr(opening, "weight", words.get(name.strip().lower(), name.strip()))
        return field

    def _show_offers(self) -> None:
        opening = self._opening
        heading = [Text(tag("h3", "Choose how to read it"))] if opening.offers else []
        self._offers.objects = [*heading, *map(self._offer, opening.offers)]
        names = [name for name in _PRUNINGS if any(name in offer.options for offer in opening.offers)]
        # A field that is emptied brings the question back, and must not be replaced under the visitor's hands.
        if opening.taken is not None or names != self._pruning_names:
            self._pruning.objects = [optional_number(_PRUNINGS[name], opening, name, "middling") for name in names]
        self._pruning_names = names

    def _offer(self, offer: Offer) -> Row:
        look = "offer" if offer.title == self._opening.taken else "offer outlined"
        button = Button(offer.title, partial(self._opening.take, offer), look=look)
        return Row(button, Text(quiet(for_open_dialog(offer.preview))))

    def _show_outcome(self) -> None:
        opening = self._opening
        over_time = periods_outcome(opening, self._caution)
        self._accept.param.update(
            label="Use these periods" if over_time else "Use this network", disabled=not opening.is_ready
        )
        if over_time:
            self._outcome.content, self._notes.content = over_time
            return
        if opening.found or not (opening.reading and opening.rows):  # Or the controls would jump at every correction.
            self._notes.content = _notes(opening.found) if opening.found else ""
        share = "" if opening.progress is None else f" {100 * opening.progress:.0f} %"
        is_a_question = opening.offers and opening.taken is None
        self._outcome.content = tag(
            "div",
            (warning_box if is_a_question else error_box)(for_open_dialog(opening.error)),
            _summary(opening.found.network) if opening.found else opening.reading and tag("p", f"Reading…{share}"),
            opening.found and warning_box(self._caution(opening.found.network)),
        )


def _corrections(is_text: bool, is_table: bool, parts: list[str]) -> dict[str, tuple[str, dict[str, Any]]]:
    """Return the label and the values of each option that applies to a file."""
    return {
        **({"sheet": ("Sheet or file", {f"“{name}”": name for name in parts})} if len(parts) > 1 else {}),
        **({"delimiter": ("Separator", DELIMITERS)} if is_text else {}),
        **({"header": ("Header row", _YES_OR_NO)} if is_table else {}),
        "directed": ("Direction", {"directed": True, "undirected": False}),
        "two_mode": ("Two modes", _YES_OR_NO),
        "format": ("Format", {name: name for name in (*TABLE_FORMATS, *FORMATS, *BINARY_FORMATS)}),
        "encoding": ("Encoding", {name: name for name in _ENCODINGS}),
    }


def _summary(network: Network) -> Markup:
    kind = ("directed" if network.directed else "undirected") + ("" if network.weights is None else ", weighted")
    boxes = (warning_box(for_open_dialog(note)) for note in network.notes if note.startswith(WARNING))
    return tag("div", tag("h2", f"{size_text(network)}, {kind}"), *boxes)


def _notes(found: Found) -> Markup:
    network, layout = found.network, found.layout
    notes = [
        f"Nodes are called {some(network.labels)}.",
        *(one for one in network.notes if not one.startswith(WARNING)),
    ]
    if len(network.attributes.columns):
        notes.append(f"Attributes: {some(list(network.attributes), 8)}.")
    if layout is not None:
        notes += ["It comes with coordinates, which will be shown.", *layout.notes]
    return bullets(map(for_open_dialog, notes))
