"""Building the network of a table of observations, step by step."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.observations.links import neighbour_links
from hypviz.building.observations.loading import load
from hypviz.building.observations.nearest import Nearest, nearest_rows
from hypviz.building.observations.points import METRICS, as_points
from hypviz.building.observations.roles import as_attribute, assign_roles, is_numeric
from hypviz.core.network import Descriptors, Network, build_network, with_descriptors
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError, one_of, whole_number
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, described, some

USUAL_NEIGHBOURS = 15
LEAST_ROWS = 3
# Measurements that are kept as attributes. The picture takes no more cells than this, and a menu no more columns.
_MOST_CELLS, _MOST_KEPT, _LEAST_KEPT = 3_000_000, 300, 10
_LOADED, _PREPARED, _SEARCHED = 0.1, 0.15, 0.9  # The share of the work that is done after each step.


@collection_paused()
def observations_network(
    source: object,
    columns: object = None,
    metric: str = "euclidean",
    neighbours: int = USUAL_NEIGHBOURS,
    standardise: bool | None = None,
    progress: Callable[[float], object] | None = None,
) -> Network:
    """Do as `hypviz.from_observations` does, with an unpacked `Source`, a DataFrame or an array.

    `progress` is called now and then with the share of the work that is done, from 0 to 1.
    """
    metric, neighbours = one_of("metric", metric, METRICS), whole_number("neighbours", neighbours, 1)
    if not isinstance(standardise, bool | np.bool_ | None):
        raise InputError(f"standardise must be True, False or None, not {described(standardise)}.")
    report = progress or (lambda share: None)
    report(0.0)
    observations = load(source)
    name, notes = observations.name, observations.notes
    NODES.check(len(observations.frame), name)
    _refuse_few(len(observations.frame), name, "")
    roles = assign_roles(observations, columns)
    if roles.measured.columns.empty:
        raise InputError(f"{name}: no column holds measurements or answers; name some with the measure option.")
    report(_LOADED)
    points = as_points(roles.measured, metric, None if standardise is None else bool(standardise), name, notes)
    placed = np.flatnonzero(points.is_placed)
    _refuse_few(len(placed), name, " that can be compared")
    count = _neighbour_count(neighbours, len(placed), notes)
    LINKS.check(len(placed) * count // 2, name)
    report(_PREPARED)
    nearest = nearest_rows(
        points.coordinates,
        count,
        metric == "manhattan",
        lambda share: report(_PREPARED + share * (_SEARCHED - _PREPARED)),
    )
    _note_identical(nearest, notes)
    links, weights = neighbour_links(nearest)
    LINKS.check(len(links), name)
    links = placed[links]
    kept = _kept_measurements(roles.measured, links, roles.others.shape[1], notes)
    summary = (
        f"Linked each of {counted(len(placed), 'row')} to its {count:,} nearest, by {METRICS[metric]}, "
        f"over {counted(len(points.titles), 'column')}: {some(points.titles, 4)}."
    )
    network = build_network(
        roles.nodes,
        links,
        labels=roles.labels,
        attributes=pd.concat([roles.others, kept], axis=1),
        notes=[summary, *notes],
        name=observations.title,
        weights=weights,
    )
    report(1.0)
    return with_descriptors(network, Descriptors(measurements=tuple(kept.columns)))


def _refuse_few(rows: int, name: str, kind: str) -> None:
    if rows < LEAST_ROWS:
        raise InputError(f"{name}: it has {counted(rows, 'row')}{kind}, and a network needs {LEAST_ROWS} or more.")


def _neighbour_count(asked: int, rows: int, notes: list[str]) -> int:
    """Return the number of neighbours asked for, or fewer if it would link every row to every other."""
    if asked < rows - 1:
        return asked
    count = max(rows // 3, 1)
    notes.append(f"{counted(asked, 'neighbour')} would link every pair of the {rows:,} rows, so each has {count:,}.")
    return count


def _note_identical(nearest: Nearest, notes: list[str]) -> None:
    if copies := int((nearest.distances[:, 0] == 0).sum()):
        notes.append(f"{copies:,} rows each measure the same as another; ties for nearest were drawn at random.")


def _kept_measurements(measured: pd.DataFrame, links: Ints, other_count: int, notes: list[str]) -> pd.DataFrame:
    """Return the measurements as attributes: all of them, or as many as are practical of the smoothest."""
    most = max(min(_MOST_CELLS // len(measured) - other_count, _MOST_KEPT), _LEAST_KEPT)
    if measured.shape[1] > most:
        matrix = sparse.csr_array((np.ones(len(links)), links.T), (len(measured),) * 2)
        smoothness = np.array([_smoothness(column, matrix) for _, column in measured.items()])
        notes.append(
            f"Kept as attributes the {most} of the {len(smoothness):,} measured columns that vary most smoothly."
        )
        measured = measured.iloc[:, np.sort(np.argsort(-smoothness, kind="stable")[:most])]
    return pd.DataFrame({title: as_attribute(column) for title, column in measured.items()})


def _smoothness(column: pd.Series, links: sparse.csr_array) -> float:
    """Return Moran's I of a column over the links, up to a factor. Answers count as the commonest or not."""
    checkpoint()
    values = (column if is_numeric(column) else column == next(iter(column.mode()), None)).to_numpy(float)
    known = np.isfinite(values)
    if not known.any() or values[known].min() == values[known].max():
        return -np.inf
    values = np.where(known, values, 0) / np.abs(values[known]).max()
    values[known] -= values[known].mean()
    return float(np.sum(values * (links @ values)) / np.sum(values * values))
