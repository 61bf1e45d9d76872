"""How to build a network, as the command line and the Open dialog ask for it."""

from collections.abc import Callable
from dataclasses import dataclass

from hypviz.building.observations.network import USUAL_NEIGHBOURS, observations_network
from hypviz.building.records.network import network_from_records
from hypviz.core.network import Network
from hypviz.io.source import Source

OF_RECORDS = ("records", "separator", "counting", "most")
OF_OBSERVATIONS = ("measure", "metric", "neighbours", "standardise")


@dataclass(frozen=True)
class BuildOptions:
    """The arguments of `from_records` if `records` names a column, and else those of `from_observations`."""

    records: str | int | None = None
    separator: str | None = None
    counting: str = "fractional"
    most: int | None = None
    measure: str | None = None
    metric: str = "euclidean"
    neighbours: int = USUAL_NEIGHBOURS
    standardise: bool | None = None


def built_network(source: Source, options: BuildOptions, progress: Callable[[float], object]) -> Network:
    """Build the network of a file's records or observations. `progress` may be given the share that is done."""
    if options.records is not None:
        return network_from_records(source, options.records, options.separator, options.counting, options.most)
    return observations_network(
        source, options.measure, options.metric, options.neighbours, options.standardise, progress
    )
