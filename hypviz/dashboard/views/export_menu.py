"""The Export menu. It saves the round on show, as it is seen."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Menu
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.restoring import stored_view
from hypviz.dashboard.views.components import Downloads
from hypviz.io.timeline_workspace import write_timeline_workspace
from hypviz.io.timeline_writing import TIMELINE_OUTPUTS, TimelineView
from hypviz.io.writing import OUTPUTS
from hypviz.plot.series_page import series_page

_LONGEST_NAME = 60  # characters
_FIGURES = {ending: ending[1:].upper() for ending, output in TIMELINE_OUTPUTS.items() if output.is_figure}
_OF_A_LAYOUT = {output.title: ending for ending, output in OUTPUTS.items()}
_OF_A_SERIES = {  # An ending and a style, or only an ending for the period on show.
    **{f"Timeline ({format})": (ending, "timeline") for ending, format in _FIGURES.items()},
    **{f"Maps side by side ({format})": (ending, "maps") for ending, format in _FIGURES.items()},
    **{f"This period ({format})": ending for ending, format in _FIGURES.items()},
    **{output.title: (ending, "timeline") for ending, output in TIMELINE_OUTPUTS.items() if not output.is_figure},
}


def export_menu(explore: Explore, downloads: Downloads) -> Menu:
    """Build the menu, whose label says so for as long as a file is being written."""

    def export(ending: str) -> None:
        shown, scene = explore.shown.layout, explore.shown.scene
        # A table says who is in which group, whatever the picture is coloured by.
        colour = scene.community_key if OUTPUTS[ending].is_node_table else scene.colour_key(explore.view)
        view = replace(explore.view, colour=colour)
        start(shown.network.name, ending, lambda: OUTPUTS[ending].write(shown, view))

    def export_series(ending: str, style: str) -> None:
        series, view, name = explore.shown.series, explore.view, explore.shown.document.name
        record = stored_view(explore.shown.document)
        own = {  # These two keep how the periods are looked at.
            ".html": lambda: (series_page(series, view).encode(), ""),
            ".hypviz": lambda: (write_timeline_workspace(series, record), ""),
        }
        usual = partial(TIMELINE_OUTPUTS[ending].write, series, TimelineView(style, view.title))
        start(f"{name} maps" if style == "maps" else name, ending, own.get(ending, usual))

    def start(title: str, ending: str, write: Callable[[], tuple[bytes, str]]) -> None:
        name = re.sub(r"[^\w-]+", "-", title.lower()).strip("-")
        name = name[:_LONGEST_NAME] or "layout"
        lanes.add(lane := f"export {name}{ending}")

        def ended(error: str) -> None:
            explore.error = error or explore.error
            show_label()

        def deliver(written: tuple[bytes, str]) -> None:
            data, explore.error = written
            downloads.send(name + ending, data)

        explore.jobs.start(lane, lambda: [write()], deliver, ended)
        show_label()

    def show_label() -> None:
        menu.label = "Exporting…" if any(map(explore.jobs.is_busy, lanes)) else "Export"

    def show_choices() -> None:
        is_series = explore.shown is not None and explore.shown.series is not None
        menu.param.update(options=_OF_A_SERIES if is_series else _OF_A_LAYOUT, disabled=explore.shown is None)

    lanes: set[str] = set()
    menu = Menu("Export", _OF_A_LAYOUT, on_input=lambda what: export(what) if what in OUTPUTS else export_series(*what))
    follow(show_choices, (explore, ["shown"]))
    return menu
