"""The frame that holds the pages: the header, the sidebar and the two themes. `js/page.html` lays them out."""

from functools import cache
from typing import Any

import panel as pn

from hypviz.dashboard.forms.binding import bind_both_ways, follow
from hypviz.dashboard.forms.controls import Button, Tabs, ThemeSwitch
from hypviz.dashboard.forms.elements import Column, Drawer, Row, Text
from hypviz.dashboard.forms.form import Form
from hypviz.dashboard.forms.markup import error_box, tag
from hypviz.dashboard.scripts import bundled, font_faces, web_file
from hypviz.dashboard.state.filtering import Filtering
from hypviz.dashboard.state.links import PAGES
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import AddressBar, Downloads, Storage
from hypviz.dashboard.views.export_menu import export_menu
from hypviz.dashboard.views.filter_dialog import FilterDialog
from hypviz.dashboard.views.network_panel import NetworkPanel
from hypviz.dashboard.views.open_dialog import OpenDialog
from hypviz.dashboard.views.pages import Page, Shared, build_page
from hypviz.plot.bundle import styles


class _Frame(pn.Template):
    """A template with a short `repr`. Panel's own describes every part, and is called each time that one is added."""

    def __repr__(self) -> str:
        return "<The hypviz dashboard>"


def page_frame(visit: Visit) -> pn.Template:
    """Build one visitor's whole page."""
    opening = OpenDialog(Opening(visit.explore), visit.store.caution)
    filtering, downloads = FilterDialog(Filtering(visit.explore)), Downloads(width=0, height=0, margin=0)
    networks = NetworkPanel(visit.explore, visit.store, opening.open, filtering.open)
    shared = Shared(visit, networks.element, downloads)
    drawer, export = Drawer(), export_menu(visit.explore, downloads)
    sidebar, main = Column(look="padded"), pn.Column(sizing_mode="stretch_both", margin=0)
    build = cache(lambda name: build_page(name, shared))

    def show_page() -> None:
        page: Page = build(visit.page)
        sidebar.objects, main.objects = page.sidebar, [page.main]
        export.visible, drawer.is_needed = visit.page == "explore", page.needs_sidebar

    follow(show_page, (visit, ["page"]))
    tabs = bind_both_ways(Tabs("Pages", {title: name for name, title in PAGES.items()}), visit, "page")
    theme = bind_both_ways(ThemeSwitch("Dark theme"), visit, "dark")
    bar = Row(drawer, Text(tag("h1", "hypviz")), tabs, export, theme, look="header")
    # The dialogs are here because the header, unlike the sidebar, is never hidden.
    top = Form(Column(bar, _fault_notice(visit), opening.dialog, filtering.dialog), visit.reporting_faults)
    header = pn.Row(top, downloads, Storage(visit.store), AddressBar(visit))
    header.param.update(sizing_mode="stretch_width", margin=0)
    parts = {"header": header, "sidebar": Form(sidebar, visit.reporting_faults), "main": main}
    frame = _Frame(_compiled_page(), items=parts, location=False)
    frame.add_variable("dark", visit.dark)
    frame.add_variable("style", font_faces() + styles("theme.css") + web_file("page.css"))
    frame.add_variable("first_screen", bundled("first_screen.js"))
    return frame


@cache
def _compiled_page() -> Any:
    """The page's Jinja template, which Panel would otherwise compile again for every visitor."""
    return pn.Template(web_file("page.html")).template


def _fault_notice(visit: Visit) -> Row:
    text = Text()
    notice = Row(text, Button("Dismiss", lambda: visit.param.update(fault=""), look="outlined"), look="fault")

    def update() -> None:
        text.content, notice.visible = error_box(visit.fault), bool(visit.fault)

    follow(update, (visit, ["fault"]))
    return notice
