"""The layout that users hold: an embedding that can also draw, save and explain itself."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields, replace
from typing import Any

import pandas as pd

from hypviz.api.picture import Picture
from hypviz.embedding import Embedding
from hypviz.io.atomic import PathLike
from hypviz.plot.scene import Scene, first_grouping
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.words import quoted
from hypviz.scores import fit_check
from hypviz.scores.agreement import angles_in, c_score
from hypviz.scores.card import score_card
from hypviz.scores.route import Route, route
from hypviz.scores.scored_part import scored_part

_LOOKS = ("size", "projection", "links", "grid", "labels", "group_names", "spread", "radius_scale", "rotation")


@dataclass(frozen=True, eq=False, repr=False)
class Layout(Embedding):
    """What `embed`, `generate` and `load` return. `Embedding` describes its attributes."""

    _view: View = field(default_factory=View)

    def plot(self, colour: str | None = None, **look: Any) -> Picture:
        """The disk. In a notebook it is interactive; `.figure` is a Matplotlib figure.

        Args:
            colour: An attribute, or "community" (detected), "degree", "loss" or "none". By default
                the first attribute that groups the nodes. `color` is accepted too.
            size: A numeric attribute, or "degree" (the default), "loss" or "none".
            projection: "native", "poincare", "klein" or "half-plane".
            links: "geodesic", "straight" or "none".
            centre: A node to move to the centre. `center` is accepted too.
            rotation: In radians.
            spread: From 0 to 1: how far to ease the angles towards equal spacing, for display.
            radius_scale: Below 1, pulls nodes in from the rim of any view but the native one.
            grid, labels, group_names: True or False.
        """
        colour, centre = look.pop("color", colour), look.pop("centre", look.pop("center", None))
        if unknown := [name for name in look if name not in _LOOKS]:
            choices = ", ".join(("colour", "centre", *_LOOKS))
            raise InputError(f"There is no option {quoted(unknown[0])}; choose from {choices}.")
        view = replace(self._view, **look)
        if colour is not None:
            view = replace(view, colour=colour, isolated=())
        if colour is not None or "size" in look:
            Scene(self).chosen(view, self)  # A slip in a name is reported here, not when drawing.
        if centre is not None:
            node = self._position(centre)
            view = replace(view, centre_r=self.r[node], centre_theta=self.theta[node])
        return Picture(self, view)

    def save(self, path: PathLike, colour: str | None = None, **look: Any) -> None:
        """Write the format that the name ends with. The options are those of `plot`.

        .csv (coordinates), .history.csv, .links.csv, .graphml, .gexf, .svg, .pdf, .png, .html or .hypviz.
        """
        self.plot(colour, **look).save(path)

    def scores(self, groups: str | None = None, *, truth: "Layout | None" = None) -> dict[str, float | None]:
        """log_loss, free_loss, greedy_routing (each with an `_error`), success_rate and asi.

        `log_loss` is the E-PSO loss, and None for a layout of another model. `asi` is of the attribute
        `groups`, by default the first grouping, and None if there is none. An error of 0 means exact.
        Given the true layout, there is also `c_score`.
        """
        if not isinstance(truth, Embedding | None):
            raise InputError(f"truth must be a layout, as from generate or load, not {type(truth).__name__}.")
        agreement = {} if truth is None else {"c_score": c_score(self.theta, angles_in(truth, self))}
        return score_card(self, first_grouping(self.source) if groups is None else groups) | agreement

    def communities(self) -> pd.Series:
        """Each drawn node's detected community, as `colour="community"` shows it: 1 is the largest.

        They are Louvain's, found from the links alone, so the layout is an independent check on them.
        """
        scene = Scene(self)
        nodes = pd.Index(scene.network.nodes, name="node", tupleize_cols=False)
        return pd.Series(scene.communities, nodes, name="community")

    def route(self, source: Hashable, destination: Hashable) -> Route:
        """The greedy route between two nodes, given by key or by label, beside a shortest path."""
        return route(self.network, self.r, self.theta, self._position(source), self._position(destination))

    def missing_links(self, count: int = 20) -> pd.DataFrame:
        """The unlinked pairs that the model most expects: first, second, distance, probability."""
        part, _ = scored_part(self)
        return _named(part, fit_check.missing_links(part, whole_number("count", count, 1, 100_000)))

    def surprising_links(self, count: int = 20) -> pd.DataFrame:
        """The links that the model least expects, in the columns of `missing_links`."""
        part, _ = scored_part(self)
        return _named(part, fit_check.surprising_links(part, whole_number("count", count, 1)))

    def _repr_html_(self) -> str:
        return self.plot()._repr_html_()

    def _repr_png_(self) -> bytes:
        return self.plot()._repr_png_()

    def _position(self, node: Hashable) -> int:
        network = self.network
        if node in network.nodes:
            return network.nodes.index(node)
        for names in (list(map(str, network.nodes)), network.labels):
            if names.count(str(node)) == 1:
                return names.index(str(node))
        raise InputError(f"The layout has no single node called {quoted(node)}.")


def as_layout(embedding: Embedding, view: View | None = None) -> Layout:
    parts = {part.name: getattr(embedding, part.name) for part in fields(Embedding)}
    return Layout(**parts, _view=view or View())


def _named(embedding: Embedding, pairs: pd.DataFrame) -> pd.DataFrame:
    nodes = embedding.network.nodes
    return pairs.assign(**{end: [nodes[i] for i in pairs[end]] for end in ("first", "second")})
