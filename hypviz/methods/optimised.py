"""Angular optimisation (Kovács and Palla 2021), from ncMCE as in the paper, or from communities."""

from collections.abc import Iterator

from hypviz.core.network import Network
from hypviz.core.settings import Settings, angle_seed
from hypviz.methods.angular_round import angular_round
from hypviz.methods.community_start import community_angles
from hypviz.methods.ncmce import fitted_step, ncmce_angles
from hypviz.methods.quick_start import quick_angles
from hypviz.methods.step import Step
from hypviz.model.loss import log_loss
from hypviz.runtime.arrays import Floats, stream

# Of the search that `anneal` makes for its start. All of it takes twice as long as the rounds, for about 1 % of LL.
_START_EFFORT = 0.2


def optimised(network: Network, settings: Settings) -> Iterator[Step]:
    """Yield the start, the swapping rounds and the settling rounds. A gain below the tolerance ends a kind early."""
    step = fitted_step(network, start_angles(network, settings), settings)
    yield step
    phases = ("swapping", 2, settings.swap_rounds), ("settling", 1, settings.settle_rounds)
    for phase, reach, rounds in phases:
        for rounds_after in reversed(range(rounds)):
            before = step.loss.value
            step = _improved(network, step, reach, settings.q)._replace(phase=phase, notes=())
            if settings.tolerance is not None and before - step.loss.value < settings.tolerance * before:
                yield (step := step._replace(rounds_skipped=step.rounds_skipped + rounds_after))
                break
            yield step


def start_angles(network: Network, settings: Settings) -> Floats:
    """Return the angles to start from. Rounds move nodes only past their neighbours, so this order mostly stays."""
    if settings.start == "ncmce":
        return ncmce_angles(network, angle_seed(settings))
    angles = quick_angles if settings.start == "quick" else community_angles
    return angles(network, stream(angle_seed(settings), "community start"), _START_EFFORT)


def _improved(network: Network, step: Step, reach: int, q: int) -> Step:
    R, T = step.params.R, step.params.T
    theta = angular_round(network, step.r, step.theta, R, T, reach, q)
    loss = log_loss(network, step.r, theta, R, T)
    # Moves are chosen in single precision, and from far-field samples in a large network. Once there is
    # nothing left to gain that noise could raise the loss, so such a round is not taken.
    return step._replace(theta=theta, loss=loss) if loss.value <= step.loss.value else step
