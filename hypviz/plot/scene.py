"""What is drawn of a network, and what its nodes can be coloured and named by. It lasts from round to round."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from hypviz.core.embedding import Coordinates, Embedding, given_atlas, is_packed, source_positions, true_coordinates
from hypviz.core.network import Network, adjacency_matrix, build_network, is_tree, subnetwork
from hypviz.groups.atlas import Atlas, hierarchy_of, partition_of, revised
from hypviz.groups.attributes import Categories, attribute_column, describing_groupings, groupings
from hypviz.groups.carrying import with_labels
from hypviz.groups.communities import communities
from hypviz.groups.finding import atlas_of, attribute_atlas
from hypviz.groups.labels import unnamed_nodes
from hypviz.model.loss import node_losses
from hypviz.plot import trees
from hypviz.plot.channels import Channel, atlas_channel, attribute_channel, number_channel, plain_channel
from hypviz.plot.default_colour import most_telling
from hypviz.plot.drawn_links import DrawnLinks
from hypviz.plot.view import View
from hypviz.plot.weights import has_weights, sent_and_received, weight_name
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some
from hypviz.scores.free_loss import T_BOUNDS
from hypviz.scores.scored_part import fitted_part
from hypviz.scores.structure import mean_clustering, shuffled

MOST_NODES = 150_000  # Beyond this, those of highest degree are drawn.
MOST_STROKES = 20_000  # Of more links, the browser draws their density, and a figure a random sample.
_MOST_SPLIT_DOTS = 2000  # More dots are too small to show what each sends and receives.
_MOST_ATTRIBUTE_CELLS = 3_000_000
# In disk radii, a usual node's radius is this over a power of their number: all still show, and few overlap.
_NODE_RADIUS, _NODE_POWER, _FEW_NODES = 0.075, 0.33, 25
# Likewise a link's opacity, within limits, so that the ink of all of them grows only slowly with their number.
_LINK_OPACITY, _LINK_POWER, _OPACITY_LIMITS = 18, 0.62, (0.07, 0.5)
_PALING_LINKS, _PALEST = (1000, 6000), 0.5  # Between these numbers of links, their colour fades to this share.


def drawn_rows(network: Network) -> Ints:
    """Return the positions of the nodes that are drawn, in rising order."""
    return np.sort(np.argsort(-network.degree, kind="stable")[:MOST_NODES])


def drawn_nodes(network: Network) -> list[Hashable]:
    """Return the keys of the nodes that are drawn."""
    return [network.nodes[row] for row in drawn_rows(network).tolist()]


class Scene:
    """The nodes and links that are drawn, which all the layouts of one network share.

    `whole` is the embedded network, `rows` are the positions in it of the nodes that are drawn, and `network` has
    those. A key names a channel: an attribute, or something that is computed, such as the degree.
    """

    def __init__(self, embedding: Embedding) -> None:
        whole = embedding.network
        self.source, self.whole, self._has_atlas = embedding.source, whole, given_atlas(embedding) is not None
        self.rows: Ints = drawn_rows(whole)
        self.network = whole if len(whole) <= MOST_NODES else subnetwork(whole, self.rows)
        self.has_weights, self.weight_name = has_weights(whole), weight_name(self.source)
        source_rows = source_positions(embedding)[self.rows]
        columns = list(self.source.attributes.items())[: _MOST_ATTRIBUTE_CELLS // len(self.rows)]
        self.attributes = {str(n): attribute_channel(self.source, str(n), column, source_rows) for n, column in columns}
        self.degree_key, self.community_key, self.loss_key, self.plain_key = (
            self._computed_key(key) for key in ("degree", "community", "loss", "none")
        )
        self.usual_size_key = self._computed_key("strength") if self.has_weights else self.degree_key

    def _computed_key(self, key: str) -> str:
        return f"computed {key}" if key in self.attributes else key

    @cached_property
    def drawn_links(self) -> DrawnLinks:
        """The links that are drawn, with their weights and widths."""
        return DrawnLinks(self.network)

    @property
    def links(self) -> Ints:
        """The ends of the links that are drawn, in random order."""
        return self.drawn_links.ends

    def fits(self, embedding: Embedding) -> bool:
        """Tell whether the scene serves for this embedding too."""
        same_nodes = embedding.network is self.whole or embedding.network.nodes == self.whole.nodes
        return embedding.source is self.source and same_nodes

    def true_coordinates(self, embedding: Embedding) -> Coordinates | None:
        """Return the drawn nodes' coordinates for routes and distances, or None if those are `r` and `theta`."""
        r, theta = true_coordinates(embedding)
        return Coordinates(r[self.rows], theta[self.rows]) if is_packed(embedding) else None

    @cached_property
    def is_tree(self) -> bool:
        """Whether the network is a tree, of which every node is drawn."""
        return self.network is self.whole and is_tree(self.whole)

    @property
    def node_radius(self) -> float:
        """The radius of a usual node, in disk radii."""
        return float(_NODE_RADIUS / max(len(self.rows), _FEW_NODES) ** _NODE_POWER)

    @property
    def link_opacity(self) -> float:
        """The opacity of a plain link, which is lower the more links there are."""
        if self.is_tree:
            return trees.LINK_OPACITY
        strokes = max(min(len(self.links), MOST_STROKES), 1)
        return float(np.clip(_LINK_OPACITY / strokes**_LINK_POWER, *_OPACITY_LIMITS))

    @property
    def link_strength(self) -> float:
        """The share of a link's colour that is its own. Many links are mixed with the plane's, so that nodes show."""
        return float(np.interp(len(self.links), _PALING_LINKS, [1, _PALEST]))

    @cached_property
    def default_colour(self) -> str:
        """The key of the usual colours: those of a user's atlas, or else of an attribute, or else of the groups."""
        candidates = {
            title: grouping.codes[self.rows]
            for title, grouping in ({} if self._has_atlas else describing_groupings(self.whole)).items()
            if title in self.attributes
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
        """The keys of all the channels, in the order in which they are offered."""
        return [*self.attributes, self.community_key, *self.totals, self.loss_key, self.plain_key]

    def colour_key(self, view: View) -> str:
        """Return the key of the channel that colours the nodes in this view."""
        return view.colour or (view.arcs if view.style == "map" else None) or self.default_colour

    def channel(self, key: str, embedding: Embedding, view: View) -> Channel:
        """Return the channel that has this key. Raises InputError if there is none."""
        if key in self.attributes:
            return self.attributes[key]
        if key in self.totals:
            return self.totals[key]
        if key == self.community_key:
            return self._community(embedding, view)
        if key == self.plain_key:
            return plain_channel(len(self.rows))
        if key == self.loss_key:
            return self._loss_shares(embedding)
        raise InputError(f"There is no attribute {quoted(key)}; choose from {some(self.keys, 12)}.")

    def chosen(self, view: View, embedding: Embedding) -> tuple[Channel, Channel]:
        """Return the view's channels for colour and for size."""
        size = self.channel(view.size or self.usual_size_key, embedding, view)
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
        """Return what all the embedded nodes are called. One with no value for the view's `names` keeps its label."""
        if view.names is None:
            return self.whole.labels
        values = attribute_column(self.whole, view.names).astype("string").fillna("")
        return tuple(value or label for value, label in zip(values.tolist(), self.whole.labels, strict=True))

    def drawn_labels(self, view: View) -> list[str]:
        """Return what the drawn nodes are called in this view."""
        labels = self.labels(view)
        return [labels[row] for row in self.rows.tolist()]

    def has_name(self, view: View) -> Flags:
        """Flag the drawn nodes that have a real name: their label, or their value of the view's `names`."""
        return ~self.unnamed if view.names is None else ~unnamed_nodes(self.network, self.drawn_labels(view))

    def atlas(self, embedding: Embedding, view: View) -> Atlas:
        """Return the layout's atlas. Groups that go by their members use the view's names for those."""
        return with_labels(atlas_of(embedding), self.labels(view))

    def groups_by(self, embedding: Embedding, view: View, attribute: str | None) -> tuple[Atlas, int]:
        """Return an attribute's groups, or else the layout's, as an atlas and the level of it that is on show."""
        if attribute is not None:
            return attribute_atlas(self.whole, attribute), 0
        atlas = self.atlas(embedding, view)
        return atlas, atlas.default_level if view.level is None else view.level

    def shown_groups(self, embedding: Embedding, view: View) -> tuple[Atlas, int]:
        """Return `groups_by` for the map's arcs, or the attribute that colours the disk, or else the atlas."""
        colour = self.attributes.get(view.colour or "")
        on_disk = view.colour if colour and colour.is_grouping else None
        return self.groups_by(embedding, view, view.arcs if view.style == "map" else on_disk)

    @cached_property
    def totals(self) -> dict[str, Channel]:
        """The channels that add up each node's links, by key: degree, and any strength, sent and received."""
        totals = {"strength": self.whole.strength} if self.has_weights else {}
        if self.whole.directed:
            totals["sent"], totals["received"] = sent_and_received(self.whole)
        titles = {} if self.has_weights else {"sent": "links out", "received": "links in"}
        return {
            self._computed_key(name): number_channel(titles.get(name, name), values[self.rows].astype(float))
            for name, values in (totals | {"degree": self.whole.degree}).items()
        }

    @cached_property
    def usual_sizes(self) -> Floats:
        """Each drawn node's radius by its strength, or else its degree, relative to a usual node's."""
        return self.totals[self.usual_size_key].sizes()

    @property
    def weight_keys(self) -> list[str]:
        """The keys of the channels whose values are weights."""
        return [key for key in self.totals if self.has_weights and key != self.degree_key]

    @cached_property
    def sent_shares(self) -> Floats | None:
        """The share of each dot that stands for what its node sends. It is None unless dots can show that."""
        if not (self.has_weights and self.whole.directed and len(self.whole) <= _MOST_SPLIT_DOTS):
            return None
        sent, received = sent_and_received(self.whole)
        return np.divide(sent, sent + received, out=np.zeros(len(sent)), where=sent > 0)

    def naming_order(self, view: View, size: Channel, hubs_first: Ints) -> Ints:
        """Order the nodes for naming, largest dot first. Where dots show degrees, that is the order `hubs_first`.

        `namingOrder` in `js/state/appearance.js` has the same rule.
        """
        key = self.usual_size_key if size.values is None else view.size or self.usual_size_key
        if key == self.degree_key or (self.is_tree and view.style == "disk" and view.size in (None, self.plain_key)):
            return hubs_first
        values = np.asarray(self.totals[key].values if size.values is None else size.values)
        usual = np.asarray(self.totals[self.usual_size_key].values)
        return np.lexsort((-usual, -np.nan_to_num(values, nan=-np.inf)))

    @cached_property
    def communities(self) -> Ints:
        """The drawn nodes' communities by Louvain's method, numbered from 1 by falling size."""
        return communities(adjacency_matrix(self.network)) + 1

    @cached_property
    def clustering(self) -> tuple[float, float]:
        """The clustering of the links that are drawn, and what chance gives with their degrees."""
        drawn = self.network if self.drawn_links.is_drawn.all() else build_network(self.network.nodes, self.links)
        return mean_clustering(drawn), mean_clustering(shuffled(drawn))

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
        """Return the atlas with each group's colour fixed as it is now, so that no edit or new layout changes it."""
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
