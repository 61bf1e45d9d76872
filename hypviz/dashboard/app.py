"""The app: one visitor's state, and the frame that holds the pages."""

from typing import Any, cast

import panel as pn
import panel_material_ui as pmui
from panel.util import edit_readonly

from hypviz.api.layout import Layout
from hypviz.dashboard.state.links import Link, read_link, write_link
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.components import Downloads
from hypviz.dashboard.views.export_menu import export_menu
from hypviz.dashboard.views.network_panel import NetworkPanel
from hypviz.dashboard.views.open_dialog import OpenDialog
from hypviz.dashboard.views.pages import PAGES, Page, Shared, build_page
from hypviz.dashboard.views.widgets import follow
from hypviz.network import Network
from hypviz.plot.colours import ACCENT
from hypviz.runtime.errors import InputError

Start = str | Network | Layout  # An example's name, or what `hypviz serve SOURCE` opened.

_TICK = 40  # ms
_COMMON = {"typography": {"button": {"textTransform": "none"}}}
_THEMES = {
    "light": _COMMON | {"palette": {"primary": {"main": ACCENT}}},
    "dark": _COMMON
    | {"palette": {"primary": {"main": "#8da2fb"}, "background": {"default": "#14171e", "paper": "#14171e"}}},
}
_FRAME = {
    "& .MuiAppBar-root": {"background": "#1d2440", "color": "white", "boxShadow": "none"},
    "& .MuiToolbar-root": {"minHeight": "48px !important"},
    "& .title": {"fontSize": "20px", "fontWeight": 700},
}
_TABS = {"& .MuiTab-root, & .MuiTab-root.Mui-selected": {"color": "white", "minWidth": 0, "minHeight": 48}}
_TABS["& .MuiTabs-indicator"] = {"background": "#8da2fb", "height": 3}


def create_app(start: Start = "football") -> Any:
    """Called once for each visitor."""
    visit = Visit()
    query = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    _begin(visit, start, query)
    frame = _frame(visit)
    pn.state.onload(lambda: _connect(visit))
    pn.state.on_session_destroyed(lambda _: visit.jobs.close())
    return frame


def _begin(visit: Visit, start: Start, query: dict[str, str]) -> None:
    explore, lesson = visit.explore, query.get("lesson", "")
    visit.page = query["page"] if query.get("page") in PAGES else "explore"
    visit.lesson = int(lesson) if len(lesson) == 1 and lesson in "123456789" else 1
    try:
        link, error = read_link(({"example": start} if isinstance(start, str) else {}) | query), ""
    except InputError as problem:
        link = Link(start if isinstance(start, str) else "football")
        error = f"The link was not followed: {problem}"
    explore.view = link.view
    if isinstance(start, str) or "example" in query:
        explore.open_example(link.example, link.settings)
    elif isinstance(start, Layout):
        explore.open_layout(start, start._view)
    else:
        explore.open_network(start)
    explore.error = error


def _connect(visit: Visit) -> None:
    """Once the page is there to watch: until then the rounds are computed but not played."""
    explore, location = visit.explore, pn.state.location
    session = cast(Any, pn.state.curdoc).session_context.session

    def show_address() -> None:
        place: dict[str, object] = {} if visit.page == "explore" else {"page": visit.page}
        place |= {"lesson": visit.lesson} if visit.page == "learn" else {}
        place |= {"theme": "dark"} if visit.dark else {}
        if location is not None and not explore.dragging:
            location.search = write_link(Link(explore.example, explore.controls.settings(), explore.view), place)

    def tick() -> None:
        # Bokeh keeps a closed tab's session for up to half a minute. Its jobs need not wait for that.
        if session.connection_count:
            visit.tick()
            show_address()
        else:
            visit.jobs.close()
            ticker.stop()

    ticker = pn.state.add_periodic_callback(tick, _TICK)


def _frame(visit: Visit) -> Any:
    dialog, downloads = OpenDialog(Opening(visit.explore)), Downloads(width=0, height=0, margin=0)
    shared = Shared(visit, NetworkPanel(visit.explore, dialog.open), downloads)
    export = export_menu(visit.explore, downloads)
    sidebar = widgets.column()
    main = widgets.column(sizing_mode="stretch_both")
    frame = pmui.Page(
        title="hypviz",
        header=[widgets.row(_tabs(visit), pn.HSpacer(), export, downloads)],
        sidebar=[sidebar],
        main=[main, pn.Column(dialog, width=0, height=0, margin=0)],
        sidebar_width=292,
        sidebar_resizable=False,
        busy_indicator=None,
        site_url="",
        theme_config=_THEMES,
        sx=_FRAME,
    )
    # Page follows a busy flag that all sessions share, so each visitor's tick would be sent to every other.
    with edit_readonly(frame):
        frame.busy = False
    built: dict[str, Page] = {}

    def show_page() -> None:
        if visit.page not in built:
            built[visit.page] = build_page(visit.page, shared)
        sidebar.objects, main.objects = built[visit.page].sidebar, [built[visit.page].main]
        export.visible = visit.page == "explore"

    follow(lambda: visit.param.update(dark=frame.dark_theme), (frame, ["dark_theme"]))
    follow(show_page, (visit, ["page"]))
    return frame


def _tabs(visit: Visit) -> Any:
    names = list(PAGES)
    tabs = pmui.TabMenu(items=[{"label": title} for title in PAGES.values()], margin=(0, 0, 0, 16), sx=_TABS)
    follow(lambda: tabs.param.update(active=names.index(visit.page)), (visit, ["page"]))
    tabs.param.watch(lambda event: visit.param.update(page=names[event.new or 0]), "active")
    return tabs
