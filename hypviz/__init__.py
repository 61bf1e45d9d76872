"""Lay a network out in the hyperbolic plane, then watch, explore and learn from it.

The names below, and `hypviz.geometry`, are the public interface. Every other module may change.
"""

from hypviz.runtime.memory import collection_paused as _collection_paused
from hypviz.runtime.memory import treat_all_as_old as _treat_all_as_old

with _collection_paused():  # SciPy, pandas and numba make very many objects, and searching them would delay the start.
    from hypviz import geometry
    from hypviz.api.embed import embed
    from hypviz.api.experiments import compare, describe, fit_trajectories, sweep, trials
    from hypviz.api.files import load, read
    from hypviz.api.generate import generate
    from hypviz.api.layout import Layout
    from hypviz.api.mapping import map_network
    from hypviz.api.observations import from_observations
    from hypviz.api.periods import read_periods
    from hypviz.api.records import from_records
    from hypviz.api.timeline import Timeline, timeline
    from hypviz.core.embedding import Embedding
    from hypviz.core.network import Network
    from hypviz.examples import example
    from hypviz.groups.atlas import Atlas
    from hypviz.runtime.errors import InputError

    _treat_all_as_old()

__version__ = "0.1.0"

__all__ = [
    "Atlas",
    "Embedding",
    "InputError",
    "Layout",
    "Network",
    "Timeline",
    "compare",
    "describe",
    "embed",
    "example",
    "fit_trajectories",
    "from_observations",
    "from_records",
    "generate",
    "geometry",
    "load",
    "map_network",
    "read",
    "read_periods",
    "sweep",
    "timeline",
    "trials",
]
