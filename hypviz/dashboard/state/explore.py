"""The Explore page's state: a network, the controls, and the run that joins them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import param

from hypviz.dashboard.state.at_rest import AtRest
from hypviz.dashboard.state.controls import SETTING_NAMES, Controls
from hypviz.dashboard.state.jobs import WAITING, Jobs
from hypviz.dashboard.state.playback import Playback, Stage, stage_for
from hypviz.embedding import Embedding, rounds
from hypviz.examples import example
from hypviz.methods.run import embeddable_part, snapshots
from hypviz.methods.second_opinion import REMEDY
from hypviz.methods.table import METHODS, method_title
from hypviz.network import Network
from hypviz.plot.view import View
from hypviz.runtime.jit import is_compiling
from hypviz.runtime.words import duration
from hypviz.settings import Settings

# A run that is expected to take fewer seconds than this...
_FOLLOWS_A_SLIDER = 0.15
_RERUNS_ON_A_CHANGE = 4
_STARTS_UNASKED = 90
# Seconds at rest after which a slider counts as released. No release is reported at the value of the one before.
_LET_GO = 0.75
_HABITS = ("style", "projection", "links", "grid", "radius_scale")

Batch = tuple[Stage, list[Embedding], int]  # New rounds, and how many are expected in all.


class Explore(param.Parameterized):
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
        self._ends_on_map = False  # A visitor's own network does.
        self._last_move: tuple[Settings | None, float] = None, 0.0
        self._agreed: tuple[object, Settings] | None = None  # What the picture is, or soon will be, of.
        self._unseen = False  # A run has begun, and the picture is still of the one before.
        self._changed = self._slid = self._stopped = False
        self.at_rest = AtRest(jobs, lambda error: self.param.update(error=error or self.error))
        self.controls.param.watch(self._note_change, SETTING_NAMES)
        self.playback.param.watch(lambda _: self.at_rest.forget(), "shown")

    def open_example(self, name: str, settings: Settings | None = None) -> None:
        self.open_network(example(name), settings, name)

    def open_network(self, network: Network, settings: Settings | None = None, name: str = "") -> None:
        """Values pinned for one network seldom suit the next, so they are fitted again.

        Football starts as in the paper. Any other network starts from communities, which is better.
        """
        self._cancel()
        afresh = replace(self.controls.settings(), m=None, beta=None, T=None, degree="total", tree_seed=None)
        self.controls.adopt(settings or replace(afresh, start="ncmce" if name == "football" else "communities"))
        self._ends_on_map = not name
        self.param.update(network=network, example=name, error="")
        self._changed = False
        if self.seconds < _STARTS_UNASKED:
            self.run()

    def open_layout(self, embedding: Embedding, view: View | None = None) -> None:
        self._cancel()
        self.controls.adopt(embedding.settings)
        self._ends_on_map = False
        self.param.update(network=embedding.source, example="", error="")
        self._start(lambda: [(stage_for(embedding, None), [embedding], 0)], playing=False, view=view)

    def run(self, play: bool = True) -> None:
        network, settings, stage = self.network, self.controls.settings(), self.playback.stage
        batches = _batches(network, settings, stage)
        self._start(lambda: batches if play else _joined(batches), playing=play)

    def start_from_communities(self) -> None:
        """The remedy for a poor layout. Values that were pinned stay so."""
        self.controls.param.update(REMEDY)
        self.run()

    def stop(self) -> None:
        """The round on show becomes the result."""
        if self._unseen:
            self._agreed = None
        elif self.running:
            self._stopped = self.jobs.is_busy("run") or not self.playback.at_end
            self.playback.end_here()
        self._cancel()

    @property
    def seconds(self) -> float:
        return METHODS[self.controls.method].seconds(self.network, self.controls.settings())

    @property
    def is_stale(self) -> bool:
        return self._agreed != (self.network, self.controls.settings())

    @property
    def is_active(self) -> bool:
        """Whether the next tick has something to do, besides delivering jobs' results."""
        under_way = self._changed or self.dragging or self.running or self.playback.playing
        return under_way or self.at_rest.lags(self.playback.shown, self.view)

    def tick(self, now: float) -> None:
        self._notice_release(now)
        if self._changed and self.network is not None:
            self._follow_controls()
        if not self._unseen:
            self.playback.advance(now, self.jobs.is_busy("run"))
        shown = self.playback.shown
        self.running = self.jobs.is_busy("run") or self.playback.playing
        if self.playback.stage and self.at_rest.lags(shown, self.view) and not self.running and not self.dragging:
            self.at_rest.catch_up(self.playback.stage.scene, shown, self.view, self._is_finished)
        done = 0 if shown is None or self._unseen else rounds(shown)[-1].round + 1
        progress = 1.0 if not self.running and self._is_finished else done / (self.playback.expected_rounds + 1)
        self.param.update(progress=min(progress, 1), status=self._status(), notice=self._notice())

    def _note_change(self, *_: object) -> None:
        self._changed, self._slid = True, self.dragging

    def _notice_release(self, now: float) -> None:
        settings = self.controls.settings() if self.dragging else None
        if settings != self._last_move[0]:
            self._last_move = settings, now
        elif now - self._last_move[1] > _LET_GO:
            self.dragging = False

    def _follow_controls(self) -> None:
        if not self.is_stale:
            self._changed = False
        elif self._slid and self.seconds < _FOLLOWS_A_SLIDER:
            if not self._unseen:  # The last run is let finish, or none would while the slider moves.
                self.run(play=False)
        elif self.dragging:
            return
        elif self.seconds < _RERUNS_ON_A_CHANGE:
            self.run()
        else:
            self._changed = False

    def _start(self, work: Callable[[], Iterable[Batch]], playing: bool, view: View | None = None) -> None:
        def receive(batch: Batch) -> None:
            stage, frames, expected = batch
            if not self._unseen:
                return self.playback.add(frames[0])
            self._unseen = False
            if stage is not self.playback.stage:
                self.view = view or self._view_for(stage)
            return self.playback.begin(stage, frames, expected, playing)

        self._agreed = self.network, self.controls.settings()
        self._unseen, self._changed, self._stopped, self.error = True, False, False, ""
        self.jobs.start("run", work, receive, self._ended)

    def _ended(self, error: str) -> None:
        if error:
            self._agreed, self._stopped = (None, False) if self._unseen else (self._agreed, True)
        self._unseen, self.error = False, error or self.error

    def _cancel(self) -> None:
        self.jobs.cancel("run")
        self._unseen, self.playback.playing = False, False

    def _view_for(self, stage: Stage) -> View:
        """Habits carry over to another network. What refers to its nodes or attributes does not."""
        old, scene = replace(self.view, style="map") if self._ends_on_map else self.view, stage.scene
        if self.playback.stage is not None:
            return View(**{name: getattr(old, name) for name in _HABITS})
        # The first view is from a link, which may name anything.
        arcs = old.arcs if old.arcs in scene.attributes and scene.attributes[old.arcs].is_grouping else None
        colour = old.colour if old.colour in scene.keys else arcs
        return replace(old, colour=colour, arcs=arcs, names=old.names if old.names in scene.attributes else None)

    @property
    def _is_finished(self) -> bool:
        playback = self.playback
        return playback.shown is not None and playback.at_end and not (self._stopped or self.is_stale)

    def _status(self) -> str:
        if self.jobs.is_waiting("run"):
            return WAITING
        if self._unseen:
            return "Compiling, on this first start only…" if is_compiling() else "Finding the starting layout…"
        if self.playback.shown is None or self.is_stale:
            return "Ready to run"
        last = rounds(self.playback.shown)[-1]
        if self._is_finished and not self.running:
            return f"Finished after round {last.round}" if last.round else method_title(self.playback.shown.method)
        verb = "Stopped at round" if self._stopped and self.playback.at_end else "Round"
        return f"{verb} {last.round} of {max(self.playback.expected_rounds, last.round)} · {last.phase}"

    def _notice(self) -> str:
        if self.network is None or (self.dragging and self.seconds < _FOLLOWS_A_SLIDER):
            return ""
        if self._unseen:
            return self._status()
        if not self.is_stale:
            return ""
        shown = self.playback.shown
        other = "the last network" if shown and shown.source is not self.network else "earlier settings"
        wait = f"; it will take about {duration(self.seconds)}" if self.seconds >= _RERUNS_ON_A_CHANGE else ""
        return f"Press Run{wait}." if shown is None else f"This is the result for {other}. Press Run{wait}."


def _batches(network: Network, settings: Settings, stage: Stage | None) -> Iterator[Batch]:
    expected = METHODS[settings.method].rounds(embeddable_part(network), settings)
    for snapshot in snapshots(network, settings):
        stage = stage_for(snapshot, stage)
        yield stage, [snapshot], expected


def _joined(batches: Iterable[Batch]) -> list[Batch]:
    stages, frames, expected = zip(*batches, strict=True)
    return [(stages[-1], [frame for (frame,) in frames], expected[-1])]
