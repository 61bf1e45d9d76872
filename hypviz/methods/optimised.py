"""ncMCE followed by angular optimisation (Kovács and Palla 2021)."""

from collections.abc import Iterator

from hypviz.methods.angular_round import angular_round
from hypviz.methods.ncmce import ncmce
from hypviz.methods.step import Step
from hypviz.model.loss import log_loss
from hypviz.network import Network
from hypviz.settings import Settings


def optimised(network: Network, settings: Settings) -> Iterator[Step]:
    """Swapping rounds, then settling rounds. A gain below the tolerance ends the current kind."""
    step = next(ncmce(network, settings))
    yield step
    phases = ("swapping", 2, settings.swap_rounds), ("settling", 1, settings.settle_rounds)
    for phase, reach, rounds in phases:
        for _ in range(rounds):
            before = step.loss.value
            step = _improved(network, step, reach, settings.q)._replace(phase=phase, notes=())
            yield step
            gain = before - step.loss.value
            if settings.tolerance is not None and gain < settings.tolerance * before:
                break


def _improved(network: Network, step: Step, reach: int, q: int) -> Step:
    R, T = step.params.R, step.params.T
    theta = angular_round(network, step.r, step.theta, R, T, reach, q)
    loss = log_loss(network, step.r, theta, R, T)
    # Moves are chosen in single precision, and from stand-ins in a large network. Once there is
    # nothing left to gain that noise could raise the loss, so such a round is not taken.
    return step._replace(theta=theta, loss=loss) if loss.value <= step.loss.value else step
