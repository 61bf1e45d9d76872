"""A layout in which every packet arrives: a spanning tree, placed by `wedges`. Other links only add short cuts."""

from collections.abc import Iterator

import numpy as np

from hypviz.core.network import Network, adjacency_matrix, is_tree, position_of, root_of
from hypviz.core.settings import Settings
from hypviz.methods.community_start import community_angles
from hypviz.methods.step import Step, free_step
from hypviz.methods.tree.reparenting import Aims, reparented
from hypviz.methods.tree.spanning import Tree, best_parents, centre, depths, hops_from, ordered_tree
from hypviz.methods.tree.wedges import Placed, placed_tree
from hypviz.runtime.arrays import stream

_ORDERING_EFFORT = 0.2
_AIMS = Aims(short_routes=30.0, few_siblings=0.0, heat=0.0, sweeps=2)
_SHORTER = (0.5, 0.25)  # Links are tried at these shares of their length if precision runs out,
_LONGER = (5.0, 3.5, 2.0)  # and otherwise at these multiples, which fit the links better and route a little better,
_FARTHEST = 22.0  # as long as no radius passes this.
_NO_GUARANTEE = (
    "The tree is so deep that its radii reach {:.0f}, where floating point cannot tell all its nodes apart, "
    "so some packets may be lost. A root nearer its centre may help."
)


def tree(network: Network, settings: Settings) -> Iterator[Step]:
    """Yield layouts of a spanning tree. All of them deliver every packet, and later ones fit the links better."""
    random = stream(settings.seed, "tree")
    level = hops_from(network, chosen_root(network, settings))
    merit = network.degree + random.random(len(network))  # The seed breaks ties.
    parent = best_parents(network, level, merit[adjacency_matrix(network).indices])
    spanning = ordered_tree(parent, level)
    placed = _placed_within_precision(spanning)
    notes = () if placed.is_certain else (_NO_GUARANTEE.format(placed.r.max()),)
    yield free_step(network, placed.r, placed.theta, "start", notes)
    if not is_tree(network):
        parent = reparented(network, parent, level, _AIMS, random)
        ordered = ordered_tree(parent, depths(parent), community_angles(network, random, _ORDERING_EFFORT))
        again = _placed_within_precision(ordered)
        if again.is_certain >= placed.is_certain:
            spanning, placed = ordered, again
        yield free_step(network, placed.r, placed.theta, "ordering")
    longer = (placed_tree(spanning, stretch) for stretch in (_LONGER if placed.r.max() < _FARTHEST else ()))
    placed = next((one for one in longer if one.is_certain and one.r.max() <= _FARTHEST), placed)
    yield free_step(network, placed.r, placed.theta, "lengthening")


def tree_rounds(network: Network) -> int:
    return 1 if is_tree(network) else 2


def chosen_root(network: Network, settings: Settings) -> int:
    """Return the user's root, or the file's, or else a tree's centre or any other network's largest hub."""
    if settings.root is not None:
        return position_of(network, settings.root, "root")
    if root_of(network) is not None and root_of(network) in network.nodes:
        return network.nodes.index(root_of(network))
    return centre(network) if is_tree(network) else int(np.argmax(network.degree))


def _placed_within_precision(spanning: Tree) -> Placed:
    usual = placed_tree(spanning)
    shorter = (placed_tree(spanning, stretch) for stretch in (() if usual.is_certain else _SHORTER))
    return next((one for one in shorter if one.is_certain), usual)
