"""The Export menu. It saves the round on show, as it is seen."""

import re
from dataclasses import replace
from typing import Any

import panel_material_ui as pmui
import param

from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.views.components import Downloads
from hypviz.dashboard.views.widgets import dictate
from hypviz.io.writing import OUTPUTS


class _Exporting(param.Parameterized):
    busy = param.Boolean(default=False)


def export_menu(explore: Explore, downloads: Downloads) -> Any:
    exporting = _Exporting()

    def export(item: dict[str, str]) -> None:
        shown, stage, ending = explore.edited, explore.playback.stage, item["ending"]
        assert stage is not None
        view = replace(explore.view, colour=stage.scene.colour_key(explore.view))
        name = re.sub(r"[^\w-]+", "-", shown.network.name.lower()).strip("-")[:60] or "layout"

        def ended(error: str) -> None:
            exporting.busy, explore.error = False, error or explore.error

        def deliver(written: tuple[bytes, str]) -> None:
            data, explore.error = written
            downloads.send(name + ending, data)

        exporting.busy = True
        explore.jobs.start(f"export{ending}", lambda: [OUTPUTS[ending].write(shown, view)], deliver, ended)

    items = [{"label": output.title, "ending": ending} for ending, output in OUTPUTS.items()]
    menu: Any = pmui.MenuButton(
        icon="download", items=items, variant="text", margin=(0, 8), align="center", sx={"color": "white"}
    )
    menu.on_click(export)
    dictate(menu, "label", lambda: "Exporting…" if exporting.busy else "Export", (exporting, ["busy"]))
    dictate(menu, "disabled", lambda: explore.playback.shown is None, (explore.playback, ["shown"]))
    return menu
