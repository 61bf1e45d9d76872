"""Compare: several ways to embed the network, side by side."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from hypviz.dashboard.state.controls import SETTING_NAMES
from hypviz.dashboard.state.playback import Stage, stage_for
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts, widgets
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.gallery import GalleryPane
from hypviz.dashboard.views.markup import pane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.study_parts import METHOD_CHOICES
from hypviz.dashboard.views.widgets import follow
from hypviz.experiments.comparison import entries, run_comparison, variants
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import caveats, comparison_rows, trajectory_rows
from hypviz.experiments.trajectories import run_fits
from hypviz.methods.table import METHODS
from hypviz.network import Network
from hypviz.settings import Settings

_WHAT = {
    "Methods": "method",
    "Three choices of m": "m",
    "Three degree orders": "degree",
    "The fit, from several starts": "start",
}
_ORDER = list(dict.fromkeys(["ncmce", *METHODS]))  # The plainest comes first, and the others are aligned with it.
_STARTS = 6


class _Shown(NamedTuple):
    result: Any
    done: int = 1
    expected: int = 1
    stage: Stage | None = None  # None for the fit, which has no disks.


def compare_page(shared: Shared) -> Page:
    explore = shared.visit.explore
    what, methods, note = (
        widgets.select("Compare", _WHAT),
        study_parts.method_boxes(_ORDER),
        pane(margin=(8, 14, 0, 14)),
    )
    method = widgets.select(
        "Method", {title: name for title, name in METHOD_CHOICES.items() if "m" in METHODS[name].options}
    )
    gallery, scores, charts = GalleryPane(dark=shared.visit.param.dark), pane(), ChartGrid(height=200)

    def request() -> Request:
        network, settings = (
            explore.network,
            replace(explore.controls.settings(), components="largest", method=method.value),
        )
        if what.value == "start":
            seconds = _STARTS * METHODS["ncmce"].seconds(network, settings)
            return Request((network, settings), lambda: [_Shown(run_fits(network, settings, _STARTS))], 1, seconds)
        names = [name for name in _ORDER if name in methods.value]
        chosen = variants(network, settings, what.value, names if what.value == "method" else None)
        seconds = sum(METHODS[one.method].seconds(network, one) for one in chosen.values())
        return Request((network, chosen), lambda: _compared(network, chosen), len(chosen), seconds)

    def reconsider() -> None:
        methods.visible, method.visible = what.value == "method", what.value in ("m", "degree")
        note.object = study_parts.settings_note(explore.controls.settings())
        study.reconsider(run_if_quick=shared.visit.page == "compare")

    def show() -> None:
        if shown := study.result:
            gallery.visible = shown.stage is not None
            if shown.stage:
                layouts = {title: entry.layout for title, entry in entries(shown.result).items()}
                gallery.show_layouts(shown.stage, layouts, shown.expected)
                scores.object = study_parts.rows_table(
                    comparison_rows(shown.result), caveats(shown.result.table.method)
                )
            else:
                scores.object = study_parts.rows_table(trajectory_rows(shown.result))
            charts.draw(charts_of(shown.result))

    study = study_parts.new_study(shared, "compare", request, lambda shown: shown.done)
    controls = [(widget, ["value"]) for widget in (what, methods, method)]
    follow(reconsider, *controls, (explore, ["network"]), (explore.controls, SETTING_NAMES), (shared.visit, ["page"]))
    follow(show, (study, ["result"]))
    downloads = study_parts.download_buttons(shared, study, "comparison", lambda shown: shown.result)
    results = study_parts.results_column(study, "Each layout appears here as it finishes.", gallery, scores, charts)
    return Page(
        [shared.network_panel, what, methods, method, note, widgets.run_bar(study, study.run), downloads],
        study_parts.scrolling(results),
    )


def _compared(network: Network, chosen: dict[str, Settings]) -> Iterator[_Shown]:
    stage = None
    for result in run_comparison(network, chosen):
        stage = stage_for(next(iter(entries(result).values())).layout, stage)
        yield _Shown(result, len(result), len(chosen), stage)
