"""From records to the network of those who appear in them together."""

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.records.columns import chosen_column, column_for, columns_for, holds_people, is_filled
from hypviz.building.records.duplicates import repeated_records
from hypviz.building.records.initials import with_initials_merged
from hypviz.building.records.lists import find_splitter
from hypviz.building.records.loading import load_records, named
from hypviz.building.records.members import Members, find_members
from hypviz.building.records.offers import list_columns
from hypviz.building.records.terms import node_terms
from hypviz.core.cooccurrence import checked_most, cooccurrences, counting_rule
from hypviz.core.network import Descriptors, Network, build_network, with_descriptors
from hypviz.io.source import Source
from hypviz.runtime.arrays import Flags, Ints
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.limits import NODES
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import counted, described, quoted, some

RECORDS, MEAN_YEAR, TERMS = "records", "mean year", "terms"  # The titles of the nodes' attributes.
_YEAR = re.compile(r"(?<!\d)(?:1[,. ]?[5-9]|2[,. ]?[01])\d\d(?!\d)")
_MOST_COLUMNS_NAMED = 8


class Records(NamedTuple):
    """The records that count, and who is in each."""

    file: Source
    name: str
    table: pd.DataFrame
    header: str  # Of the column of lists.
    matrix: sparse.csr_array  # A row for each record, and a column for each member.
    keys: list[str]
    names: list[str]
    counting: str


@collection_paused()
def network_from_records(
    source: Source | pd.DataFrame,
    column: str | int,
    separator: str | None = None,
    counting: str = "fractional",
    most: int | None = None,
) -> Network:
    """Do the work of `hypviz.from_records`, for a file that `open_source` has opened or a DataFrame."""
    notes: list[str] = []
    return records_network(records_in(source, column, separator, counting, most, notes), None, notes)


def records_in(
    source: Source | pd.DataFrame,
    column: str | int,
    separator: str | None,
    counting: str,
    most: int | None,
    notes: list[str],
    all_columns: bool = False,
) -> Records:
    """Load the records and split their lists. Of an export, only the usual columns are kept, or else `all_columns`."""
    most, file = checked_most(counting, most), named(source)
    _check_options(column, separator)
    table = load_records(source, notes, None if all_columns else column)
    header = chosen_column(table, column)
    if header is None:
        raise _no_such_column(source, column)
    members = _members(file, table, header, separator, notes)
    kept = _kept_records(file, table, members.matrix, most, notes)
    table, matrix = table[kept], members.matrix[kept]
    present = np.flatnonzero(matrix.sum(axis=0))
    NODES.check(len(present), file.name)
    notes.append(counting_rule(counting, "record"))
    names, ids = ([texts[i] for i in present.tolist()] for texts in (members.names, members.ids))
    name = "network" if isinstance(source, pd.DataFrame) else source.title
    return Records(file, name, table, header, matrix[:, present], _node_keys(names, ids), names, counting)


def records_network(records: Records, rows: Ints | None, notes: list[str]) -> Network:
    """Link those who share one of the records, or one of those in `rows`."""
    table, matrix, keys, names = records.table, records.matrix, records.keys, records.names
    if rows is not None:
        table, matrix = table.iloc[rows], matrix[rows]
        present, columns = np.unique(matrix.indices, return_inverse=True)
        matrix = sparse.csr_array((matrix.data, columns, matrix.indptr), (len(rows), len(present)))
        keys, names = ([texts[i] for i in present.tolist()] for texts in (keys, names))
    links, weights = cooccurrences(matrix, records.counting, records.file.name)
    if alone := len(keys) - int(np.count_nonzero(np.bincount(links.ravel()))):
        notes.append(f"Kept {counted(alone, 'node')} with no link, having no record with anyone else.")
    attributes = _attributes(table, records.header, matrix, notes)
    network = build_network(
        keys, links, labels=names, weights=weights, attributes=attributes, notes=dict.fromkeys(notes), name=records.name
    )
    return with_descriptors(network, Descriptors(terms=TERMS)) if TERMS in network.attributes else network


def _check_options(column: object, separator: object) -> None:
    if not isinstance(column, str | int | np.integer) or isinstance(column, bool):
        raise InputError(f"column must be a column's name or number, not {described(column)}.")
    if not isinstance(column, str):
        whole_number("column", column, 1)
    if separator is not None and not (isinstance(separator, str) and separator):
        raise InputError(f"separator must be some text, such as a semicolon, not {described(separator)}.")


