"""What the columns of a table of records hold, by the headers and tags of the bibliographic exports."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from numbers import Integral

import pandas as pd

from hypviz.io.tables.cells import column_key

# Headers as `column_key` gives them, the preferred first. Those of two to four letters are the tags of RIS,
# MEDLINE and Web of Science.
_FULL_NAMES = ("authorfullnames", "af", "fau")
_ROLES = {
    "authors": (
        *("authors", "author", "au", "authorshipsauthordisplayname", "authornames", "authorshipsrawauthorname"),
        *("authorships", "authorsdisplayname", "authorsname", *_FULL_NAMES, "inventors", "creators"),
    ),
    "full names": _FULL_NAMES,
    "author ids": ("authorsid", "authorshipsauthorid", "authorids", "authorsauthorid"),
    "keywords": (
        *("authorkeywords", "keywords", "keyword", "de", "kw", "ot", "keywordsdisplayname", "keywordskeyword"),
        *("manualtags", "indexkeywords", "keywordsplus", "meshterms", "mh", "fieldsofstudy", "topicsdisplayname"),
        *("conceptsdisplayname", "automatictags", "tags", "subjects", "topics", "genres"),
    ),
    "title": ("title", "ti", "articletitle", "documenttitle", "displayname"),
    "year": (
        *("year", "py", "publicationyear", "pubyear", "releaseyear", "dp", "publicationdate", "datepublished"),
        *("releasedate", "date", "da"),
    ),
    "identifier": ("doi", "di", "do", "eid", "ut", "utuniquewosid", "pmid", "pubmedid", "lensid", "id"),
}
_PROSE = ("abstract", "ab", "citation", "description", "summary", "notes", "comments")
WORDS = ("authors", "keywords")  # These find their column in any export.
_OTHER_PEOPLE = ("editor", "editors", "cast", "actors", "directors", "coauthors")
_SAMPLE = 10_000  # records
_LEAST_FILLED = 0.5  # A preferred column gives way if it is filled in under this share as often as another.


def columns_for(role: str, headers: Iterable[str]) -> list[str]:
    """Return the headers of the columns that hold one kind of thing, such as "title", the preferred first."""
    keys = {header: column_key(header) for header in headers}
    if "ID" in keys and {"PT", "DE", "UT"} & keys.keys():  # In Web of Science, ID is no identifier.
        keys["ID"] = "keywordsplus"
    return sorted((h for h, key in keys.items() if key in _ROLES[role]), key=lambda h: _ROLES[role].index(keys[h]))


def column_for(role: str, table: pd.DataFrame) -> str | None:
    """Return the header of the preferred column for a role, among those that are well filled."""
    step = len(table) // _SAMPLE + 1
    filled = {h: sum(map(is_filled, table[h].iloc[::step].tolist())) for h in columns_for(role, table.columns)}
    return next((h for h, count in filled.items() if count and count >= _LEAST_FILLED * max(filled.values())), None)


def is_filled(cell: object) -> bool:
    return len(cell) > 0 if hasattr(cell, "__len__") else not pd.isna(cell)


def is_bibliographic(headers: Iterable[str]) -> bool:
    headers = list(headers)
    return bool(columns_for("authors", headers) and columns_for("title", headers))


def holds_prose(header: str) -> bool:
    return column_key(header) in (*_ROLES["title"], *_PROSE)


def holds_people(header: str) -> bool:
    return column_key(header) in (*_ROLES["authors"], *_OTHER_PEOPLE)


@lru_cache(maxsize=4096)
def is_needed(header: str, column: str | int | None) -> bool:
    """Tell whether an export's column, or one nested in it, is of use in linking by `column`.

    With None or a number, any may be.
    """
    if not isinstance(column, str):
        return True
    return any(key.startswith(column_key(header)) for key in chain([column_key(column)], *_ROLES.values()))


def chosen_column(table: pd.DataFrame, column: str | int) -> str | None:
    """Return the header that is meant by a name, by one of `WORDS` or by a number from 1, or None."""
    headers = list(table.columns)
    if isinstance(column, Integral):
        return headers[int(column) - 1] if 1 <= int(column) <= len(headers) else None
    if column in headers and (column not in WORDS or any(map(is_filled, table[column].tolist()))):
        return str(column)
    alike = [header for header in headers if column_key(header) == column_key(str(column))]
    by_word = column_for(str(column).lower(), table) if str(column).lower() in WORDS else None
    return by_word or next(iter(alike), None)
