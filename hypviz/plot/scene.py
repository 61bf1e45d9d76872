"""What is drawn of a network, and what its nodes can be coloured by. It lasts from round to round."""

from functools import cached_property

import numpy as np
import pandas as pd

from hypviz.communities import communities
from hypviz.embedding import Embedding, source_positions
from hypviz.model.loss import node_losses
from hypviz.network import Network, adjacency_matrix, subnetwork
from hypviz.plot.channels import Channel, attribute_channel, group_channel, number_channel, plain_channel
from hypviz.plot.view import View
from hypviz.runtime.arrays import Ints, stream
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some
from hypviz.scores.scored_part import scored_part
from hypviz.scores.structure import mean_clustering, shuffled

MOST_NODES = 150_000  # Beyond this, those of highest degree are drawn.
MOST_LINKS = 20_000  # Beyond this, a random sample is drawn.
_MOST_ATTRIBUTE_CELLS = 3_000_000


def first_grouping(network: Network) -> str | None:
    """The first attribute that gathers the nodes into groups."""
    rows, columns = np.arange(len(network)), network.attributes.items()
    return next((str(name) for name, column in columns if attribute_channel(str(name), column, rows).is_grouping), None)


class Scene:
    def __init__(self, embedding: Embedding) -> None:
        whole = embedding.network
        self.source, self.whole = embedding.source, whole
        self.rows: Ints = np.sort(np.argsort(-whole.degree, kind="stable")[:MOST_NODES])
        self.network = whole if len(whole) <= MOST_NODES else subnetwork(whole, self.rows)
        # Shuffled, so that however many links are drawn, the first ones are a fair sample.
        self.links: Ints = stream(0, "drawn links").permutation(self.network.edges)
        table, source_rows = embedding.source.attributes, source_positions(embedding)[self.rows]
        columns = list(table.items())[: _MOST_ATTRIBUTE_CELLS // len(self.rows)]
        self.attributes = {str(n): attribute_channel(str(n), column, source_rows) for n, column in columns}
        self.degree_key, self.community_key, self.loss_key, self.plain_key = (
            f"computed {key}" if key in self.attributes else key for key in ("degree", "community", "loss", "none")
        )

    def fits(self, embedding: Embedding) -> bool:
        """Whether it serves for this embedding too."""
        same_nodes = embedding.network is self.whole or embedding.network.nodes == self.whole.nodes
        return embedding.source is self.source and same_nodes

    @property
    def node_radius(self) -> float:
        """Of a usual node, in disk radii."""
        return float(0.075 / max(len(self.rows), 25) ** 0.33)

    @property
    def link_opacity(self) -> float:
        return float(np.clip(18 / max(min(len(self.links), MOST_LINKS), 1) ** 0.62, 0.07, 0.5))

    @property
    def link_strength(self) -> float:
        """Many links add up to solid colour. Theirs is then mixed with the plane's, so that nodes stand out."""
        return float(np.interp(len(self.links), [1000, 6000], [1, 0.5]))

    @cached_property
    def default_colour(self) -> str:
        grouping = first_grouping(self.source)
        return grouping if grouping and grouping in self.attributes else self.community_key

    @cached_property
    def channels(self) -> dict[str, Channel]:
        """All but the loss, which changes with the layout."""
        keys = [*self.attributes, self.community_key, self.degree_key, self.plain_key]
        return {key: self.channel(key) for key in keys}

    def channel(self, key: str, embedding: Embedding | None = None) -> Channel:
        if key in self.attributes:
            return self.attributes[key]
        if key == self.degree_key:
            return number_channel("degree", self.whole.degree[self.rows].astype(float))
        if key == self.community_key:
            return self._communities
        if key == self.plain_key:
            return plain_channel(len(self.rows))
        if key == self.loss_key and embedding is not None:
            return self._loss_shares(embedding)
        keys = [*self.attributes, self.community_key, self.degree_key, self.loss_key, self.plain_key]
        raise InputError(f"There is no attribute {quoted(key)}; choose from {some(keys, 12)}.")

    def chosen(self, view: View, embedding: Embedding) -> tuple[Channel, Channel]:
        """The view's channels for colour and for size."""
        size = self.channel(view.size or self.degree_key, embedding)
        if size.values is None and view.size != self.plain_key:
            raise InputError(f"Nodes cannot be sized by {quoted(size.title)}, which is not a number.")
        return self.channel(view.colour or self.default_colour, embedding), size

    @cached_property
    def communities(self) -> Ints:
        """Of the drawn nodes, numbered from 1 by falling size."""
        return communities(adjacency_matrix(self.network)) + 1

    @cached_property
    def clustering(self) -> tuple[float, float]:
        """The drawn network's, and what chance gives with its degrees."""
        return mean_clustering(self.network), mean_clustering(shuffled(self.network))

    @cached_property
    def _communities(self) -> Channel:
        names = pd.Series([f"community {c}" for c in self.communities])
        return group_channel("detected community", names, np.arange(len(names)))

    def _loss_shares(self, embedding: Embedding) -> Channel:
        part, nodes = scored_part(embedding)
        losses = node_losses(part.network, part.r, part.theta, part.params.R, max(part.params.T, 0.01))
        shares = np.full(len(self.whole), np.nan)
        shares[nodes] = 100 * losses / (losses.sum() or 1)
        return number_channel("share of the loss (%)", shares[self.rows])
