"""What the Compare, Trials and Models pages are made of."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import panel as pn

from hypviz.core.settings import Settings
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Checkboxes, Select
from hypviz.dashboard.forms.elements import Element, Row, Text
from hypviz.dashboard.forms.form import Form
from hypviz.dashboard.forms.markup import Markup, quiet, table, tag, warning_box
from hypviz.dashboard.state.controls import METHOD_CHOICES, choices_for
from hypviz.dashboard.state.study import Request, Study
from hypviz.dashboard.views.pages import Shared
from hypviz.experiments.result import Result, result_bytes
from hypviz.experiments.text import Rows
from hypviz.runtime.words import number_text

_DOWNLOADS = {"csv": "Table (CSV)", "svg": "Figure (SVG)"}
_STALE = "These results are for earlier settings."
_OWN_SETTINGS = ("method", "start", "components", "tree_seed")


def new_study(shared: Shared, lane: str, request: Callable[[], Request], count: Callable[[Any], int] = len) -> Study:
    """Make a study that the visit's ticks keep up to date."""
    study = Study(shared.visit.jobs, lane, request, count)
    shared.visit.studies.append(study)
    return study


def method_boxes(chosen: Sequence[str]) -> Checkboxes:
    """Make a checkbox for each method, with these ticked."""
    return Checkboxes("Methods", METHOD_CHOICES, chosen)


def start_select(shared: Shared) -> Select:
    """A choice of start. It follows Explore's, but a choice made here leaves Explore's layout alone."""
    inputs = shared.visit.study_inputs
    select = Select("Start", choices_for("start"), value=inputs.settings.start)

    def update(event: Any) -> None:
        if event.new.start != event.old.start:
            select.value = event.new.start

    inputs.param.watch(update, "settings")
    return select


def download_buttons(shared: Shared, study: Study, name: str, result_of: Callable[[Any], Result]) -> Row:
    """Make the buttons that save a study's table and its figure."""

    def download(format: str) -> None:
        result = result_of(study.result)
        shared.visit.jobs.start(
            f"download-{format}",
            lambda: [result_bytes(result, format)],
            lambda data: shared.downloads.send(f"{name}.{format}", data),
            lambda error: study.param.update(error=error),
        )

    row = Row(*(Button(text, partial(download, f), icon="download", look="link") for f, text in _DOWNLOADS.items()))
    follow(lambda: row.param.update(visible=study.result is not None), (study, ["result"]))
    return row


def results_column(study: Study, invitation: str, *parts: Any) -> pn.Column:
    """Stack a study's results. They are dimmed, and say so, while they disagree with the controls."""
    notice, results = Text(look="padded"), _stacked(*parts)

    def update() -> None:
        words = invitation if study.result is None else _STALE if study.stale else ""
        if study.stale and not study.running:
            words += " Press Run."
        notice.content = tag("p", words, role="status") if words else ""
        results.param.update(visible=study.result is not None, styles={"opacity": "0.4" if study.stale else "1"})

    follow(update, (study, ["result", "stale", "running"]))
    return _stacked(notice, results)


def _stacked(*parts: Any) -> pn.Column:
    viewable = (Form(part) if isinstance(part, Element) else part for part in parts)
    return pn.Column(*viewable, sizing_mode="stretch_width", margin=0)


def scrolling(*parts: Any) -> pn.Column:
    """Make a column that scrolls. It is a block, since the parts of a flex box would shrink to fit instead."""
    style = ":host { display: block !important; overflow: hidden auto; } :host > * { max-height: none !important; }"
    return pn.Column(*parts, sizing_mode="stretch_both", margin=0, stylesheets=[style])


def rows_table(rows: Rows, notes: Sequence[str] = (), warnings: Sequence[str] = ()) -> Markup:
    """A table of results, with any warnings above it and any notes below."""
    return tag("div", *map(warning_box, warnings), table(rows[0], rows[1:]), *map(quiet, notes))


def settings_note(shared: Shared) -> Text:
    """Make the line that says which other settings a study takes from Explore."""

    def update() -> None:
        settings = asdict(inputs.settings).items()
        changed = [f"{k} = {_shown(v)}" for k, v in settings if k not in _OWN_SETTINGS and v != getattr(Settings, k)]
        note.content = quiet(f"Other settings come from Explore: {', '.join(changed) or 'the defaults'}.")

    inputs, note = shared.visit.study_inputs, Text()
    follow(update, (inputs, ["settings"]))
    return note


def _shown(value: object) -> object:
    return number_text(value, 4) if isinstance(value, float) else value
