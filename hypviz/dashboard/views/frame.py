"""The frame that holds the pages: the header, the sidebar and the two themes."""

from collections import deque
from typing import Any

import panel as pn
import panel_material_ui as pmui
from panel.util import edit_readonly

from hypviz.dashboard.state.filtering import Filtering
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views import widgets
from hypviz.dashboard.views.components import Downloads, Storage
from hypviz.dashboard.views.export_menu import export_menu
from hypviz.dashboard.views.filter_dialog import FilterDialog
from hypviz.dashboard.views.network_panel import NetworkPanel
from hypviz.dashboard.views.open_dialog import OpenDialog
from hypviz.dashboard.views.pages import PAGES, Page, Shared, build_page
from hypviz.dashboard.views.widgets import follow
from hypviz.plot.colours import ACCENT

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


def page_frame(visit: Visit) -> Any:
    dialog, downloads = (
        OpenDialog(Opening(visit.explore), visit.keeping.caution),
        Downloads(width=0, height=0, margin=0),
    )
    filtering = FilterDialog(Filtering(visit.explore))
    shared = Shared(visit, NetworkPanel(visit.explore, visit.keeping, dialog.open, filtering.open), downloads)
    export = export_menu(visit.explore, downloads)
    sidebar = widgets.column()
    main = widgets.column(sizing_mode="stretch_both")
    frame = pmui.Page(
        title="hypviz",
        header=[widgets.row(_tabs(visit), pn.HSpacer(), export, downloads, Storage(visit.keeping))],
        sidebar=[sidebar],
        main=[main, pn.Column(dialog, filtering, width=0, height=0, margin=0)],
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
    needed = deque([True], maxlen=2)  # The sidebar, by the last page and by this one.

    def show_page() -> None:
        if visit.page not in built:
            built[visit.page] = build_page(visit.page, shared)
        sidebar.objects, main.objects = built[visit.page].sidebar, [built[visit.page].main]
        export.visible = visit.page == "explore"
        needed.append(built[visit.page].needs_sidebar)
        if needed[0] != needed[1]:  # Otherwise it stays as the visitor left it.
            frame.sidebar_open = needed[1]

    follow(lambda: visit.param.update(dark=frame.dark_theme), (frame, ["dark_theme"]))
    follow(show_page, (visit, ["page"]))
    return frame


def _tabs(visit: Visit) -> Any:
    names = list(PAGES)
    tabs = pmui.TabMenu(items=[{"label": title} for title in PAGES.values()], margin=(0, 0, 0, 16), sx=_TABS)
    follow(lambda: tabs.param.update(active=names.index(visit.page)), (visit, ["page"]))
    tabs.param.watch(lambda event: visit.param.update(page=names[event.new or 0]), "active")
    return tabs
