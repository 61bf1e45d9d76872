"""Small pieces of the sentences that users read."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """`1 link`, `1,200 links`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def duration(seconds: float) -> str:
    """`40 seconds`, `3 minutes`, `2 hours`."""
    unit, length = ("second", 1) if seconds < 90 else ("minute", 60) if seconds < 5400 else ("hour", 3600)
    return counted(max(round(seconds / length), 1), unit)


def printable(text: str) -> str:
    """On one line, and without the control characters that steer a terminal and that XML forbids."""
    return "".join(c if c.isprintable() else " " for c in text)


def shortened(text: str, most: int = 28) -> str:
    text = printable(text[: most + 1])
    return text if len(text) <= most else text[: most - 1] + "…"


def quoted(text: object) -> str:
    """A user's text inside one of our sentences."""
    return f"“{shortened(str(text), 40)}”"


def some(items: Sequence[object], most: int = 3) -> str:
    """`“a”, “b”, “c” and 9 more`."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(quoted, items[:most])) + rest
