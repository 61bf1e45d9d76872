"""Building the network of a table of observations, step by step."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.observations.attributes import kept_measurements
from hypviz.building.observations.columns import as_attribute
from hypviz.building.observations.loading import Observations, load
from hypviz.building.observations.nearest import nearest_rows
from hypviz.building.observations.points import METRICS, Points, as_points
from hypviz.building.observations.roles import assign_roles
from hypviz.core.network import Descriptors, Network, build_network, with_descriptors
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError, one_of, whole_number
from hypviz.runtime.limits import LINKS
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import counted, described, some

USUAL_NEIGHBOURS = 15
_LEAST_ROWS = 3
_LOADED, _PREPARED, _SEARCHED = 0.1, 0.15, 0.9  # The share of the work that is done after each step.

Progress = Callable[[float], object]


@collection_paused()
def observations_network(
    source: object,
    columns: object = None,
    metric: str = "euclidean",
    neighbours: int = USUAL_NEIGHBOURS,
    standardise: bool | None = None,
    progress: Progress | None = None,
) -> Network:
    """Do as `hypviz.from_observations` does, with an unpacked `Source`, a DataFrame or an array.

    `progress` is called now and then with the share of the work that is done, from 0 to 1.
    """
    metric, neighbours = one_of("metric", metric, METRICS), whole_number("neighbours", neighbours, 1)
    if not isinstance(standardise, bool | None):
        raise InputError(f"standardise must be True, False or None, not {described(standardise)}.")
    report = progress or (lambda share: None)
    report(0.0)
    observations = load(source)
    name, notes = observations.name, observations.notes
    _refuse_few(len(observations.frame), name, "")
    names, measured, others = assign_roles(observations, columns)
    if not measured:
        raise InputError(f"{name}: no column seems to hold measurements or answers; list some in the measure option.")
    report(_LOADED)
    links = _links(as_points(measured, metric, standardise, name, notes), metric, neighbours, observations, report)
    kept = kept_measurements(measured, links, len(others), notes)
    attributes = pd.DataFrame({title: as_attribute(values) for title, values in (others | kept).items()})
    network = build_network(
        names.nodes, links, labels=names.labels, attributes=attributes, notes=notes, name=observations.title
    )
    report(1.0)
    return with_descriptors(network, Descriptors(measurements=tuple(kept)))


def _links(points: Points, metric: str, neighbours: int, observations: Observations, report: Progress) -> Ints:
    """Link two rows if either is among the other's nearest.

    The links have no weights. Weighing them by distance or by shared neighbours gave groups that were no better.
    """
    placed, name, notes = np.flatnonzero(points.is_placed), observations.name, observations.notes
    _refuse_few(size := len(placed), name, " that can be compared")
    count = _neighbour_count(neighbours, size, notes)
    LINKS.check(size * count // 2, name)
    report(_PREPARED)
    rows, distances = nearest_rows(
        points.coordinates,
        count,
        metric == "manhattan",
        lambda share: report(_PREPARED + share * (_SEARCHED - _PREPARED)),
    )
    if copies := int((distances[:, 0] == 0).sum()):
        notes.append(
            f"{copies:,} rows are each at no distance from another; among equals, neighbours were drawn by lot."
        )
    notes.insert(
        0,
        f"Linked each of {size:,} rows to its {count:,} nearest, by {METRICS[metric]}, "
        f"over {counted(len(points.titles), 'column')}: {some(points.titles, 4)}.",
    )
    chosen = sparse.csr_array((np.ones(rows.size, np.int8), rows.ravel(), np.arange(size + 1) * count), (size, size))
    chosen.sort_indices()
    links = np.column_stack(sparse.triu(chosen + chosen.T).nonzero())
    LINKS.check(len(links), name)
    return placed[links]


def _refuse_few(rows: int, name: str, kind: str) -> None:
    if rows < _LEAST_ROWS:
        raise InputError(f"{name}: it has {counted(rows, 'row')}{kind}, and a network needs {_LEAST_ROWS} or more.")


def _neighbour_count(asked: int, rows: int, notes: list[str]) -> int:
    """Return the number of neighbours asked for, or fewer if it would link every row to every other."""
    if asked < rows - 1:
        return asked
    count = max(rows // 3, 1)
    notes.append(f"With {asked:,} neighbours every pair of the {rows:,} rows would be linked, so each has {count:,}.")
    return count