def _no_such_column(source: Source | pd.DataFrame, column: str | int) -> InputError:
    offered = list_columns(source)
    choices = some(offered or list(load_records(source, [], most_rows=1).columns), _MOST_COLUMNS_NAMED)
    known = "lists are in" if offered else "the columns are"
    return named(source).error(f"there is no column {described(column)}; {known} {choices}")


def _members(file: Source, table: pd.DataFrame, header: str, separator: str | None, notes: list[str]) -> Members:
    cells, of_people = table[header].tolist(), holds_people(header)
    splitter = find_splitter(cells, separator, of_people)
    has_text = any(isinstance(cell, str) and cell for cell in cells)
    how = f", split {splitter.description}" if splitter.description and has_text else ""
    remedy = "; the separator option changes that" if how and separator is None else ""
    notes.append(f"Linked those who share a record in {quoted(header)}{how}{remedy}.")
    is_authors = header in columns_for("authors", table.columns)
    ids = column_for("author ids", table) if is_authors else None
    members = find_members(cells, splitter, of_people, notes, None if ids is None else table[ids])
    if not members.names:
        raise file.error(f"the column {quoted(header)} is empty")
    if np.diff(members.matrix.indptr).max() < 2:
        remedy = "choose a column of lists, or set the separator option" if has_text else "choose a column of lists"
        raise file.error(f"no record has two names in {quoted(header)}, so there are no links; {remedy}")
    full_names = column_for("full names", table)
    if is_authors and ids is None and full_names not in (None, header):
        notes.append(f"People with the same surname and initials are one node; {quoted(full_names)} has full names.")
    return with_initials_merged(members, notes) if is_authors else members


def _kept_records(file: Source, table: pd.DataFrame, matrix: sparse.csr_array, most: int, notes: list[str]) -> Flags:
    """Flag the records that count: those that are neither empty, nor repeats, nor too long."""
    sizes, repeated = np.diff(matrix.indptr), repeated_records(table, matrix)
    empty, too_long = (sizes == 0) & ~repeated, (sizes > most) & ~repeated
    kept = ~(empty | too_long | repeated)
    if not (kept & (sizes > 1)).any():
        raise file.error(f"every record with links has more than {most:,} names; raise the most option")
    notes.append(f"Used {kept.sum():,} of {counted(len(table), 'record')}.")
    if repeated.any():
        notes.append(f"Left out {counted(int(repeated.sum()), 'duplicate record')}, so that each is counted once.")
    if empty.any():
        notes.append(f"Left out {counted(int(empty.sum()), 'record')} with an empty list.")
    if too_long.any():
        longest = f"{'the longest has' if too_long.sum() > 1 else 'it has'} {sizes[too_long].max():,}"
        records = f"{counted(int(too_long.sum()), 'record')} with more than {most:,} names ({longest})"
        notes.append(f"Left out {records}, whose pairs would swamp the rest; the most option raises that limit.")
    return kept


def _node_keys(names: list[str], ids: list[str]) -> list[str]:
    """Return the names, each followed by its id if several people share it."""
    counts = Counter(names)
    return [f"{name} ({one})" if one and counts[name] > 1 else name for name, one in zip(names, ids, strict=True)]


def year_in(date: str) -> float:
    """Return the year in a date of any form, or 0. A spreadsheet may have grouped its digits, as in 2,019."""
    found = _YEAR.search(unicodedata.normalize("NFKC", date))
    return float(found[0][0] + found[0][-3:]) if found else 0


def _attributes(table: pd.DataFrame, header: str, matrix: sparse.csr_array, notes: list[str]) -> pd.DataFrame:
    attributes = pd.DataFrame({RECORDS: np.bincount(matrix.indices, minlength=matrix.shape[1])})
    if (dates := column_for("year", table)) is not None:
        years = np.array([year_in(str(cell)) if is_filled(cell) else np.nan for cell in table[dates].tolist()])
        if unread := int((years == 0).sum()):
            notes.append(f"Found no year in {quoted(dates)} for {counted(unread, 'record')}.")
        years = np.nan_to_num(years)
        if years.any():
            dated = matrix.T @ (years > 0).astype(float)
            attributes[MEAN_YEAR] = matrix.T @ years / np.where(dated > 0, dated, np.nan)
    if header not in columns_for("keywords", table.columns) and (terms := node_terms(table, matrix, notes)):
        attributes[TERMS] = pd.Series(terms, dtype=object)
    return attributes
