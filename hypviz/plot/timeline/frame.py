"""The title above a figure and the caption below it, for the timeline and for its maps."""

from collections.abc import Callable

from matplotlib.figure import Figure

from hypviz.plot.colours import INK, MUTED
from hypviz.plot.drawing import POINTS_AN_INCH
from hypviz.plot.figure import CAPTION_LINE, CAPTION_SIZE, caption_lines
from hypviz.plot.fonts import measured_width

_MARGIN, _TITLE_BAND, _TITLE_SIZE = 0.12, 0.38, 12.0  # inches, inches and points
_TITLE_FILL = 0.9  # Of the width, at most. Small type is drawn a little wider than it measures.
Rectangle = tuple[float, float, float, float]


def frame(figure: Figure, across: float, up: float, title: str, paragraphs: list[str]) -> Callable[..., Rectangle]:
    """Size a figure so that it has so many inches free, and return a function that gives the position of axes there.

    That takes their left, top, width and height, in inches from the top left of the free part.
    """
    caption = caption_lines("\n".join(paragraphs), across)
    width, height = across + 2 * _MARGIN, _TITLE_BAND + up + CAPTION_LINE * len(caption) + 1.5 * _MARGIN
    figure.set_size_inches(width, height)
    size = min(_TITLE_SIZE, _TITLE_FILL * POINTS_AN_INCH * across / (measured_width(title) or 1))
    x, small = 1.5 * _MARGIN / width, {"size": CAPTION_SIZE, "color": MUTED, "va": "bottom"}
    figure.text(x, 1 - 0.75 * _TITLE_BAND / height, title, size=size, color=INK, parse_math=False)
    figure.text(x, _MARGIN / height, "\n".join(caption), small, parse_math=False)

    def place(left: float, top: float, wide: float, tall: float) -> Rectangle:
        bottom = height - _TITLE_BAND - top - tall
        return (_MARGIN + left) / width, bottom / height, wide / width, tall / height

    return place
