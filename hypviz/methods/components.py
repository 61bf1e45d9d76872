"""Embedding every component by itself, for `components="all"`. `packing.py` puts them into one disk."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from hypviz.core.embedding import Coordinates, Embedding
from hypviz.core.network import Network, arc_weights, arcs, components, root_of, subnetworks
from hypviz.core.settings import Settings, uses_weights
from hypviz.core.weighting import has_telling_weights, network_to_fit
from hypviz.methods import tiny_components
from hypviz.methods.packing import LEAST_EMBEDDED, evenly_spaced, packed, unpacked
from hypviz.methods.registry import METHODS, has_start
from hypviz.runtime.arrays import Ints
from hypviz.runtime.notes import collecting_notes, note
from hypviz.runtime.threads import checkpoint

_MOST_TINY_SHAPES = 3
_AS_TREES = "To save time, the {:,} components of {} to {} nodes are laid out as spanning trees."
_NOT_RECOVERED = (
    "This workspace did not keep the true radii of its smaller components, and they could not be found again. "
    "Routes and link lengths in those are approximate until the network is embedded anew."
)


def embed_smaller_components(network: Network, settings: Settings, may_use_trees: bool = True) -> Coordinates:
    """Return the true coordinates of every component but the largest, whose nodes are left evenly spaced."""
    r, theta = evenly_spaced(network)
    embedded = [nodes for nodes in components(network)[1:] if len(nodes) >= LEAST_EMBEDDED]
    tiny = [nodes for nodes in embedded if len(nodes) <= tiny_components.MOST_NODES]
    if may_use_trees and _are_too_many(network, tiny, settings):
        nodes, embedded = np.concatenate(tiny), embedded[: -len(tiny)]
        r[nodes], theta[nodes] = tiny_components.as_spanning_trees(network_to_fit(network, settings), tiny)
        note(_AS_TREES.format(len(tiny), LEAST_EMBEDDED, tiny_components.MOST_NODES))
    by_shape: dict[Hashable, Coordinates] = {}  # Small components are often alike, and then so are their layouts.
    for nodes, part in zip(embedded, subnetworks(network, embedded), strict=True):
        checkpoint()
        if (shape := _shape(part, settings)) not in by_shape:
            *_, last = METHODS[settings.method].steps(network_to_fit(part, settings), replace(settings, root=None))
            by_shape[shape] = Coordinates(last.r, last.theta)
        r[nodes], theta[nodes] = by_shape[shape]
    return Coordinates(r, theta)


def _are_too_many(network: Network, tiny: list[Ints], settings: Settings) -> bool:
    """Tell whether the tiny components have too many shapes to run the method on each.

    Without weights or the quick start, the faster methods always are run, which keeps their released layouts.
    """
    is_weighted = uses_weights(settings) and has_telling_weights(network)
    is_quick = has_start(settings.method) and settings.start == "quick"
    if not (METHODS[settings.method].is_slow_when_tiny or is_weighted or is_quick):
        return False
    shapes = set()
    for part in subnetworks(network, tiny):
        shapes.add(_shape(part, settings))
        if len(shapes) > _MOST_TINY_SHAPES:
            return True
    return False


def _shape(part: Network, settings: Settings) -> Hashable:
    """Return all that a method reads of a component: its links in order, any weights that it uses, and its root."""
    root, weights = root_of(part), arc_weights(part) if uses_weights(settings) else None
    place_of_root = part.nodes.index(root) if root in part.nodes else None
    return arcs(part).tobytes(), None if weights is None else weights.tobytes(), place_of_root


def with_smaller_components(largest: Embedding, smaller: Coordinates) -> Embedding:
    """Join the largest component's embedding and the others' true coordinates into an embedding of the whole source."""
    true = _joined(largest.source, Coordinates(largest.r, largest.theta), smaller)
    r, theta = packed(largest.source, true)
    return replace(largest, network=largest.source, r=r, theta=theta, _true=true)


def with_recovered_coordinates(embedding: Embedding) -> Embedding:
    """Find the true coordinates of an embedding that has only the packed ones, as workspaces 1 and 2 do.

    Unpacking is exact for the E-PSO model. Any other method is run again on the smaller components, and believed if
    its result packs into the same places.
    """
    network, drawn = embedding.network, Coordinates(embedding.r, embedding.theta)
    true, nodes = unpacked(network, drawn), components(network)[0]
    if embedding.loss == "epso":
        return replace(embedding, _true=true)
    if embedding.method in METHODS:
        with collecting_notes([]):  # The layout's notes stay those that were saved.
            smaller = embed_smaller_components(network, embedding.settings, may_use_trees=False)
        again = _joined(network, Coordinates(true.r[nodes], true.theta[nodes]), smaller)
        if np.allclose(packed(network, again), drawn):
            return replace(embedding, _true=again)
    return replace(embedding, _true=true, notes=(*embedding.notes, _NOT_RECOVERED))


def _joined(network: Network, largest: Coordinates, smaller: Coordinates) -> Coordinates:
    both = np.array(smaller)
    both[:, components(network)[0]] = largest
    return Coordinates(*both)
