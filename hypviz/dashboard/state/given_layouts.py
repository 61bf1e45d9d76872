"""Layouts that other programs made, which a visitor adds to a comparison."""

from collections.abc import Iterator
from pathlib import PurePath

import param

from hypviz.dashboard.state.explore import Explore
from hypviz.embedding import Embedding
from hypviz.experiments.comparison import with_layouts
from hypviz.io.coordinates import read_coordinates
from hypviz.io.source import Source, open_source
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.runtime.errors import InputError

MOST_LAYOUTS = 5


class GivenLayouts(param.Parameterized):
    layouts = param.Dict(default={}, doc="By their files' names. They are of the open network, and go with it.")
    error = param.String(default="")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._network = explore, explore.network

    def receive(self, name: str, data: bytes) -> None:
        network, title, is_full = self._explore.network, PurePath(name).stem, len(self.layouts) >= MOST_LAYOUTS

        def read() -> Iterator[Embedding]:
            if is_full and title not in self.layouts:
                raise InputError(f"A comparison takes at most {MOST_LAYOUTS} layouts from files; remove these first.")
            source = open_source(Source(name, data))
            layout = read_workspace(source)[0] if is_workspace(source) else read_coordinates(source, network)
            with_layouts(network, {}, {title: layout})  # Refuses one that places other nodes.
            yield layout

        def add(layout: Embedding) -> None:
            if network is self._explore.network:
                self._network = network
                self.param.update(layouts=self.layouts | {title: layout}, error="")

        self._explore.jobs.start(f"layout {title}", read, add, lambda error: self.param.update(error=error))

    def current(self) -> dict[str, Embedding]:
        """Those of the open network."""
        if self._network is not self._explore.network:
            self.clear()
        return dict(self.layouts)

    def clear(self) -> None:
        self._network = self._explore.network
        self.param.update(layouts={}, error="")
