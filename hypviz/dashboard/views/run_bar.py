"""Run, Stop, progress and errors."""

from collections.abc import Callable

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button
from hypviz.dashboard.forms.elements import Column, Progress, Row, Text
from hypviz.dashboard.forms.markup import error_box, tag
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.study import Study


def run_bar(state: Explore | Study, run: Callable[[], object], label: str = "Run") -> Column:
    """Build the buttons that start and stop a run, with its progress and any error under them."""
    start = Button(label, run, icon="play", look="fills")
    stop = Button("Stop", state.stop, icon="stop", look="outlined fills")
    bar, status, error = Progress(), Text(), Text()

    def update() -> None:
        stop.disabled, bar.value = not state.running, state.progress
        status.content = tag("p", state.status, kind="quiet", role="status")
        error.content = error_box(state.error)

    follow(update, (state, ["running", "progress", "status", "error"]))
    return Column(Row(start, stop), bar, status, error, look="always-in-sight run-bar")
