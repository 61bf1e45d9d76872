"""Follow a network's groups through time: who changed group, and when."""

import os
import signal
import threading
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from hypviz.api.timeline import Timeline, as_timeline, timeline
from hypviz.cli import options
from hypviz.cli.periods import add_periods, open_periods, period_flags
from hypviz.cli.progress import activity
from hypviz.cli.report import say, say_json, say_notes, warn
from hypviz.core.options import options_of
from hypviz.io.periods.networks import warnings_in
from hypviz.io.source import open_source
from hypviz.io.timeline_workspace import read_timeline_workspace
from hypviz.io.timeline_writing import TIMELINE_OUTPUTS, TimelineView, save_timeline, timeline_output_for
from hypviz.runtime.errors import number, whole_number
from hypviz.runtime.notes import collecting_notes
from hypviz.runtime.words import counted, some
from hypviz.time.run import USUAL_STABILITY

_PERCENT = 100


def configure(parser: ArgumentParser) -> None:
    add_periods(parser)
    group = parser.add_argument_group("laying out", argument_default=SUPPRESS)
    about = f"from 0, for independent layouts, to 1, for nearly fixed ones (default: {USUAL_STABILITY})"
    group.add_argument("--stability", type=options.number, metavar="S", help=about)
    group.add_argument("--seed", type=int, metavar="N", help="default: 0")
    group = parser.add_argument_group("output", argument_default=SUPPRESS)
    about = f"may be repeated: {', '.join(TIMELINE_OUTPUTS)}"
    group.add_argument("-o", "--output", action="append", default=[], metavar="OUT", help=about)
    for name, option in options_of(TimelineView).items():
        options.add_flag(group, name, option)
    options.add_json(parser)


def run(arguments: Namespace) -> None:
    view = TimelineView(**options.given(arguments, TimelineView))
    for path in arguments.output:
        timeline_output_for(path)
        options.refuse_overwriting(path, arguments)
    if len(arguments.files) == 1 and arguments.files[0].lower().endswith(".hypviz"):
        _redraw(arguments, view)
    else:
        _lay_out(arguments, view)


def _redraw(arguments: Namespace, view: TimelineView) -> None:
    """Write the outputs of a saved timeline, as it was laid out and edited."""
    source = open_source(arguments.files[0])
    series, saved_view = read_timeline_workspace(source)
    for name in [*period_flags(arguments), *options.given(arguments, ("stability", "seed"))]:
        warn(f"--{name.replace('_', '-')} has no effect on a saved timeline; give the file that it was made from.")
    if "title" not in arguments and isinstance(title := saved_view.get("title"), str):
        view = replace(view, title=title)
    _deliver(as_timeline(series), source.title, [], view, arguments)


def _lay_out(arguments: Namespace, view: TimelineView) -> None:
    stability = number("stability", getattr(arguments, "stability", USUAL_STABILITY), least=0, most=1)
    seed = whole_number("seed", getattr(arguments, "seed", 0), 0)
    periods = open_periods(arguments)
    title = f"Laying out {counted(len(periods.networks), 'period')}"
    with _stopping() as stop, activity(title, _PERCENT) as bar, collecting_notes([]):  # The timeline has the notes.

        def progress(share: float) -> bool:
            bar.update(int(_PERCENT * share) - bar.n)
            return stop.is_set()

        result = timeline(periods.networks, stability, seed, progress)
    if stop.is_set():
        warn(f"Stopped with {len(result.layouts):,} of {counted(len(periods.networks), 'period')} laid out.")
    _deliver(result, periods.name, [*periods.notes, *warnings_in(periods)], view, arguments)
    if stop.is_set():
        raise KeyboardInterrupt


@contextmanager
def _stopping() -> Iterator[threading.Event]:
    """Let a first Ctrl+C set the event, so that the work so far can be kept. A second one interrupts as usual."""
    stop, usual = threading.Event(), signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or usual is not signal.default_int_handler:
        yield stop
        return

    def ask_to_stop(*_: object) -> None:
        signal.signal(signal.SIGINT, usual)
        stop.set()

    signal.signal(signal.SIGINT, ask_to_stop)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)


def _deliver(result: Timeline, name: str, notes: list[str], view: TimelineView, arguments: Namespace) -> None:
    """Write the output files, then describe the timeline."""
    notes = [*notes, *result.notes]
    for path in arguments.output:
        with activity(f"Writing {os.path.basename(path)}"):
            notes.append(save_timeline(result, view, path))
    notes, summary = list(dict.fromkeys(filter(None, notes))), _summary(result)
    if arguments.json:
        settings = {"stability": result.stability, "seed": result.seed}
        return say_json({"name": name, **summary, **settings, "notes": notes, "outputs": arguments.output})
    say(*_lines(name, summary, result))
    say_notes(notes)
    hint = "To draw it, add -o timeline.pdf. For who moved, add -o timeline.moves.csv."
    return say(*[f"Wrote {path}" for path in arguments.output] or [hint])


def _summary(result: Timeline) -> dict[str, Any]:
    members = result.members()
    return {
        "periods": list(result.layouts),
        "nodes": members["node"].nunique(),
        "groups": members["group"].nunique(),
        "moves": len(result.moves()),
        "events": {str(kind): int(count) for kind, count in result.events()["kind"].value_counts().items() if count},
    }


def _lines(name: str, summary: dict[str, Any], result: Timeline) -> Iterator[str]:
    labels, members, moves = summary["periods"], result.members(names=True), result.moves()
    span = labels[0] if len(labels) == 1 else f"{labels[0]} to {labels[-1]}"
    largest = members.loc[members["period"] == labels[-1], "group"].value_counts().index.tolist()
    yield f"{name}: {counted(summary['nodes'], 'node')}"
    yield f"Periods: {len(labels):,}, {span}"
    yield f"Groups:  {summary['groups']:,} in all; {len(largest):,} in the last period, largest first: {some(largest)}"
    busiest = moves["period"].value_counts()
    yield f"Moves:   {len(moves):,}" + (f", most in {busiest.index[0]} ({busiest.iloc[0]:,})" if len(moves) else "")
    yield "Events:  " + (", ".join(f"{count:,} {kind}" for kind, count in summary["events"].items()) or "none")
