"""Opening a visitor's files: reading them in the background, with a preview to correct."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import param

from hypviz.dashboard.state.explore import Explore
from hypviz.embedding import Embedding
from hypviz.io.coordinates import carried_coordinates, carries_coordinates, read_coordinates
from hypviz.io.options import ReadOptions
from hypviz.io.reading import first_rows, read_network, with_node_file
from hypviz.io.source import Source, open_source
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.methods.run import embeddable_part
from hypviz.network import Network
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError

FILES = ("links", "nodes", "coordinates")
OPTIONS = ("format", "delimiter", "header", "encoding", "directed", "first_column", "second_column")
_PREVIEW_ROWS = 6


class Found(NamedTuple):
    network: Network
    layout: Embedding | None = None
    view: View | None = None


class Opening(param.Parameterized):
    """Without a file of links, the other two files are for the network already open."""

    links = param.Parameter(default=None)
    nodes = param.Parameter(default=None)
    coordinates = param.Parameter(default=None)

    format = param.Parameter(default=None)
    delimiter = param.Parameter(default=None)
    header = param.Parameter(default=None)
    encoding = param.Parameter(default=None)
    directed = param.Parameter(default=None)
    first_column = param.Parameter(default=None)
    second_column = param.Parameter(default=None)

    rows = param.List(default=[], doc="The top of the file of links.")
    found = param.Parameter(default=None)
    error = param.String(default="")
    reading = param.Boolean(default=False)

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore = explore
        self.param.watch(self._read, [*FILES, *OPTIONS])

    def receive(self, kind: str, name: str, data: bytes) -> None:
        """Corrections made for one file of links do not carry over to the next."""
        self.param.update({kind: Source(name, data)} | (dict.fromkeys(OPTIONS) if kind == "links" else {}))

    def accept(self) -> None:
        if found := self.found:
            if found.layout is None:
                self._explore.open_network(found.network)
            else:
                self._explore.open_layout(found.layout, found.view)
            self.clear()

    def clear(self) -> None:
        self.param.update(dict.fromkeys([*FILES, *OPTIONS]), error="")

    def _read(self, *_: object) -> None:
        self._explore.jobs.cancel("open")
        files, current = [getattr(self, kind) for kind in FILES], self._explore.network
        self.param.update(found=None, error="", reading=any(files), rows=self.rows if self.links else [])
        if any(files):
            columns = (self.first_column, self.second_column) if self.first_column and self.second_column else None
            options = self.format, self.delimiter, self.header, columns, self.encoding, self.directed
            self._explore.jobs.start(
                "open",
                lambda: _findings(current, ReadOptions(*options), *files),
                self.param.update,
                lambda error: self.param.update(error=error, reading=False),
            )


def _findings(
    network: Network, options: ReadOptions, links: Source | None, nodes: Source | None, coordinates: Source | None
) -> Iterator[dict[str, object]]:
    """The preview comes first, so that it is there to correct a file that cannot be read."""
    if links is not None:
        links, rows = open_source(links), []
        with suppress(InputError):
            rows = first_rows(links, options, _PREVIEW_ROWS)
        yield {"rows": rows}
        if is_workspace(links) and nodes is None and coordinates is None:
            layout, view = read_workspace(links)
            yield {"found": Found(layout.source, layout, view)}
            return
        network = read_network(links, None, options)
    if nodes is not None:
        network = with_node_file(network, open_source(nodes), options)
    embeddable_part(network)
    if coordinates is not None:
        yield {"found": Found(network, read_coordinates(open_source(coordinates), network))}
    elif links is not None and carries_coordinates(network):
        yield {"found": Found(network, carried_coordinates(network))}
    else:
        yield {"found": Found(network)}
