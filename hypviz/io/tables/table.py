"""A table of text cells."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from hypviz.io.source import Source
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint

Row = tuple[str, ...]

# How many rows are looked at, so that judging a table costs the same however long it is.
TOP_ROWS = 20  # Titles, comments and the header lie within these.
FOOT_ROWS = 8  # A row of totals and the footnotes below it lie within these.
NUMBERED_ROWS = 50  # So many rising numbers are row numbers.
SAMPLE = 300  # Enough for the table's shape and its delimiter.
RULE_ROWS = 1000  # What holds for all of these is taken to hold for the table.
NODE_ROWS = 20_000  # Enough for the same nodes to turn up in two columns.
MOST_COLUMNS = 50  # Later ones are not weighed as ends or as ids.
_ROWS_PER_CHECK = 100_000


@dataclass(frozen=True)
class Table:
    source: Source
    rows: list[Row]  # Trimmed, with no empty rows and no empty cells at the end of a row.
    lines: list[int]  # Where each row starts in the file.
    delimiter: str | None = None  # None for a workbook.
    comments: list[str] = field(default_factory=list)
    comment_above: str = ""  # The one just before the first row, which may be the header.
    link_data: dict[int, str] = field(default_factory=dict)  # By line: the {...} that networkx writes after a link.
    has_colons: bool = False  # The rows were written as `node: neighbours`.
    has_header: bool = False  # Known for certain, as in Parquet.
    is_sample: bool = False

    def without_first(self, count: int) -> "Table":
        return replace(self, rows=self.rows[count:], lines=self.lines[count:])

    def without(self, dropped: Collection[int]) -> "Table":
        kept = [i for i in range(len(self.rows)) if i not in dropped]
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])

    def transposed(self) -> "Table":
        rows = list(zip_longest(*self.rows, fillvalue=""))
        return replace(self, rows=rows, lines=[self.lines[0]] * len(rows), comment_above="", has_header=False)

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
            if not len(rows) % _ROWS_PER_CHECK:
                LINKS.check(len(rows), source.name)
                checkpoint()
    return Table(source, rows, lines, **details)  # type: ignore[arg-type]
