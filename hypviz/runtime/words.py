"""Small pieces of the sentences that users read."""

import math
from collections.abc import Mapping, Sequence, Set
from decimal import Decimal
from numbers import Integral, Real

_EXACT_DIGITS = 15  # Any more are the noise of binary fractions.
_PLAIN_EXPONENTS = range(-6, 15)  # Beyond these powers of ten, the zeros would be too many to count.


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, such as `1 link` or `1,200 links`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def duration(seconds: float) -> str:
    """Write a time in a fitting unit, such as `40 seconds`, `3 minutes` or `2 hours`."""
    unit, length = ("second", 1) if seconds < 90 else ("minute", 60) if seconds < 5400 else ("hour", 3600)
    return counted(max(round(seconds / length), 1), unit)


def printable(text: str) -> str:
    """Put text on one line, without the control characters that steer a terminal and that XML forbids."""
    return "".join(c if c.isprintable() else " " for c in text)


def shortened(text: str, most: int = 28) -> str:
    text = printable(text[: most + 1])
    return text if len(text) <= most else text[: most - 1] + "…"


def quoted(text: object) -> str:
    """Quote a user's text, to stand inside one of our sentences."""
    return f"“{shortened(str(text), 40)}”"


def some(items: Sequence[object], most: int = 3) -> str:
    """List the first few items and count the rest, as in `“a”, “b”, “c” and 9 more`."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(quoted, items[:most])) + rest


def number_text(value: float, digits: int = _EXACT_DIGITS, *, grouped: bool = True) -> str:
    """A number as people write it, to so many significant digits: `0.1`, `48,400`, `1e150`.

    Its whole part is never rounded to zeros. One that is to be typed in again should not be `grouped` in thousands.
    """
    if not isinstance(value, Integral) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "infinity" if value > 0 else "minus infinity"
    exact = Decimal(int(value) if isinstance(value, Integral) else float(value) + 0.0)  # Adding 0 makes -0 into 0.
    rounded = Decimal(f"{exact:.{digits}g}").normalize()
    if rounded.adjusted() not in _PLAIN_EXPONENTS:
        return f"{rounded:e}".replace("e+", "e")
    return format(Decimal(round(exact)) if rounded.adjusted() >= digits else rounded, ",f" if grouped else "f")


def described(value: object) -> str:
    """What was given, to end a sentence such as "T must be a number, not …" without any of Python's notation."""
    if getattr(value, "shape", None) == () and hasattr(value, "item"):  # One of NumPy's scalars.
        value = value.item()
    if value is None or isinstance(value, bool):
        return str(value)
    if isinstance(value, Real):
        return number_text(value)  # type: ignore[arg-type]
    if isinstance(value, str):
        return quoted(value) if value.strip() else "blank"
    if isinstance(value, list | tuple | Set):
        return f"a list of {counted(len(value), 'item')}" if value else "an empty list"
    return "a dictionary" if isinstance(value, Mapping) else f"a value of type {type(value).__name__}"
