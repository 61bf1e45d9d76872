"""One visit: where it starts, how it is kept up to date, and how it ends."""

import time
import warnings
from typing import Any, cast

import panel as pn
from bokeh.util.warnings import BokehUserWarning

from hypviz.api.layout import Layout
from hypviz.core.network import Network
from hypviz.core.settings import SETTINGS
from hypviz.dashboard.state.links import Link, read_link
from hypviz.dashboard.state.time_document import document_for_series
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.stranded_messages import send_stranded_messages
from hypviz.dashboard.views.components import announce_lost_connection
from hypviz.dashboard.views.frame import page_frame
from hypviz.runtime.errors import InputError
from hypviz.time.series import Series

Start = (
    str | Network | Layout | tuple[Series, dict[str, Any]]
)  # An example's name, or what `hypviz serve SOURCE` opened.

_TICK = 40  # ms

# BokehJS describes a widget in full with its first event, if the widget came after the page. That does no harm.
warnings.filterwarnings("ignore", "reference already known", BokehUserWarning)


def create_app(start: Start = "football") -> Any:
    """Build the dashboard for one visitor."""
    visit = Visit()
    query = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    _begin(visit, start, query)
    frame = page_frame(visit)
    announce_lost_connection(pn.state.curdoc)
    pn.state.onload(lambda: _connect(visit))
    pn.state.on_session_destroyed(lambda _: visit.jobs.close())
    return frame


def _begin(visit: Visit, start: Start, query: dict[str, str]) -> None:
    explore, example = visit.explore, start if isinstance(start, str) else "football"
    visit.go_to_page(query)
    visit.dark = query.get("theme") == "dark"
    try:
        link, error = read_link({"example": example} | query), ""
    except InputError as problem:
        link, error = Link(example), f"The link was not followed: {problem}"
    if isinstance(start, str) or "example" in query:
        # A link's settings are followed to the letter, and one that names no start has the paper's.
        is_link = not error and bool({"example", *SETTINGS} & set(query))
        explore.open_example(link.example, link.settings if is_link else None, link.view)
    elif isinstance(start, tuple):
        explore.open_periods(document_for_series(*start), listed=False)
    elif isinstance(start, Layout):
        explore.open_layout(start, start._view, listed=False)
    else:
        explore.open_network(start, link.view, listed=False)
    explore.error = error
    if "example" not in query:
        is_plain = start == "football" and not set(query) & set(SETTINGS)
        visit.store.resume(*(("tab", "last") if is_plain else ("tab",)))


def _connect(visit: Visit) -> None:
    """Once the page is there to watch: until then the rounds are computed but not played."""
    document = cast(Any, pn.state.curdoc)
    session = document.session_context.session

    def tick() -> None:
        # Bokeh keeps a closed tab's session for up to half a minute. Its jobs need not wait for that.
        if not session.connection_count:
            visit.jobs.close()
            document.remove_periodic_callback(ticker)
        elif visit.tick(time.monotonic()):
            send_stranded_messages(document)

    # Bokeh's own: Panel's keeps a busy flag for all sessions, at a cost that a dozen visitors make a whole core.
    ticker = document.add_periodic_callback(tick, _TICK)
