"""What a DataFrame may say of its times that a file cannot: an index of them, or an order of categories."""

from numbers import Integral

import pandas as pd

from hypviz.io.judging.vocabulary import is_time_name
from hypviz.io.options import PeriodColumns


def like_a_file(table: pd.DataFrame, wanted: PeriodColumns) -> tuple[pd.DataFrame, PeriodColumns]:
    """Return the table with its times in a column and its rows in their order, and the wanted columns by name."""

    def is_time(name: object) -> bool:
        return is_time_name(str(name)) if wanted.time is None else str(name).casefold() == str(wanted.time).casefold()

    def named(column: str | int) -> str | int:
        is_place = isinstance(column, Integral) and 1 <= int(column) <= table.shape[1] and column not in table.columns
        return str(table.columns[int(column) - 1]) if is_place else column

    if not table.columns.equals(pd.RangeIndex(table.shape[1])):
        wanted = PeriodColumns(None if wanted.time is None else named(wanted.time), tuple(map(named, wanted.weights)))
    index = table.index
    if index.nlevels == 1 and (isinstance(index, pd.DatetimeIndex | pd.PeriodIndex) or is_time(index.name)):
        name = index.name or "time"
        table = table if name in table.columns else table.assign(**{str(name): index}).reset_index(drop=True)
    for name, column in table.items():
        if is_time(name) and isinstance(column.dtype, pd.CategoricalDtype) and column.cat.ordered:
            return table.iloc[column.cat.codes.to_numpy().argsort(kind="stable")], wanted
    return table, wanted
