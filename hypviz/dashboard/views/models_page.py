"""Models: grow one network and recover it, sweep over many, or see the open network's statistics."""

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Select
from hypviz.dashboard.forms.elements import Column, Text
from hypviz.dashboard.state.study import Request
from hypviz.dashboard.views import study_parts
from hypviz.dashboard.views.chart_grid import ChartGrid
from hypviz.dashboard.views.model_section import model_section
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.sweep_section import sweep_section
from hypviz.experiments.description import Description
from hypviz.experiments.result import charts_of
from hypviz.experiments.text import description_rows


def models_page(shared: Shared) -> Page:
    """Build the Models page. Each of its parts is built when it is first chosen."""
    sections = {
        "One generated network": model_section,
        "A sweep over many": sweep_section,
        "The open network's statistics": _statistics,
    }
    what = Select("Show", {title: title for title in sections})
    controls = Column()
    results = study_parts.scrolling()
    built: dict[str, Page] = {}

    def show() -> None:
        if what.value not in built:
            built[what.value] = sections[what.value](shared)
        controls.objects, results.objects = built[what.value].sidebar, [built[what.value].main]

    follow(show, (what, ["value"]))
    return Page([what, controls], results)


def _statistics(shared: Shared) -> Page:
    inputs, facts, charts = shared.visit.study_inputs, Text(look="padded"), ChartGrid(shared.visit, height=380)

    def request() -> Request:
        network = inputs.network
        return Request(network, lambda: [Description(network)], 1, 0)

    def show() -> None:
        if study.result:
            facts.content = study_parts.rows_table(description_rows(study.result))
            charts.draw(charts_of(study.result))

    study = study_parts.new_study(shared, "statistics", request, lambda _: 1)
    follow(lambda: study.reconsider(run_if_quick=True), (inputs, ["network"]))
    follow(show, (study, ["result"]))
    downloads = study_parts.download_buttons(shared, study, "statistics", lambda result: result)
    return Page([shared.network_panel, downloads], study_parts.results_column(study, "Counting…", facts, charts))
