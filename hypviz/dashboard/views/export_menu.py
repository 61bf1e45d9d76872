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
    def export(ending: str) -> None:
        shown, stage = explore.edited, explore.playback.stage
        assert stage is not None
        # A table says who is in which group, whatever the picture is coloured by.
        colour = stage.scene.community_key if OUTPUTS[ending].is_node_table else stage.scene.colour_key(explore.view)
        view = replace(explore.view, colour=colour)
        name = re.sub(r"[^\w-]+", "-", shown.network.name.lower()).strip("-")[:_LONGEST_NAME] or "layout"

        def ended(error: str) -> None:
            menu.label, explore.error = "Export", error or explore.error

        def deliver(written: tuple[bytes, str]) -> None:
            data, explore.error = written
            downloads.send(name + ending, data)

        menu.label = "Exporting…"
        explore.jobs.start(f"export{ending}", lambda: [OUTPUTS[ending].write(shown, view)], deliver, ended)

    menu = Menu("Export", {output.title: ending for ending, output in OUTPUTS.items()}, on_input=export)
    follow(lambda: setattr(menu, "disabled", explore.playback.shown is None), (explore.playback, ["shown"]))
    return menu
