"""What `Layout.plot` returns."""

import html
import tempfile
import warnings
import webbrowser
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from hypviz.embedding import Embedding
from hypviz.io.atomic import PathLike
from hypviz.io.writing import save
from hypviz.plot.page import interactive_page
from hypviz.plot.view import View

if TYPE_CHECKING:
    from hypviz.plot.drawing import Drawing
    from hypviz.plot.shown_figure import ShownFigure


class Picture:
    """A layout seen in one way. In a notebook it shows itself as an interactive page."""

    def __init__(self, embedding: Embedding, view: View) -> None:
        self._embedding, self._view = embedding, view

    def __repr__(self) -> str:
        return f"<Picture of {self._embedding.network.name!r}: use .show(), .save(path) or .figure>"

    @cached_property
    def figure(self) -> "ShownFigure":
        """A Matplotlib figure of its own, to adjust and to save with `savefig`."""
        return self._drawn[0]

    @cached_property
    def table(self) -> pd.DataFrame:
        """What the figure draws, a row a node: `node`, `x` and `y` in disk radii, and whether it is `named`."""
        drawing = self._drawn[1]
        x, y = drawing.at.T
        return pd.DataFrame({"node": pd.Series(drawing.scene.network.nodes), "x": x, "y": y, "named": drawing.named})

    @cached_property
    def _drawn(self) -> "tuple[ShownFigure, Drawing]":
        from hypviz.plot.figure import layout_figure  # Matplotlib is slow to import.

        return layout_figure(self._embedding, self._view)

    def save(self, path: PathLike) -> None:
        """Write any of the formats of `Layout.save`."""
        if note := save(self._embedding, self._view, path):
            warnings.warn(note, stacklevel=2)

    def show(self) -> None:
        """Open the interactive page in a browser."""
        page = Path(tempfile.mkdtemp(prefix="hypviz-")) / "layout.html"
        self.save(page)
        webbrowser.open(page.as_uri())

    def _repr_html_(self) -> str:
        page = html.escape(interactive_page(self._embedding, self._view))
        return f'<iframe srcdoc="{page}" title="Hyperbolic disk" style="width:100%;height:720px;border:0"></iframe>'

    def _repr_png_(self) -> bytes:
        """For viewers that run no scripts."""
        return self.figure._repr_png_()
