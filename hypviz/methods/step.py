"""What a method yields after each round."""

from typing import NamedTuple

from hypviz.core.embedding import Estimate, Params
from hypviz.core.network import Network
from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Floats
from hypviz.scores.free_loss import free_loss


class Step(NamedTuple):
    """One round's layout and loss. The arrays belong to the receiver: the method must not change them afterwards."""

    r: Floats
    theta: Floats
    params: Params
    loss: Estimate
    phase: str  # What kind of round led here, in a word.
    notes: tuple[str, ...] = ()  # Anything new that the user should know.
    rounds_skipped: int = 0  # So far, of those that were planned, because there was nothing left to gain.


def free_step(network: Network, r: Floats, theta: Floats, phase: str, notes: tuple[str, ...] = ()) -> Step:
    """Score a copy of these coordinates by the free loss, for a method that is not of the E-PSO model."""
    r, theta = r.copy(), wrapped(theta)
    return Step(r, theta, *free_loss(network, r, theta), phase, notes)
