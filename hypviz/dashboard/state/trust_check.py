"""Checking how far to trust the groups on show, in the background."""

from collections.abc import Callable, Iterator
from typing import Any

import param

from hypviz.core.embedding import Embedding
from hypviz.dashboard.state.jobs import Jobs
from hypviz.experiments.trust import STEPS, run_trust
from hypviz.groups.atlas import Atlas, partition_of

_LANE = "trust"


class TrustCheck(param.Parameterized):
    """One check of one level of groups, which reports after each of its steps."""

    record = param.Dict(default=None, doc="What the Trust tab shows, or None if nothing has been checked.")

    def __init__(self, jobs: Jobs, on_error: Callable[[str], None]) -> None:
        super().__init__()
        self._jobs, self._on_error = jobs, on_error

    def start(self, layout: Embedding, atlas: Atlas, by: str | None, level: int | None) -> None:
        """Check the groups of an attribute, or with `by` None those of one level of the atlas."""
        nothing_yet = {"done": 0, "steps": STEPS, "running": True, "verdict": "", "seeds": 0, "found": []}
        self.record = {"by": by, "level": level} | nothing_yet
        self._jobs.start(_LANE, lambda: _records(layout, atlas, None if by else level), self._update, self._ended)

    def stop(self) -> None:
        """Stop, and keep what has been found so far."""
        self._jobs.cancel(_LANE)
        self._update({"running": False})

    def forget(self) -> None:
        """Stop, and drop what was found, because the groups have changed."""
        self._jobs.cancel(_LANE)
        self.record = None

    def _update(self, changes: dict[str, Any]) -> None:
        self.record = self.record and self.record | changes

    def _ended(self, error: str) -> None:
        self._update({"running": False})
        if error:
            self._on_error(error)


def _records(layout: Embedding, atlas: Atlas, level: int | None) -> Iterator[dict[str, Any]]:
    ids = partition_of(atlas, level)[0].tolist()
    for trust in run_trust(layout, atlas, level):
        found = list(map(list, zip(ids, trust.times_found.tolist(), strict=True))) if trust.overlaps else []
        yield {
            "done": trust.steps_done,
            "verdict": trust.verdict,
            "real": trust.has_groups,
            "seeds": len(trust.overlaps),
            "found": found,
        }
