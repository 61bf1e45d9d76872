"""The greedy route that a view shows, and how a figure draws it. `js/drawing/paint.js` paints the same."""

from typing import Any, NamedTuple

from hypviz.core.embedding import Embedding, true_coordinates
from hypviz.plot.colours import ACCENT, GOOD, WARNING
from hypviz.plot.rules import RULES
from hypviz.plot.scene import Scene
from hypviz.scores.route import route

_GREEDY_WIDTH, _SHORTEST_WIDTH = 1.6, 4.4  # points


class Path(NamedTuple):
    """One path between the ends of a route, and how it is drawn."""

    name: str
    nodes: list[int]  # Positions among those drawn.
    look: dict[str, Any]  # Matplotlib's properties of its line.


class DrawnRoute(NamedTuple):
    """A greedy route, beside a shortest path between the same two nodes."""

    greedy: Path
    shortest: Path  # It has no nodes if no path joins the two ends.
    arrived: bool


def drawn_route(scene: Scene, embedding: Embedding, ends: list[int]) -> DrawnRoute | None:
    """Return the route between two drawn nodes. It is None until both are chosen, or if some nodes are not drawn."""
    if len(ends) < 2 or scene.network is not scene.whole:
        return None
    found = route(scene.whole, *true_coordinates(embedding), ends[0], ends[1])
    position = {key: node for node, key in enumerate(scene.whole.nodes)}
    greedy_look = {"color": ACCENT if found.arrived else WARNING, "linewidth": _GREEDY_WIDTH}
    shortest_look = {"color": GOOD, "linewidth": _SHORTEST_WIDTH, "alpha": RULES.shortest_path_opacity}
    return DrawnRoute(
        Path("greedy", [position[key] for key in found.greedy], greedy_look),
        Path("shortest", [position[key] for key in found.shortest], shortest_look),
        found.arrived,
    )
