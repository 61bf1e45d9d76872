"""The rounds of a run, and which of them is on show."""

import param

from hypviz.core.embedding import Embedding, planned_rounds, rounds
from hypviz.dashboard.state.updating import update_changed

PACE = 0.4  # seconds a round, which a person can follow
_LONGEST_PLAY = 10  # seconds. Many rounds play faster,
_QUICKEST_PACE = 0.15  # down to this.
_MOST_KEPT_POSITIONS = 2_500_000  # nodes times rounds: 40 MB


class Playback(param.Parameterized):
    """A player of rounds, which can be paused and stepped through."""

    current = param.Parameter(default=None, doc="The round to show, or None before the first.")
    playing = param.Boolean(default=False)
    kept = param.Integer(default=0, doc="How many rounds there are to replay.")

    def __init__(self) -> None:
        super().__init__()
        self.frames: list[Embedding] = []
        self._shown_at = 0.0

    @property
    def position(self) -> int:
        """The place of the current round among those that are kept."""
        return self.frames.index(self.current) if self.frames else 0

    @property
    def at_end(self) -> bool:
        """Whether the current round is the last so far."""
        return not self.frames or self.current is self.frames[-1]

    @property
    def pace(self) -> float:
        """The seconds for which each round is shown."""
        planned = planned_rounds(self.frames[0]) if self.frames else 0
        return min(PACE, max(_LONGEST_PLAY / max(planned, 1), _QUICKEST_PACE))

    def begin(self, frames: list[Embedding], playing: bool) -> None:
        """Replace the rounds. They play from the first, or else the last is shown."""
        self.frames, self._shown_at = [], 0.0
        self._keep(frames)
        self.param.update(current=self.frames[0 if playing else -1], playing=playing, kept=len(self.frames))

    def add(self, frame: Embedding) -> None:
        """Add a round that has just been computed. `advance` counts it, so that many at once update the page once."""
        self._keep([frame])

    def _keep(self, frames: list[Embedding]) -> None:
        """Past the memory budget, rounds are dropped where they lie closest together."""
        self.frames += frames
        while len(self.frames) > max(_MOST_KEPT_POSITIONS // len(frames[0].network), 4):
            numbers = [len(rounds(frame)) for frame in self.frames]
            spare = [k for k in range(1, len(numbers) - 1) if self.frames[k] is not self.current]
            del self.frames[min(spare, key=lambda k: numbers[k + 1] - numbers[k - 1])]

    def advance(self, now: float, more_to_come: bool) -> None:
        """Count the rounds that have come, and go on to the next if it is time to."""
        update_changed(self, kept=len(self.frames))
        self._shown_at = self._shown_at or now
        if not self.playing or now - self._shown_at < self.pace:
            return
        if not self.at_end:
            self._shown_at = now
            self.current = self.frames[self.position + 1]
        elif not more_to_come:
            self.playing = False

    def seek(self, position: int) -> None:
        """Pause at one of the kept rounds."""
        if self.frames:
            self.param.update(current=self.frames[min(max(position, 0), len(self.frames) - 1)], playing=False)

    def play(self, from_start: bool) -> None:
        """Play on from the current round, or again from the first."""
        if self.frames:
            self._shown_at = 0.0
            self.param.update(current=self.frames[0] if from_start else self.current, playing=True)

    def end_here(self) -> None:
        """Make the current round the last."""
        del self.frames[self.position + 1 :]
        self.param.update(playing=False, kept=len(self.frames))
