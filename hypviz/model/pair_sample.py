"""A weighted list of node pairs that stands for all of them, for fits that sum over it many times."""

from typing import NamedTuple

import numpy as np

from hypviz.core.network import Network
from hypviz.geometry import wrapped
from hypviz.model.bands import Bands, draw_sample, empty_sample, sort_into_bands
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spread

EXACT_UP_TO = 400  # nodes
_VIEWERS_PER_BAND = 500


class PairSample(NamedTuple):
    first: Ints
    second: Ints
    weight: Floats  # How many pairs each one stands for.


def weighted_pairs(network: Network, r: Floats, theta: Floats) -> PairSample:
    """List every pair of a small network's nodes, or a weighted sample of a large one's."""
    return all_pairs(len(network)) if len(network) <= EXACT_UP_TO else sampled_pairs(network, r, theta)


def all_pairs(size: int) -> PairSample:
    first, second = np.triu_indices(size, 1)
    return PairSample(first, second, np.ones(len(first)))


def sampled_pairs(network: Network, r: Floats, theta: Floats) -> PairSample:
    """Sample pairs as they are seen from a few hundred nodes of each band, spaced evenly round it.

    A pair is seen from its outer node: from there the few hubs further in all count singly.
    """
    bands = sort_into_bands(r, wrapped(theta), network.degree)
    band_of = np.empty(len(r), np.int64)
    band_of[bands.node] = np.repeat(np.arange(len(bands.link_share)), np.diff(bands.start))

    def seen_from(band: int) -> PairSample:
        first, size = bands.start[band], bands.start[band + 1] - bands.start[band]
        count = min(size, _VIEWERS_PER_BAND)
        places = first + ((np.arange(count) + 0.5) * size / count).astype(np.int64)
        inward = bands._replace(start=bands.start[band:], link_share=bands.link_share[band:])
        viewer, other, weight = _seen_pairs(inward, places, network.degree)
        halved = np.where(band_of[other] == band, 0.5, 1.0)  # These are seen from both ends.
        return PairSample(viewer, other, weight * halved * size / count)

    parts = spread(seen_from, range(len(bands.link_share)))
    return PairSample(*map(np.concatenate, zip(*parts, strict=True)))


@kernel
def _seen_pairs(bands: Bands, places: Ints, degree: Ints) -> tuple[Ints, Ints, Floats]:
    sample = empty_sample(bands.most_sampled)
    room = 0
    for place in places:
        room += draw_sample(bands, bands.theta[place], degree[bands.node[place]], place, sample)
    viewer, other, weight = np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room)
    count = 0
    for place in places:
        node = bands.node[place]
        for k in range(draw_sample(bands, bands.theta[place], degree[node], place, sample)):
            viewer[count], other[count], weight[count] = node, sample.node[k], sample.weight[k]
            count += sample.node[k] != node
    return viewer[:count], other[:count], weight[:count]
