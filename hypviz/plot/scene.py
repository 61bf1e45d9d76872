"""What is drawn of a network, and what its nodes can be coloured and named by. It lasts from round to round."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from hypviz.core.embedding import Coordinates, Embedding, given_atlas, is_packed, source_positions, true_coordinates
from hypviz.core.network import Network, adjacency_matrix, is_tree, subnetwork
from hypviz.groups.atlas import Atlas, hierarchy_of, partition_of, revised
from hypviz.groups.attributes import Categories, attribute_column, groupings
from hypviz.groups.carrying import with_labels
from hypviz.groups.communities import communities
from hypviz.groups.finding import atlas_of, attribute_atlas
from hypviz.groups.naming import marks_leaves, unnamed_nodes
from hypviz.model.loss import node_losses
from hypviz.plot import trees
from hypviz.plot.channels import Channel, atlas_channel, attribute_channel, number_channel, plain_channel
from hypviz.plot.default_colour import most_telling
from hypviz.plot.link_widths import link_widths
from hypviz.plot.view import View
from hypviz.runtime.arrays import Flags, Floats, Ints, stream
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some
from hypviz.scores.free_loss import T_BOUNDS
from hypviz.scores.scored_part import fitted_part
from hypviz.scores.structure import mean_clustering, shuffled

MOST_NODES = 150_000  # Beyond this, those of highest degree are drawn.
MOST_STROKES = 20_000  # Of more links, the browser draws their density, and a figure a random sample.
_MOST_ATTRIBUTE_CELLS = 3_000_000
# In disk radii, a usual node's radius is this over a power of their number: all still show, and few overlap.
_NODE_RADIUS, _NODE_POWER, _FEW_NODES = 0.075, 0.33, 25
# Likewise a link's opacity, within limits, so that the ink of all of them grows only slowly with their number.
_LINK_OPACITY, _LINK_POWER, _OPACITY_LIMITS = 18, 0.62, (0.07, 0.5)
_PALING_LINKS, _PALEST = (1000, 6000), 0.5  # Between these numbers of links, their colour fades to this share.


def drawn_rows(network: Network) -> Ints:
    return np.sort(np.argsort(-network.degree, kind="stable")[:MOST_NODES])


def drawn_nodes(network: Network) -> list[Hashable]:
    """The keys of the nodes that are drawn."""
    return [network.nodes[row] for row in drawn_rows(network).tolist()]


class Scene:
    def __init__(self, embedding: Embedding) -> None:
        whole = embedding.network
        self.source, self.whole, self._has_atlas = embedding.source, whole, given_atlas(embedding) is not None
        self.rows: Ints = drawn_rows(whole)
        self.network = whole if len(whole) <= MOST_NODES else subnetwork(whole, self.rows)
        # Shuffled, so that however many links are drawn, the first ones are a fair sample.
        self._link_order = stream(0, "drawn links").permutation(len(self.network.edges))
        self.links: Ints = self.network.edges[self._link_order]
        source_rows = source_positions(embedding)[self.rows]
        columns = list(self.source.attributes.items())[: _MOST_ATTRIBUTE_CELLS // len(self.rows)]
        self.attributes = {str(n): attribute_channel(self.source, str(n), column, source_rows) for n, column in columns}
        self.degree_key, self.community_key, self.loss_key, self.plain_key = (
            f"computed {key}" if key in self.attributes else key for key in ("degree", "community", "loss", "none")
        )

    def fits(self, embedding: Embedding) -> bool:
        """Whether it serves for this embedding too."""
        same_nodes = embedding.network is self.whole or embedding.network.nodes == self.whole.nodes
        return embedding.source is self.source and same_nodes

    def true_coordinates(self, embedding: Embedding) -> Coordinates | None:
        """Return the drawn nodes' coordinates for routes and distances, or None if those are `r` and `theta`."""
        r, theta = true_coordinates(embedding)
        return Coordinates(r[self.rows], theta[self.rows]) if is_packed(embedding) else None

    @cached_property
    def is_tree(self) -> bool:
        return self.network is self.whole and is_tree(self.whole)

    @property
    def node_radius(self) -> float:
        """Of a usual node, in disk radii."""
        return float(_NODE_RADIUS / max(len(self.rows), _FEW_NODES) ** _NODE_POWER)

    @property
    def link_opacity(self) -> float:
        if self.is_tree:
            return trees.LINK_OPACITY
        strokes = max(min(len(self.links), MOST_STROKES), 1)
        return float(np.clip(_LINK_OPACITY / strokes**_LINK_POWER, *_OPACITY_LIMITS))

    @property
    def link_strength(self) -> float:
        """Many links add up to solid colour. Theirs is then mixed with the plane's, so that nodes stand out."""
        return float(np.interp(len(self.links), _PALING_LINKS, [1, _PALEST]))

    @cached_property
    def weight_widths(self) -> Floats | None:
        """Of `links`, as multiples of a plain link's width."""
        weights = self.network.weights
        return None if weights is None else link_widths(weights[self._link_order], float(np.abs(weights).max()) or 1)

    def shows_weights(self, view: View) -> bool:
        return view.weighted and self.network.weights is not None

    def link_widths(self, view: View) -> Floats:
        return self.weight_widths if view.weighted and self.weight_widths is not None else np.ones(len(self.links))

    @cached_property
    def default_colour(self) -> str:
        """An atlas that the user gave comes first, then an attribute, and then the groups that are found."""
        candidates = {
            title: grouping.codes[self.rows]
            for title, grouping in ({} if self._has_atlas else self.groupings).items()
            if title in self.attributes and not marks_leaves(self.whole, grouping)
        }
        return most_telling(candidates, self.links) or self.community_key

    @cached_property
    def groupings(self) -> dict[str, Categories]:
        """The attributes that gather the embedded nodes into groups."""
        return groupings(self.whole)

    @cached_property
    def unnamed(self) -> Flags:
        """The drawn nodes whose labels only stand in for names. A picture writes those only on request."""
        return unnamed_nodes(self.network, self.network.labels)

    @property
    def keys(self) -> list[str]:
        return [*self.attributes, self.community_key, self.degree_key, self.loss_key, self.plain_key]

    def colour_key(self, view: View) -> str:
        return view.colour or (view.arcs if view.style == "map" else None) or self.default_colour

    def channel(self, key: str, embedding: Embedding, view: View) -> Channel:
        if key in self.attributes:
            return self.attributes[key]
        if key == self.degree_key:
            return self.degree
        if key == self.community_key:
            return self._community(embedding, view)
        if key == self.plain_key:
            return plain_channel(len(self.rows))
        if key == self.loss_key:
            return self._loss_shares(embedding)
        raise InputError(f"There is no attribute {quoted(key)}; choose from {some(self.keys, 12)}.")

    def chosen(self, view: View, embedding: Embedding) -> tuple[Channel, Channel]:
        """The view's channels for colour and for size."""
        size = self.channel(view.size or self.degree_key, embedding, view)
        if size.values is None and view.size != self.plain_key:
            raise InputError(f"Nodes cannot be sized by {quoted(size.title)}, which is not a number.")
        return self.channel(self.colour_key(view), embedding, view), size

    def check(self, view: View, embedding: Embedding) -> None:
        """Refuse a view that names what is not there."""
        if view.names is not None:
            attribute_column(self.whole, view.names)
        if view.arcs is not None:
            self.groups_by(embedding, view, view.arcs)
        if view.level is not None:
            atlas_of(embedding).membership(view.level)
        if view.colour is not None or view.size is not None:
            self.chosen(view, embedding)

    def labels(self, view: View) -> tuple[str, ...]:
        """Of all the embedded nodes. One that has no value for the view's `names` keeps its own."""
        if view.names is None:
            return self.whole.labels
        values = attribute_column(self.whole, view.names).astype("string").fillna("")
        return tuple(value or label for value, label in zip(values.tolist(), self.whole.labels, strict=True))

    def drawn_labels(self, view: View) -> list[str]:
        labels = self.labels(view)
        return [labels[row] for row in self.rows.tolist()]

    def has_name(self, view: View) -> Flags:
        """For each drawn node, whether it has a real name: its label, or its value of the view's `names`."""
        return ~self.unnamed if view.names is None else ~unnamed_nodes(self.network, self.drawn_labels(view))

    def atlas(self, embedding: Embedding, view: View) -> Atlas:
        return with_labels(atlas_of(embedding), self.labels(view))

    def groups_by(self, embedding: Embedding, view: View, attribute: str | None) -> tuple[Atlas, int]:
        """An attribute's groups, or else the atlas at the view's level."""
        if attribute is not None:
            return attribute_atlas(self.whole, attribute), 0
        atlas = self.atlas(embedding, view)
        return atlas, atlas.default_level if view.level is None else view.level

    def shown_groups(self, embedding: Embedding, view: View) -> tuple[Atlas, int]:
        """The map's arcs, or the groups that the view colours the disk by, or else the atlas."""
        colour = self.attributes.get(view.colour or "")
        on_disk = view.colour if colour and colour.is_grouping else None
        return self.groups_by(embedding, view, view.arcs if view.style == "map" else on_disk)

    @cached_property
    def degree(self) -> Channel:
        return number_channel("degree", self.whole.degree[self.rows].astype(float))

    @cached_property
    def communities(self) -> Ints:
        """Louvain's, of the drawn nodes, numbered from 1 by falling size."""
        return communities(adjacency_matrix(self.network)) + 1

    @cached_property
    def clustering(self) -> tuple[float, float]:
        """The drawn network's, and what chance gives with its degrees."""
        return mean_clustering(self.network), mean_clustering(shuffled(self.network))

    def _community(self, embedding: Embedding, view: View) -> Channel:
        atlas = self.atlas(embedding, view)
        # A group that goes by an attribute's value has that value's colour.
        channels = [channel for channel in reversed(self.attributes.values()) if channel.is_grouping]
        named = {name: colour for one in channels for name, colour in zip(one.groups, one.palette[:-1], strict=False)}
        channel = atlas_channel(atlas, view.level, embedding.theta, self.rows, named)
        colours, hierarchy = list(channel.palette[:-1]), hierarchy_of(atlas)
        if hierarchy.attribute in self.attributes:
            # Groups that came from an attribute keep its colours, by the value that most of their members have.
            own = self.attributes[str(hierarchy.attribute)]
            usual = pd.Series(own.paint).groupby(channel.paint).agg(lambda paint: np.bincount(paint).argmax())
            colours = [own.palette[usual.get(group, -1)] for group in range(len(colours))]
        ids = partition_of(atlas, view.level)[0].tolist()
        palette = [hierarchy.colours.get(group, colour) for group, colour in zip(ids, colours, strict=False)]
        return replace(channel, palette=(*palette, channel.palette[-1]))

    def with_fixed_colours(self, embedding: Embedding, atlas: Atlas) -> Atlas:
        """With every group's colour as it is drawn now, so that no edit and no new layout changes it."""
        given, colours = replace(embedding, _atlas=atlas), dict[int, str]()
        for level in range(atlas.levels):
            palette = self._community(given, View(level=level)).palette[:-1]
            colours |= dict(zip(partition_of(atlas, level)[0].tolist(), palette, strict=False))
        return revised(atlas, colours=colours)

    def _loss_shares(self, embedding: Embedding) -> Channel:
        part, nodes = fitted_part(embedding)
        losses = node_losses(part.network, part.r, part.theta, part.params.R, max(part.params.T, T_BOUNDS[0]))
        shares = np.full(len(self.whole), np.nan)
        shares[nodes] = 100 * losses / (losses.sum() or 1)
        return number_channel("share of the loss (%)", shares[self.rows])
