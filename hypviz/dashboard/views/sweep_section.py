"""The Models page's sweeps."""

from functools import partial

from hypviz.core.settings import Settings
from hypviz.dashboard.forms.binding import follow, values_of
from hypviz.dashboard.forms.controls import NumberField, Select, TextField
from hypviz.dashboard.forms.elements import Row, Text
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.recipe_panel import RecipePanel
from hypviz.dashboard.views.run_bar import run_bar
from hypviz.experiments.result import charts_of
from hypviz.experiments.sweep_plan import SWEPT, Plan, parse_values
from hypviz.experiments.sweeps import run_sweep
from hypviz.experiments.text import caveats, sweep_rows
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import core_count

_USUAL_VALUES = {"n": "100, 200, 400", "m": "2, 4, 8", "beta": "0.4, 2/3, 0.9", "T": "0.1, 0.3, 0.6, 0.9"}
_MOST_VALUES = 16
_ABOUT = "A sweep embeds many generated networks for each value, and plots the means with 95 % intervals."


def sweep_section(shared: Shared) -> Page:
    """Build the part of the Models page that runs sweeps."""
    return _Sweep(shared, RecipePanel()).page()


class _Sweep:
    def __init__(self, shared: Shared, recipe: RecipePanel) -> None:
        self._shared, self._recipe = shared, recipe
        self._over = Select("Vary", {v: k for k, v in SWEPT.items()}, look="narrow")
        self._values = TextField("Over the values", value=_USUAL_VALUES["n"])
        self._networks = NumberField("Networks", 1, 500, value=10)
        self._trials = NumberField("Trials on each", 1, 500, value=1)
        self._methods = study_parts.method_boxes(["ncmce", "optimised", "mercator"])
        self._means, self._charts = Text(look="padded"), ChartGrid(shared.visit)
        self._study = study_parts.new_study(shared, "sweep", self._request)
        self._over.param.watch(lambda event: self._values.param.update(value=_USUAL_VALUES[event.new]), "value")
        own = values_of(self._over, self._values, self._networks, self._trials, self._methods)
        follow(lambda: recipe.leave_to_sweep(self._over.value), *values_of(self._over))
        follow(self._study.reconsider, *recipe.sources, *own)
        follow(self._show, (self._study, ["result"]))

    def page(self) -> Page:
        study = self._study
        sizes = Row(self._over, self._values), Row(self._networks, self._trials)
        downloads = study_parts.download_buttons(self._shared, study, "sweep", lambda result: result)
        sidebar = [*sizes, run_bar(study, study.run), downloads, self._methods, self._recipe.element]
        return Page(sidebar, study_parts.results_column(study, _ABOUT, self._charts, self._means))

    def _request(self) -> Request:
        values = parse_values(self._values.value)
        if len(values) > _MOST_VALUES:
            raise InputError(f"Give at most {_MOST_VALUES} values here; hypviz sweep takes any number.")
        counts = self._networks.value, self._trials.value
        plan = Plan(self._over.value, values, self._methods.value, self._recipe.recipe(), Settings(), *counts)
        seconds = plan.networks * sum(plan.seconds(value, name) for value in plan.values for name in plan.methods)
        work = partial(run_sweep, plan)
        return Request(plan, lambda: work(earlier=self._study.latest), len(plan.tasks), seconds * 2 / core_count())

    def _show(self) -> None:
        if result := self._study.result:
            self._means.content = study_parts.rows_table(sweep_rows(result), caveats(result.table.method))
            self._charts.draw(charts_of(result))
