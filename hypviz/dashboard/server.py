"""Serving the app."""

import errno
import threading
import webbrowser

import panel as pn

from hypviz.api.embed import embed
from hypviz.dashboard.app import Start, create_app
from hypviz.examples import example
from hypviz.runtime.errors import InputError

_LOCAL = ("localhost", "127.0.0.1")


def serve(start: Start, port: int, address: str, origins: list[str], browser: bool) -> None:
    """Runs until interrupted. Port 0 picks a free one."""
    try:
        server = pn.serve(
            {"/": lambda: create_app(start)},
            port=port,
            address=address,
            websocket_origin=origins or None,
            title="hypviz",
            start=False,
            show=False,
            verbose=False,
        )
    except (OSError, SystemExit) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, None):
            raise InputError(f"Port {port} is in use, perhaps by another hypviz; choose one with --port.") from None
        raise InputError(f"Cannot listen on {address}, port {port}: {str(error).lower()}.") from None
    url = f"http://{'localhost' if address in (*_LOCAL, '0.0.0.0') else address}:{server.port}/"
    print(f"hypviz is at {url} (Ctrl+C stops it)", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    # Loads the kernels, or on a first start compiles them, while the browser starts.
    threading.Thread(target=lambda: embed(example("karate")), daemon=True).start()
    server.start()
    server.io_loop.start()
