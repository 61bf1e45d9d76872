"""What the Compare, Trials and Models pages are made of."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui

from hypviz.dashboard.state.controls import METHOD_CHOICES, SETTING_NAMES, START_CHOICES
from hypviz.dashboard.state.study import Request, Study
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.markup import Markup, pane, quiet, table, tag
from hypviz.dashboard.views.pages import Shared
from hypviz.dashboard.views.widgets import follow
from hypviz.experiments.result import Result, result_bytes
from hypviz.experiments.text import Rows
from hypviz.settings import Settings

_DOWNLOADS = {"csv": "Table (CSV)", "svg": "Figure (SVG)"}
_OWN_SETTINGS = ("method", "start", "components", "tree_seed")


def new_study(shared: Shared, lane: str, request: Callable[[], Request], count: Callable[[Any], int] = len) -> Study:
    study = Study(shared.visit.jobs, lane, request, count)
    shared.visit.studies.append(study)
    return study


def method_boxes(chosen: Sequence[str]) -> Any:
    css = [
        ".MuiFormControlLabel-label { font-size: 14px !important; } .MuiCheckbox-root { padding: 2px 9px !important; }"
    ]
    return pmui.CheckBoxGroup(
        label="Methods", options=METHOD_CHOICES, value=list(chosen), stylesheets=css, margin=(8, 14, 0, 14)
    )


def start_select(shared: Shared) -> Any:
    """It follows Explore's Start, but a choice made here leaves Explore's layout alone."""
    controls, select = shared.visit.explore.controls, widgets.select("Start", START_CHOICES)
    follow(lambda: select.param.update(value=controls.start), (controls, ["start"]))
    return select


def download_buttons(shared: Shared, study: Study, name: str, result_of: Callable[[Any], Result]) -> pn.Row:
    def download(format: str) -> None:
        result = result_of(study.result)
        shared.visit.jobs.start(
            f"download-{format}",
            lambda: [result_bytes(result, format)],
            lambda data: shared.downloads.send(f"{name}.{format}", data),
            lambda error: study.param.update(error=error),
        )

    style = {"variant": "text", "icon": "download", "size": "small", "margin": (4, 0, 0, 12)}
    row = widgets.row(*(widgets.button(text, partial(download, f), **style) for f, text in _DOWNLOADS.items()))
    follow(lambda: row.param.update(visible=study.result is not None), (study, ["result"]))
    return row


def results_column(study: Study, invitation: str, *parts: Any) -> pn.Column:
    """It is dimmed, and says so, while it disagrees with the controls."""
    notice, results = pane(margin=(10, 14, 0, 14)), widgets.column(*parts)

    def update() -> None:
        words = invitation if study.result is None else "These results are for earlier settings." * study.stale
        notice.object = words and tag("p", words, " Press Run." * (not study.running and study.stale), role="status")
        results.param.update(visible=study.result is not None, styles={"opacity": "0.4" if study.stale else "1"})

    follow(update, (study, ["result", "stale", "running"]))
    return widgets.column(notice, results)


def scrolling(*parts: Any) -> pn.Column:
    """A block, not a flex box, whose parts would shrink to fit rather than scroll."""
    style = ":host { display: block !important; overflow: hidden auto; } :host > * { max-height: none !important; }"
    return widgets.column(*parts, sizing_mode="stretch_both", stylesheets=[style])


def rows_table(rows: Rows, notes: Sequence[str] = ()) -> Markup:
    return tag("div", table(rows[0], rows[1:]), *map(quiet, notes))


def settings_note(shared: Shared) -> pn.pane.HTML:
    """These pages take their other settings from Explore, and say which."""

    def update() -> None:
        settings = asdict(controls.settings()).items()
        changed = [f"{k} = {v}" for k, v in settings if k not in _OWN_SETTINGS and v != getattr(Settings, k)]
        note.object = quiet(f"Other settings come from Explore: {', '.join(changed) or 'the defaults'}.")

    controls, note = shared.visit.explore.controls, pane(margin=(8, 14, 0, 14))
    follow(update, (controls, SETTING_NAMES))
    return note
