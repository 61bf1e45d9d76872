"""From records with a year to a network for each period."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.building.options import BuildOptions
from hypviz.building.records.columns import chosen_column, column_for, is_filled
from hypviz.building.records.network import Records, records_in, records_network, year_in
from hypviz.core.network import Network, build_network
from hypviz.io.options import ReadOptions
from hypviz.io.periods.lengths import Every, period_length
from hypviz.io.periods.networks import Periods, finished_periods
from hypviz.io.periods.reading import check_time
from hypviz.io.periods.splitting import TimeColumn, empty_periods
from hypviz.io.reading import finished
from hypviz.io.source import FileLike, Source
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.rows import distinct
from hypviz.io.where import chosen_values
from hypviz.runtime.arrays import Ints
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import described, some

_MOST_COLUMNS_NAMED = 8


@collection_paused()
def periods_of_records(
    source: Source | pd.DataFrame,
    building: BuildOptions,
    options: ReadOptions,
    time: str | int | None = None,
    every: Every = None,
    nodes: FileLike | None = None,
) -> Periods:
    """Link those who share a record in each period. Names are matched once, so a node has one key throughout."""
    check_time(time, every)
    assert building.records is not None
    notes: list[str] = []
    how = building.separator, building.counting, building.most
    records = records_in(source, building.records, *how, notes, all_columns=time is not None or bool(options.where))
    rows = np.arange(len(records.table))
    if options.where:
        columns = {str(header): _texts(cells) for header, cells in records.table.items()}
        rows = rows[chosen_values(records.file, columns, options.where, "record", notes)]
    split = _time_column(records, rows, time, every).split(every, notes)
    notes += empty_periods(split)
    everyone = build_network(records.keys, [], labels=records.names, name=records.name)
    everyone = finished(everyone, nodes, replace(options, min_weight=None, backbone=None))
    position = pd.Index(records.keys, dtype=object)
    rows_of = pd.Series(rows).groupby(split.periods).indices
    networks = {}
    for period, label in enumerate(split.labels):
        network = records_network(records, rows[rows_of[period]], [])
        networks[label] = _as_among(network, everyone, position.get_indexer(pd.Index(network.nodes, dtype=object)))
    return finished_periods(records.file, records.name, networks, options, [*notes, *everyone.notes])


def _time_column(records: Records, rows: Ints, time: str | int | None, every: Every) -> TimeColumn:
    """Exports write dates in many ways, even in one column. So unless more is asked for, only the year is read."""
    table = records.table
    header = column_for("year", table) if time is None else chosen_column(table, time)
    if header is None:
        problem = "the records have no year" if time is None else f"there is no column {described(time)}"
        choices = some(list(table.columns), _MOST_COLUMNS_NAMED)
        raise records.file.error(f"{problem}; set the time option to one of {choices}")
    texts, length = _texts(table[header].iloc[rows]), None if every is None else period_length(every)
    if time is None and (length is None or length.unit == "own" or length.is_whole_years):
        years = list(map(year_in, texts))
        # Beside years, a text such as "n.d." is no time, and not a period's label.
        texts = [cell_text(year) if year else "" for year in years] if any(years) else texts
    return TimeColumn(records.file, header, distinct(texts), noun="record")


def _texts(cells: pd.Series) -> list[str]:
    firsts = (cell[0] if isinstance(cell, list) and len(cell) == 1 else cell for cell in cells.tolist())
    return [cell_text(cell) if is_filled(cell) else "" for cell in firsts]


def _as_among(network: Network, everyone: Network, places: Ints) -> Network:
    """Give the nodes the labels and the attributes that they have at these places among everyone."""
    joined = everyone.attributes.iloc[places].reset_index(drop=True)
    attributes = pd.concat([network.attributes.drop(columns=joined.columns, errors="ignore"), joined], axis=1)
    return replace(network, labels=tuple(everyone.labels[place] for place in places.tolist()), attributes=attributes)
