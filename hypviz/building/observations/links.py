"""From each row's nearest neighbours to links."""

import numpy as np
from scipy import sparse

from hypviz.building.observations.nearest import Nearest
from hypviz.runtime.arrays import Floats, Ints


def neighbour_links(nearest: Nearest) -> tuple[Ints, Floats | None]:
    """Link two rows if either is among the other's nearest."""
    size, count = nearest.rows.shape
    chosen = sparse.csr_array((np.ones(size * count), nearest.rows.ravel(), np.arange(size + 1) * count), (size, size))
    return np.column_stack(sparse.triu(chosen + chosen.T).nonzero()), None
