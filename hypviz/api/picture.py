"""What `Layout.plot` returns."""

import html
import tempfile
import warnings
import webbrowser
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.io.atomic import PathLike
from hypviz.io.writing import save
from hypviz.plot.page import interactive_page
from hypviz.plot.view import View

if TYPE_CHECKING:
    from hypviz.pane import LayoutPane
    from hypviz.plot.drawing import Drawing
    from hypviz.plot.shown_figure import ShownFigure


class Picture:
    """A layout seen in one way, as `Layout.plot` returns it. In a notebook it shows itself as an interactive page.

    Attributes
    ----------
    figure : matplotlib.figure.Figure
        A figure of its own, to adjust and to save with `savefig`.
    table : DataFrame
        What the figure draws, a row a node: `node`, `x` and `y` in disk radii, and whether it is `named`.
    """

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
        """Write the layout as it is seen here.

        Parameters
        ----------
        path : path
            Its ending chooses the format, as for `Layout.save`.

        Raises
        ------
        InputError
            If the ending is unknown, or the file cannot be written.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> layout.plot(style="map").save(path := pathlib.Path(folder.name, "karate.svg"))
        >>> "Mr. Hi" in path.read_text(encoding="utf-8")
        True
        >>> folder.cleanup()
        """
        if note := save(self._embedding, self._view, path):
            warnings.warn(note, stacklevel=2)

    def show(self) -> None:
        """Open the interactive page in a browser. It is written to a temporary folder, and needs no server.

        Raises
        ------
        InputError
            If the page cannot be written.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> from unittest import mock
        >>> with mock.patch("webbrowser.open"):  # Only so that this example opens no window.
        ...     layout.plot().show()
        """
        page = Path(tempfile.mkdtemp(prefix="hypviz-")) / "layout.html"
        self.save(page)
        webbrowser.open(page.as_uri())

    def __panel__(self, **params: Any) -> "LayoutPane":
        from hypviz.pane import LayoutPane  # Panel is slow to import, and only a pane needs it.

        return LayoutPane(self._embedding, self._view, **params)

    def _repr_html_(self) -> str:
        page = html.escape(interactive_page(self._embedding, self._view))
        return f'<iframe srcdoc="{page}" title="Hyperbolic disk" style="width:100%;height:720px;border:0"></iframe>'

    def _repr_png_(self) -> bytes:
        """For viewers that run no scripts."""
        return self.figure._repr_png_()
