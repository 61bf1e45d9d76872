"""What a DataFrame of links says besides its ends, judged as a file's columns are."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft
from hypviz.io.judging.end_columns import find_end_columns
from hypviz.io.judging.evidence import Profile, sampled_rows
from hypviz.io.judging.link_columns import (
    about_one_end,
    lists_every_pair,
    named_weight_columns,
    time_column,
    unnamed_weight_columns,
)
from hypviz.io.judging.vocabulary import are_sides_of_a_game, paired_columns
from hypviz.io.labels import labels_among
from hypviz.io.options import PeriodColumns, ReadOptions
from hypviz.io.readers.end_attributes import end_attributes
from hypviz.io.repeats import Listing
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.rows import Cells, distinct
from hypviz.io.tables.table import MOST_COLUMNS
from hypviz.runtime.arrays import Ints


def with_other_columns(draft: Draft, table: pd.DataFrame, ends: tuple[int, int], options: ReadOptions) -> Draft:
    """Add the weights, times and nodes' attributes of `table` to a draft that has a link for each of its rows."""
    names, sample = list(map(str, table.columns)), table.iloc[sampled_rows(len(table))]
    weight, (given_time, given_weights) = options.weight, options.by_period or PeriodColumns()
    named = {str(name).casefold() for name in (weight, given_time, *given_weights) if name is not None}
    given = [k for k, name in enumerate(names) if name.casefold() in named]
    first, second, *others = (
        Profile(k, names[k], _texts(sample.iloc[:, k]), len(sample) < len(table))
        for k in (*ends, *(k for k in range(min(len(names), MOST_COLUMNS)) if k not in (*ends, *given)))
    )
    described, notes = find_end_columns(first, second, others), list(draft.notes)
    cells = {pair: _cells(table, pair.first, pair.second) for pair in described}
    labels, attributes = labels_among(end_attributes(cells, draft.links, len(draft.nodes), names, notes), draft.nodes)
    used = {*ends, *(column for pair in described for column in (pair.first, pair.second))}
    of_one_end = {column for pair in paired_columns(names) for column in pair} - used - set(given)
    of_nodes = [one for one in about_one_end([first, second], others) if one.column not in used]
    of_one_end |= {one.column for one in of_nodes}
    possible = [one for one in others if one not in of_nodes]
    likely = [names[k] for k in named_weight_columns(names, possible, described)] if weight is None else []
    likely = [name for name in likely if table.dtypes.iloc[names.index(name)].kind in "biuf"]
    unnamed = [names[k] for k in unnamed_weight_columns(names, possible, described)] if weight is None else []
    is_taken = bool(likely) or lists_every_pair([first, second])  # With no weights, that is a complete graph.
    likely = likely or (unnamed if len(unnamed) > 1 else [])
    time = time_column([one for one in others if one.column not in used and one.name not in likely])
    time = next(
        (k for k in given if given_time is not None and names[k].casefold() == str(given_time).casefold()), time
    )
    are_games = are_sides_of_a_game(first.name, second.name)
    periods = None if time is None else _factorised(table.iloc[:, time])[0]
    return replace(
        draft,
        labels=labels,
        attributes=attributes,
        notes=notes,
        link_data={name: _values(table.iloc[:, k]) for k, name in enumerate(names) if k not in used | of_one_end},
        ignored=[names[k] for k in sorted(of_one_end)],
        weight_name=likely[0] if likely and is_taken else None,
        other_weights=likely[1:] if is_taken else likely,
        end_cells={pair.name: own for pair, own in cells.items()},
        listing=Listing(is_log=are_games or time is not None, is_undirected=are_games, periods=periods),
    )


def _values(column: pd.Series) -> list[object]:
    return [None if is_gap else value for value, is_gap in zip(column.tolist(), column.isna().tolist(), strict=True)]


def _texts(column: pd.Series) -> list[str]:
    return list(map(cell_text, _values(column)))


def _factorised(values: pd.Series) -> tuple[Ints, pd.Series]:
    """Return each value's position among the distinct values, and those."""
    try:
        codes, found = pd.factorize(values, use_na_sentinel=False)
    except TypeError:  # A cell holds a list or the like.
        return np.arange(len(values)), values
    return codes, pd.Series(found)


def _cells(table: pd.DataFrame, *columns: int) -> Cells:
    """Return the columns as text. Each distinct value is converted once."""
    codes, found = _factorised(pd.concat([table.iloc[:, k] for k in columns], ignore_index=True))
    texts = distinct(_texts(found))
    return Cells(texts.texts, texts.codes[codes].reshape(len(columns), -1).T)
