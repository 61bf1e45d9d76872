"""Making a series: networks in, a stream of progress out, which ends with the aligned layouts and their groups."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hypviz.core.embedding import Coordinates, Embedding
from hypviz.core.network import Network, components, subnetwork
from hypviz.core.settings import Settings
from hypviz.core.weighting import as_fractions, has_telling_weights
from hypviz.groups.arcs import Circle
from hypviz.groups.atlas import Atlas
from hypviz.groups.hierarchy import Hierarchy
from hypviz.groups.levels import default_cuts
from hypviz.groups.sectors import Sectors
from hypviz.methods.weight_notes import weight_notes
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError, number, whole_number
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, some
from hypviz.scores.free_loss import free_loss
from hypviz.scores.scored import scored
from hypviz.time.aligning import Alignment
from hypviz.time.appearances import NOWHERE, appearances_in
from hypviz.time.matching import lasting_ids
from hypviz.time.naming import lasting_names
from hypviz.time.regulars import speaks_for_group
from hypviz.time.series import Series, with_atlases

USUAL_STABILITY = 0.5
_ALIGNED = "This layout is aligned with those of other periods, so embedding its network alone gives another."
_ONE_PLANE = "Its {} share one plane, and keep their places in the other periods. The scores are the largest's."


class Progress(NamedTuple):
    """How far a run has come."""

    done: int  # steps
    total: int
    period: Hashable  # The label of the one that was just worked on.
    series: Series | None = None  # Only the last step has it.


def series_steps(
    periods: Mapping[Hashable, Network],
    stability: float = USUAL_STABILITY,
    seed: int = 0,
    is_enough: Callable[[], bool] = lambda: False,
) -> Iterator[Progress]:
    """Yield the progress after each pass over a period. The last has the series, whose groups have no colours yet.

    Once `is_enough`, the series is made of the periods that are laid out. To cancel, raise at a checkpoint.
    """
    stability, seed = number("stability", stability, least=0, most=1), whole_number("seed", seed, 0)
    linked = {label: _linked_part(network) for label, network in periods.items() if len(network.edges)}
    if not linked:
        raise InputError("No period has a link between different nodes, so there is nothing to lay out.")
    fitted = {label: _fitted(network) for label, network in linked.items()}
    eras = [(labels, Alignment([fitted[label] for label in labels], stability, seed)) for labels in _eras(linked)]
    done, total = 0, sum(alignment.step_count for _, alignment in eras) + len(linked) + 1
    for label in (labels[period] for labels, alignment in eras for period in alignment.steps()):
        yield Progress(done := done + 1, total, label)
        if is_enough():
            break
    found = {label: alignment.coordinates(k) for labels, alignment in eras for k, label in enumerate(labels)}
    placed = {label: Coordinates(*coordinates) for label in linked if (coordinates := found[label])}
    embeddings, partitions = {}, []
    for label, coordinates in placed.items():
        embeddings[label] = _embedding(linked[label], coordinates, seed)
        partitions.append(_arcs(fitted[label], coordinates))
        yield Progress(done := done + 1, total, label)
    atlases = _lasting_atlases([linked[label] for label in placed], partitions)
    series = Series(embeddings, stability, seed, _notes(list(periods), linked, placed, len(eras)))
    yield Progress(total, total, label, with_atlases(series, atlases))


def _linked_part(network: Network) -> Network:
    """Leave out the nodes without links. Nothing says where they belong, so they count as absent."""
    if network.degree.all():
        return network
    part = subnetwork(network, np.flatnonzero(network.degree))
    note = f"Left out {counted(len(network) - len(part), 'node')} with no link in this period."
    return replace(part, notes=(*part.notes, note))


def _fitted(network: Network) -> Network:
    checkpoint()
    return as_fractions(network)


def _eras(periods: Mapping[Hashable, Network]) -> list[list[Hashable]]:
    """Part the periods' labels into sets that share no node, and so are laid out apart."""
    seen = appearances_in(list(periods.values()))
    rows = np.flatnonzero(seen.later != NOWHERE)
    joined = sparse.coo_array((np.ones(len(rows)), seen.period[[rows, seen.later[rows]],]), shape=(len(periods),) * 2)
    count, era = connected_components(joined, directed=False)
    return [[label for label, own in zip(periods, era, strict=True) if own == k] for k in range(count)]


def _embedding(network: Network, coordinates: Coordinates, seed: int) -> Embedding:
    """Score a period's coordinates. As in any layout of several components, the scores are the largest's."""
    largest, *others = components(network)
    settings = Settings("anneal", seed=seed, use_weights=has_telling_weights(network), components="all")
    part = subnetwork(as_fractions(network), largest) if others else as_fractions(network)
    r, theta = coordinates.r[largest], coordinates.theta[largest]
    embedding = scored(part, r, theta, *free_loss(part, r, theta), settings)
    pieces = [_ONE_PLANE.format(counted(1 + len(others), "component"))] if others else []
    notes = (_ALIGNED, *pieces, *weight_notes(network, settings))
    true = coordinates if others else None
    return replace(embedding, network=network, source=network, **coordinates._asdict(), notes=notes, _true=true)


def _arcs(network: Network, coordinates: Coordinates) -> Ints:
    """Cut a period's circle as an atlas's default level is cut, and return each node's arc."""
    circle = Circle(network, coordinates.theta, *Sectors())
    return circle.codes(default_cuts(circle)[1])


def _lasting_atlases(networks: list[Network], partitions: list[Ints]) -> list[Atlas]:
    """Give each period's arcs ids and names that last, going by the members who speak for them."""
    speakers = [np.flatnonzero(speaks_for_group(*period)) for period in zip(networks, partitions, strict=True)]
    parts = [subnetwork(network, own) for network, own in zip(networks, speakers, strict=True)]
    their_arcs = [codes[own] for codes, own in zip(partitions, speakers, strict=True)]
    ids = lasting_ids(appearances_in(parts), their_arcs)
    names = lasting_names(parts, [own[codes] for own, codes in zip(ids, their_arcs, strict=True)])
    periods = zip(networks, ids, partitions, names, strict=True)
    return [Atlas(Hierarchy(network, (own[codes],), named)) for network, own, codes, named in periods]


def _notes(
    labels: list[Hashable], linked: Mapping[Hashable, object], placed: Mapping[Hashable, object], eras: int
) -> tuple[str, ...]:
    notes = []
    if empty := [label for label in labels if label not in linked]:
        notes.append(f"Left out {counted(len(empty), 'period')} with no links: {some(empty)}.")
    if len(placed) < len(linked):
        notes.append(f"Stopped with {len(placed):,} of the {len(linked):,} periods laid out.")
    if eras > 1:
        notes.append(f"The periods fall into {eras:,} sets that share no node, so nothing aligns one with another.")
    return tuple(notes)
