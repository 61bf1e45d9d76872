"""One visit: where it starts, how it is kept up to date, and how it ends."""

import time
import warnings
from typing import Any, cast

import panel as pn
from bokeh.util.warnings import BokehUserWarning

from hypviz.api.layout import Layout
from hypviz.dashboard.state.controls import SETTING_NAMES
from hypviz.dashboard.state.links import Link, read_link
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import announce_lost_connection
from hypviz.dashboard.views.frame import page_frame
from hypviz.dashboard.views.pages import PAGES
from hypviz.network import Network
from hypviz.runtime.errors import InputError

Start = str | Network | Layout  # An example's name, or what `hypviz serve SOURCE` opened.

_TICK = 40  # ms

# BokehJS describes a widget in full with its first event, if the widget came after the page. That does no harm.
warnings.filterwarnings("ignore", "reference already known", BokehUserWarning)


def create_app(start: Start = "football") -> Any:
    """Called once for each visitor."""
    visit = Visit()
    query = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    _begin(visit, start, query)
    frame = page_frame(visit)
    announce_lost_connection(pn.state.curdoc)
    pn.state.onload(lambda: _connect(visit))
    pn.state.on_session_destroyed(lambda _: visit.jobs.close())
    return frame


def _begin(visit: Visit, start: Start, query: dict[str, str]) -> None:
    explore = visit.explore
    visit.page = query["page"] if query.get("page") in PAGES else "explore"
    visit.dark = query.get("theme") == "dark"
    visit.lesson = query.get("lesson", "")
    try:
        link, error = read_link(({"example": start} if isinstance(start, str) else {}) | query), ""
    except InputError as problem:
        link = Link(start if isinstance(start, str) else "football")
        error = f"The link was not followed: {problem}"
    explore.view = link.view
    if isinstance(start, str) or "example" in query:
        # A link's settings are followed to the letter, and one that names no start has the paper's.
        is_link = not error and bool({"example", *SETTING_NAMES} & set(query))
        explore.open_example(link.example, link.settings if is_link else None)
    elif isinstance(start, Layout):
        explore.open_layout(start, start._view, listed=False)
    else:
        explore.open_network(start, listed=False)
    explore.error = error
    if "example" not in query:
        visit.keeping.resumes = "last" if start == "football" and not set(query) & set(SETTING_NAMES) else "tab"


def _connect(visit: Visit) -> None:
    """Once the page is there to watch: until then the rounds are computed but not played."""
    document, location = cast(Any, pn.state.curdoc), pn.state.location
    session = document.session_context.session

    def tick() -> None:
        # Bokeh keeps a closed tab's session for up to half a minute. Its jobs need not wait for that.
        if not session.connection_count:
            visit.jobs.close()
            document.remove_periodic_callback(ticker)
        elif visit.tick(time.monotonic()) and location is not None and visit.may_write_link:
            location.search = visit.link

    # Bokeh's own: Panel's keeps a busy flag for all sessions, at a cost that a dozen visitors make a whole core.
    ticker = document.add_periodic_callback(tick, _TICK)
