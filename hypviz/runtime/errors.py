"""The one error that bad input raises, and the checks that raise it."""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from numbers import Integral, Real
from typing import Any, NamedTuple

from hypviz.runtime.words import described, number_text


class InputError(ValueError):
    """A file, network or setting cannot be used. The message is one sentence naming the cause."""


class LimitError(InputError):
    """The input is over one of the limits on its size, so no other way of reading it would help."""


class VersionWarning(UserWarning):
    """Recorded runs are not what this release would give. The result's notes say the same."""


class Reading(NamedTuple):
    """One way to read a file, and the arguments of `hypviz.read` that pick it."""

    title: str
    options: dict[str, Any]


class UnclearFileError(InputError):
    """The file can be read in more than one way, which the Open dialog offers as a choice."""

    def __init__(self, message: str, readings: Sequence[Reading] = ()) -> None:
        super().__init__(message)
        self.readings = tuple(readings)


def cannot(action: str, error: Exception) -> InputError:
    """Word what the system refused as an error, such as `Cannot open a.csv: no such file or directory.`"""
    cause = getattr(error, "strerror", None) or str(error)
    return InputError(f"Cannot {action}: {cause.lower()}.")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {described(value)}.")
    return value


def whole_number(name: str, value: object, least: int, most: float = math.inf) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        span = f"of at least {least}" if most == math.inf else f"from {least} to {most:,}"
        raise InputError(f"{name} must be a whole number {span}, not {described(value)}.")
    return int(value)


def number(
    name: str,
    value: object,
    *,
    above: float = -math.inf,
    least: float = -math.inf,
    below: float = math.inf,
    most: float = math.inf,
) -> float:
    """Return `value` as a finite float, if it is within the open (above, below) and closed (least, most) ends."""
    if isinstance(value, Real) and not isinstance(value, bool):
        with suppress(OverflowError):  # A whole number can be too large for a float.
            if above < (x := float(value)) < below and least <= x <= most:
                return x
    ends = {"above": above, "at least": least, "below": below, "at most": most}
    span = " and ".join(f"{word} {number_text(end)}" for word, end in ends.items() if math.isfinite(end))
    raise InputError(f"{name} must be a number {span}".rstrip() + f", not {described(value)}.")
