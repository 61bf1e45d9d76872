"""The maps of a series' periods, side by side in one Matplotlib figure."""

import math
import re
from collections import defaultdict

import numpy as np

from hypviz.plot.colours import INK
from hypviz.plot.coverage import filter_notes
from hypviz.plot.figure import map_sentences
from hypviz.plot.fonts import choose_fonts
from hypviz.plot.map.drawing import MapDrawing
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.timeline.caption import summary, title_of
from hypviz.plot.timeline.filters import filter_sentences
from hypviz.plot.timeline.frame import frame
from hypviz.plot.timeline.period_labels import period_texts
from hypviz.plot.view import View
from hypviz.runtime.words import quoted
from hypviz.time.series import Series, embeddings_of

MOST_MAPS = 30
_SIDE, _HEADING = 5.6, 0.3  # inches, of one map and of its period's label
_ONE_ROW_UP_TO = 3
_NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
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
    paragraphs = [
        summary(series),
        " ".join([_ALIGNED, *chosen, *filter_sentences(series), *series.notes]),
        _cautions(drawings),
    ]
    size = across * _SIDE, math.ceil(len(shown) / across) * (_SIDE + _HEADING)
    place = frame(figure, *size, title_of(series, title), paragraphs)
    for k, drawing in enumerate(drawings.values()):
        row, column = divmod(k, across)
        drawing.axes.set_position(place(column * _SIDE, row * (_SIDE + _HEADING) + _HEADING, _SIDE, _SIDE))
    choose_fonts(figure)
    return figure


def _cautions(drawings: dict[str, MapDrawing]) -> str:
    """Say once what holds for every map but for its numbers, and then what holds for some periods alone."""
    alike: dict[str, dict[str, str]] = defaultdict(dict)  # By their wording, and then by period.
    for label, drawing in drawings.items():
        for sentence in _sentences(drawing):
            alike[sentence if "“" in sentence else _NUMBER.sub("#", sentence)][label] = sentence
    said: dict[str, list[str]] = {"": []}
    for own in alike.values():
        said.setdefault(_heading(list(own), list(drawings)), []).append(_with_ranges(list(own.values())))
    return " ".join(filter(None, (periods + " ".join(sentences) for periods, sentences in said.items())))


def _heading(periods: list[str], all_periods: list[str]) -> str:
    """Say which periods the next sentences are about, unless that is all of them."""
    others = [label for label in all_periods if label not in periods]
    if 2 * len(others) >= len(periods):
        return f"{', '.join(periods)}: "
    return f"All but {', '.join(others)}: " if others else ""


def _with_ranges(sentences: list[str]) -> str:
    """Join sentences that differ only in their numbers, as in `12–16 of 20–58`."""
    columns = zip(*map(_NUMBER.findall, sentences), strict=True)
    ordered = (sorted(own, key=lambda number: float(number.replace(",", ""))) for own in columns)
    ranges = ("–".join(dict.fromkeys([own[0], own[-1]])) for own in ordered)
    return _NUMBER.sub(lambda _: next(ranges), sentences[0])


def _sentences(drawing: MapDrawing) -> list[str]:
    """Return a map's cautions, and in words what its keys would show. Filters are told for the whole series."""
    numbered = [arc for arc in drawing.map.arcs if arc.label.is_number]
    key = [f"Arc {arc.label.lines[0]} is {quoted(arc.name)}." for arc in numbered]
    dots = ["The solid part of a dot is what the node sends."] * (drawing.sent_shares is not None)
    filters = filter_notes(drawing.embedding.source)
    cautions = " ".join(sentence for sentence in map_sentences(drawing) if sentence not in filters)
    return [*filter(None, re.split(r"(?<=\.) +", cautions)), *dots, *key]
