"""What `Layout.plot` returns."""

import html
import tempfile
import webbrowser
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from hypviz.embedding import Embedding
from hypviz.io.atomic import PathLike
from hypviz.io.writing import save
from hypviz.plot.page import interactive_page
from hypviz.plot.view import View

if TYPE_CHECKING:
    from hypviz.plot.shown_figure import ShownFigure


class Picture:
    """A layout seen in one way. In a notebook it shows itself as the interactive disk."""

    def __init__(self, embedding: Embedding, view: View) -> None:
        self._embedding, self._view = embedding, view

    def __repr__(self) -> str:
        return f"<Picture of {self._embedding.network.name!r}: use .show(), .save(path) or .figure>"

    @cached_property
    def figure(self) -> "ShownFigure":
        """A Matplotlib figure of its own, to adjust and to save with `savefig`."""
        from hypviz.plot.figure import disk_figure  # Matplotlib is slow to import.

        return disk_figure(self._embedding, self._view)

    def save(self, path: PathLike) -> None:
        """Write any of the formats of `Layout.save`."""
        save(self._embedding, self._view, path)

    def show(self) -> None:
        """Open the interactive disk in a browser."""
        page = Path(tempfile.mkdtemp(prefix="hypviz-")) / "layout.html"
        self.save(page)
        webbrowser.open(page.as_uri())

    def _repr_html_(self) -> str:
        page = html.escape(interactive_page(self._embedding, self._view))
        return f'<iframe srcdoc="{page}" title="Hyperbolic disk" style="width:100%;height:660px;border:0"></iframe>'

    def _repr_png_(self) -> bytes:
        """For viewers that run no scripts."""
        return self.figure._repr_png_()
