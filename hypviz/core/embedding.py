"""The embedding: an immutable snapshot of a network's coordinates, with how they were reached."""

from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.runtime.arrays import Floats, Ints, frozen

if TYPE_CHECKING:
    from hypviz.groups.atlas import Atlas


@dataclass(frozen=True)
class Params:
    """Two nodes x apart link with probability 1 / (1 + exp((x - R) / 2T)).

    Attributes
    ----------
    m : float or None
        The links that a new node makes, in the E-PSO model. It is None for a layout of another model, as are `beta` and
        `L`.
    beta : float or None
        Popularity fading. The degree exponent is 1 + 1 / beta.
    T : float
        The temperature. The lower it is, the more sharply distance decides links.
    L : float or None
        The net links a step between older nodes.
    R : float
        The distance at which a link is as likely as not.
    """

    m: float | None
    beta: float | None
    T: float
    L: float | None
    R: float


class Estimate(NamedTuple):
    """A score with its standard error, which is 0 when the score is exact."""

    value: float
    error: float = 0.0


class Coordinates(NamedTuple):
    """Native polar coordinates, in the order of a network's nodes."""

    r: Floats
    theta: Floats


class Round(NamedTuple):
    """One row of an embedding's history."""

    round: int
    log_loss: float
    greedy_routing: float
    success_rate: float
    phase: str
    log_loss_error: float
    greedy_routing_error: float
    estimated: bool

    @property
    def loss(self) -> Estimate:
        return Estimate(self.log_loss, self.log_loss_error)

    @property
    def routing(self) -> Estimate:
        return Estimate(self.greedy_routing, self.greedy_routing_error)


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """A network laid out in the hyperbolic plane. `Layout`, its subclass, can also draw and save itself.

    Attributes
    ----------
    network, source : Network
        The part that was embedded, and the whole network.
    r, theta : ndarray
        Where the nodes of `network` are drawn, in native polar coordinates. When several components are packed into
        one disk, distances are measured in their `true_coordinates` instead (see `methods/packing.py`).
    params, settings, method, history, loss, notes
        How it was reached and how good it is, as `Layout` describes them.
    """

    network: Network
    source: Network
    r: Floats
    theta: Floats
    params: Params
    settings: Settings
    _rounds: tuple[Round, ...]
    notes: tuple[str, ...] = ()
    _atlas: "Atlas | None" = None  # It may cover more or fewer components of `source` than `network` does.
    _rounds_left: int = 0  # How many more rounds its run would have made, at most.
    _true: Coordinates | None = None  # It is None unless `r` and `theta` are packed.
    _stored_atlas: "Atlas | None" = None  # The groups that had been found when it was saved.

    def __post_init__(self) -> None:
        for name in ("r", "theta"):
            object.__setattr__(self, name, frozen(np.asarray(getattr(self, name), np.float64)))

    def __repr__(self) -> str:
        last = self._rounds[-1]
        return (
            f"<{type(self).__name__} of {self.network.name!r} by {self.method}: "
            f"{len(self.network):,} nodes, {loss_name(self)} {loss_text(last.loss)}, "
            f"GR {routing_text(last.routing)}>"
        )

    @property
    def method(self) -> str:
        return self.settings.method

    @property
    def loss(self) -> str:
        """Which loss the history's `log_loss` holds: "epso" or "free"."""
        return "free" if self.params.m is None else "epso"

    @cached_property
    def history(self) -> pd.DataFrame:
        return pd.DataFrame(self._rounds, columns=list(Round._fields))

    def to_frame(self) -> pd.DataFrame:
        """The coordinates and the attributes, as a table.

        Returns
        -------
        DataFrame
            A row for each node of `source`: `node`, `r`, `theta`, `label`, then its attributes. A node that was left
            out has empty coordinates.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> list(layout.to_frame())
        ['node', 'r', 'theta', 'label', 'club']
        """
        source = self.source
        r, theta = np.full((2, len(source)), np.nan)
        rows = source_positions(self)
        r[rows], theta[rows] = self.r, self.theta
        columns = {"node": pd.Series(source.nodes), "r": r, "theta": theta, "label": source.labels}
        for name, column in source.attributes.items():
            columns[unused_name(str(name), columns)] = column
        return pd.DataFrame(columns)


def unused_name(name: str, taken: Container[str]) -> str:
    """A name for an attribute's column that is not one of those taken."""
    while name in taken:
        name += "_attribute"
    return name


def source_positions(embedding: Embedding) -> Ints:
    """Where each embedded node stands in the source network."""
    return positions_in(embedding.source, embedding.network)


def positions_in(whole: Network, part: Network) -> Ints:
    """Where each node of `part` stands in `whole`."""
    if part.nodes == whole.nodes:
        return np.arange(len(whole))
    position = {node: i for i, node in enumerate(whole.nodes)}
    return np.array([position[node] for node in part.nodes])


def is_packed(embedding: Embedding) -> bool:
    """Tell whether its components were embedded separately, and then packed into one disk."""
    return embedding._true is not None


def true_coordinates(embedding: Embedding) -> Coordinates:
    """Return the coordinates that distances are measured in: each node's in its own component's plane."""
    return embedding._true or Coordinates(embedding.r, embedding.theta)


def rounds(embedding: Embedding) -> tuple[Round, ...]:
    """The history as plain rows, which cost nothing to fetch."""
    return embedding._rounds


def rounds_left(embedding: Embedding) -> int:
    """Count the rounds that its run had yet to make, which is 0 unless it is under way or was stopped."""
    return embedding._rounds_left


def planned_rounds(embedding: Embedding) -> int:
    """The number of the round with which its run ends, if it is not stopped."""
    return embedding._rounds[-1].round + embedding._rounds_left


def given_atlas(embedding: Embedding) -> "Atlas | None":
    """The atlas that a user gave to this layout or edited, if there is one."""
    return embedding._atlas


def stored_atlas(embedding: Embedding) -> "Atlas | None":
    """The groups that had been found in a saved layout, which stand in for finding them again."""
    return embedding._stored_atlas


def loss_name(embedding: Embedding) -> str:
    """Return the short name of the loss that the embedding's history holds."""
    return "LL" if embedding.loss == "epso" else "free loss"


def loss_text(loss: Estimate) -> str:
    """Write a loss, with its standard error if it is estimated."""
    digits = 1 if loss.value < 1000 else 0
    text = f"{loss.value:,.{digits}f}"
    return f"≈ {text} ± {loss.error:,.{digits}f}" if loss.error else text


def routing_text(routing: Estimate) -> str:
    """Write a score from 0 to 1, with its standard error if it is estimated."""
    text = f"{routing.value:.3f}"
    return f"≈ {text} ± {routing.error:.3f}" if routing.error else text
