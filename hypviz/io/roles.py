"""What each column of a table of links is for, as the Open dialog shows it and lets a person set it."""

from collections.abc import Sequence

from hypviz.runtime.errors import InputError, one_of
from hypviz.runtime.words import described

ROLES = ("from", "to", "weight", "time", "about from", "about to", "ignore")
FROM, TO, WEIGHT, TIME, ABOUT_FROM, ABOUT_TO, IGNORE = ROLES


def checked_roles(given: object) -> tuple[str, ...]:
    """Return a role for each column, or refuse roles by which no table could be read."""
    if not isinstance(given, Sequence) or isinstance(given, str):
        raise InputError(f"roles must be a list with a role for each column, not {described(given)}.")
    roles = tuple(one_of("A column's role", role, ROLES) for role in given)
    for role in (FROM, TO, WEIGHT, TIME):
        if (count := roles.count(role)) > 1:
            raise InputError(f"Only one column can be “{role}”, and {count} are; give the others another role.")
    for role in (FROM, TO):
        if role not in roles:
            raise InputError(f"A link has two ends, and no column is “{role}”; give one that role.")
    return roles


def columns_with(roles: Sequence[str], role: str) -> list[int]:
    """Return the columns, counted from 0, that have this role."""
    return [column for column, own in enumerate(roles) if own == role]
