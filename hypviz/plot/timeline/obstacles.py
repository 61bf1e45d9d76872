"""What a text must not run into between two periods: lines, bands, the bars on ribbons, and the next names."""

from collections import defaultdict
from collections.abc import Iterable


class Obstacles:
    """The heights that are taken in the step before each period. They are known before the periods are spaced."""

    def __init__(self, period_count: int, taken: Iterable[tuple[int, float, float]]) -> None:
        """Each of `taken` is a period, a top and a bottom."""
        self._final = period_count - 1
        self._taken: dict[int, list[tuple[float, float]]] = defaultdict(list)
        for period, top, bottom in sorted(taken):
            own = self._taken[period]
            if own and top <= own[-1][1]:  # Those that touch are joined, so that there are few to look through.
                own[-1] = own[-1][0], max(own[-1][1], bottom)
            else:
                own.append((top, bottom))

    def last_clear(self, period: int, top: float, bottom: float) -> int:
        """Return the last period that a text at these heights can reach from this one."""
        while period < self._final and not any(a < bottom and top < b for a, b in self._taken[period + 1]):
            period += 1
        return period
