"""`hypviz.read_periods`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

import pandas as pd

from hypviz.building.options import OF_RECORDS, BuildOptions
from hypviz.building.records.periods import periods_of_records
from hypviz.core.network import Network
from hypviz.io.options import ReadOptions
from hypviz.io.periods.files import labelled_sources, periods_of_files
from hypviz.io.periods.networks import Periods, warnings_in
from hypviz.io.periods.reading import periods_of
from hypviz.io.source import is_file, open_source
from hypviz.runtime.errors import InputError
from hypviz.runtime.notes import note
from hypviz.runtime.words import described

_OF_LINKS = tuple(field.name for field in fields(ReadOptions) if field.name != "by_period")
_OF_ANY_ROWS = ("label", "where", "min_weight", "backbone")


def read_periods(
    source: object, time: str | int | None = None, every: str | float | None = None, **options: Any
) -> dict[str, Network]:
    """Read a network that changes over time, as a network for each period.

    A table's columns, direction and weight are judged once, on all its rows. A period has the nodes of its own rows,
    with the attributes that those rows give them. An empty period is left out. The networks' `notes` say what was done.
    What needs checking is also a warning: a day and a month that could be swapped, or a time that cannot be read.

    Parameters
    ----------
    source : path or file or DataFrame or list
        A table of links with a time column or with a weight column for each period; a dynamic GEXF; records with a
        year; or a list of files, one for each period. With `time` or `every`, a list is the parts of one table.
    time : str or int, optional
        The column of times, by name or by number counted from 1: dates, years, Unix times, numbers or labels. It is
        detected if left out.
    every : str or float, optional
        A period's length: "hour", "day", "week", "month", "quarter", "year" or "decade"; a multiple such as "5 years";
        a pandas alias such as "Y-JUN", for years that end with June; or a number in the column's own unit. Without it,
        each distinct time is a period.
    **options
        Those of `read`. `weight` may be a list of columns, one for each period. `where`, `min_weight` and `backbone`
        apply to every period. `records` names a column of lists, as in `from_records`, with `separator`, `counting`
        and `most`.

    Returns
    -------
    dict
        From each period's label, such as "1998" or "1998–99", to its `Network`, in order of time. `timeline` takes it.

    Raises
    ------
    InputError
        If the source cannot be read or has no time, if it has over 200 distinct times and `every` is not given, or if
        there would be over 1,000 periods.

    Examples
    --------
    >>> import io
    >>> games = "date,home,away\\n2019-09-01,ann,bob\\n2020-01-05,bob,cy\\n2020-09-06,cy,ann"
    >>> read_periods(io.StringIO(games), every="Y-JUN")["2019–20"].nodes
    ('ann', 'bob', 'cy')
    """
    periods = periods_from(source, time, every, options)
    for sentence in warnings_in(periods):
        note(sentence)
    return periods.networks


def periods_from(source: Any, time: str | int | None, every: str | float | None, options: Mapping[str, Any]) -> Periods:
    """Do the work of `read_periods`, and keep the notes apart."""
    options = {name: value for name, value in options.items() if value is not None}
    nodes, weights = options.pop("nodes", None), _weight_columns(options)
    building = {name: options.pop(name) for name in OF_RECORDS if name in options}
    _refuse_misplaced([*options, *["weight"] * bool(weights)], list(building))
    reading, sources = ReadOptions(**options), _listed(source)
    if len(sources) != 1:
        if building or weights:
            what = "records" if building else "weight columns for several periods"
            raise InputError(f"Several files cannot be read with {what}; join them into one.")
        return periods_of_files(labelled_sources(sources), reading, time, every, nodes)
    opened = sources[0] if isinstance(sources[0], pd.DataFrame) else open_source(sources[0])
    if building:
        return periods_of_records(opened, BuildOptions(**building), reading, time, every, nodes)
    return periods_of(opened, reading, time, every, weights, nodes)


def _weight_columns(options: dict[str, Any]) -> list[Any]:
    """Take a list of columns out of the weight option."""
    if isinstance(options.get("weight", ""), str | bytes) or not isinstance(options["weight"], Iterable):
        return []
    columns = [ReadOptions(weight=column).weight for column in options.pop("weight")]
    if not columns or any(column is None or column is False for column in columns):
        raise InputError("weight must be a column, or a list of columns with one for each period.")
    return columns


def _refuse_misplaced(of_links: list[str], of_records: list[str]) -> None:
    if unknown := [name for name in of_links if name not in _OF_LINKS]:
        known = ", ".join(("nodes", *_OF_LINKS, *OF_RECORDS))
        raise InputError(f"read_periods has no option {described(unknown[0])}; it has {known}.")
    if of_records and "records" not in of_records:
        raise InputError(f"{of_records[0]} belongs to records; name their column of lists too.")
    if of_records and (misplaced := [name for name in of_links if name not in _OF_ANY_ROWS]):
        raise InputError(f"{misplaced[0]} belongs to a table of links, and not to records.")


def _listed(source: Any) -> list[Any]:
    """Return the files or DataFrames. Those that come in no order, as from a glob, are sorted."""
    if isinstance(source, pd.DataFrame) or is_file(source):
        return [source]
    sources = list(source) if isinstance(source, Iterable) and not isinstance(source, Mapping) else [source]
    if not all(isinstance(one, pd.DataFrame) or (is_file(one) and not isinstance(one, int)) for one in sources):
        kinds = "a file, a DataFrame or a list of those"
        raise InputError(f"source must be {kinds}; networks that you have go to hypviz.timeline, in a dictionary.")
    is_unordered = not isinstance(source, Sequence) and not any(isinstance(one, pd.DataFrame) for one in sources)
    return sorted(sources, key=str) if is_unordered else sources
