"""What the Open dialog offers and does when a file's links have times, and so could be split into periods."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import param

from hypviz.building.options import BuildOptions
from hypviz.building.records.periods import periods_of_records
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.period_choice import chosen_periods, fringe_advice
from hypviz.dashboard.state.record_years import find_years
from hypviz.io.options import ReadOptions
from hypviz.io.periods.files import labelled_sources, periods_of_files
from hypviz.io.periods.networks import Periods
from hypviz.io.periods.offer import TimeOffer, find_times
from hypviz.io.periods.reading import periods_of
from hypviz.io.source import Source
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import number_text

FOUND = "found"  # As a value of `time`: whatever the file was seen to have. Other values are columns' numbers.
SUGGESTED = "suggested"  # As a value of `every`.
_LANE, _KEEPING = "split", "keep periods"
_LENGTHS = ("minute", "10 minutes", "hour", "day", "week", "month", "quarter", "year", "Y-JUN", "5 years", "decade")
_LENGTHS_FOR_RECORDS = ("2 years", "5 years", "decade")
_MULTIPLES = (0.1, 0.2, 0.5, 1, 2, 5, 10)  # of a suggested length that is a plain number

Histograms = dict[str | None, dict[str, int]]  # For each length of period, the rows of each period.


class Files(NamedTuple):
    """The files that a network was read from, and how."""

    links: Source
    options: ReadOptions
    nodes: Source | None
    building: BuildOptions | None = None  # If its rows are records.
    period_files: tuple[Source, ...] = ()  # If there is one for each period. `links` is then the first.


class Splitting(param.Parameterized):
    """The dialog's choice of a time and of a period's length, and the periods that they give."""

    time = param.Parameter(default=None, doc="None keeps the file one network.")
    every = param.Parameter(default=SUGGESTED, doc="None makes each distinct time a period.")
    first = param.Parameter(default=None, doc="The label of the first period to keep, as `last` is of the last.")
    last = param.Parameter(default=None)
    min_core = param.Parameter(default=None)

    seen = param.Parameter(default=None, doc="The TimeOffer that the file makes unasked, if it has several periods.")
    offer = param.Parameter(default=None, doc="The one for `time`.")
    histograms = param.Dict(default={}, doc="For the lengths that suit it.")
    whole = param.Parameter(default=None, doc="The Periods, once they are asked for and have been read.")
    periods = param.Parameter(default=None, doc="What is kept of those.")
    advice = param.String(default="", doc="Why to keep only each period's core, if so.")
    error = param.String(default="")

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._files: Files | None = None
        self.param.watch(lambda _: self._choose_time(), "time")
        self.param.watch(lambda _: self._split(), "every")
        self.param.watch(lambda *_: self._keep(), ["whole", "first", "last", "min_core"])

    @property
    def length(self) -> str | None:
        """The length of a period, as `periods_of` takes it."""
        return _length(self.every, self.offer)

    def consider(self, files: Files | None) -> None:
        """Look for a time in files that have just been read, or with None stop looking. The choices stay."""
        self._files = files
        self.param.update(seen=None, offer=None, histograms={})
        self._split()

    def clear(self) -> None:
        """Forget the choices, which were for another file."""
        self.consider(None)
        self.param.update(time=None, every=SUGGESTED, first=None, last=None, min_core=None)

    def _choose_time(self) -> None:
        if self.offer is not self.seen or self.time not in (None, FOUND):
            self.param.update(offer=None, histograms={}, every=SUGGESTED)
        self._split()

    def _split(self) -> None:
        self._jobs.cancel(_LANE)
        self.param.update(whole=None, error="")
        if files := self._files:
            choices = self.time, self.every, self.offer
            self._jobs.start(_LANE, lambda: _findings(files, *choices), self.param.update, self._ended)

    def _keep(self) -> None:
        self._jobs.cancel(_KEEPING)
        self.param.update(periods=None, advice="", error="")
        if whole := self.whole:
            choices = self.first, self.last, self.min_core
            self._jobs.start(_KEEPING, lambda: [_kept(whole, *choices)], self.param.update, self._ended)

    def _ended(self, error: str) -> None:
        self.error = error or self.error


def _findings(
    files: Files, time: str | int | None, every: str | None, offer: TimeOffer | None
) -> Iterator[dict[str, object]]:
    """Yield changes to a `Splitting`'s parameters: the offer, unless it is known, and then any periods asked for."""
    if files.period_files:
        yield {"whole": periods_of_files(labelled_sources(list(files.period_files)), files.options, nodes=files.nodes)}
        return
    column = time if isinstance(time, int) else None
    if offer is None:
        offer = (
            find_years(files.links, files.building)
            if files.building
            else find_times(files.links, files.options, column)
        )
        if offer:
            lengths = _LENGTHS_FOR_RECORDS if files.building else _lengths_for(offer)
            histograms = _histograms(offer, lengths)
            is_one_period = set(map(len, histograms.values())) == {1}
            yield {"offer": offer, "histograms": histograms} | ({} if column or is_one_period else {"seen": offer})
    if time is None:
        return
    length = _length(every, offer)
    if files.building:
        yield {"whole": periods_of_records(files.links, files.building, files.options, None, length, files.nodes)}
    elif offer:
        yield {"whole": periods_of(files.links, files.options, offer.time, length, offer.weights, files.nodes)}
    else:
        raise files.links.error("no time was found in it; choose another under “Time”")


def _length(every: str | None, offer: TimeOffer | None) -> str | None:
    if offer is None or offer.weights:
        return None
    return offer.every if every == SUGGESTED else every


def _kept(whole: Periods, first: str | None, last: str | None, min_core: int | None) -> dict[str, object]:
    periods = chosen_periods(whole, first, last, min_core)
    return {"periods": periods, "advice": "" if min_core else fringe_advice(periods.networks)}


def _lengths_for(offer: TimeOffer) -> Sequence[str]:
    """Return the lengths of period to try: multiples of a suggested plain number, or else those of the calendar."""
    try:
        return [number_text(float(offer.every or "") * times, grouped=False) for times in _MULTIPLES]
    except ValueError:
        return () if offer.weights else _LENGTHS


def _histograms(offer: TimeOffer, lengths: Sequence[str]) -> Histograms:
    """Count the rows for the suggested length, and for each other one that gives several periods."""
    found: Histograms = {}
    for length in dict.fromkeys([None, *lengths, offer.every]):
        checkpoint()
        with suppress(InputError):
            if len(rows := offer.histogram(length)) > 1 or length == offer.every:
                found[length] = rows
    return found
