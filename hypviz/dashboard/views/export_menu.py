"""The Export menu. It saves the round on show, as it is seen."""

import re
from dataclasses import replace

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Menu
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.views.components import Downloads
from hypviz.io.writing import OUTPUTS

_LONGEST_NAME = 60  # characters


def export_menu(explore: Explore, downloads: Downloads) -> Menu:
    """Build the menu, whose label says so for as long as a file is being written."""

    def export(ending: str) -> None:
        shown, scene = explore.shown.layout, explore.shown.scene
        # A table says who is in which group, whatever the picture is coloured by.
        colour = scene.community_key if OUTPUTS[ending].is_node_table else scene.colour_key(explore.view)
        view = replace(explore.view, colour=colour)
        name = re.sub(r"[^\w-]+", "-", shown.network.name.lower()).strip("-")[:_LONGEST_NAME] or "layout"

        def ended(error: str) -> None:
            explore.error = error or explore.error
            show_label()

        def deliver(written: tuple[bytes, str]) -> None:
            data, explore.error = written
            downloads.send(name + ending, data)

        explore.jobs.start(f"export{ending}", lambda: [OUTPUTS[ending].write(shown, view)], deliver, ended)
        show_label()

    def show_label() -> None:
        menu.label = "Exporting…" if any(explore.jobs.is_busy(f"export{ending}") for ending in OUTPUTS) else "Export"

    menu = Menu("Export", {output.title: ending for ending, output in OUTPUTS.items()}, on_input=export)
    follow(lambda: setattr(menu, "disabled", explore.shown is None), (explore, ["shown"]))
    return menu
