"""A table of text cells."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from hypviz.io.source import Source
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint

Row = tuple[str, ...]

SAMPLE = 300  # rows, by which a table's shape is judged


@dataclass(frozen=True)
class Table:
    source: Source
    rows: list[Row]  # Trimmed, with no empty rows and no empty cells at the end of a row.
    lines: list[int]  # Where each row starts in the file.
    delimiter: str | None = None  # None for a workbook.
    comments: list[str] = field(default_factory=list)
    had_link_data: bool = False

    def without_first(self, count: int) -> "Table":
        return replace(self, rows=self.rows[count:], lines=self.lines[count:])

    def column(self, number: int) -> list[str]:
        return [row[number] if number < len(row) else "" for row in self.rows]

    @property
    def usual_width(self) -> int:
        return commonest_width(self.rows[:SAMPLE])


def commonest_width(rows: list[Row]) -> int:
    return Counter(map(len, reversed(rows))).most_common(1)[0][0] if rows else 0


def tidy_table(source: Source, numbered: Iterable[tuple[int, list[str]]], **details: object) -> Table:
    rows, lines = [], []
    for line, cells in numbered:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(tuple(cells))
            lines.append(line)
            if not len(rows) % 100_000:
                LINKS.check(len(rows), source.name)
                checkpoint()
    return Table(source, rows, lines, **details)  # type: ignore[arg-type]
