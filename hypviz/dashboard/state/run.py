"""Explore's run: the job that makes the rounds, how far it has come, and how to say so."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto

from hypviz.dashboard.state.jobs import WAITING, Ending, Jobs
from hypviz.dashboard.state.playback import Batch, Playback, Stage, stage_for
from hypviz.embedding import rounds
from hypviz.methods.run import embeddable_part, snapshots
from hypviz.methods.table import METHODS, method_title
from hypviz.network import Network
from hypviz.runtime.jit import is_compiling
from hypviz.settings import Settings

Question = tuple[Network, Settings]

_LANE = "run"


class _State(Enum):
    STARTING = auto()  # The picture is still of the run before.
    SHOWN = auto()  # The picture is of this run, whether or not more rounds will come.
    STOPPED = auto()  # As SHOWN, but it was cut short.


class Run:
    def __init__(self, jobs: Jobs, playback: Playback, on_end: Ending) -> None:
        self._jobs, self._playback, self._on_end = jobs, playback, on_end
        self._state = _State.SHOWN
        self.picture_of: Question | None = None  # What the picture is, or soon will be, of.

    @property
    def is_starting(self) -> bool:
        return self._state is _State.STARTING

    @property
    def is_running(self) -> bool:
        return self._jobs.is_busy(_LANE) or self._playback.playing

    def start(
        self, asked: Question, batches: Callable[[], Iterable[Batch]], playing: bool, on_first: Callable[[Batch], None]
    ) -> None:
        """`on_first` is called just before the first batch is shown."""

        def receive(batch: Batch) -> None:
            if not self.is_starting:
                return self._playback.add(batch.frames[0])
            self._state = _State.SHOWN
            on_first(batch)
            return self._playback.begin(*batch, playing)

        self.picture_of, self._state = asked, _State.STARTING
        self._jobs.start(_LANE, batches, receive, self._ended)

    def _ended(self, error: str) -> None:
        if self.is_starting:  # It failed before its first round.
            self._state, self.picture_of = _State.SHOWN, None
        elif error:
            self._state = _State.STOPPED
        self._on_end(error)

    def advance(self, now: float) -> None:
        if not self.is_starting:
            self._playback.advance(now, self._jobs.is_busy(_LANE))

    def stop(self) -> None:
        """The round on show becomes the last."""
        if self.is_starting:
            self.picture_of = None
        elif self.is_running:
            is_cut_short = self._jobs.is_busy(_LANE) or not self._playback.at_end
            self._state = _State.STOPPED if is_cut_short else _State.SHOWN
            self._playback.end_here()
        self.cancel()

    def cancel(self) -> None:
        self._jobs.cancel(_LANE)
        self._playback.playing = False
        if self.is_starting:
            self._state = _State.SHOWN

    def answers(self, asked: Question) -> bool:
        """Whether the round on show is the last so far of what is asked, and was not stopped."""
        is_last = self._playback.shown is not None and self._playback.at_end
        return is_last and self._state is not _State.STOPPED and self.picture_of == asked

    def _has_finished(self, asked: Question) -> bool:
        return self.answers(asked) and not self.is_running

    def progress(self, asked: Question) -> float:
        shown = self._playback.shown
        if self._has_finished(asked):
            return 1.0
        done = 0 if shown is None or self.is_starting else rounds(shown)[-1].round + 1
        return min(done / (self._playback.expected_rounds + 1), 1.0)

    def status(self, asked: Question) -> str:
        playback = self._playback
        if self._jobs.is_waiting(_LANE):
            return WAITING
        if self.is_starting:
            return "Compiling, on this first start only…" if is_compiling() else "Finding the starting layout…"
        if playback.shown is None or self.picture_of != asked:
            return "Ready to run"
        last = rounds(playback.shown)[-1]
        if self._has_finished(asked):
            return f"Finished after round {last.round}" if last.round else method_title(playback.shown.method)
        verb = "Stopped at round" if self._state is _State.STOPPED and playback.at_end else "Round"
        return f"{verb} {last.round} of {max(playback.expected_rounds, last.round)} · {last.phase}"


def run_batches(network: Network, settings: Settings, stage: Stage | None) -> Iterator[Batch]:
    expected = METHODS[settings.method].rounds(embeddable_part(network), settings)
    for snapshot in snapshots(network, settings):
        stage = stage_for(snapshot, stage)
        yield Batch(stage, [snapshot], expected)


def as_one_batch(batches: Iterable[Batch]) -> list[Batch]:
    stages, frames, expected = zip(*batches, strict=True)
    return [Batch(stages[-1], [frame for (frame,) in frames], expected[-1])]
