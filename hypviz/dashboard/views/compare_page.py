"""Compare: several ways to embed the network, side by side."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.dashboard.forms.binding import follow, values_of
from hypviz.dashboard.forms.controls import Button, Select
from hypviz.dashboard.forms.elements import Column, Text
from hypviz.dashboard.forms.markup import error_box, quiet
from hypviz.dashboard.forms.upload import Upload
from hypviz.dashboard.state.given_layouts import GivenLayouts
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.components import GalleryPane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.run_bar import run_bar
from hypviz.dashboard.views.study_parts import rows_table
from hypviz.experiments.comparison import entries, likeliest, run_comparison, variants, with_groups, with_layouts
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import caveats, comparison_rows, trajectory_rows
from hypviz.experiments.trajectories import run_fits
from hypviz.groups.finding import atlas_of
from hypviz.methods.registry import METHODS, has_start
from hypviz.pane.scene_data import SceneData, scene_data_for

_WHAT = {
    "Methods": "method",
    "The two starts": "angles",
    "Three choices of m": "m",
    "Three degree orders": "degree",
    "The fit, from several starts": "start",
}
_ORDER = list(dict.fromkeys(["ncmce", *METHODS]))  # The plainest comes first, and the others are aligned with it.
_EPSO_METHODS = {method.title: name for name, method in METHODS.items() if "m" in method.options}
_STARTS = 6


class _Shown(NamedTuple):
    result: Any
    done: int = 1
    expected: int = 1
    scene_data: SceneData | None = None  # None for the fit, which has no disks.


def compare_page(shared: Shared) -> Page:
    """Build the Compare page."""
    return _Compare(shared).page()


class _Compare:
    def __init__(self, shared: Shared) -> None:
        self._shared, self._explore, self._inputs = shared, shared.visit.explore, shared.visit.study_inputs
        self._what = Select("Compare", _WHAT)
        self._methods = study_parts.method_boxes(_ORDER)
        self._method = Select("Method", _EPSO_METHODS)
        self._start = study_parts.start_select(shared)
        self._given = GivenLayouts(self._explore)
        self._files = _files_panel(self._given)
        self._gallery = GalleryPane(shared.visit.explore_layout, dark=shared.visit.param.dark)
        self._scores, self._charts = Text(look="padded"), ChartGrid(shared.visit, height=180)
        self._study = study_parts.new_study(shared, "compare", self._request, lambda shown: shown.done)
        elsewhere = (self._inputs, ["network", "settings"]), (shared.visit, ["page"])
        own = *values_of(self._what, self._methods, self._method, self._start), (self._given, ["layouts"])
        follow(self._reconsider, *own, *elsewhere)
        follow(self._show, (self._study, ["result"]), (shared.visit, ["page"]))
        follow(self._show_charts, (self._study, ["result", "running"]))

    def page(self) -> Page:
        shared, study = self._shared, self._study
        controls = [shared.network_panel, self._what, self._methods, self._files, self._method, self._start]
        controls.append(study_parts.settings_note(shared))
        downloads = study_parts.download_buttons(shared, study, "comparison", self._in_edited_groups)
        invitation = "Each layout appears here as it finishes."
        results = study_parts.results_column(study, invitation, self._scores, self._gallery, self._charts)
        return Page([*controls, run_bar(study, study.run), downloads], study_parts.scrolling(results))

    def _request(self) -> Request:
        network, what = self._inputs.network, self._what.value
        method = self._method.value if what in ("m", "degree") else "optimised"
        settings = replace(self._inputs.settings, components="largest", method=method, start=self._start.value)
        if what == "start":
            seconds = _STARTS * METHODS["ncmce"].seconds(network, settings)
            return Request((network, settings), lambda: [_Shown(run_fits(network, settings, _STARTS))], 1, seconds)
        names = [name for name in _ORDER if name in self._methods.value]
        given = self._given.layouts if what == "method" and network is self._explore.network else {}
        runs = {} if given and not names else variants(network, settings, what, names if what == "method" else None)
        seconds = sum(METHODS[one.method].seconds(network, one) for one in runs.values())
        chosen = with_layouts(network, runs, given) if given else runs
        work = partial(_compared, network, chosen)
        return Request((network, runs, given), work, len(chosen), seconds, is_timed=True)

    def _reconsider(self) -> None:
        self._methods.visible = self._files.visible = self._what.value == "method"
        self._method.visible = self._what.value in ("m", "degree")
        methods = {"method": self._methods.value, "angles": [], "start": ["optimised"]}
        self._start.visible = any(map(has_start, methods.get(self._what.value, [self._method.value])))
        self._study.reconsider(run_if_quick=self._shared.visit.page == "compare")

    def _show(self) -> None:
        if (shown := self._study.result) is None or self._shared.visit.page != "compare":
            return
        result, _, expected, scene_data = shown
        self._gallery.visible = scene_data is not None
        if scene_data:
            layouts = {title: one.layout for title, one in entries(result).items()}
            self._gallery.show_layouts(scene_data, layouts, expected, likeliest(self._in_edited_groups(shown)))
            self._scores.content = rows_table(comparison_rows(result), caveats(result.table.method), result.notes)
        else:
            self._scores.content = rows_table(trajectory_rows(result))

    def _in_edited_groups(self, shown: _Shown) -> Any:
        """The result, with its layouts in the groups that the visitor has edited in Explore."""
        is_of_open_network = shown.scene_data and shown.scene_data.scene.source is self._explore.network
        return with_groups(shown.result, self._explore.document.edits.atlas) if is_of_open_network else shown.result

    def _show_charts(self) -> None:
        """Not while methods are being timed: charts are slow to draw, for the server and for the browser."""
        shown = self._study.result
        self._charts.draw([] if shown is None or self._study.is_busy else charts_of(shown.result))


def _files_panel(given: GivenLayouts) -> Column:
    def ask() -> None:
        upload = Upload(given.receive, lambda error: given.param.update(error=error), label="Choose a file")
        asking.objects = [Text(quiet("A table of node, r and theta for this network, or a workspace.")), upload]

    def show() -> None:
        remove.visible, refusal.content = bool(given.layouts), error_box(given.error)
        if not given.error:
            asking.objects = [add]

    add = Button("Add another program's layout…", ask, look="link")
    remove = Button("Remove the added layouts", given.clear, look="link")
    asking, refusal = Column(), Text()
    follow(show, (given, ["layouts", "error"]))
    return Column(asking, refusal, remove)


def _compared(network: Network, chosen: Mapping[str, Settings | Embedding]) -> Iterator[_Shown]:
    scene_data = None
    for result in run_comparison(network, chosen):
        scene_data = scene_data_for(next(iter(entries(result).values())).layout, scene_data)
        atlas_of(likeliest(result))  # Here, and not on the thread that serves everyone.
        yield _Shown(result, len(result), len(chosen), scene_data)
