"""Trials: one method over many seeds."""

from dataclasses import replace
from functools import partial

from hypviz.dashboard.state.controls import SETTING_NAMES
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts, widgets
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.markup import pane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.widgets import follow
from hypviz.embedding import Embedding
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import caveats, forecast_rows
from hypviz.experiments.trials import best_layout, run_trials
from hypviz.methods.table import METHODS
from hypviz.runtime.errors import whole_number
from hypviz.runtime.threads import core_count

_MOST_TRIALS = 20_000
_VARIED = {"all ties": "all", "ties in degree, as in the paper": "degree"}
_ABOUT = "A seed breaks ties, so each trial gives a slightly different layout. Press Run to see how much that matters."


def trials_page(shared: Shared) -> Page:
    visit, explore = shared.visit, shared.visit.explore
    method, vary = widgets.select("Method", study_parts.METHOD_CHOICES), widgets.select("Vary", _VARIED)
    count = widgets.integer("Trials", 1, _MOST_TRIALS, value=100, step=100)
    more = widgets.integer("Forecast this many more", 1, 10**9, value=1000, step=1000)
    note, forecasts, charts = pane(margin=(8, 14, 0, 14)), pane(margin=(10, 14)), ChartGrid(height=270)

    def request() -> Request:
        network, trials = explore.network, whole_number("The number of trials", count.value, 1, _MOST_TRIALS)
        settings = replace(explore.controls.settings(), method=method.value, tree_seed=None)
        varied, seconds = vary.value, trials * METHODS[method.value].seconds(network, settings) * 2 / core_count()
        work = lambda: run_trials(network, settings, trials, varied, earlier=study.result)  # noqa: E731
        return Request((network, settings, varied), work, trials, seconds)

    def reconsider() -> None:
        vary.visible = "m" in METHODS[method.value].options
        note.object = study_parts.settings_note(explore.controls.settings())
        study.reconsider()

    def show_forecast() -> None:
        if result := study.result:
            forecasts.object = study_parts.rows_table(
                forecast_rows(result, more.value or 1), caveats([result.settings.method])
            )

    def open_best(by: str) -> None:
        def arrive(layout: Embedding) -> None:
            explore.open_layout(layout)
            visit.page = "explore"

        result = study.result
        visit.jobs.start(
            "best", lambda: [best_layout(result, by)], arrive, lambda error: study.param.update(error=error)
        )

    study = study_parts.new_study(shared, "trials", request)
    controls = [(widget, ["value"]) for widget in (method, vary, count)]
    follow(reconsider, *controls, (explore, ["network"]), (explore.controls, SETTING_NAMES))
    follow(show_forecast, (study, ["result"]), (more, ["value"]))
    follow(lambda: charts.draw(charts_of(study.result) if study.result else []), (study, ["result"]))
    best = widgets.row(
        widgets.button(
            "Open the layout with the lowest loss", partial(open_best, "log_loss"), variant="outlined", size="small"
        ),
        widgets.button(
            "Open the one with the highest GR", partial(open_best, "greedy_routing"), variant="outlined", size="small"
        ),
    )
    downloads = study_parts.download_buttons(shared, study, "trials", lambda result: result)
    sidebar = [shared.network_panel, method, count, vary, more, note, widgets.run_bar(study, study.run), downloads]
    return Page(sidebar, study_parts.scrolling(study_parts.results_column(study, _ABOUT, best, forecasts, charts)))
