"""Texts on the timeline, and a sheet that takes each only where it touches no other."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from hypviz.plot.names import text_width
from hypviz.plot.timeline.measures import GROUP_SIZE, LINE_HEIGHT, NODE_SIZE, PERIOD_SIZE

SIZES = {"node": NODE_SIZE, "remark": NODE_SIZE, "group": GROUP_SIZE, "period": PERIOD_SIZE}
_BOLD = 1.08  # A group's name is so much wider than plain type.
_SPACE = 2.5  # points, at least, between texts on one line
_STRIP = 60  # points. Texts are filed by the upright strips of this width that they touch.
_ROUNDING = 1e-6


class Text(NamedTuple):
    """One line of text. Whoever draws it keeps it within its `width`, so no font can make two collide."""

    words: str
    role: str  # A key of `SIZES`.
    x: float
    y: float  # Of its middle.
    align: float = 0.0  # The share of it that is left of `x`: 0, 0.5 or 1.
    ribbon: int | None = None  # Whose colour it has.
    row: int | None = None  # Of `appearances_of`, for a node's name.

    @property
    def width(self) -> float:
        return width_of(self.words, self.role)

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Its left, top, right and bottom."""
        width, half = self.width, LINE_HEIGHT * SIZES[self.role] / 2
        return self.x - self.align * width, self.y - half, self.x + (1 - self.align) * width, self.y + half


def width_of(words: str, role: str) -> float:
    """Return the room, in points, that these words are given."""
    return text_width(words) * SIZES[role] * (_BOLD if role == "group" else 1)


class Sheet:
    """The texts that have been placed on a page of some width."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.texts: list[Text] = []
        self._boxes: dict[int, list[tuple[float, float, float, float]]] = defaultdict(list)

    def place(self, choices: Iterable[Text]) -> Text | None:
        """Write the first of the choices that has room, and return it."""
        for text in choices:
            left, top, right, bottom = text.box
            strips = range(int((left - _SPACE) // _STRIP), int((right + _SPACE) // _STRIP) + 1)
            others = (box for strip in strips for box in self._boxes[strip])
            is_free = not any(a < right and left < c and b < bottom and top < d for a, b, c, d in others)
            if is_free and left >= 0 and right <= self.width:
                for strip in strips:
                    self._boxes[strip].append((left - _SPACE, top + _ROUNDING, right + _SPACE, bottom - _ROUNDING))
                self.texts.append(text)
                return text
        return None
