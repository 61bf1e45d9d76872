"""Serving the app."""

import errno
import logging
import threading
import webbrowser
from typing import Any

import panel as pn
from bokeh.settings import settings
from tornado.netutil import bind_sockets
from tornado.websocket import WebSocketClosedError

from hypviz.api.embed import embed
from hypviz.dashboard.allowed_hosts import refuse_other_hosts
from hypviz.dashboard.app import Start, create_app
from hypviz.examples import example
from hypviz.runtime.errors import InputError, cannot
from hypviz.runtime.words import some

_LOCAL = ("localhost", "127.0.0.1")


def serve(start: Start, port: int, address: str, origins: list[str], browser: bool) -> None:
    """Serve the dashboard until interrupted. Port 0 picks a free one."""
    port, own_name = _free_port(address, port), "localhost" if address in (*_LOCAL, "0.0.0.0") else address
    allowed = [f"{name}:{port}" for name in dict.fromkeys((own_name, *_LOCAL))] + origins
    quietly: dict[str, Any] = {"start": False, "show": False, "verbose": False, "location": False}
    try:
        app = {"/": lambda: create_app(start)}
        server: Any = pn.serve(app, port=port, address=address, websocket_origin=allowed, title="hypviz", **quietly)
    except ValueError:
        raise InputError(f"An allowed origin must be a name with an optional port, not {some(origins)}.") from None
    refuse_other_hosts(server._tornado, [*allowed, *settings.allowed_ws_origin()])
    logging.getLogger("asyncio").addFilter(_is_worth_logging)
    url = f"http://{own_name}:{port}/"
    print(f"hypviz is at {url} (Ctrl+C stops it)", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    # Loads the first picture's kernels, or on a first start compiles them, while the browser starts.
    threading.Thread(target=lambda: embed(example("karate"), "ncmce").atlas(), daemon=True).start()
    server.start()
    server.io_loop.start()


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """A tab that closes or reloads while a message is on its way is no fault."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def _free_port(address: str, port: int) -> int:
    try:
        sockets = bind_sockets(port, address)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use, perhaps by another hypviz; choose one with --port.") from None
        raise cannot(f"listen on {address}, port {port}", error) from None
    port = sockets[0].getsockname()[1]
    for socket in sockets:
        socket.close()
    return port
