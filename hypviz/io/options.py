"""The user's overrides for what the readers would otherwise detect."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from hypviz.io.roles import checked_roles
from hypviz.runtime.errors import InputError, number
from hypviz.runtime.words import described, quoted

WHITESPACE = " "
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "whitespace": WHITESPACE}
_ALIASES = {**DELIMITERS, "\\t": "\t", "space": WHITESPACE, "spaces": WHITESPACE}

Where = Mapping[str | int, Any]  # By a column's name or number, the value or the values that a row must have there.


class PeriodColumns(NamedTuple):
    """The columns that a reader is to carry along with the links, to split them into periods by."""

    time: str | int | None = None  # It is detected, if there are no `weights`.
    weights: tuple[str | int, ...] = ()


@dataclass(frozen=True)
class ReadOptions:
    """None means "detect it"."""

    format: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None  # Two names, or numbers counted from 1.
    encoding: str | None = None
    directed: bool | None = None
    weight: str | int | bool | None = None  # A name, a column's number, or False for none.
    label: str | None = None
    sheet: str | int | None = None
    two_mode: bool | None = None
    min_weight: float | None = None
    backbone: float | None = None  # Its alpha.
    where: Where | None = None  # Each of its values becomes a tuple.
    keep_case: bool = False  # Whether all names that differ only in letter case stay apart.
    by_period: PeriodColumns | None = None  # Set only by `io.periods`.
    roles: tuple[str, ...] | None = None  # One of `ROLES` for each column. They outrank `columns` and `weight`.

    def __post_init__(self) -> None:
        for name in ("header", "directed", "two_mode"):
            if getattr(self, name) is not None and not isinstance(getattr(self, name), bool):
                raise InputError(f"{name} must be True, False or None, not {described(getattr(self, name))}.")
        if not isinstance(self.keep_case, bool):
            raise InputError(f"keep_case must be True or False, not {described(self.keep_case)}.")
        if not isinstance(self.encoding, str | None):
            raise InputError(f"encoding must be a name such as utf-8, not {described(self.encoding)}.")
        if self.delimiter is not None:
            object.__setattr__(self, "delimiter", _delimiter(self.delimiter))
        if self.columns is not None:
            object.__setattr__(self, "columns", _two_columns(self.columns))
        for name in ("weight", "label", "sheet"):
            object.__setattr__(self, name, _name_or_number(name, getattr(self, name)))
        if self.where is not None:
            object.__setattr__(self, "where", _conditions(self.where))
        if self.roles is not None:
            object.__setattr__(self, "roles", checked_roles(self.roles))
        if self.min_weight is not None:
            number("min_weight", self.min_weight)
        if self.backbone is not None:
            number("backbone", self.backbone, above=0, most=1)

    @property
    def prunes(self) -> bool:
        return self.min_weight is not None or self.backbone is not None


def _name_or_number(option: str, given: object) -> object:
    if given is None or isinstance(given, str) or (given is False and option == "weight"):
        return given
    if isinstance(given, Integral) and not isinstance(given, bool) and option != "label":
        return int(given)
    kinds = {"weight": "a name, a column's number or False", "label": "a name", "sheet": "a name or a number"}
    raise InputError(f"{option} must be {kinds[option]}, not {described(given)}.")


def _conditions(given: object) -> Where | None:
    """Return the where option with a tuple of values for each column, or None if it is empty."""
    if not isinstance(given, Mapping):
        raise InputError(f"where must be a dictionary from columns to values, not {described(given)}.")
    conditions = {
        column: tuple(values) if isinstance(values, Iterable) and not isinstance(values, str | bytes) else (values,)
        for column, values in given.items()
    }
    if empty := [column for column, values in conditions.items() if not values]:
        raise InputError(f"where must be given at least one value for {quoted(empty[0])}.")
    return conditions or None


def _delimiter(given: object) -> str:
    delimiter = _ALIASES.get(given.lower(), given) if isinstance(given, str) else ""
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        names = ", ".join(DELIMITERS)
        raise InputError(f"delimiter must be one character or one of {names}, not {described(given)}.")
    return delimiter


def _two_columns(given: object) -> tuple[str | int, ...]:
    columns = given.split(",") if isinstance(given, str) else given
    if isinstance(columns, Sequence) and len(columns) == 2 and all(isinstance(c, str | Integral) for c in columns):
        return tuple(c.strip() if isinstance(c, str) else int(c) for c in columns)
    raise InputError(f"columns must be two column names or numbers, such as 3,5, not {described(given)}.")


def delimiter_name(delimiter: str) -> str:
    return next(
        (name for name, sign in DELIMITERS.items() if sign == delimiter),
        quoted(delimiter) if delimiter.isprintable() else f"U+{ord(delimiter):04X}",
    )
