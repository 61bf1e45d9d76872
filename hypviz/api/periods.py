"""`hypviz.read_periods`."""

from typing import Any

import pandas as pd

from hypviz.core.network import Network
from hypviz.io.options import ReadOptions
from hypviz.io.periods.reading import periods_of
from hypviz.io.source import open_source


def read_periods(
    source: Any, time: str | int | None = None, every: str | float | None = None, **options: Any
) -> dict[str, Network]:
    """Read a network as several, one for each period."""
    nodes, weights = options.pop("nodes", None), ()
    if isinstance(options.get("weight"), list | tuple):
        weights = options.pop("weight")
    opened = source if isinstance(source, pd.DataFrame) else open_source(source)
    return periods_of(opened, ReadOptions(**options), time, every, weights, nodes).networks
