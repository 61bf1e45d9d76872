"""The Models page's sweeps."""

from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts, widgets
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.markup import pane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.recipe_panel import RecipePanel
from hypviz.dashboard.views.widgets import follow
from hypviz.experiments.result import charts_of
from hypviz.experiments.sweeps import SWEPT, Plan, parse_values, run_sweep
from hypviz.experiments.text import caveats, sweep_rows
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import core_count
from hypviz.settings import Settings

_USUAL_VALUES = {"n": "100, 200, 400", "m": "2, 4, 8", "beta": "0.4, 2/3, 0.9", "T": "0.1, 0.3, 0.6, 0.9"}
_MOST_VALUES = 16
_ABOUT = "A sweep embeds many generated networks for each value, and plots the means with 95 % intervals."


def sweep_section(shared: Shared, panel: RecipePanel) -> Page:
    left, right = {"margin": (12, 4, 2, 14)}, {"margin": (12, 14, 2, 4)}
    over = widgets.select("Vary", {title: name for name, title in SWEPT.items()}, sizing_mode=None, width=76, **left)
    values = widgets.text("Over the values", value=_USUAL_VALUES["n"], **right)
    networks, trials = (
        widgets.integer("Networks", 1, 500, value=10, **left),
        widgets.integer("Trials on each", 1, 500, value=1, **right),
    )
    methods, means, charts = study_parts.method_boxes(["ncmce", "optimised", "mercator"]), pane(), ChartGrid()

    def request() -> Request:
        plan = Plan(
            over.value,
            parse_values(values.value),
            methods.value,
            panel.recipe(),
            Settings(),
            networks.value,
            trials.value,
        )
        if len(plan.values) > _MOST_VALUES:
            raise InputError(f"Give at most {_MOST_VALUES} values here; hypviz sweep takes any number.")
        seconds = plan.networks * sum(plan.seconds(value, name) for value in plan.values for name in plan.methods)
        return Request(plan, lambda: run_sweep(plan, earlier=study.result), len(plan.tasks), seconds * 2 / core_count())

    def show() -> None:
        if result := study.result:
            means.object = study_parts.rows_table(sweep_rows(result), caveats(result.table.method))
            charts.draw(charts_of(result))

    study = study_parts.new_study(shared, "sweep", request)
    over.param.watch(lambda event: values.param.update(value=_USUAL_VALUES[event.new]), "value")
    follow(
        study.reconsider, *panel.sources, *((widget, ["value"]) for widget in (over, values, networks, trials, methods))
    )
    follow(show, (study, ["result"]))
    downloads = study_parts.download_buttons(shared, study, "sweep", lambda result: result)
    sidebar = [
        widgets.row(over, values),
        widgets.row(networks, trials),
        widgets.run_bar(study, study.run),
        downloads,
        methods,
        panel,
    ]
    return Page(sidebar, study_parts.results_column(study, _ABOUT, charts, means))
