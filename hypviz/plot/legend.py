"""A figure's keys, in a column beside the picture: to its colours, its numbered arcs, its flows and its marks."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from hypviz.plot.channels import Channel
from hypviz.plot.colours import GREY, INK, MUTED
from hypviz.plot.drawing import LINK_WIDTH, STRAY_RINGS, Drawing
from hypviz.plot.link_widths import width_key
from hypviz.plot.map.drawing import FLOW_COLOUR, MapDrawing
from hypviz.plot.names import short_names, text_width
from hypviz.plot.rules import RULES
from hypviz.runtime.words import counted

KEY_WIDTH = 2.1  # inches
_SIZES = (8.5, 7.5, 6.5)  # points: the largest at which all the keys fit
_ROW = 1.45  # ems
_HEADING_ROWS = 2.6  # with the space above
_BAR_ROWS = 14
_MARK_WIDTH = 3.2  # ems, before each entry's text
_FONT_WIDTH = 1.14  # Matplotlib's, over that of `text_width`
_STRAY_TEXTS = {"misplaced": "fits better elsewhere", "spread": "no place is near them all"}
_POINTS_AN_INCH = 72


class _Key(NamedTuple):
    title: str
    entries: list[tuple[Line2D, str]]

    def columns(self, size: float) -> int:
        """Short entries stand side by side, once there are many."""
        widest = _FONT_WIDTH * max(text_width(text) for _, text in self.entries) + _MARK_WIDTH
        return int(np.clip(_POINTS_AN_INCH * KEY_WIDTH / (size * widest), 1, 1 + len(self.entries) // 17))

    def rows(self, size: float) -> float:
        return _HEADING_ROWS + -(-len(self.entries) // self.columns(size))


def draw_keys(figure: Figure, drawing: Drawing) -> None:
    width, height = figure.get_size_inches()
    colour, room = drawing.colour, _POINTS_AN_INCH * (height - 0.9)
    others = [key for key in (*_map_keys(drawing), _weight_key(drawing), _stray_key(drawing)) if key.entries]
    bar_rows = _BAR_ROWS if colour.ticks else 0
    for size in _SIZES:
        keys = [key for key in (_group_key(drawing), *others) if key.entries]
        rows = bar_rows + sum(key.rows(size) for key in keys)
        if rows * _ROW * size <= room:
            break
    else:
        spare = room / (_ROW * size) - bar_rows - _HEADING_ROWS - sum(key.rows(size) for key in others)
        keys = [key for key in (_group_key(drawing, max(int(spare) - 2, 0)), *others) if key.entries]
        rows = bar_rows + sum(key.rows(size) for key in keys)
    row_height, left = _ROW * size / _POINTS_AN_INCH / height, 1 - KEY_WIDTH / width
    top = 0.5 + rows * row_height / 2
    if colour.ticks:
        _draw_colour_bar(
            figure,
            colour,
            (left + 0.2 / width, top - (bar_rows - 1) * row_height, 0.17 / width, (bar_rows - 1) * row_height),
        )
    top -= bar_rows * row_height
    for key in keys:
        _draw_key(figure, key, (left, top), size)
        top -= key.rows(size) * row_height


def _dot(colour: str, **look: Any) -> Line2D:
    return Line2D([], [], linestyle="", color=colour, **{"marker": "o", "markersize": 6, **look})


def _group_key(drawing: Drawing, most: int | None = None) -> _Key:
    """With room for only so many, the largest are listed."""
    colour = drawing.colour
    if colour.codes is None or _arcs_are_the_key(drawing):
        return _Key("", [])
    present, sizes = np.unique(colour.codes[colour.codes >= 0], return_counts=True)
    largest = np.sort(present[np.argsort(-sizes, kind="stable")][:most])
    listed = largest[largest < len(colour.palette) - 1]
    entries = [(_dot(colour.palette[group]), colour.groups[group]) for group in listed]
    if others := len(present) - len(listed):
        entries.append((_dot(GREY if most is None else "none"), counted(others, "smaller group")))
    if (colour.codes < 0).any():
        entries.append((_dot(GREY), "no value"))
    return _Key(colour.title, entries)


def _arcs_are_the_key(drawing: Drawing) -> bool:
    """Where the colours are the arcs' own, a legend would only say the rim again."""
    if not isinstance(drawing, MapDrawing) or not drawing.view.group_names or drawing.view.zoom > 1:
        return False
    arcs_key = drawing.view.arcs or drawing.scene.community_key
    return drawing.scene.colour_key(drawing.view) == arcs_key


