"""The maps of a series' periods, side by side in one Matplotlib figure."""

import math
import re

import numpy as np

from hypviz.plot.colours import INK
from hypviz.plot.figure import map_sentences
from hypviz.plot.fonts import choose_fonts
from hypviz.plot.map.drawing import MapDrawing
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.timeline.caption import summary, title_of
from hypviz.plot.timeline.frame import frame
from hypviz.plot.timeline.period_labels import period_texts
from hypviz.plot.view import View
from hypviz.runtime.words import quoted
from hypviz.time.series import Series, embeddings_of

MOST_MAPS = 30
_SIDE, _HEADING = 5.6, 0.3  # inches, of one map and of its period's label
_ONE_ROW_UP_TO = 3
_ALIGNED = "The maps are aligned, and a group has the same colour in all. Widths and sizes are to each map’s own scale."


def maps_figure(series: Series, title: str = "") -> ShownFigure:
    """Draw each period's map, row by row. Of a long series, evenly spaced periods are drawn."""
    embeddings, labels = list(embeddings_of(series).values()), period_texts(embeddings_of(series))
    shown = np.linspace(0, len(labels) - 1, min(len(labels), MOST_MAPS)).round().astype(int).tolist()
    across = len(shown) if len(shown) <= _ONE_ROW_UP_TO else math.ceil(math.sqrt(len(shown)))
    figure, drawings = ShownFigure(facecolor="white"), {}
    for period in shown:
        drawing = MapDrawing(figure.add_axes((0, 0, 1, 1)), embeddings[period], View(style="map"), _SIDE)
        drawing.draw()
        drawing.axes.set_title(labels[period], size=13, weight="bold", color=INK, y=1, pad=2, parse_math=False)
        drawings[labels[period]] = drawing
    chosen = [f"{len(shown)} evenly spaced periods are drawn."] * (len(shown) < len(labels))
    paragraphs = [summary(series), " ".join([_ALIGNED, *chosen, *series.notes]), _cautions(drawings)]
    size = across * _SIDE, math.ceil(len(shown) / across) * (_SIDE + _HEADING)
    place = frame(figure, *size, title_of(series, title), paragraphs)
    for k, drawing in enumerate(drawings.values()):
        row, column = divmod(k, across)
        drawing.axes.set_position(place(column * _SIDE, row * (_SIDE + _HEADING) + _HEADING, _SIDE, _SIDE))
    choose_fonts(figure)
    return figure


def _cautions(drawings: dict[str, MapDrawing]) -> str:
    """Say once what holds for every map, and then what holds for each period alone."""
    said = {label: list(filter(None, _sentences(drawing))) for label, drawing in drawings.items()}
    shared = [sentence for sentence in next(iter(said.values())) if all(sentence in own for own in said.values())]
    rest = {label: [sentence for sentence in own if sentence not in shared] for label, own in said.items()}
    return " ".join(shared + [f"{label}: {' '.join(own)}" for label, own in rest.items() if own])


def _sentences(drawing: MapDrawing) -> list[str]:
    """Return a map's cautions, and in words what its keys would show."""
    numbered = [arc for arc in drawing.map.arcs if arc.label.is_number]
    key = [f"Arc {arc.label.lines[0]} is {quoted(arc.name)}." for arc in numbered]
    dots = ["The solid part of a dot is what the node sends."] * (drawing.sent_shares is not None)
    return re.split(r"(?<=\.) +", " ".join(map_sentences(drawing))) + dots + key
