"""Panel components whose other halves are in `../js`."""

import base64
from typing import Any

import param
from bokeh.document import Document
from bokeh.models import CustomJS
from panel.custom import JSComponent

from hypviz.dashboard.scripts import bundled, page_script, web_file
from hypviz.dashboard.state.keeping import Keeping
from hypviz.plot.bundle import stylesheet

STYLES = [stylesheet(), web_file("dashboard.css")]


def announce_lost_connection(document: Document | None) -> None:
    if document is not None:
        document.js_on_event("connection_lost", CustomJS(code=f"{bundled('connection.js')}.announceLoss()"))


class Themed(JSComponent):
    dark = param.Boolean(default=False)

    _stylesheets = STYLES


class Downloads(JSComponent):
    """Hands files to the browser. It shows nothing."""

    _esm = page_script("downloads")

    def send(self, name: str, data: bytes) -> None:
        self._send_msg({"name": name, "packed": base64.b64encode(data).decode()})


class Storage(JSComponent):
    """The browser's storage. It shows nothing."""

    at_risk = param.Boolean(default=False)

    _esm = page_script("storage")

    def __init__(self, keeping: Keeping) -> None:
        super().__init__(width=0, height=0, margin=0, at_risk=keeping.param.at_risk)
        self._keeping, keeping.send = keeping, self._send_msg

    def _handle_msg(self, message: dict[str, Any]) -> None:
        self._keeping.receive(message)
