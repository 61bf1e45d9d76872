"""The rounds of a run, and which of them is on show."""

from typing import NamedTuple

import param

from hypviz.embedding import Embedding, rounds
from hypviz.plot.payloads import Payload, scene_payload
from hypviz.plot.scene import Scene

PACE = 0.4  # seconds a round, which a person can follow
_LONGEST_PLAY = 10  # seconds. Many rounds play faster,
_QUICKEST_PACE = 0.15  # down to this.
_MOST_KEPT_POSITIONS = 2_500_000  # nodes times rounds: 40 MB


class Stage(NamedTuple):
    """What all the rounds on one network share."""

    scene: Scene
    payload: Payload


class Batch(NamedTuple):
    """New rounds, on their way from a job to the page."""

    stage: Stage
    frames: list[Embedding]
    expected_rounds: int  # In all.


def stage_for(embedding: Embedding, stage: Stage | None) -> Stage:
    """`stage` if it serves, and otherwise a new one, which is slow to make for a large network."""
    if stage is not None and stage.scene.fits(embedding):
        return stage
    scene = Scene(embedding)
    return Stage(scene, scene_payload(scene, embedding))


class Playback(param.Parameterized):
    shown = param.Parameter(default=None, doc="The Embedding on show, or None before the first.")
    playing = param.Boolean(default=False)
    kept = param.Integer(default=0, doc="How many rounds there are to replay.")

    def __init__(self) -> None:
        super().__init__()
        self.stage: Stage | None = None
        self.frames: list[Embedding] = []
        self.expected_rounds = 0
        self._shown_at = 0.0

    @property
    def position(self) -> int:
        return self.frames.index(self.shown) if self.frames else 0

    @property
    def at_end(self) -> bool:
        return not self.frames or self.shown is self.frames[-1]

    @property
    def pace(self) -> float:
        return min(PACE, max(_LONGEST_PLAY / max(self.expected_rounds, 1), _QUICKEST_PACE))

    def begin(self, stage: Stage, frames: list[Embedding], expected_rounds: int, playing: bool) -> None:
        """Replace the rounds. They play from the first, or else the last is shown."""
        self.stage, self.frames, self.expected_rounds, self._shown_at = stage, [], expected_rounds, 0.0
        self._keep(frames)
        self.param.update(shown=self.frames[0 if playing else -1], playing=playing, kept=len(self.frames))

    def add(self, frame: Embedding) -> None:
        self._keep([frame])
        self.kept = len(self.frames)

    def _keep(self, frames: list[Embedding]) -> None:
        """Past the memory budget, rounds are dropped where they lie closest together."""
        self.frames += frames
        while len(self.frames) > max(_MOST_KEPT_POSITIONS // len(frames[0].network), 4):
            numbers = [len(rounds(frame)) for frame in self.frames]
            spare = [k for k in range(1, len(numbers) - 1) if self.frames[k] is not self.shown]
            del self.frames[min(spare, key=lambda k: numbers[k + 1] - numbers[k - 1])]

    def advance(self, now: float, more_to_come: bool) -> None:
        self._shown_at = self._shown_at or now
        if not self.playing or now - self._shown_at < self.pace:
            return
        if not self.at_end:
            self._shown_at = now
            self.shown = self.frames[self.position + 1]
        elif not more_to_come:
            self.playing = False

    def seek(self, position: int) -> None:
        if self.frames:
            self.param.update(shown=self.frames[min(max(position, 0), len(self.frames) - 1)], playing=False)

    def play(self, from_start: bool) -> None:
        if self.frames:
            self._shown_at = 0.0
            self.param.update(shown=self.frames[0] if from_start else self.shown, playing=True)

    def end_here(self) -> None:
        """Make the round on show the last."""
        del self.frames[self.position + 1 :]
        self.param.update(playing=False, kept=len(self.frames))
