"""Whether a file could be read as observations, for offering that to someone who has not asked."""

from typing import NamedTuple

from hypviz.building.observations.loading import load
from hypviz.building.observations.roles import assign_roles, is_numeric
from hypviz.io.tables.table import RULE_ROWS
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
        observations = load(source, RULE_ROWS)
        if len(observations.frame) < _LEAST_ROWS:
            return None
        _, _, measured, others = assign_roles(observations, None)
    except InputError:
        return None
    if (measured.nunique() > 1).sum() < _LEAST_COLUMNS:
        return None
    return Offer(tuple(measured.columns), tuple(others.columns), not is_numeric(measured.iloc[:, 0]))
