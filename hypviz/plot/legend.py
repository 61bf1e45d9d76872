"""A figure's keys, beside the picture: to its colours, sizes, numbered arcs, flows, route and marks."""

import math
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from hypviz.plot.channels import Channel
from hypviz.plot.colours import GREY, INK, MUTED
from hypviz.plot.drawing import LINK_WIDTH, POINTS_AN_INCH, SPLIT_DOT_OUTLINE, STRAY_RINGS, Drawing
from hypviz.plot.fonts import measured_height
from hypviz.plot.map.drawing import FLOW_COLOUR, MapDrawing
from hypviz.plot.names import short_names, text_width, wrapped
from hypviz.plot.rules import RULES
from hypviz.plot.weights import UNNAMED_WEIGHT
from hypviz.runtime.words import counted, number_text, printable

KEY_WIDTH = 2.1  # inches
_SIZES = (8.5, 7.5, 6.5)  # points: the largest at which all the keys fit
_ROW = 1.45  # ems
_HEADING_ROWS = 2.6  # with the space above
_BAR_ROWS = 14
_LEAST_GROUP_ROWS = 12  # The key to the arcs goes on in another column, rather than leave fewer for the colours.
_MARK_WIDTH = 3.2  # ems, before each entry's text
_FONT_WIDTH = 1.14  # Matplotlib's, over that of `text_width`
_STRAY_TEXTS = {"misplaced": "fits better elsewhere", "spread": "no place is near them all"}
_MARGINS = 0.9  # inches, above and below the keys together
_BETWEEN_KEYS = 0.1  # inches
_BAR_INDENT, _BAR_WIDTH = 0.2, 0.17  # inches
_BAR_TITLE_WIDTH = 16  # ems
_ENTRIES_A_COLUMN = 17  # Fewer stand in one column, however short they are.
_NUMBER_WIDTH = 2  # ems, before the name of a numbered arc
_BOLD_ROOM = 0.85  # Bold type has room for this share of the letters.
_TEXT_HEIGHT = 1.05  # ems, of a row with no spacing
_SPACING: dict[str, Any] = {"handlelength": 1.6, "handletextpad": 0.5, "columnspacing": 0.6}  # ems
_WRITTEN_WHOLE = 100, 1e9  # Numbers in this range have separators, and others three significant digits.


