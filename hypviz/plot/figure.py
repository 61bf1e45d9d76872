"""A layout as a Matplotlib figure, for papers: the disk or the map, with its title, keys and caption."""

from hypviz.core.embedding import Embedding, loss_text, rounds, routing_text
from hypviz.methods.registry import METHODS, run_title
from hypviz.plot.colours import INK, MUTED
from hypviz.plot.disk_drawing import DiskDrawing
from hypviz.plot.drawing import Drawing
from hypviz.plot.fonts import choose_fonts
from hypviz.plot.legend import KEY_WIDTH, arranged_keys, draw_keys, stack_keys
from hypviz.plot.map.drawing import MapDrawing
from hypviz.plot.scene import MOST_STROKES
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.view import HALF_SIDE, View
from hypviz.runtime.words import counted, shortened

_PROJECTIONS = {"native": "Native disk", "poincare": "Poincaré disk", "klein": "Klein disk"}
# The map is larger, so that a name for each of 130 nodes is still legible.
_STYLES: dict[str, tuple[type[DiskDrawing | MapDrawing], float]] = {
    "disk": (DiskDrawing, 6.4),
    "map": (MapDrawing, 7.6),
}
_LONGEST_TITLE, _LONGEST_NAME = 90, 50  # characters
_MARGIN, _BAND = 0.1, 0.35  # inches: at the side, and for each of the title and the caption


def layout_figure(embedding: Embedding, view: View) -> tuple[ShownFigure, Drawing]:
    kind, inches = _STYLES[view.style]
    across, up = (inches * half / HALF_SIDE for half in view.half_sides)
    figure, height = ShownFigure(facecolor="white"), up + 2 * _BAND
    drawing = kind(figure.add_axes((0, 0, 1, 1)), embedding, view, inches)
    drawing.draw()
    keys = arranged_keys(drawing, height)
    width = _MARGIN + across + KEY_WIDTH * len(keys.columns)
    figure.set_size_inches(width, height)
    drawing.axes.set_position((_MARGIN / width, _BAND / height, across / width, up / height))
    columns = draw_keys(figure, drawing, keys)
    usual_title = f"{shortened(embedding.network.name, _LONGEST_NAME)}: {run_title(embedding.settings)}"
    title = shortened(view.title, _LONGEST_TITLE) or usual_title
    figure.text(0.02, 1 - 0.25 / height, title, size=12, color=INK, parse_math=False)
    figure.text(0.02, 0.08 / height, _caption(drawing), size=7.5, color=MUTED, wrap=True, va="bottom")
    choose_fonts(figure)
    stack_keys(figure, columns)
    return figure, drawing


def _caption(drawing: Drawing) -> str:
    """The scores, and every way in which the picture is not complete or not to scale."""
    embedding, scene = drawing.embedding, drawing.scene
    last, whole = rounds(embedding)[-1], scene.whole
    parts = [
        "Map" if isinstance(drawing, MapDrawing) else _PROJECTIONS.get(drawing.view.projection, "Half-plane"),
        f"{len(whole):,} nodes, {len(whole.edges):,} links",
        f"{'log loss' if embedding.loss == 'epso' else 'free loss'} {loss_text(last.loss)}",
        f"greedy routing {routing_text(last.routing)}",
    ]
    if embedding.method in METHODS and METHODS[embedding.method].caveat:
        parts[-1] += " (which this method is made for)"
    if len(scene.rows) < len(whole):
        parts.append(f"the {len(scene.rows):,} nodes of highest degree are drawn")
    if drawing.view.title:
        parts.insert(1, run_title(embedding.settings))
    if scene.shows_weights(drawing.view):
        parts.append("widths show weights, which the layout does not use")
    if drawing.marked and not drawing.route_ends and (drawing.selected is None or drawing.is_tree_disk):
        parts.append(f"{counted(len(drawing.marked), 'node')} marked")
    if drawing.collapsed.names:
        parts.append(f"{counted(len(drawing.collapsed.names), 'group')} collapsed")
    if isinstance(drawing, MapDrawing):
        return " · ".join(parts) + "\n" + " ".join(_map_cautions(drawing))
    return " · ".join(parts + _disk_cautions(drawing))


def _disk_cautions(drawing: Drawing) -> list[str]:
    view, R, parts = drawing.view, drawing.embedding.params.R, []
    if len(drawing.scene.links) > MOST_STROKES and view.links != "none":
        parts.append(f"{MOST_STROKES:,} links are drawn")
    if drawing.selected is not None and R > 0:
        parts.append(f"dashed: within R = {R:.1f} of the ringed node")
    if view.spread:
        parts.append(f"angles spread by {view.spread:.0%} for display")
    if view.shrink < 1:
        parts.append(f"radii drawn at {view.shrink:.0%}, so distances are not to scale")
    return parts


def _map_cautions(drawing: MapDrawing) -> list[str]:
    chart, parts = drawing.map, [drawing.map.caution]
    if drawing.view.links != "none":
        if len(chart.flows.drawn) < chart.flows.total:
            parts.append(f"The strongest flows are drawn: {len(chart.flows.drawn)} of {chart.flows.total:,}.")
        if sum(arc.links_inside for arc in chart.arcs) > MOST_STROKES:
            parts.append(f"{MOST_STROKES:,} links inside groups are drawn.")
    if chart.subgroups:
        parts.append("The thin ring marks subgroups.")
    return parts
