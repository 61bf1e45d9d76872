"""A network over time that a visitor has open: its periods, their series once it is made, and the period on show."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from hypviz.api.periods import read_periods
from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.dashboard.state.document import Document, Edits, with_marks
from hypviz.examples.league import LEAGUE_PERIOD, LEAGUE_TITLE, league_file
from hypviz.io.source import Source
from hypviz.io.timeline_workspace import read_timeline_workspace
from hypviz.methods.registry import METHODS
from hypviz.plot.series_page import series_name
from hypviz.plot.stored_view import view_from_json, view_to_json
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError
from hypviz.time.series import Series, appearances_of, embeddings_of

_COST_OF_ALIGNING = 1.5  # times that of annealing one network as large as all the periods together


class TimeDocument(Document):
    """Its `network` is that of one period. The series is in its edits, so that undo brings back an earlier one."""

    def __init__(self, periods: Mapping[Any, Network], name: str = "") -> None:
        self.periods, self._name = periods, name or series_name(periods)
        self.linked_periods = [label for label, network in periods.items() if len(network.edges)]  # A series has these.
        self.period = self.linked_periods[-1]
        self.is_on_timeline = True  # Or else on a period's disk or map.
        super().__init__(periods[self.period])

    @property
    def name(self) -> str:
        """What all the periods are called together."""
        return self._name

    @property
    def networks(self) -> list[Network]:
        """The networks of all its periods."""
        return list(self.periods.values())

    @cached_property
    def seconds(self) -> float:
        """Roughly how long it takes to make the series."""
        nodes, links = sum(map(len, self.networks)), sum(len(network.edges) for network in self.networks)
        return _COST_OF_ALIGNING * METHODS["anneal"].cost(nodes, links, Settings("anneal"))

    def record(self, layout: Embedding, is_provisional: bool = False) -> None:
        """Keep nothing: a layout of one period alone is no part of a series."""

    def record_series(self, series: Series, remark: str = "") -> None:
        """Keep a run's series. Earlier edits can no longer be undone, since that would bring back the earlier run."""
        self.remark = remark
        self.edits, self._done, self._undone = self.edits._replace(series=series), [], []
        self.layout = next(iter(embeddings_of(series).values()))  # It stands for the run, whatever is edited later.

    def turn_to(self, label: Hashable) -> Embedding:
        """Make a period of the series the one on show, and return its layout."""
        assert self.edits.series is not None
        layout = embeddings_of(self.edits.series)[label]
        self.period, self.network = label, layout.source
        return layout

    def view_record(self) -> dict[str, Any]:
        """Return its name, view, picture and period, as JSON. Nodes are counted among those of all periods."""
        assert self.edits.series is not None
        view, labels = with_marks(self.view or View(style="map"), self.edits), list(embeddings_of(self.edits.series))
        record = view_to_json(view, appearances_of(self.edits.series).keys)
        return record | {"name": self.name, "period": labels.index(self.period), "on_timeline": self.is_on_timeline}

    def take_view_record(self, record: Mapping[str, Any]) -> None:
        """Go back to what `view_record` gave. A part that makes no sense is passed over."""
        assert self.edits.series is not None
        labels, period = list(embeddings_of(self.edits.series)), record.get("period")
        self.turn_to(labels[period] if isinstance(period, int) and 0 <= period < len(labels) else labels[-1])
        self.is_on_timeline = record.get("on_timeline") is not False
        with suppress(InputError):
            self.view = view_from_json({"style": "map"} | dict(record), appearances_of(self.edits.series).keys)


def league_document() -> TimeDocument:
    """Return the generated league, season by season. It is opened as a visitor's own file would be."""
    return TimeDocument(read_periods(league_file(), every=LEAGUE_PERIOD), LEAGUE_TITLE)


def document_for_series(series: Series, view_record: Mapping[str, Any]) -> TimeDocument:
    """Make a document for a series that comes ready made."""
    periods = {label: layout.source for label, layout in embeddings_of(series).items()}
    document = TimeDocument(periods, str(view_record.get("name") or ""))
    document.record_series(series)
    document.take_view_record(view_record)
    if view := document.view:
        document.edits = Edits(pinned=view.pinned, title=view.title, series=series)
        document.view = replace(view, collapsed=(), level=None)
    return document


def read_time_document(workspace: Source) -> TimeDocument:
    """Open a timeline's workspace."""
    return document_for_series(*read_timeline_workspace(workspace))