class _Key(NamedTuple):
    title: str
    entries: list[tuple[Line2D, str]]
    unit: str = ""  # What its numbers are of, on a second line of the title.

    def columns(self, size: float) -> int:
        """Return its number of columns. Short entries stand side by side, once there are many."""
        widest = _FONT_WIDTH * max(text_width(text) for _, text in self.entries) + _MARK_WIDTH
        return int(np.clip(POINTS_AN_INCH * KEY_WIDTH / (size * widest), 1, 1 + len(self.entries) // _ENTRIES_A_COLUMN))

    def rows(self, size: float) -> float:
        """Return the key's height in rows of type of this size, with its title."""
        if not self.entries:
            return 0
        return (
            _HEADING_ROWS
            + bool(self.unit)
            + math.ceil(len(self.entries) / self.columns(size)) * self.row_height(size) / _ROW
        )

    def row_height(self, size: float) -> float:
        """Return the height of a row in ems. A thick flow or a large dot needs more than a line of text."""
        thickest = max(mark.get_linewidth() / 2 + _TEXT_HEIGHT * size for mark, _ in self.entries)
        largest = max(mark.get_markersize() for mark, _ in self.entries)
        return max(_ROW, thickest / size, largest / size)


class Keys(NamedTuple):
    """A figure's keys, arranged in columns."""

    columns: list[list[_Key]]  # A colour bar comes before the first.
    size: float  # Of the type, in points.


def arranged_keys(drawing: Drawing, height: float) -> Keys:
    """Arrange the keys for a figure of this height in inches, in the largest type in which they fit one column.

    If they fit in none, the names in full are left out, and then groups. The key to the arcs must be whole, and so
    may take more columns.
    """
    points, bar_rows = POINTS_AN_INCH * (height - _MARGINS), _BAR_ROWS if drawing.colour.ticks else 0
    groups, (arcs, flows) = _group_key(drawing), _map_keys(drawing)
    others = [_route_key(drawing), flows, _size_key(drawing), _sending_key(drawing), _weight_key(drawing)]
    others.append(_stray_key(drawing))
    for in_full, size in product((_cut_names_key(drawing), _Key("", [])), _SIZES):
        spare = points / (_ROW * size) - bar_rows - sum(key.rows(size) for key in others)
        if spare >= groups.rows(size) + arcs.rows(size) + in_full.rows(size):
            return Keys([[groups, arcs, in_full, *others]], size)
    more: list[list[_Key]] = []
    if arcs.rows(size) > (for_arcs := spare - min(groups.rows(size), _LEAST_GROUP_ROWS)):
        first, length = max(int(for_arcs - _HEADING_ROWS), 0), int(points / (_ROW * size) - _HEADING_ROWS)
        more = [[_Key(arcs.title, arcs.entries[k : k + length])] for k in range(first, len(arcs.entries), length)]
        arcs = _Key(arcs.title, arcs.entries[:first])
    spare -= arcs.rows(size)
    if groups.rows(size) > spare:
        # Two rows are kept for "smaller groups" and "no value".
        groups = _group_key(drawing, max(int(spare - _HEADING_ROWS) - 2, 0))
    return Keys([[groups, arcs, *others], *more], size)


def draw_keys(figure: Figure, drawing: Drawing, keys: Keys) -> list[list[Legend | Axes]]:
    """Add the keys to a figure, and return them by column for `stack_keys` to place."""
    columns: list[list[Legend | Axes]] = [
        [_draw_key(figure, key, keys.size) for key in column if key.entries] for column in keys.columns
    ]
    if drawing.colour.ticks:
        inches = np.array([_BAR_WIDTH, (_BAR_ROWS - 1) * _ROW * keys.size / POINTS_AN_INCH])
        columns[0].insert(0, _draw_colour_bar(figure, drawing.colour, *inches / figure.get_size_inches()))
    return columns


def stack_keys(figure: Figure, columns: list[list[Legend | Axes]]) -> None:
    """Place the columns at the figure's right, half way up. They are measured, so their fonts must be final."""
    width, height = figure.get_size_inches()
    for place, column in enumerate(columns):
        left = 1 - (len(columns) - place) * KEY_WIDTH / width
        heights = [measured_height(key) / figure.bbox.height for key in column]
        top = 0.5 + (sum(heights) + (len(column) - 1) * _BETWEEN_KEYS / height) / 2
        for key, tall in zip(column, heights, strict=True):
            if isinstance(key, Legend):
                key.set_bbox_to_anchor((left, top))
            else:
                key.set_position((left + _BAR_INDENT / width, top - tall, _BAR_WIDTH / width, tall))
            top -= tall + _BETWEEN_KEYS / height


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


def _route_key(drawing: Drawing) -> _Key:
    if (route := drawing.route) is None:
        return _Key("", [])
    entries = []
    for path in (route.greedy, route.shortest):
        lost = "lost after " if path is route.greedy and not route.arrived else ""
        length = lost + counted(len(path.nodes) - 1, "hop") if path.nodes else "there is no path"
        entries.append((Line2D([], [], solid_capstyle="butt", **path.look), f"{path.name}: {length}"))
    return _Key("Route", entries)


def _map_keys(drawing: Drawing) -> list[_Key]:
    """The key to the numbered arcs, and that to the flows."""
    if not isinstance(drawing, MapDrawing):
        return [_Key("", []), _Key("", [])]
    arcs, flows, view = drawing.map.arcs, drawing.flows, drawing.view
    keyed = [k for k, arc in enumerate(arcs) if arc.label.is_number and view.group_names]
    # Shortened before their numbers are added, which would make any two differ.
    names = short_names(
        [arc.name for arc in arcs], POINTS_AN_INCH * KEY_WIDTH / _SIZES[0] / _FONT_WIDTH - _MARK_WIDTH - _NUMBER_WIDTH
    )
    numbered = [(_dot(drawing.arc_colours[k], marker="s"), f"{arcs[k].label.lines[0]}  {names[k]}") for k in keyed]
    look: dict[str, Any] = {"color": FLOW_COLOUR, "alpha": RULES.flow_opacity, "solid_capstyle": "butt"}
    widths = [
        (Line2D([], [], linewidth=width * view.zoom * drawing.points_per_radius, **look), _amount_text(drawing, amount))
        for amount, width in flows.key
        if view.links != "none"
    ]
    return [
        _Key("Key to the arcs", numbered),
        _Key("Flows between groups", widths, _weight_unit(drawing) if drawing.shows_weights else ""),
    ]


def _cut_names_key(drawing: Drawing) -> _Key:
    """Return the key that gives in full the names that are cut short on the rim, with an entry for each line."""
    if not isinstance(drawing, MapDrawing) or not drawing.view.group_names:
        return _Key("", [])
    entries, width = [], POINTS_AN_INCH * KEY_WIDTH / _SIZES[0] / _FONT_WIDTH - _MARK_WIDTH
    for arc, colour in zip(drawing.map.arcs, drawing.arc_colours, strict=True):
        if not arc.label.is_number and " ".join(arc.label.lines) != printable(arc.name):
            lines = wrapped(arc.name, width)
            entries += [(_dot("none" if k else colour, marker="s"), line) for k, line in enumerate(lines)]
    return _Key("Names in full", entries)


def _number_text(number: float) -> str:
    least, most = _WRITTEN_WHOLE
    return f"{number:,.0f}" if least <= abs(number) < most else number_text(number, 3)


def _weight_unit(drawing: Drawing) -> str:
    """Return the weights' name for a key's title, or "" if they have none."""
    return "" if drawing.scene.weight_name == UNNAMED_WEIGHT else drawing.scene.weight_name


def _amount_text(drawing: Drawing, amount: float) -> str:
    """Write a number of links, or a weight. The name of a weight that has one is in the key's title."""
    if not drawing.shows_weights:
        return counted(int(amount), "link")
    return _number_text(amount) if _weight_unit(drawing) else f"weight {_number_text(amount)}"


def _size_key(drawing: Drawing) -> _Key:
    """The smallest dot, the largest and one between. Sizes have limits, so the outer two may stand for a range."""
    values = drawing.size.values
    if values is None:
        return _Key("", [])
    is_plain = np.isfinite(values) & (drawing.radii > 0)
    is_plain[list(drawing.collapsed.names)] = False
    values, radii = values[is_plain], drawing.radii[is_plain]
    if not len(radii) or radii.min() == radii.max():
        return _Key("", [])
    between = radii[np.argmin(np.abs(radii - (radii.min() + radii.max()) / 2))]
    entries, is_weight = [], (drawing.view.size or drawing.scene.usual_size_key) in drawing.scene.weight_keys
    for radius in np.unique([radii.min(), between, radii.max()]):
        ends = np.sort(values[radii == radius])[[0, -1]]
        low, high = (_number_text(float(f"{end:.3g}") if is_weight else end) for end in ends)
        dot = _dot(GREY, markersize=2 * radius * drawing.points_per_radius, markeredgewidth=0)
        entries.append((dot, low if low == high else f"{low} to {high}"))
    return _Key(f"Size: {drawing.size.title}", entries, _weight_unit(drawing) if is_weight else "")


def _sending_key(drawing: Drawing) -> _Key:
    """Return the key to the pale and the solid part of a dot."""
    if drawing.sent_shares is None:
        return _Key("", [])
    look = {"markersize": 8, "markeredgewidth": SPLIT_DOT_OUTLINE}
    fills = {"only sends": "none", "as much each way": "right", "only receives": "full"}
    return _Key("Sent and received", [(_dot(MUTED, fillstyle=fill, **look), text) for text, fill in fills.items()])


def _weight_key(drawing: Drawing) -> _Key:
    scale = drawing.scene.drawn_links.scale
    key = scale.key() if scale and drawing.shows_weights and drawing.view.links != "none" else []
    lines = [
        (Line2D([], [], color=MUTED, linewidth=LINK_WIDTH * width), _amount_text(drawing, weight))
        for weight, width in key
    ]
    return _Key("Single links", lines, _weight_unit(drawing))


def _stray_key(drawing: Drawing) -> _Key:
    kinds = [kind for kind, nodes in drawing.strays.items() if len(nodes)]
    rings = [_dot(STRAY_RINGS[kind][0], markerfacecolor="none", markersize=8, markeredgewidth=0.8) for kind in kinds]
    return _Key("Far from its links", [(ring, _STRAY_TEXTS[kind]) for ring, kind in zip(rings, kinds, strict=True)])


def _draw_key(figure: Figure, key: _Key, size: float) -> Legend:
    marks, width = [mark for mark, _ in key.entries], POINTS_AN_INCH * KEY_WIDTH / size / _FONT_WIDTH
    place: dict[str, Any] = {"loc": "upper left", "alignment": "left"}
    place |= {"ncols": key.columns(size), "labelspacing": key.row_height(size) - _TEXT_HEIGHT}
    # The names are set afterwards: Matplotlib would drop one that starts with "_".
    legend = figure.legend(marks, ["-"] * len(marks), frameon=False, fontsize=size, **place, **_SPACING)
    title = "\n".join(short_names([line], _BOLD_ROOM * width)[0] for line in (key.title, key.unit) if line)
    legend.set_title(title, prop=FontProperties(size=size, weight="bold"))
    legend.get_title().set(parse_math=False, color=INK)
    names = short_names([name for _, name in key.entries], width - _MARK_WIDTH)
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=name, parse_math=False, color=INK)
    return legend


def _draw_colour_bar(figure: Figure, colour: Channel, width: float, height: float) -> Axes:
    shades = ScalarMappable(cmap=ListedColormap(colour.palette[:-1]))
    bar = figure.colorbar(shades, cax=figure.add_axes((0, 0, width, height)))
    bar.set_ticks([0, 0.5, 1], labels=[_number_text(tick) for tick in colour.ticks])
    bar.set_label(short_names([colour.title], _BAR_TITLE_WIDTH)[0], parse_math=False, size=9, color=INK)
    bar.ax.tick_params(labelsize=8.5, color=MUTED)
    return bar.ax
