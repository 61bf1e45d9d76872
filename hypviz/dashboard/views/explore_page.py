"""Explore: one network, one method, and the disk."""

from hypviz.dashboard.views.explorer import ExplorerPane
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.run_bar import run_bar
from hypviz.dashboard.views.settings_panel import SettingsPanel
from hypviz.dashboard.views.time_panel import time_settings


def explore_page(shared: Shared) -> Page:
    """Build the Explore page."""
    explore = shared.visit.explore
    sidebar = [
        shared.network_panel,
        time_settings(explore, SettingsPanel(explore).element),
        run_bar(explore, explore.run),
    ]
    return Page(sidebar, ExplorerPane(shared.visit))
