"""The Explore page's state: what the visitor has asked for, what is on show, and the run that joins the two."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from enum import Enum, auto
from typing import Any

import param

from hypviz.api.mapping import QUICK_ROUNDS, map_settings
from hypviz.core.embedding import Embedding, given_atlas
from hypviz.core.network import Network, arcs, is_tree
from hypviz.core.settings import Settings
from hypviz.dashboard.state.controls import within_bounds
from hypviz.dashboard.state.derived_payloads import DerivedPayloads
from hypviz.dashboard.state.document import Document, document_for, opening_view, with_groups, with_marks
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.library import Library
from hypviz.dashboard.state.request import Request, Shown
from hypviz.dashboard.state.run import Batch, Run, as_one_batch, run_batches
from hypviz.dashboard.state.series_run import SeriesRun
from hypviz.dashboard.state.shared_runs import shared_example, shared_run
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.dashboard.state.updating import update_changed
from hypviz.methods.registry import METHODS
from hypviz.methods.second_opinion import REMEDY
from hypviz.pane.scene_data import SceneData, scene_data_for
from hypviz.plot.look import fitted_view, for_other_groups
from hypviz.plot.view import View
from hypviz.runtime.words import duration
from hypviz.time.run import USUAL_STABILITY
from hypviz.time.series import embeddings_of

# A run that is expected to take fewer seconds than this...
_FOLLOWS_A_SLIDER = 0.15
_RERUNS_ON_A_CHANGE = 4
_STARTS_UNASKED = 90
# Seconds at rest after which a slider counts as released. No release is reported at the value of the one before.
_LET_GO = 0.75
# Values that were pinned for one network seldom suit the next.
_UNPINNED: dict[str, Any] = dict.fromkeys(["m", "beta", "T", "tree_seed", "root"]) | {"degree": "total"}


class _Change(Enum):
    """What the visitor has done to the controls, that the picture has yet to follow."""

    NONE = auto()
    SET = auto()
    DRAGGED = auto()


class Explore(param.Parameterized):
    """The controls show `asked`, and the picture `shown`. Everything else is worked out from those two."""

    asked = param.Parameter(default=None, doc="A Request.")
    shown = param.Parameter(default=None, doc="A Shown, or None before the first round of the first run.")
    error = param.String(default="")

    status = param.String(default="")
    notice = param.String(default="", doc="Why the picture is not what the controls say.")
    progress = param.Number(default=0.0)
    running = param.Boolean(default=False)

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self.jobs, self.library = jobs, Library()
        self.derived = DerivedPayloads(jobs, self._note_error)
        self.dragging = False
        self._run, self._change = Run(jobs, self._show_round, self._note_error), _Change.NONE
        self._series_run = SeriesRun(jobs, self._show_period, self._note_error)
        self.playback, self.toggle_playing = self._run.playback, self._run.toggle_playing
        self._method_before_trees = Settings.method
        self._rounds_before_quick: dict[str, Any] = {name: getattr(Settings, name) for name in QUICK_ROUNDS}
        self._last_move: tuple[object, float] = None, 0.0

    @property
    def document(self) -> Document:
        """The document that is open. The picture is of the one before, until this one has a layout."""
        return self.asked.document

    @property
    def network(self) -> Network:
        """The network that is open."""
        return self.asked.network

    @property
    def settings(self) -> Settings:
        """The settings as the controls have them."""
        return self.asked.settings if self.asked else Settings()

    @property
    def view(self) -> View:
        """How the picture on show is looked at."""
        return (self.shown and self.shown.document.view) or View()

    @property
    def seconds(self) -> float:
        """Roughly how long the run that is asked for would take."""
        if isinstance(self.document, TimeDocument):
            return self.document.seconds
        return METHODS[self.settings.method].seconds(self.network, self.settings)

    @property
    def is_stale(self) -> bool:
        """Whether the controls ask for something that is neither on show nor on its way."""
        answered = self._current_run.pending or (self.shown and self.shown.request)
        return self.asked is not None and not self.asked.asks_the_same(answered)

    @property
    def has_periods(self) -> bool:
        """Whether the open network is one over time."""
        return self.asked is not None and isinstance(self.document, TimeDocument)

    @property
    def _current_run(self) -> Run | SeriesRun:
        return self._series_run if self.has_periods else self._run

    def open_example(self, name: str, settings: Settings | None = None, view: View | None = None) -> None:
        """Open a bundled network, with a link's settings and view if there are any."""
        self.open_document(Document(shared_example(name), name, view), settings)

    def open_network(self, network: Network, view: View | None = None, listed: bool = True) -> None:
        """Open a visitor's own network. If it is the open one with more attributes, it takes that one's place."""
        if self.asked is None or self.has_periods or arcs(network) is not arcs(self.network):
            return self._open_own(Document(network, view=view), listed)
        self.document.change_network(network)
        return self._open_own(self.document, listed)

    def open_layout(self, layout: Embedding, view: View | None = None, listed: bool = True) -> None:
        """Open a ready-made layout. One of the open network, such as a trial's, joins that network's edits."""
        if self.asked is None or self.has_periods or layout.source is not self.network or given_atlas(layout):
            return self._open_own(document_for(layout, view), listed)
        document = self.document
        document.view = document.view and for_other_groups(document.view)
        document.record(layout)
        return self._open_own(document, listed=layout.method not in METHODS)

    def open_periods(self, document: TimeDocument, listed: bool = True) -> None:
        """Open a network over time."""
        self._open_own(document, listed)

    def _open_own(self, document: Document, listed: bool) -> None:
        """What the server was started on is not listed until it is edited: a reload brings it back anyway."""
        if listed:
            self.library.add(document)
        self.open_document(document)

    def open_document(self, document: Document, settings: Settings | None = None) -> None:
        """Show a document as it was left, or else run it with `settings`, or with the usual ones."""
        self._run.cancel()
        self._series_run.cancel()
        if isinstance(document, TimeDocument):
            self._open_over_time(document)
        else:
            self._open_at_one_time(document, settings)

    def _open_over_time(self, document: TimeDocument) -> None:
        """Of its settings, a series reads only the seed. The others are for Compare and Trials."""
        series, settings = document.edits.series, self._usual_settings(document)
        settings = within_bounds(replace(settings, seed=series.seed) if series else settings)
        self.library.remember(document)
        stability = series.stability if series else USUAL_STABILITY
        self.param.update(asked=Request(document, document.network, settings, stability), error="")
        self._change = _Change.NONE
        if series:
            self._series_run.reopen(self.asked)
        elif self.seconds < _STARTS_UNASKED:
            self.run()

    def _open_at_one_time(self, document: Document, settings: Settings | None) -> None:
        layout = document.layout
        settings = layout.settings if layout else settings or self._usual_settings(document)
        self.library.remember(document)
        self.param.update(asked=Request(document, document.network, within_bounds(settings)), error="")
        self._change = _Change.NONE
        if (layout is None or document.is_provisional) and self.seconds < _STARTS_UNASKED:
            self.run()
        elif layout is not None:
            edited = with_groups(layout, document.edits)
            self._start(lambda: [Batch(scene_data_for(edited), [layout])], playing=False)

    def _usual_settings(self, document: Document) -> Settings:
        """Football starts as in the paper, and any other network as `map_network` would, in the visitor's method."""
        chosen = map_settings(document.network)
        if document.example == "football":
            chosen["start"] = "ncmce"
        chosen["method"] = self._method_for(chosen["method"])
        return self._settings_with(_UNPINNED | chosen)

    def _settings_with(self, changes: dict[str, Any]) -> Settings:
        """The quick start comes with few rounds. Any other start goes back to the rounds from before."""
        was_quick, is_quick = self.settings.start == "quick", changes.get("start", self.settings.start) == "quick"
        if not was_quick:
            self._rounds_before_quick = {name: getattr(self.settings, name) for name in QUICK_ROUNDS}
        rounds = {} if is_quick == was_quick else QUICK_ROUNDS if is_quick else self._rounds_before_quick
        return replace(self.settings, **rounds | changes)

    def _method_for(self, best: str) -> str:
        """A tree opens with `tree`. The next network that is not one goes back to the method from before."""
        method, came_from_a_tree = self.settings.method, self.asked is not None and is_tree(self.network)
        if not came_from_a_tree:
            self._method_before_trees = method
        if best == "tree":
            return best
        return self._method_before_trees if came_from_a_tree and method == "tree" else method

    def change(self, **settings: Any) -> None:
        """Ask for other settings. The picture follows by itself if that is quick."""
        self.asked = self.asked._replace(settings=within_bounds(self._settings_with(settings)))
        self._change = _Change.DRAGGED if self.dragging else _Change.SET

    def change_stability(self, stability: float) -> None:
        """Ask for a series whose nodes move more freely, or less."""
        if self.has_periods:
            self.asked = self.asked._replace(stability=stability)
            self.change()

    def go_to_period(self, number: int) -> None:
        """Show another period of the series on show, counted from 0. Compare and Trials then take its network."""
        if self.shown and self.shown.series and self.shown.document is self.document:
            labels = list(embeddings_of(self.shown.series))
            self._series_run.go_to(self.shown.request, labels[min(max(number, 0), len(labels) - 1)])

    def see(self, view: View) -> None:
        """Note how the picture is looked at. The title and the pinned names are edits, and so stay as they are."""
        self.shown.document.view = with_marks(view, self.shown.document.edits)

    def show_edits(self, look: dict[str, Any]) -> None:
        """Bring the picture up to date after an edit. An example with edits is the visitor's own from then on."""
        shown, edits = self.shown, self.shown.document.edits
        self.library.add(shown.document)
        self.see(replace(self.view, **look))
        if edits.series is not shown.series:
            self.derived.forget("map", "series")
            self.shown = shown._replace(layout=embeddings_of(edits.series)[shown.period], series=edits.series)
        elif shown.series is None and edits.atlas is not given_atlas(shown.layout):
            self.derived.forget("map")
            self.shown = shown._replace(layout=with_groups(shown.round, edits))

    def run(self, play: bool = True) -> None:
        """Compute what is asked for. Its rounds play one by one, or else only the last is shown."""
        if self.has_periods:
            self._change, self.error = _Change.NONE, ""
            self._series_run.start(self.asked)
            return
        is_again = self.shown is not None and self.shown.document is self.document
        batches = run_batches(self.asked, self.shown.scene_data if is_again else None)
        if self.library.example_of(self.document) and not is_again:
            batches = shared_run(self.network, self.settings, batches)
        self._start(lambda: batches if play else as_one_batch(batches), playing=play)

    def start_from_communities(self) -> None:
        """Apply the remedy for a poor layout. Values that were pinned stay so."""
        self.change(**REMEDY)
        self.run()

    def stop(self) -> None:
        """Make the round on show the result."""
        self._change = _Change.NONE
        self._current_run.stop()

    @property
    def is_active(self) -> bool:
        """Whether the next tick has something to do, besides delivering jobs' results."""
        under_way = self._change is not _Change.NONE or self.dragging or self.running or self.playback.playing
        return under_way or (self.shown is not None and self.derived.lags(self.view))

    def tick(self, now: float) -> None:
        """Follow the controls, play the rounds, and say how things stand."""
        self._notice_release(now)
        if self._change is not _Change.NONE:
            self._follow_controls()
        self._run.advance(now)
        if self.shown and not self._run.is_running and not self.dragging:
            self.derived.catch_up(self.shown, self.view)
        update_changed(
            self,
            running=self._current_run.is_running,
            progress=self._current_run.progress,
            status=self._current_run.status(self.is_stale),
            notice=self._notice(),
        )

    def _notice_release(self, now: float) -> None:
        values = (self.settings, self.asked.stability) if self.dragging else None
        if values != self._last_move[0]:
            self._last_move = values, now
        elif now - self._last_move[1] > _LET_GO:
            self.dragging = False

    def _follow_controls(self) -> None:
        if not self.is_stale:
            self._change = _Change.NONE
        elif self._change is _Change.DRAGGED and self.seconds < _FOLLOWS_A_SLIDER:
            if self._current_run.pending is None:  # The last run is let finish, or none would while the slider moves.
                self.run(play=False)
        elif self.dragging:
            return
        elif self.seconds < _RERUNS_ON_A_CHANGE:
            self.run()
        else:
            self._change = _Change.NONE

    def _start(self, batches: Callable[[], Iterable[Batch]], playing: bool) -> None:
        self._change, self.error = _Change.NONE, ""
        self._run.start(self.asked, batches, playing)

    def _show_round(self, request: Request, scene_data: SceneData, round: Embedding) -> None:
        document, before = request.document, self.shown
        if before is None or before.document is not document or before.scene_data is not scene_data:
            document.view = with_marks(opening_view(document, scene_data.scene, self.view), document.edits)
        self.derived.forget("map", "insight", "series")
        self.shown = Shown(request, scene_data, round, with_groups(round, document.edits))

    def _show_period(self, request: Request, period: Hashable, scene_data: SceneData) -> None:
        document, scene = request.document, scene_data.scene
        assert isinstance(document, TimeDocument)
        layout, series = document.turn_to(period), document.edits.series
        view = fitted_view(document.view or View(style="map"), scene)
        # The groups that last are the ones whose colours stay from period to period.
        document.view = with_marks(replace(view, colour=view.colour or scene.community_key), document.edits)
        self.derived.forget("map", "insight", *(() if self.shown and self.shown.series is series else ("series",)))
        shown = Shown(request._replace(network=layout.source), scene_data, layout, layout, series, period)
        self.param.update(asked=self.asked._replace(network=layout.source), shown=shown)

    def _note_error(self, error: str) -> None:
        self.error = error or self.error

    def _notice(self) -> str:
        if self.dragging and self.seconds < _FOLLOWS_A_SLIDER:
            return ""
        if self._current_run.pending:
            return self._current_run.status(self.is_stale)
        if not self.is_stale:
            return ""
        wait = f"; it will take about {duration(self.seconds)}" if self.seconds >= _RERUNS_ON_A_CHANGE else ""
        if self.shown is None:
            return f"Press Run{wait}."
        is_same = (self.shown.document, self.shown.request.network) == (self.document, self.network)
        return f"This is the result for {'earlier settings' if is_same else 'the last network'}. Press Run{wait}."
