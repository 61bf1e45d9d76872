"""Trials: one method over many seeds."""

from dataclasses import replace
from functools import partial

from hypviz.dashboard.forms.binding import follow, values_of
from hypviz.dashboard.forms.controls import Button, NumberField, Select
from hypviz.dashboard.forms.elements import Row, Text
from hypviz.dashboard.state.controls import METHOD_CHOICES
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.run_bar import run_bar
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import forecast_notes, forecast_rows
from hypviz.experiments.trials import best_layout, run_trials
from hypviz.methods.registry import METHODS
from hypviz.runtime.errors import whole_number
from hypviz.runtime.threads import core_count

_MOST_TRIALS = 20_000
_VARIED = {"all ties": "all", "ties in degree, as in the paper": "degree"}
_ABOUT = "A seed breaks ties, so each trial gives a slightly different layout. Press Run to see how much that matters."


_BEST = {"log_loss": "Open the layout with the lowest loss", "greedy_routing": "Open the one with the highest GR"}


def trials_page(shared: Shared) -> Page:
    """Build the Trials page."""
    return _Trials(shared).page()


class _Trials:
    def __init__(self, shared: Shared) -> None:
        self._shared, self._inputs = shared, shared.visit.study_inputs
        self._method = Select("Method", METHOD_CHOICES)
        self._start = study_parts.start_select(shared)
        self._count = NumberField("Trials", 1, _MOST_TRIALS, value=100)
        self._vary = Select("Vary", _VARIED)
        self._more = NumberField("Forecast this many more", 1, 10**9, value=1000)
        self._forecasts, self._charts = Text(look="padded"), ChartGrid(shared.visit, height=250)
        self._study = study_parts.new_study(shared, "trials", self._request)
        elsewhere = self._inputs, ["network", "settings"]
        follow(self._reconsider, *values_of(self._method, self._start, self._vary, self._count), elsewhere)
        follow(self._show, (self._study, ["result"]), *values_of(self._more))

    def page(self) -> Page:
        shared, study = self._shared, self._study
        controls = [self._method, self._start, self._count, self._vary, self._more, study_parts.settings_note(shared)]
        downloads = study_parts.download_buttons(shared, study, "trials", lambda result: result)
        best = (Button(text, partial(self._open_best, by), look="outlined") for by, text in _BEST.items())
        results = study_parts.results_column(
            study, _ABOUT, Row(*best, look="wraps padded"), self._forecasts, self._charts
        )
        sidebar = [shared.network_panel, *controls, run_bar(study, study.run), downloads]
        return Page(sidebar, study_parts.scrolling(results))

    def _request(self) -> Request:
        network, vary = self._inputs.network, self._vary.value
        count = whole_number("The number of trials", self._count.value, 1, _MOST_TRIALS)
        chosen = {"method": self._method.value, "start": self._start.value}
        settings = replace(self._inputs.settings, tree_seed=None, **chosen)
        seconds = count * METHODS[settings.method].seconds(network, settings) * 2 / core_count()
        trials = partial(run_trials, network, settings, count, vary)
        return Request((network, settings, vary), lambda: trials(earlier=self._study.latest), count, seconds)

    def _reconsider(self) -> None:
        self._vary.visible = "m" in METHODS[self._method.value].options
        self._start.visible = "start" in METHODS[self._method.value].options
        self._study.reconsider()

    def _show(self) -> None:
        if result := self._study.result:
            rows = forecast_rows(result, self._more.value or 1)
            self._forecasts.content = study_parts.rows_table(rows, forecast_notes(result))
            self._charts.draw(charts_of(result))

    def _open_best(self, by: str) -> None:
        result, visit = self._study.result, self._shared.visit
        report = self._study.param.update
        visit.jobs.start("best", lambda: best_layout(result, by)[:1], visit.explore_layout, lambda e: report(error=e))
