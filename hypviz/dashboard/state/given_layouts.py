"""Layouts that other programs made, which a visitor adds to a comparison."""

from collections.abc import Iterator
from itertools import count
from pathlib import PurePath
from typing import Any

import param

from hypviz.core.embedding import Embedding
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.experiments.comparison import with_layouts
from hypviz.io.coordinates import read_coordinates
from hypviz.io.source import Source, open_source
from hypviz.io.workspace import is_workspace, read_workspace

MOST_LAYOUTS = 5


class GivenLayouts(param.Parameterized):
    """The layouts that were added for each network. They wait while another network is open."""

    layouts = param.Dict(default={}, doc="Those of the open network, by their files' names.")
    error = param.String(default="")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._arrivals = explore, count()
        self._added: dict[str, dict[str, Embedding]] = {}  # By `_owner`.
        explore.param.watch(self._follow, "asked")

    def _follow(self, event: Any) -> None:
        if event.new.document is not event.old.document or self._explore.has_periods:
            self._show()

    @property
    def _owner(self) -> str:
        """An example is the same network each time that it is opened, with edits or without. Each period is another."""
        document = self._explore.document
        return (
            f"{document.id} {document.period}"
            if isinstance(document, TimeDocument)
            else document.example or document.id
        )

    def receive(self, name: str, data: bytes) -> None:
        """Read a file of coordinates for the open network, or a workspace, in the background."""
        network, owner, stem = self._explore.network, self._owner, PurePath(name).stem

        def read() -> Iterator[Embedding]:
            source = open_source(Source(name, data))
            layout = read_workspace(source)[0] if is_workspace(source) else read_coordinates(source, network)
            with_layouts(network, {}, {stem: layout})  # Refuses one that places other nodes.
            yield layout

        def add(layout: Embedding) -> None:
            added = self._added.setdefault(owner, {})
            if len(added) >= MOST_LAYOUTS:
                return self._fail(f"A comparison takes at most {MOST_LAYOUTS} layouts from files; remove these first.")
            titles = (f"{stem} ({number})" if number > 1 else stem for number in count(1))
            added[next(title for title in titles if title not in added)] = layout
            return self._show()

        self._explore.jobs.start(f"layout {next(self._arrivals)}", read, add, self._fail)

    def clear(self) -> None:
        """Remove the layouts of the open network."""
        self._added.pop(self._owner, None)
        self._show()

    def _show(self) -> None:
        self.param.update(layouts=dict(self._added.get(self._owner, {})), error="")

    def _fail(self, error: str) -> None:
        self.error = error or self.error
