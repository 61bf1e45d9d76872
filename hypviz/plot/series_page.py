"""One self-contained HTML page for a series: each period's disk and map under a slider, and the timeline."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.plot.bundle import SCRIPTS
from hypviz.plot.look import fitted_view
from hypviz.plot.page import page_text, picture_data
from hypviz.plot.payloads import Payload
from hypviz.plot.scene import Scene
from hypviz.plot.series_payload import series_payload
from hypviz.plot.view import View
from hypviz.time.series import Series, embeddings_of

_MAPS_A_PERIOD = 2  # The view's own, and the likeliest other.


def series_page(series: Series, view: View | None = None) -> str:
    """Write the HTML of the page for a series. It opens on the timeline, and shows each period in this view."""
    layouts, view = embeddings_of(series), view or View(style="map")
    data = {
        "series": series_payload(series),
        "periods": [_period_data(layout, view) for layout in layouts.values()],
        "credit": next(iter(layouts.values())).network.credit,
    }
    title = view.title or series_name({label: layout.network for label, layout in layouts.items()})
    return page_text(title, data, SCRIPTS / "periods" / "page.js")


def _period_data(layout: Embedding, view: View) -> Payload:
    scene = Scene(layout)
    view = fitted_view(view, scene)
    return picture_data(layout, replace(view, colour=view.colour or scene.community_key), _MAPS_A_PERIOD)


def series_name(periods: Mapping[Hashable, Network]) -> str:
    """Name periods by their first and last label, after the name that their networks share, if there is one."""
    names = {network.name.removesuffix(f", {label}") for label, network in periods.items()}
    labels = list(map(str, periods))
    span = " to ".join(dict.fromkeys([labels[0], labels[-1]]))
    return f"{names.pop()}, {span}" if len(names) == 1 else span
