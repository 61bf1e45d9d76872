"""Explore's run: the job that makes the rounds, how far it has come, and how to say so."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from hypviz.core.embedding import Embedding, planned_rounds, rounds, rounds_left
from hypviz.dashboard.state.jobs import WAITING, Ending, Jobs
from hypviz.dashboard.state.playback import Playback
from hypviz.dashboard.state.request import Request
from hypviz.methods.registry import method_title
from hypviz.methods.run import snapshots
from hypviz.pane.scene_data import SceneData, scene_data_for
from hypviz.runtime.jit import is_compiling

_LANE = "run"


class Batch(NamedTuple):
    """New rounds, on their way from a job to the page."""

    scene_data: SceneData
    frames: list[Embedding]


class Run:
    """Computes rounds in the background, plays them, and leaves the last with the document that they are of."""

    def __init__(self, jobs: Jobs, on_show: Callable[[Request, SceneData, Embedding], None], on_end: Ending) -> None:
        """`on_show` is called with each round as its turn comes, and with the request that it answers."""
        self._jobs, self._on_end = jobs, on_end
        self.playback = Playback()
        self.pending: Request | None = None  # Started, and with no round to show yet.
        self._playing: tuple[Request, SceneData]
        self.playback.param.watch(lambda event: on_show(*self._playing, event.new), "current")

    @property
    def is_running(self) -> bool:
        """Whether rounds are being computed or played."""
        return self._jobs.is_busy(_LANE) or self.playback.playing

    def start(self, request: Request, batches: Callable[[], Iterable[Batch]], playing: bool) -> None:
        """Begin a run in place of any other. The rounds play one by one, or else only the last is shown."""

        def receive(batch: Batch) -> None:
            if self.pending is None:
                return self.playback.add(batch.frames[0])
            self.pending, self._playing = None, (request, batch.scene_data)
            self.playback.begin(batch.frames, playing)
            return request.document.record(batch.frames[0], is_provisional=True)

        def ended(error: str) -> None:
            if self.pending is None:
                request.document.record(self.playback.frames[-1])
            self.pending = None
            self._on_end(error)

        self.pending = request
        self._jobs.start(_LANE, batches, receive, ended)

    def advance(self, now: float) -> None:
        """Show the next round, if it is time to."""
        if self.pending is None:
            self.playback.advance(now, self._jobs.is_busy(_LANE))

    def toggle_playing(self) -> None:
        """Pause, or play on, or at the end play again."""
        if self.playback.playing:
            self.playback.playing = False
        else:
            self.playback.play(from_start=self.playback.at_end and not self._jobs.is_busy(_LANE))

    def stop(self) -> None:
        """Make the round on show the result."""
        if self.pending is None and self.is_running:
            self.playback.end_here()
            self._playing[0].document.record(self.playback.current)
        self.cancel()

    def cancel(self) -> None:
        """Stop computing and playing, and leave the picture as it is."""
        self._jobs.cancel(_LANE)
        self.pending, self.playback.playing = None, False

    @property
    def progress(self) -> float:
        """The share of the run's rounds that have been shown."""
        current = self.playback.current
        return 0.0 if current is None or self.pending else len(rounds(current)) / (planned_rounds(current) + 1)

    def status(self, is_stale: bool) -> str:
        """A few words on how far the run has come. `is_stale` is whether the controls ask for another."""
        current = self.playback.current
        if self._jobs.is_waiting(_LANE):
            return WAITING
        if self.pending:
            return "Compiling, on this first start only…" if is_compiling() else "Finding the starting layout…"
        if is_stale:
            return "Ready to run"
        last, has_ended = rounds(current)[-1], self.playback.at_end and not self.is_running
        if has_ended and not rounds_left(current):
            return f"Finished after round {last.round}" if last.round else method_title(current.method)
        return (
            f"{'Stopped at round' if has_ended else 'Round'} {last.round} of {planned_rounds(current)} · {last.phase}"
        )


def run_batches(request: Request, scene_data: SceneData | None) -> Iterator[Batch]:
    """The rounds of a new run, one to a batch."""
    for snapshot in snapshots(request.network, request.settings):
        scene_data = scene_data_for(snapshot, scene_data)
        yield Batch(scene_data, [snapshot])


def as_one_batch(batches: Iterable[Batch]) -> list[Batch]:
    """All the rounds together, for a run whose last round alone is to be shown."""
    scenes, frames = zip(*batches, strict=True)
    return [Batch(scenes[-1], [frame for (frame,) in frames])]
