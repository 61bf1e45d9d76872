"""The user's overrides for what the readers would otherwise detect."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from hypviz.runtime.errors import InputError

WHITESPACE = " "
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "whitespace": WHITESPACE}
_ALIASES = {**DELIMITERS, "\\t": "\t", "space": WHITESPACE, "spaces": WHITESPACE}


@dataclass(frozen=True)
class ReadOptions:
    """None means "detect it"."""

    format: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None  # Two names, or numbers counted from 1.
    encoding: str | None = None
    directed: bool | None = None

    def __post_init__(self) -> None:
        for name in ("header", "directed"):
            if getattr(self, name) is not None and not isinstance(getattr(self, name), bool):
                raise InputError(f"{name} must be True, False or None, not {getattr(self, name)!r}.")
        if not isinstance(self.encoding, str | None):
            raise InputError(f"encoding must be a name such as 'utf-8', not {self.encoding!r}.")
        if self.delimiter is not None:
            object.__setattr__(self, "delimiter", _delimiter(self.delimiter))
        if self.columns is not None:
            object.__setattr__(self, "columns", _two_columns(self.columns))


def _delimiter(given: object) -> str:
    delimiter = _ALIASES.get(given.lower(), given) if isinstance(given, str) else ""
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        names = ", ".join(DELIMITERS)
        raise InputError(f"delimiter must be one character or one of {names}, not {given!r}.")
    return delimiter


def _two_columns(given: object) -> tuple[str | int, ...]:
    columns = given.split(",") if isinstance(given, str) else given
    if isinstance(columns, Sequence) and len(columns) == 2 and all(isinstance(c, str | Integral) for c in columns):
        return tuple(c.strip() if isinstance(c, str) else int(c) for c in columns)
    raise InputError(f"columns must be two column names or numbers, such as 3,5, not {given!r}.")


def delimiter_name(delimiter: str) -> str:
    return next((name for name, sign in DELIMITERS.items() if sign == delimiter), repr(delimiter))
