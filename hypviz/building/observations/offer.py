"""Whether a file could be read as observations, for offering that to someone who has not asked."""

from typing import NamedTuple

from hypviz.building.observations.columns import is_numeric
from hypviz.building.observations.loading import load
from hypviz.building.observations.roles import assign_roles
from hypviz.runtime.errors import InputError

_LEAST_ROWS, _LEAST_COLUMNS = 10, 2  # Less can be asked for, but is not offered.


class Offer(NamedTuple):
    """What would be done with a table's columns, going by its first rows."""

    measured: tuple[str, ...]
    others: tuple[str, ...]  # They would be attributes. Those that name the rows are in neither list.
    are_answers: bool  # The measured columns hold words, such as yes and no.


def observations_offer(source: object) -> Offer | None:
    """Judge an unpacked `Source`, a DataFrame or an array by its first rows. None means that it is no such table.

    Whether the rows are better read as links is not asked: a list of links between numbered nodes has an offer too.
    """
    try:
        observations = load(source, top_only=True)
        if len(observations.frame) < _LEAST_ROWS:
            return None
        _, measured, others = assign_roles(observations, None)
    except InputError:
        return None
    if sum(values.nunique() > 1 for values in measured.values()) < _LEAST_COLUMNS:
        return None
    return Offer(tuple(measured), tuple(others), not any(map(is_numeric, measured.values())))
