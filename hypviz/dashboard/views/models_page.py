"""Models: grow one network and recover it, sweep over many, or see the open network's statistics."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from hypviz.dashboard.state.playback import Stage, stage_for
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts, widgets
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.gallery import GalleryPane
from hypviz.dashboard.views.markup import pane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.recipe_panel import RecipePanel
from hypviz.dashboard.views.sweep_section import sweep_section
from hypviz.dashboard.views.widgets import follow
from hypviz.embedding import Embedding
from hypviz.experiments.comparison import Compared, entries, recovery_chart, run_comparison
from hypviz.experiments.description import Description
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import caveats, description_rows
from hypviz.methods.table import METHODS
from hypviz.model.generators import Recipe
from hypviz.network import components, subnetwork
from hypviz.scores.scored import true_layout
from hypviz.settings import Settings


class _Grown(NamedTuple):
    truth: Embedding
    description: Description
    stage: Stage
    recovered: Compared | None = None


def models_page(shared: Shared) -> Page:
    recipe = RecipePanel()
    sections = {
        "One generated network": _one_network,
        "A sweep over many": sweep_section,
        "The open network's statistics": _statistics,
    }
    what, controls, results = (
        widgets.select("Show", list(sections), margin=(14, 14, 2, 14)),
        widgets.column(),
        study_parts.scrolling(),
    )
    built: dict[str, Page] = {}

    def show() -> None:
        if what.value not in built:
            built[what.value] = sections[what.value](shared, recipe)
        controls.objects, results.objects = built[what.value].sidebar, [built[what.value].main]

    follow(show, (what, ["value"]))
    return Page([what, controls], results)


def _one_network(shared: Shared, panel: RecipePanel) -> Page:
    method = widgets.select("Embed it with", study_parts.METHOD_CHOICES, margin=(14, 6, 2, 14))
    gallery, facts, charts = GalleryPane(dark=shared.visit.param.dark), pane(), ChartGrid(height=225, least_width=280)
    embedding = False

    def request() -> Request:
        recipe, settings = panel.recipe(), Settings(method.value) if embedding else None
        seconds = 5e-5 * recipe.n + (
            METHODS[method.value].cost(recipe.n, int(recipe.n * recipe.m), settings) if settings else 0
        )
        return Request((recipe, settings), lambda: _grow(recipe, settings), 1 + embedding, seconds)

    def choose(embed: bool, run: bool) -> None:
        nonlocal embedding
        embedding = embed
        study.run() if run else study.reconsider(run_if_quick=True)

    def show() -> None:
        if grown := study.result:
            found = entries(grown.recovered) if grown.recovered else {}
            layouts = {"True coordinates": grown.truth} | {title: entry.layout for title, entry in found.items()}
            gallery.show_layouts(grown.stage, layouts, len(layouts))
            notes = caveats(entry.layout.method for entry in found.values())
            facts.object = study_parts.rows_table(description_rows(grown.description), notes)
            charts.draw([*charts_of(grown.description), *filter(None, map(recovery_chart, found.values()))])

    def explore_it() -> None:
        shared.visit.explore.open_layout(study.result.truth)
        shared.visit.page = "explore"

    study = study_parts.new_study(shared, "model", request, lambda grown: 1 + (grown.recovered is not None))
    follow(lambda: choose(embed=False, run=False), *panel.sources)
    follow(show, (study, ["result"]))
    embed = widgets.button("Embed", lambda: choose(embed=True, run=True), width=76, margin=(14, 14, 2, 0))
    opener = widgets.button("Open it in Explore", explore_it, variant="outlined", sizing_mode="stretch_width")
    follow(lambda: opener.param.update(disabled=study.result is None), (study, ["result"]))
    sidebar = [
        panel,
        widgets.run_bar(study, lambda: choose(embed=False, run=True), "Generate"),
        widgets.row(method, embed),
        opener,
    ]
    return Page(sidebar, study_parts.results_column(study, "The network appears here.", gallery, facts, charts))


def _grow(recipe: Recipe, settings: Settings | None) -> Iterator[_Grown]:
    truth = true_layout(recipe)
    # A method embeds the largest component, and the two disks must hold the same nodes.
    nodes = components(truth.network)[0]
    shown = replace(truth, network=subnetwork(truth.network, nodes), r=truth.r[nodes], theta=truth.theta[nodes])
    grown = _Grown(shown, Description(truth.network, recipe.beta), stage_for(shown, None))
    yield grown
    if settings:
        for recovered in run_comparison(truth.network, {settings.method: settings}, truth):
            yield grown._replace(recovered=recovered)


def _statistics(shared: Shared, _: RecipePanel) -> Page:
    explore, facts, charts = shared.visit.explore, pane(margin=(10, 14)), ChartGrid(height=380)

    def request() -> Request:
        network = explore.network
        return Request(network, lambda: [Description(network)], 1, 0)

    def show() -> None:
        if study.result:
            facts.object = study_parts.rows_table(description_rows(study.result))
            charts.draw(charts_of(study.result))

    study = study_parts.new_study(shared, "statistics", request, lambda _: 1)
    follow(lambda: study.reconsider(run_if_quick=True), (explore, ["network"]))
    follow(show, (study, ["result"]))
    downloads = study_parts.download_buttons(shared, study, "statistics", lambda result: result)
    return Page([shared.network_panel, downloads], study_parts.results_column(study, "Counting…", facts, charts))
