"""Which measurements the network keeps as attributes."""

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.observations.columns import is_numeric
from hypviz.building.observations.roles import Columns
from hypviz.runtime.arrays import Ints
from hypviz.runtime.threads import checkpoint

_MOST_CELLS = 3_000_000  # The picture is sent no more than this, and a workspace stores each as text.
_MOST_KEPT, _LEAST_KEPT = 300, 10  # columns, since a menu lists them all


def kept_measurements(measured: Columns, links: Ints, other_count: int, notes: list[str]) -> Columns:
    """Return all the measurements or, if they are too many, those that differ least between linked rows."""
    rows = len(next(iter(measured.values())))
    most = max(min(_MOST_CELLS // rows - other_count, _MOST_KEPT), _LEAST_KEPT)
    measured = {title: values for title, values in measured.items() if values.notna().any()}
    if len(measured) <= most:
        return measured
    matrix = sparse.csr_array((np.ones(len(links)), links.T), (rows, rows))
    smoothness = np.array([_smoothness(values, matrix) for values in measured.values()])
    notes.append(
        f"Kept as attributes the {most} of {len(measured):,} measured columns that vary most smoothly over the links."
    )
    titles = list(measured)
    return {titles[k]: measured[titles[k]] for k in np.sort(np.argsort(-smoothness, kind="stable")[:most])}


def _smoothness(column: pd.Series, links: sparse.csr_array) -> float:
    """Return Moran's I of a column over the links, up to a factor. An answer counts as the commonest one or not."""
    checkpoint()
    values = (column if is_numeric(column) else column == next(iter(column.mode()), None)).to_numpy(float)
    known = np.isfinite(values)
    if not known.any() or values[known].min() == values[known].max():
        return -np.inf
    values = np.where(known, values, 0) / np.abs(values[known]).max()
    values[known] -= values[known].mean()
    return float(np.sum(values * (links @ values)) / np.sum(values * values))
