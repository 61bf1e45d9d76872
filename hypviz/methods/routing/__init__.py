"""The most navigable layout that we can find, or with `balance` one that is both navigable and likely.

It makes two ascents and keeps the best layout that it meets. The one from `anneal`'s layout wins on small or dense
networks, and the one from a spanning tree on large sparse ones.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from hypviz.core.network import Network, adjacency_matrix
from hypviz.core.settings import Settings
from hypviz.geometry import distance
from hypviz.methods.anneal import anneal
from hypviz.methods.routing.ascent import Weights, ascent
from hypviz.methods.routing.moves import NodeMoves, SubtreeMoves
from hypviz.methods.step import Step, free_step
from hypviz.methods.tree import chosen_root, tree
from hypviz.methods.tree.reparenting import Aims, reparented
from hypviz.methods.tree.spanning import best_parents, depths, hops_from, ordered_tree
from hypviz.methods.tree.wedges import placed_tree
from hypviz.runtime.arrays import stream
from hypviz.scores.routing import Router

_ROUNDS = 12  # Of each ascent.
_GR_PER_NAT = 0.2  # At a balance of 0.5, a loss that is lower by 1 for each link is worth this much GR.
_LEAST_TREE_LOSS_WEIGHT = 0.02  # From a tree, this little lowers the loss a good deal and costs no GR.
# At a balance of 0 and of 1: from a shallow tree that moves little, to a deep one that keeps linked nodes together.
_SHORT_ROUTES, _FEW_SIBLINGS, _SUBTREE_STEPS = (30.0, 0.003), (0.0, 0.6), (0.02, 0.06)
_SWEEPS = 40  # Of the search for that tree.
_FAR_BEHIND = 0.15  # In GR. An ascent is given up if it would end this far behind even at its pace so far, which falls.


def routing(network: Network, settings: Settings) -> Iterator[Step]:
    """Yield `anneal`'s rounds, and then the best layout so far after each round of the gradient ascents."""
    settings = replace(settings, root=None)
    for likely in anneal(network, settings):
        yield likely
    *_, sure = tree(network, settings)
    router, weights = Router(network), _weights(settings.balance)

    def routed(step: Step) -> float:
        return router.score(step.r, step.theta).score.value

    def merit(step: Step) -> float:
        return weights.routing * routed(step) - weights.loss * step.loss.value / len(network.edges)

    ascents = [_from_annealed(network, settings, likely), _from_a_tree(network, settings, likely)]
    if routed(sure) > routed(likely) + _FAR_BEHIND:
        ascents.reverse()  # The likelier winner goes first, so that the other can be given up.
    best = _Best(likely, merit)
    for steps in ascents:
        yield from best.following(steps, routing_rounds(settings))
    best.consider(sure)
    yield best.step._replace(phase="best of all")


def routing_rounds(settings: Settings) -> int:
    """Return the number of rounds in one gradient ascent."""
    return max(round(_ROUNDS * settings.effort), 1)


def _weights(balance: float) -> Weights:
    return Weights(routing=1 - balance, loss=balance * _GR_PER_NAT)


class _Best:
    """The layout of highest merit so far. Of two with the same, it is the likelier."""

    def __init__(self, first: Step, merit: Callable[[Step], float]) -> None:
        self.step, self._merit_of, self._merit = first, merit, merit(first)

    def consider(self, step: Step) -> float:
        merit = self._merit_of(step)
        if (merit, -step.loss.value) > (self._merit, -self.step.loss.value):
            self.step, self._merit = step, merit
        return merit

    def following(self, steps: Iterator[Step], rounds: int) -> Iterator[Step]:
        """Yield the best layout so far after each step of an ascent, and give the ascent up if it cannot catch up."""
        at_start = self.consider(next(steps))
        for done, step in enumerate(steps, 1):
            merit = self.consider(step)
            yield self.step._replace(phase=step.phase)
            promised = at_start + max(merit - at_start, 0) * rounds / done
            if 4 * done >= rounds and promised < self._merit - _FAR_BEHIND:
                return


def _from_annealed(network: Network, settings: Settings, likely: Step) -> Iterator[Step]:
    start, random = likely._replace(phase="routing"), stream(settings.seed, "routing")
    yield start
    yield from ascent(network, start, NodeMoves(network), _weights(settings.balance), routing_rounds(settings), random)


def _from_a_tree(network: Network, settings: Settings, likely: Step) -> Iterator[Step]:
    """Start from a tree that takes its parents and its children's order from the annealed layout."""
    random, balance = stream(settings.seed, "routing from a tree"), settings.balance
    node, neighbour = np.repeat(np.arange(len(network)), network.degree), adjacency_matrix(network).indices
    nearness = -distance(likely.r[node], likely.theta[node], likely.r[neighbour], likely.theta[neighbour])
    level = hops_from(network, chosen_root(network, settings))
    parent = reparented(network, best_parents(network, level, nearness), level, _tree_aims(balance), random)
    spanning = ordered_tree(parent, depths(parent), likely.theta)
    placed = placed_tree(spanning)
    start = free_step(network, placed.r, placed.theta, "routing from a tree")
    yield start
    weights = _weights(balance)
    weights = weights._replace(loss=max(weights.loss, _LEAST_TREE_LOSS_WEIGHT))
    moves = SubtreeMoves(spanning, float(np.interp(balance, [0, 1], _SUBTREE_STEPS)))
    yield from ascent(network, start, moves, weights, routing_rounds(settings), random)


def _tree_aims(balance: float) -> Aims:
    short_routes = np.exp(np.interp(balance, [0, 1], np.log(_SHORT_ROUTES)))
    return Aims(float(short_routes), float(np.interp(balance, [0, 1], _FEW_SIBLINGS)), heat=1.0, sweeps=_SWEEPS)
