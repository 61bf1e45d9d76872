"""A layout as a Matplotlib figure, for papers: the disk or the map, with its title, keys and caption."""

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.settings import uses_weights
from hypviz.methods.registry import run_title
from hypviz.plot.colours import INK, MUTED
from hypviz.plot.coverage import coverage_sentences
from hypviz.plot.disk_drawing import DiskDrawing
from hypviz.plot.drawing import POINTS_AN_INCH, Drawing
from hypviz.plot.fonts import choose_fonts, measured_width
from hypviz.plot.legend import KEY_WIDTH, arranged_keys, draw_keys, stack_keys
from hypviz.plot.map.drawing import MapDrawing
from hypviz.plot.scene import MOST_STROKES
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.verdicts import score_caption
from hypviz.plot.view import HALF_SIDE, View
from hypviz.plot.weights import has_negative_weights
from hypviz.runtime.words import counted, shortened

_PROJECTIONS = {"native": "Native disk", "poincare": "Poincaré disk", "klein": "Klein disk"}
# The map is larger, so that a name for each of 130 nodes is still legible.
_STYLES: dict[str, tuple[type[DiskDrawing | MapDrawing], float]] = {
    "disk": (DiskDrawing, 6.4),
    "map": (MapDrawing, 7.6),
}
_LONGEST_TITLE, _LONGEST_NAME = 90, 50  # characters
_MARGIN, _BAND = 0.1, 0.35  # inches: at the side, and for each of the title and the caption
CAPTION_SIZE, CAPTION_LINE = 7.5, 0.125  # points, and inches
_USUAL_CAPTION_LINES, _CAPTION_FILL = 2, 0.95  # A band has room for so many lines, which fill this share of the width.


def layout_figure(embedding: Embedding, view: View) -> tuple[ShownFigure, Drawing]:
    """Draw a layout in this view, and return the figure with the drawing that is on it."""
    kind, inches = _STYLES[view.style]
    across, up = (inches * half / HALF_SIDE for half in view.half_sides)
    figure, height = ShownFigure(facecolor="white"), up + 2 * _BAND
    drawing = kind(figure.add_axes((0, 0, 1, 1)), embedding, view, inches)
    drawing.draw()
    keys = arranged_keys(drawing, height)
    width = _MARGIN + across + KEY_WIDTH * len(keys.columns)
    caption = caption_lines(_caption(drawing), width)
    below = _BAND + CAPTION_LINE * max(len(caption) - _USUAL_CAPTION_LINES, 0)
    height += below - _BAND
    figure.set_size_inches(width, height)
    drawing.axes.set_position((_MARGIN / width, below / height, across / width, up / height))
    columns = draw_keys(figure, drawing, keys)
    name = shortened(embedding.network.name, _LONGEST_NAME)
    usual_title = name if view.style == "map" else f"{name}: {run_title(embedding.settings)}"
    title = shortened(view.title, _LONGEST_TITLE) or usual_title
    figure.text(0.02, 1 - 0.25 / height, title, size=12, color=INK, parse_math=False)
    figure.text(0.02, 0.08 / height, "\n".join(caption), size=CAPTION_SIZE, color=MUTED, va="bottom", parse_math=False)
    choose_fonts(figure)
    stack_keys(figure, columns)
    return figure, drawing


def caption_lines(caption: str, inches: float) -> list[str]:
    """Break the caption into lines for a figure of this width. Matplotlib's own wrapping leaves no margin."""
    ems, space = _CAPTION_FILL * inches * POINTS_AN_INCH / CAPTION_SIZE, measured_width("n n") - measured_width("nn")
    lines: list[list[str]] = []
    for paragraph in caption.split("\n"):
        left = -1.0
        for word in paragraph.split(" "):
            if (width := measured_width(word) + space) > left:
                lines.append([])
                left = ems
            lines[-1].append(word)
            left -= width
    return [" ".join(words) for words in lines]


def _caption(drawing: Drawing) -> str:
    """The scores, and every way in which the picture is not complete or not to scale."""
    embedding, scene = drawing.embedding, drawing.scene
    whole = scene.whole
    parts = [
        "Map" if isinstance(drawing, MapDrawing) else _PROJECTIONS.get(drawing.view.projection, "Half-plane"),
        f"{len(whole):,} nodes, {len(whole.edges):,} links",
        *score_caption(embedding),
    ]
    if len(scene.rows) < len(whole):
        parts.append(f"the {len(scene.rows):,} nodes of highest degree are drawn")
    if drawing.view.title or isinstance(drawing, MapDrawing):
        parts.insert(1, f"layout: {run_title(embedding.settings)}")
    if drawing.shows_weights:
        parts.append(
            "widths show weights" + ("" if uses_weights(embedding.settings) else ", which the layout does not use")
        )
    if drawing.marked and not drawing.route_ends and (drawing.selected is None or drawing.is_tree_disk):
        parts.append(f"{counted(len(drawing.marked), 'node')} marked")
    if drawing.collapsed.names:
        parts.append(f"{counted(len(drawing.collapsed.names), 'group')} collapsed")
    if isinstance(drawing, MapDrawing):
        return " · ".join(parts) + "\n" + " ".join(map_sentences(drawing))
    coverage = coverage_sentences(embedding)
    return "\n".join(
        filter(None, [" · ".join(parts + _disk_cautions(drawing)), " ".join(coverage + _on_links(drawing))])
    )


def map_sentences(drawing: MapDrawing) -> list[str]:
    """Return sentences on what a map leaves out or does not draw to scale."""
    return [*coverage_sentences(drawing.embedding), *_map_cautions(drawing), *_on_links(drawing)]


def _on_links(drawing: Drawing) -> list[str]:
    """Return sentences on the links that are left out, and on how to read their directions."""
    scene, parts = drawing.scene, []
    if drawing.view.links != "none" and scene.drawn_links.caution:
        parts.append(scene.drawn_links.caution + (" Flows count them all." if isinstance(drawing, MapDrawing) else ""))
    if drawing.has_arrowheads:
        parts.append("A heavy link has a head if two thirds of it go one way.")
    if drawing.shows_weights and has_negative_weights(scene.whole):
        parts.append("Negative weights count as 0.")
    return parts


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
        flows = drawing.flows
        if len(flows.drawn) < flows.total:
            parts.append(f"The strongest flows are drawn: {len(flows.drawn)} of {flows.total:,}.")
        if flows.drawn and drawing.scene.whole.directed:
            hidden = "; returns too thin to see are left out" if flows.hides_returns else ""
            parts.append(f"Arrows run from sender to receiver, in the sender’s colour{hidden}.")
        if np.equal(*chart.arc_of[drawing.scene.links].T).sum() > MOST_STROKES:
            parts.append(f"{MOST_STROKES:,} links inside groups are drawn.")
    if chart.subgroups:
        parts.append("The thin ring is a finer cut of the groups, which may be chance.")
    return parts
