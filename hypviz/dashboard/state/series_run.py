"""Explore's run for a network over time: the job that makes the series, and those that get a period ready to show."""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from hypviz.dashboard.state.jobs import WAITING, Ending, Jobs
from hypviz.dashboard.state.request import Request
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.groups.atlas import hierarchy_of, revised
from hypviz.pane.scene_data import SceneData, scene_data_for
from hypviz.plot.lasting_colours import with_lasting_colours
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.jit import is_compiling
from hypviz.runtime.words import counted, some
from hypviz.time.run import Progress, series_steps
from hypviz.time.series import (
    Series,
    appearances_of,
    atlases_of,
    embeddings_of,
    groups_of,
    period_number,
    renamed,
    with_atlases,
)

_RUN, _PERIOD = "run periods", "show period"  # The jobs' lanes.


class _Made(NamedTuple):
    """A run's result, with the period to show first."""

    series: Series
    period: Hashable
    scene_data: SceneData
    earlier: Series | None  # Whose names and colours it has taken over.


class SeriesRun:
    """Makes a series in the background, and leaves it with its document. It answers as `Run` does for one network."""

    def __init__(self, jobs: Jobs, on_show: Callable[[Request, Hashable, SceneData], None], on_end: Ending) -> None:
        """`on_show` is called with each period that is ready, and with the request that its series answers."""
        self._jobs, self._on_show, self._on_end = jobs, on_show, on_end
        self.pending: Request | None = None  # Started, and with no period to show yet.
        self._step: Progress | None = None
        self._enough = threading.Event()
        self._outcome = ""  # The status to show when no run is under way.

    @property
    def is_running(self) -> bool:
        """Whether a series is being made."""
        return self._jobs.is_busy(_RUN)

    def start(self, request: Request) -> None:
        """Begin a run in place of any other."""
        document, enough = _document(request), threading.Event()

        def receive(result: Progress | _Made) -> None:
            if isinstance(result, Progress):
                self._step = result
                return
            self._jobs.cancel(_PERIOD)
            series, earlier = result.series, document.edits.series
            if earlier and earlier is not result.earlier:  # It was edited in the run's last moments.
                series = with_edits_of(earlier, series)
            document.record_series(series, _edits_remark(earlier, series, document.can_undo))
            self._show(request, result.period, result.scene_data)

        self.pending, self._step, self._enough = request, None, enough
        self._jobs.start(_RUN, lambda: _made(request, enough.is_set), receive, self._ended)

    def reopen(self, request: Request) -> None:
        """Show the series that a document has, at the period where it was left."""
        self.pending = request
        self.go_to(request, _document(request).period)

    def go_to(self, request: Request, period: Hashable) -> None:
        """Get another period of the document's series ready, and then show it."""
        series = request.document.edits.series
        assert series is not None
        layout = embeddings_of(series)[period]

        def receive(scene_data: SceneData) -> None:
            self._show(request, period, scene_data)

        self._jobs.start(_PERIOD, lambda: [scene_data_for(layout)], receive, self._ended)

    def _show(self, request: Request, period: Hashable, scene_data: SceneData) -> None:
        document = _document(request)
        assert document.edits.series is not None
        done, total = len(embeddings_of(document.edits.series)), len(document.linked_periods)
        self._outcome = f"{'Laid out' if done == total else f'Stopped after {done:,} of'} {counted(total, 'period')}"
        self._on_show(request, period, scene_data)

    def _ended(self, error: str) -> None:
        if not self.is_running:
            self.pending = None
        self._on_end(error)

    def stop(self) -> None:
        """Make the periods that are laid out the result. An earlier result stays instead, since it may have more."""
        if self.pending and self.pending.document.edits.series is None and not self._enough.is_set():
            self._enough.set()
        else:
            self.cancel()

    def cancel(self) -> None:
        """Stop computing, and leave the picture as it is."""
        self._jobs.cancel(_RUN)
        self._jobs.cancel(_PERIOD)
        self.pending = self._step = None

    @property
    def progress(self) -> float:
        """The share of the run's steps that are done."""
        return self._step.done / self._step.total if self._step else 0.0

    def status(self, is_stale: bool) -> str:
        """Say in a few words how far the run has come. `is_stale` is whether the controls ask for another."""
        if self._jobs.is_waiting(_RUN):
            return WAITING
        if self.is_running and self._enough.is_set():
            return "Stopping, with the periods laid out so far…"
        if self.is_running and is_compiling():
            return "Compiling, on this first start only…"
        if self.is_running:
            return f"Laying out the periods: {100 * self.progress:.0f} %"
        if self.pending:
            return "Opening the timeline…"
        return "Ready to run" if is_stale else self._outcome


def _document(request: Request) -> TimeDocument:
    assert isinstance(request.document, TimeDocument)
    return request.document


def _made(request: Request, is_enough: Callable[[], bool]) -> Iterator[Progress | _Made]:
    document = _document(request)
    assert request.stability is not None
    for step in series_steps(document.periods, request.stability, request.settings.seed, is_enough):
        yield step._replace(series=None)
    assert step.series is not None
    earlier = document.edits.series
    series = with_lasting_colours(with_edits_of(earlier, step.series) if earlier else step.series)
    layouts = embeddings_of(series)
    period = document.period if document.period in layouts else list(layouts)[-1]
    yield _Made(series, period, scene_data_for(layouts[period]), earlier)


def _edits_remark(earlier: Series | None, series: Series, had_undo: bool) -> str:
    """Say what a new run has done to the visitor's edits, if they made any."""
    kept = set(_given_names(series).values())
    if lost := [name for name in (_given_names(earlier) if earlier else {}).values() if name not in kept]:
        return f"No group of the new run has mostly the members of {some(lost)}, so none is called that."
    return "Your edits were carried over to the new run, and can no longer be undone." if had_undo else ""


def _given_names(series: Series) -> dict[int, str]:
    return {group: name for atlas in atlases_of(series) for group, name in hierarchy_of(atlas).given_names.items()}


def _groups_in(series: Series, labels: list[Hashable]) -> Ints:
    """Return the group of each node of each of these periods."""
    rows, groups = appearances_of(series).rows, groups_of(series)
    return np.concatenate([groups[rows(period_number(series, label))] for label in labels])


def with_edits_of(earlier: Series, series: Series) -> Series:
    """Give each group the colour, and any name that was typed, of the group in an earlier run that it mostly is.

    Two groups are the same if they share over half of each one's members, counted over the periods of both runs.
    """
    # Either run may have been stopped, and so lack periods.
    shared = [label for label in embeddings_of(series) if label in embeddings_of(earlier)]
    if not shared:
        return series
    old, new = _groups_in(earlier, shared), _groups_in(series, shared)
    pairs, counts = np.unique([old, new], axis=1, return_counts=True)
    is_same = 2 * counts > np.maximum(np.bincount(old)[pairs[0]], np.bincount(new)[pairs[1]])
    colours = {group: colour for atlas in atlases_of(earlier) for group, colour in hierarchy_of(atlas).colours.items()}
    names = _given_names(earlier)
    same = dict(pairs[:, is_same].T.tolist())
    kept = {same[group]: colour for group, colour in colours.items() if group in same}
    series = with_atlases(series, [revised(atlas, colours=kept) for atlas in atlases_of(series)])
    for group in names.keys() & same.keys():
        with suppress(InputError):  # Another group of the new run has that name.
            series = renamed(series, same[group], names[group])
    return series
