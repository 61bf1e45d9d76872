"""The Models page's one generated network, and its recovery by a method."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from hypviz.core.embedding import Embedding
from hypviz.core.network import components, subnetwork
from hypviz.core.settings import Settings
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Button, Select
from hypviz.dashboard.forms.elements import Row, Text
from hypviz.dashboard.state.controls import METHOD_CHOICES
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.components import GalleryPane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.recipe_panel import RecipePanel
from hypviz.dashboard.views.run_bar import run_bar
from hypviz.experiments.comparison import Compared, entries, recovery_chart, run_comparison
from hypviz.experiments.description import Description
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import caveats, description_rows
from hypviz.methods.registry import METHODS
from hypviz.model.generators import Recipe
from hypviz.pane.scene_data import SceneData, scene_data_for
from hypviz.scores.scored import true_layout

_SECONDS_A_NODE = 5e-5  # to grow and describe a network, roughly


class _Grown(NamedTuple):
    truth: Embedding
    description: Description
    scene_data: SceneData
    recovered: Compared | None = None


def model_section(shared: Shared) -> Page:
    """Build the part of the Models page that grows one network and embeds it."""
    return _Model(shared, RecipePanel()).page()


class _Model:
    def __init__(self, shared: Shared, recipe: RecipePanel) -> None:
        self._visit, self._recipe = shared.visit, recipe
        self._method = Select("Embed it with", METHOD_CHOICES)
        self._settings: Settings | None = None  # Until Embed is pressed for this network.
        self._gallery = GalleryPane(None, dark=shared.visit.param.dark)
        self._facts, self._charts = Text(look="padded"), ChartGrid(shared.visit, height=210, least_width=280)
        self._study = study_parts.new_study(shared, "model", self._request, lambda grown: 1 + bool(grown.recovered))
        follow(self._recipe_changed, *recipe.sources)
        follow(self._show, (self._study, ["result"]))

    def page(self) -> Page:
        study = self._study
        generate = run_bar(study, lambda: self._run(None), "Generate")
        embed = Button("Embed", lambda: self._run(Settings(self._method.value)))
        opener = Button("Open it in Explore", self._explore, look="outlined")
        results = study_parts.results_column(
            study, "The network appears here.", self._gallery, self._facts, self._charts
        )
        return Page([self._recipe.element, generate, Row(self._method, embed), opener], results)

    def _request(self) -> Request:
        recipe, settings = self._recipe.recipe(), self._settings
        seconds = _SECONDS_A_NODE * recipe.n
        if settings:
            seconds += METHODS[settings.method].cost(recipe.n, int(recipe.n * recipe.m), settings)
        return Request((recipe, settings), lambda: _grow(recipe, settings), 1 + bool(settings), seconds)

    def _recipe_changed(self) -> None:
        self._settings = None
        self._study.reconsider(run_if_quick=True)

    def _run(self, settings: Settings | None) -> None:
        self._settings = settings
        self._study.run()

    def _explore(self) -> None:
        if grown := self._study.result:
            self._visit.explore_layout(grown.truth)

    def _show(self) -> None:
        if grown := self._study.result:
            found = entries(grown.recovered) if grown.recovered else {}
            layouts = {"True coordinates": grown.truth} | {title: entry.layout for title, entry in found.items()}
            self._gallery.show_layouts(grown.scene_data, layouts, len(layouts), grown.truth)
            notes = caveats(entry.layout.method for entry in found.values())
            self._facts.content = study_parts.rows_table(description_rows(grown.description), notes)
            self._charts.draw([*charts_of(grown.description), *filter(None, map(recovery_chart, found.values()))])


def _grow(recipe: Recipe, settings: Settings | None) -> Iterator[_Grown]:
    truth = true_layout(recipe)
    # A method embeds the largest component, and the two disks must hold the same nodes.
    nodes = components(truth.network)[0]
    shown = replace(truth, network=subnetwork(truth.network, nodes), r=truth.r[nodes], theta=truth.theta[nodes])
    grown = _Grown(shown, Description(truth.network, recipe.beta), scene_data_for(shown))
    yield grown
    if settings:
        for recovered in run_comparison(truth.network, {settings.method: settings}, truth):
            yield grown._replace(recovered=recovered)
