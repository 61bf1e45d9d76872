"""The Open dialog's offer of periods: the controls “Time” and “Each period is”, and a histogram of rows by period."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from hypviz.core.network import Network
from hypviz.dashboard.forms.binding import bind_both_ways, bind_input, follow
from hypviz.dashboard.forms.controls import Button, Select
from hypviz.dashboard.forms.elements import Column, Row, Text
from hypviz.dashboard.forms.markup import Markup, bullets, error_box, quiet, tag, warning_box
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.period_choice import SUGGESTED_CORE
from hypviz.dashboard.state.splitting import FOUND, Splitting
from hypviz.io.periods.dates import MONTHS
from hypviz.io.periods.networks import warnings_in
from hypviz.io.periods.offer import TimeOffer
from hypviz.io.unlikely import WARNING
from hypviz.runtime.advice import for_open_dialog
from hypviz.runtime.words import counted, quoted, shortened, some

_ONE_NETWORK = "none: one network"
_MOST_WARNINGS = 5  # Each period may have its own.
_LEAST_COLUMNS = 3  # A link's two ends, and a time.
_CORES = {"all": None} | {f"with {k} or more neighbours": k for k in (2, 3, 4, 5, 10)}
_SEASONS = {  # By pandas' alias, which names the last month.
    f"Y-{last[:3].upper()}": f"a season, {first.title()} to {last.title()}"
    for last, first in pairwise((*MONTHS, MONTHS[0]))
}


class PeriodControls:
    """`element` shows when a file has a time, or when there is a file for each period."""

    def __init__(self, splitting: Splitting) -> None:
        self._splitting = splitting
        self._columns: dict[str, int] = {}
        self._time = Select("Time", {_ONE_NETWORK: None}, on_input=self._choose_time)
        self._every = Select("Each period is", {"": None}, on_input=lambda every: setattr(splitting, "every", every))
        self._about, self._histogram = Text(), Text()
        self._take = Button("Split it into periods", lambda: self._choose_time(FOUND), look="outlined")
        self._offer = Row(self._take, self._about)
        self._first, self._last = Select("First period", {"": None}), Select("Last period", {"": None})
        for name, select in (("first", self._first), ("last", self._last)):
            bind_input(select, splitting, name)
        self._kept = Row(self._first, self._last, bind_both_ways(Select("Nodes", _CORES), splitting, "min_core"))
        self._advice = Text()
        leave_out = Button("Leave them out", lambda: setattr(splitting, "min_core", SUGGESTED_CORE), look="outlined")
        self._remedy = Row(leave_out, self._advice)
        self.element = Column(self._offer, Row(self._time, self._every), self._histogram, self._kept, self._remedy)
        follow(self._show_kept, (splitting, ["whole", "advice"]))
        follow(self._update, (splitting, ["time", "every", "seen", "offer", "histograms", "whole"]))

    def show_columns(self, top: Sequence[str]) -> None:
        """Offer the columns of a table whose first row is `top` as its time."""
        named = {f"{number}: {shortened(head, 28)}": number for number, head in enumerate(top, 1)}
        self._columns = named if len(top) >= _LEAST_COLUMNS else {}
        self._update()

    def _choose_time(self, time: str | int | None) -> None:
        self._splitting.time = time

    def _show_kept(self) -> None:
        splitting = self._splitting
        self._kept.visible, self._remedy.visible = splitting.whole is not None, bool(splitting.advice)
        self._advice.content = warning_box(splitting.advice)
        if splitting.whole is not None:
            labels = {label: label for label in splitting.whole.networks}
            self._first.param.update(options=labels, value=labels.get(splitting.first, next(iter(labels))))
            self._last.param.update(options=labels, value=labels.get(splitting.last, next(reversed(labels))))

    def _update(self) -> None:
        splitting = self._splitting
        seen, time, histograms = splitting.seen, splitting.time, splitting.histograms
        self._time.visible = seen is not None or time is not None
        self.element.visible = self._time.visible or splitting.whole is not None
        found = {_time_text(seen) if seen else "detect": FOUND}
        others = {
            text: number for text, number in self._columns.items() if not seen or text != f"{number}: {seen.time}"
        }
        self._time.param.update(options={_ONE_NETWORK: None, **found, **others}, value=time)
        self._offer.visible = seen is not None and time is None
        self._about.content = quiet("Its links have times. Periods show who changed group, and when.")
        self._every.visible = (
            time is not None and bool(histograms) and not (splitting.offer and splitting.offer.weights)
        )
        if histograms:
            options = {_length_text(length) + _count_text(rows): length for length, rows in histograms.items()}
            self._every.param.update(options=options, value=splitting.length)
        self._histogram.content = _histogram(histograms.get(splitting.length, {}))


def _time_text(offer: TimeOffer) -> str:
    if offer.weights:
        return f"{len(offer.weights):,} columns of weights"
    return "the file’s own" if offer.time is None else f"column {quoted(offer.time)}"


def _length_text(length: str | None) -> str:
    if length is None:
        return "one distinct time"
    return _SEASONS.get(length) or (length if length[0].isdigit() else f"one {length}")


def _count_text(rows: dict[str, int]) -> str:
    """Empty periods are left out of a series, and so are not counted."""
    return f" ({counted(sum(map(bool, rows.values())), 'period')})" if rows else ""


def _histogram(rows: dict[str, int]) -> Markup:
    if not rows:
        return Markup()
    labels, most = list(rows), max(*rows.values(), 1)
    bars = (
        tag("i", style=f"height: {100 * count / most:.1f}%", title=f"{label}: {counted(count, 'row')}")
        for label, count in rows.items()
    )
    about = f"Rows by period: {min(rows.values()):,} to {most:,}"
    ends = tag("p", tag("span", labels[0]), tag("span", about), tag("span", labels[-1]), kind="quiet")
    return tag("div", tag("div", *bars, role="img", **{"aria-label": about}), ends, kind="histogram")


def periods_outcome(opening: Opening, caution: Callable[..., str]) -> tuple[Markup, Markup] | None:
    """Return a summary of the periods, or why there are none yet, and their notes. It is None for one network."""
    splitting = opening.splitting
    if timeline := opening.found and opening.found.timeline:
        return _description(timeline.periods, ["It comes with its timeline, which will be shown."], caution)
    if not opening.wants_periods:
        return None
    if splitting.periods is None:
        return error_box(for_open_dialog(splitting.error)) or tag("p", "Reading the periods…"), Markup()
    notes = dict.fromkeys([*splitting.periods.notes, *warnings_in(splitting.periods)[:_MOST_WARNINGS]])
    return _description(splitting.periods.networks, list(notes), caution)


def _description(
    periods: Mapping[Any, Network], notes: Sequence[str], caution: Callable[..., str]
) -> tuple[Markup, Markup]:
    labels, networks = list(periods), list(periods.values())
    span = " to ".join(dict.fromkeys(map(str, (labels[0], labels[-1]))))
    sizes = " to ".join(f"{size:,}" for size in sorted({min(map(len, networks)), max(map(len, networks))}))
    lines = [f"Nodes are called {some(networks[-1].labels)}.", *(one for one in notes if not one.startswith(WARNING))]
    warnings = [*(for_open_dialog(one) for one in notes if one.startswith(WARNING)), caution(*networks)]
    heading = tag("h2", f"{counted(len(labels), 'period')}, {span}, of {sizes} nodes")
    return tag("div", heading, *map(warning_box, warnings)), bullets(map(for_open_dialog, lines))