def _map_keys(drawing: Drawing) -> list[_Key]:
    if not isinstance(drawing, MapDrawing):
        return []
    arcs, flows, view = drawing.map.arcs, drawing.flows, drawing.view
    keyed = [k for k, arc in enumerate(arcs) if arc.label.is_number and view.group_names]
    # Shortened before their numbers are added, which would make any two differ.
    names = short_names(
        [arcs[k].name for k in keyed], _POINTS_AN_INCH * KEY_WIDTH / _SIZES[0] / _FONT_WIDTH - _MARK_WIDTH - 2
    )
    numbered = [
        (_dot(drawing.arc_colours[k], marker="s"), f"{arcs[k].label.lines[0]}  {name}")
        for k, name in zip(keyed, names, strict=True)
    ]
    name = _weight_text if drawing.scene.shows_weights(view) else lambda links: counted(int(links), "link")
    look: dict[str, Any] = {"color": FLOW_COLOUR, "alpha": RULES.flow_opacity, "solid_capstyle": "butt"}
    widths = [
        (Line2D([], [], linewidth=width * view.zoom * drawing.points_per_radius, **look), name(amount))
        for amount, width in flows.key
        if view.links != "none"
    ]
    return [_Key("Key to the arcs", numbered), _Key("Flows between groups", widths)]


def _weight_text(weight: float) -> str:
    return f"weight {weight:,.0f}" if 100 <= weight < 1e9 else f"weight {weight:.3g}"


def _weight_key(drawing: Drawing) -> _Key:
    weights, view = drawing.scene.network.weights, drawing.view
    key = width_key(weights) if weights is not None and view.weighted and view.links != "none" else []
    lines = [(Line2D([], [], color=MUTED, linewidth=LINK_WIDTH * width), _weight_text(weight)) for weight, width in key]
    return _Key("Single links", lines)


def _stray_key(drawing: Drawing) -> _Key:
    kinds = [kind for kind, nodes in drawing.strays.items() if len(nodes)]
    rings = [_dot(STRAY_RINGS[kind][0], markerfacecolor="none", markersize=8, markeredgewidth=0.8) for kind in kinds]
    return _Key("Far from its links", [(ring, _STRAY_TEXTS[kind]) for ring, kind in zip(rings, kinds, strict=True)])


def _draw_key(figure: Figure, key: _Key, corner: tuple[float, float], size: float) -> None:
    marks, width = [mark for mark, _ in key.entries], _POINTS_AN_INCH * KEY_WIDTH / size / _FONT_WIDTH
    thickest = max(mark.get_linewidth() for mark in marks) / size
    spacing: dict[str, Any] = {
        "labelspacing": max(_ROW - 1.05, thickest / 2),
        "handlelength": 1.6,
        "handletextpad": 0.5,
        "columnspacing": 0.6,
    }
    # The names are set afterwards: Matplotlib would drop one that starts with "_".
    place: dict[str, Any] = {
        "loc": "upper left",
        "bbox_to_anchor": corner,
        "ncols": key.columns(size),
        "alignment": "left",
    }
    legend = figure.legend(marks, ["-"] * len(marks), frameon=False, fontsize=size, **place, **spacing)
    legend.set_title(short_names([key.title], 0.85 * width)[0], prop=FontProperties(size=size, weight="bold"))
    legend.get_title().set(parse_math=False, color=INK)
    names = short_names([name for _, name in key.entries], width - _MARK_WIDTH)
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=name, parse_math=False, color=INK)


def _draw_colour_bar(figure: Figure, colour: Channel, place: tuple[float, float, float, float]) -> None:
    shades = ScalarMappable(cmap=ListedColormap(colour.palette[:-1]))
    bar = figure.colorbar(shades, cax=figure.add_axes(place))
    bar.set_ticks([0, 0.5, 1], labels=[f"{tick:,.0f}" if abs(tick) > 99 else f"{tick:.3g}" for tick in colour.ticks])
    bar.set_label(short_names([colour.title], 16)[0], parse_math=False, size=9, color=INK)
    bar.ax.tick_params(labelsize=8.5, color=MUTED)
