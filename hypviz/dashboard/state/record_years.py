"""Whether records have years, and how they would fall into periods, for the Open dialog to offer them."""

from collections import Counter
from functools import partial

from hypviz.building.options import BuildOptions
from hypviz.building.records.columns import column_for, is_filled
from hypviz.building.records.network import records_in, year_in
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.offer import TimeOffer
from hypviz.io.periods.splitting import TimeColumn
from hypviz.io.source import Source
from hypviz.io.tables.rows import distinct


def find_years(source: Source, building: BuildOptions) -> TimeOffer | None:
    """Return how records could be split by their years, or None if they have fewer than two."""
    assert building.records is not None
    table = records_in(source, building.records, building.separator, building.counting, building.most, []).table
    if (header := column_for("year", table)) is None:
        return None
    years = [f"{year:.0f}" for cell in table[header].tolist() if is_filled(cell) and (year := year_in(str(cell)))]
    if len(set(years)) < 2:
        return None
    column = TimeColumn(source, header, distinct(years))
    return TimeOffer(partial(_records_by_period, column), header, column.suggestion)


def _records_by_period(column: TimeColumn, every: Every) -> dict[str, int]:
    split = column.split(every, [])
    counts = Counter(split.numbers[split.periods].tolist())
    return {split.scale.label(number): counts[number] for number in range(min(counts), max(counts) + 1)}
