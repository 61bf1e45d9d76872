"""The Explore page's state: a network, the controls, and the run that joins them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import Enum, auto
from typing import Any

import param

from hypviz.dashboard.state.at_rest import AtRest
from hypviz.dashboard.state.controls import SETTING_NAMES, Controls
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.library import Library
from hypviz.dashboard.state.playback import Batch, Playback, stage_for
from hypviz.dashboard.state.run import Question, Run, as_one_batch, run_batches
from hypviz.dashboard.state.shared_runs import shared_example, shared_run
from hypviz.dashboard.state.work import Work, opening_view, with_atlas, with_marks, work_for
from hypviz.embedding import Embedding, given_atlas
from hypviz.methods.second_opinion import REMEDY
from hypviz.methods.table import METHODS
from hypviz.network import Network, arcs, is_tree
from hypviz.plot.view import View
from hypviz.runtime.words import duration
from hypviz.settings import Settings

# A run that is expected to take fewer seconds than this...
_FOLLOWS_A_SLIDER = 0.15
_RERUNS_ON_A_CHANGE = 4
_STARTS_UNASKED = 90
# Seconds at rest after which a slider counts as released. No release is reported at the value of the one before.
_LET_GO = 0.75


class _Change(Enum):
    """What the visitor has done to the controls, that the picture has yet to follow."""

    NONE = auto()
    SET = auto()
    DRAGGED = auto()


class Explore(param.Parameterized):
    work = param.Parameter(default=None)
    network = param.Parameter(default=None)
    example = param.String(default="", doc="The network's name among the examples, if it is one.")
    view = param.ClassSelector(default=View(), class_=View, instantiate=False)
    error = param.String(default="")
    # These are worked out from the rest, on every tick.
    status = param.String(default="")
    notice = param.String(default="", doc="Why the picture is not what the controls say.")
    progress = param.Number(default=0.0)
    running = param.Boolean(default=False)

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self.jobs, self.controls, self.playback = jobs, Controls(), Playback()
        self.dragging = False
        self._method_before_trees = Settings.method
        self.library = Library()
        self._shown_work: Any = None  # What the picture is of, which lags behind `work` until a run's first round.
        self._edited: tuple[Any, Any, Any] = None, None, None
        self._last_move: tuple[Settings | None, float] = None, 0.0
        self._run, self._change = Run(jobs, self.playback, self._note_error), _Change.NONE
        self.at_rest = AtRest(jobs, self._note_error)
        self.controls.param.watch(self._note_change, SETTING_NAMES)
        self.playback.param.watch(lambda _: self.at_rest.forget(), "shown")

    def open_example(self, name: str, settings: Settings | None = None) -> None:
        self.open_work(Work(shared_example(name), name), settings)

    def open_network(self, network: Network, listed: bool = True) -> None:
        """A visitor's own. If it is the open network with more attributes, it takes that one's place."""
        if self.work is None or arcs(network) is not arcs(self.network):
            return self._open_own(Work(network), listed)
        self.work.change_network(network)
        self._list_work()
        return self.open_work(self.work)

    def open_layout(self, embedding: Embedding, view: View | None = None, listed: bool = True) -> None:
        """Another layout of the open network, such as a trial's, joins its edits."""
        if self.work is None or embedding.source is not self.network or given_atlas(embedding):
            return self._open_own(work_for(embedding, view), listed)
        self.work.layout, self.work.is_finished = embedding, True
        self.work.view = replace(self.view, level=None, collapsed=(), isolated=())
        if embedding.method not in METHODS:
            self._list_work()
        return self.open_work(self.work)

    def _open_own(self, work: Work, listed: bool) -> None:
        """What the server was started on is not listed until it is edited: a reload brings it back anyway."""
        if listed:
            self.library.add(work, work.network.name)
        self.open_work(work)

    def open_work(self, work: Work, settings: Settings | None = None, **changes: Any) -> None:
        """Show it as it was left, or else run it.

        Values pinned for one network seldom suit the next, so they are fitted again. Football starts as in the paper,
        and any other network from communities, which is better.
        """
        self._run.cancel()
        layout, start = work.layout, "ncmce" if work.example == "football" else "communities"
        fitted: dict[str, Any] = dict.fromkeys(["m", "beta", "T", "tree_seed", "root"])
        afresh = replace(self.controls.settings(), **fitted, degree="total", start=start, method=self._method_for(work))
        self.controls.adopt(layout.settings if layout else settings or replace(afresh, **changes))
        self.param.update(work=work, network=work.network, example=work.example, error="")
        self._change = _Change.NONE
        if (layout is None or not work.is_finished) and self.seconds < _STARTS_UNASKED:
            self.run()
        elif layout is not None:
            edited = with_atlas(layout, work.edits)
            self._start(lambda: [Batch(stage_for(edited, None), [layout], 0)], playing=False)

    def _method_for(self, work: Work) -> str:
        """A tree opens with `tree`. The next network that is not one goes back to the method from before."""
        method, came_from_a_tree = self.controls.method, self.network is not None and is_tree(self.network)
        if not came_from_a_tree:
            self._method_before_trees = method
        if is_tree(work.network):
            return "tree"
        return str(self._method_before_trees if came_from_a_tree and method == "tree" else method)

    @property
    def edited(self) -> Embedding:
        """The round on show, with the visitor's groups. It is the same object until either changes."""
        shown, edits = self.playback.shown, self._shown_work.edits
        if self._edited[:2] != (shown, edits.atlas):
            self._edited = shown, edits.atlas, with_atlas(shown, edits)
        return self._edited[2]

    @property
    def hides_edits(self) -> bool:
        """Whether the edited groups cover components that the layout leaves out."""
        atlas, shown = self._shown_work.edits.atlas, self.playback.shown.network
        return atlas is not None and len(atlas._network) > len(shown) and set(shown.nodes) <= set(atlas._network.nodes)

    def see(self, view: View) -> None:
        """The title and the pinned names are edits, and so are never the browser's to change."""
        self.view = self._shown_work.view = with_marks(view, self.playback.shown, self._shown_work.edits)

    def note_edit(self, look: dict[str, Any]) -> None:
        self._list_work()
        self.see(replace(self.view, **look))

    def _list_work(self) -> None:
        """An example with edits is the visitor's own: no link could give it back."""
        work = self.work
        title = " › ".join(one.network.name for one in work.trail)
        self.library.add(work, f"{title}, edited" if work.example else title)
        self.example = work.example = ""

    def run(self, play: bool = True) -> None:
        network, settings = self.network, self.controls.settings()
        stage = self.playback.stage if self._shown_work is self.work else None
        batches = run_batches(network, settings, stage)
        if self.work.example and stage is None:
            batches = shared_run(network, settings, batches)
        self._start(lambda: batches if play else as_one_batch(batches), playing=play)

    def start_from_communities(self) -> None:
        """The remedy for a poor layout. Values that were pinned stay so."""
        self.controls.param.update(REMEDY)
        self.run()

    def stop(self) -> None:
        """The round on show becomes the result."""
        self._run.stop()

    @property
    def seconds(self) -> float:
        return METHODS[self.controls.method].seconds(self.network, self.controls.settings())

    @property
    def _asked(self) -> Question:
        return self.network, self.controls.settings()

    @property
    def is_stale(self) -> bool:
        return self._run.picture_of != self._asked

    @property
    def is_active(self) -> bool:
        """Whether the next tick has something to do, besides delivering jobs' results."""
        under_way = self._change is not _Change.NONE or self.dragging or self.running or self.playback.playing
        return under_way or (self.playback.shown is not None and self.at_rest.lags(self.edited, self.view))

    def tick(self, now: float) -> None:
        self._notice_release(now)
        if self._change is not _Change.NONE and self.network is not None:
            self._follow_controls()
        self._run.advance(now)
        shown, asked = self.playback.shown, self._asked
        self.running = self._run.is_running
        if self.playback.stage and not self.running and not self.dragging:
            if self._shown_work is self.work and shown.source is self.network:
                self.work.layout, self.work.is_finished = self.playback.frames[-1], True
            if self.at_rest.lags(self.edited, self.view):
                self.at_rest.catch_up(self.playback.stage.scene, self.edited, self.view, self._run.answers(asked))
        self.param.update(progress=self._run.progress(asked), status=self._run.status(asked), notice=self._notice())

    def _note_change(self, *_: object) -> None:
        self._change = _Change.DRAGGED if self.dragging else _Change.SET

    def _notice_release(self, now: float) -> None:
        settings = self.controls.settings() if self.dragging else None
        if settings != self._last_move[0]:
            self._last_move = settings, now
        elif now - self._last_move[1] > _LET_GO:
            self.dragging = False

    def _follow_controls(self) -> None:
        if not self.is_stale:
            self._change = _Change.NONE
        elif self._change is _Change.DRAGGED and self.seconds < _FOLLOWS_A_SLIDER:
            if not self._run.is_starting:  # The last run is let finish, or none would while the slider moves.
                self.run(play=False)
        elif self.dragging:
            return
        elif self.seconds < _RERUNS_ON_A_CHANGE:
            self.run()
        else:
            self._change = _Change.NONE

    def _start(self, batches: Callable[[], Iterable[Batch]], playing: bool) -> None:
        self._change, self.error = _Change.NONE, ""
        self._run.start(self._asked, batches, playing, self._open_view)

    def _open_view(self, first: Batch) -> None:
        stage, layout = first.stage, first.frames[0]
        if stage is not self.playback.stage:
            view = opening_view(self.work, stage.scene, self.view, is_from_a_link=self.playback.stage is None)
            self.view = self.work.view = with_marks(view, layout, self.work.edits)
        self._shown_work, self.work.layout = self.work, self.work.layout or layout

    def _note_error(self, error: str) -> None:
        self.error = error or self.error

    def _notice(self) -> str:
        if self.network is None or (self.dragging and self.seconds < _FOLLOWS_A_SLIDER):
            return ""
        if self._run.is_starting:
            return self._run.status(self._asked)
        if not self.is_stale:
            return ""
        shown = self.playback.shown
        other = "the last network" if shown and shown.source is not self.network else "earlier settings"
        wait = f"; it will take about {duration(self.seconds)}" if self.seconds >= _RERUNS_ON_A_CHANGE else ""
        return f"Press Run{wait}." if shown is None else f"This is the result for {other}. Press Run{wait}."
