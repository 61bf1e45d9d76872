"""Figures as SVG, PDF and PNG, and the interactive page."""

import io
import threading
import warnings
from typing import TYPE_CHECKING

from hypviz.core.embedding import Embedding
from hypviz.plot.page import interactive_page
from hypviz.plot.view import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Text stays text, in fonts that journals accept, and the same figure gives the same file.
_STYLE = {"svg.fonttype": "none", "pdf.fonttype": 42, "svg.hashsalt": "hypviz", "text.usetex": False}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_matplotlib = threading.Lock()  # Its settings and its font cache are shared by all threads.
# The viewer's fonts draw an SVG, and for other formats we name the missing letters ourselves. Matplotlib lays the
# warning at its caller's door, so this holds for this module alone. A filter around each call is not thread-safe.
warnings.filterwarnings("ignore", "Glyph .* missing from", module=__name__)


def write_page(embedding: Embedding, view: View) -> bytes:
    return interactive_page(embedding, view).encode("utf-8", "replace")


def write_figure(format: str, embedding: Embedding, view: View) -> tuple[bytes, str]:
    """The file, and a sentence on any letters that it could not show."""
    from hypviz.plot.figure import layout_figure  # Matplotlib is slow to import.

    return figure_file(layout_figure(embedding, view)[0], format)


def figure_file(figure: "Figure", format: str, dpi: int = 300) -> tuple[bytes, str]:
    """Return any figure's file, and a sentence on any letters that it could not show."""
    from hypviz.plot.fonts import replace_missing_letters

    note = "" if format == "svg" else replace_missing_letters(figure)
    return figure_bytes(figure, format, dpi), note


def figure_bytes(figure: "Figure", format: str, dpi: int = 300) -> bytes:
    import matplotlib

    from hypviz.plot.fonts import uses_other_fonts

    # Matplotlib labels every Type 42 font as TrueType. Many CJK fonts are not, and some viewers then refuse the file.
    file, style = io.BytesIO(), (_STYLE | {"pdf.fonttype": 3}) if uses_other_fonts(figure) else _STYLE
    with _matplotlib, matplotlib.rc_context(style):  # type: ignore[arg-type]
        figure.savefig(file, format=format, dpi=dpi, metadata=_UNDATED[format])
    return file.getvalue()
