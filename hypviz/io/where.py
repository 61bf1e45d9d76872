"""The `where` option: keeping only the rows, or the links, that have given values."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hypviz.io.judging.endpoints import column_number
from hypviz.io.judging.header import Headed
from hypviz.io.options import Where
from hypviz.io.source import Source
from hypviz.io.tables.cells import cell_text, whole_number_name
from hypviz.io.tables.rows import Cells, Rows, distinct
from hypviz.runtime.arrays import Flags
from hypviz.runtime.words import counted, quoted, some

_MOST_LISTED = 8  # values or names, in a message


def where_columns(headed: Headed, where: Where | None) -> list[int]:
    """Return the columns of a table that the option names, in its order."""
    return [column_number(headed, column) for column in where or {}]


def chosen_rows(headed: Headed, rows: Rows, where: Where, notes: list[str]) -> Flags:
    """Tell, for each of a table's rows, whether it has the wanted values."""
    columns, names = where_columns(headed, where), dict(enumerate(headed.names or ()))
    named = {names.get(column) or given: where[given] for column, given in zip(columns, where, strict=True)}
    conditions = named if len(named) == len(where) else where  # A note names a column, even one given by number.
    return _matching(headed.body.source, list(map(rows.cells, columns)), conditions, "row", notes)


def with_rows(headed: Headed, is_kept: Flags) -> Headed:
    """Return the table with only these rows."""
    return replace(headed, body=headed.body.without(set(np.flatnonzero(~is_kept).tolist())))


def chosen_values(source: Source, data: Mapping[str, Any], where: Where, noun: str, notes: list[str]) -> Flags:
    """Tell, for each row or link (the `noun`), whether it has the wanted values. `data` has its columns by name."""
    named = {name.casefold(): name for name in reversed(list(data))}
    if unknown := [name for name in where if str(name).casefold() not in named]:
        choices = f"choose from {some(list(data), _MOST_LISTED)}" if data else "they have only their ends"
        raise source.error(f"the {noun}s have no {quoted(unknown[0])} to be chosen by; {choices}")
    columns = [distinct(list(map(cell_text, data[named[str(name).casefold()]]))) for name in where]
    return _matching(source, columns, where, noun, notes)


def _matching(source: Source, columns: Sequence[Cells], where: Where, noun: str, notes: list[str]) -> Flags:
    is_kept, conditions = np.ones(len(columns[0].codes), bool), []
    for cells, (name, values) in zip(columns, where.items(), strict=True):
        title = f"column {name}" if str(name).isdecimal() else quoted(name)
        wanted = [_spellings(source, cells.texts, cell_text(value), title, noun) for value in values]
        is_kept &= cells.each(set().union(*wanted).__contains__, bool).ravel()
        conditions.append(f"{title} is {' or '.join(quoted(cell_text(value)) for value in values[:_MOST_LISTED])}")
        conditions[-1] += f" or one of {len(values) - _MOST_LISTED:,} more" if len(values) > _MOST_LISTED else ""
    if not is_kept.any():
        raise source.error(f"there is no {noun} whose {' and whose '.join(conditions)}; ask for less")
    notes.append(f"Kept the {is_kept.sum():,} of {counted(len(is_kept), noun)} whose {' and whose '.join(conditions)}.")
    return is_kept


def _spellings(source: Source, texts: list[str], value: str, title: str, noun: str) -> set[str]:
    """Return the texts that stand for a value: itself if it is there, and otherwise in any case or as `7.0` for 7."""
    found = {value} if value in texts else {text for text in texts if _loosely(text) == _loosely(value)}
    if not found:
        raise source.error(f"no {noun} has {quoted(value)} as its {title}; choose from {some(texts, _MOST_LISTED)}")
    return found


def _loosely(text: str) -> str:
    return whole_number_name(text) or text.casefold()
