"""Open the dashboard in a browser."""

import gc
from argparse import ArgumentParser, Namespace
from typing import Any

from hypviz.api.layout import Layout
from hypviz.cli import options
from hypviz.core.network import Network
from hypviz.io.source import open_source
from hypviz.io.timeline_workspace import is_timeline_workspace, read_timeline_workspace
from hypviz.methods.run import embeddable_part
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.memory import collection_paused
from hypviz.time.series import Series


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser, nargs="?", default="football")
    parser.add_argument("--port", type=int, default=5006, help="default: 5006; 0 picks a free one")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--address", default="localhost", help="0.0.0.0 lets other machines in (default: localhost)")
    parser.add_argument(
        "--allow-origin", action="append", default=[], metavar="HOST[:PORT]", help="a name that visitors type"
    )


def run(arguments: Namespace) -> None:
    port, source = whole_number("port", arguments.port, 0, 65535), arguments.source
    start: str | Network | Layout | tuple[Series, dict[str, Any]]
    if source.lower().endswith(".hypviz"):
        workspace = open_source(source)
        is_timeline = is_timeline_workspace(workspace)
        if is_timeline and arguments.nodes:
            raise InputError("--nodes is for one network, and this workspace holds a timeline.")
        start = read_timeline_workspace(workspace) if is_timeline else options.open_saved_layout(arguments)
    elif options.is_example(source) and not arguments.nodes:
        start = source.lower()
    else:
        start = options.open_network(arguments)
        embeddable_part(start)
    with collection_paused():
        from hypviz.dashboard.server import serve  # Panel is slow to import, and only this command needs it.

        gc.freeze()  # Modules live as long as the server, so no collection need look at them.
    gc.set_threshold(50_000)  # A visit makes about that many objects, and keeps them.

    serve(start, port, arguments.address, arguments.allow_origin, browser=not arguments.no_browser)
