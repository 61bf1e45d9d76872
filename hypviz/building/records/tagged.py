"""Exports in which each line starts with a tag: RIS, PubMed's MEDLINE, and the plain text of Web of Science.

The parser is ours. rispy 0.10 merges a record that lacks `ER` into the next, and makes two authors of a wrapped name.
"""

import io
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

Record = dict[str, Any]  # By column. A value is text, or a list of texts.


class TaggedFormat(NamedTuple):
    title: str
    signature: str  # A pattern for a line near the start of the file.
    line: re.Pattern[str]  # It matches the tag and what parts it from the value. Any other line continues a value.
    first: str  # The tag that starts a record.
    last: str | None  # The tag that ends one.
    lists: frozenset[str]  # The tags that are lists even where they occur once.
    line_lists: frozenset[str]  # Those whose every line is an item.
    synonyms: dict[str, str]


FORMATS = (
    TaggedFormat(
        "RIS",
        r"TY {1,3}- ",
        re.compile(r"([A-Z][A-Z0-9]) {1,3}-(?:\s|$)"),
        "TY",
        "ER",
        frozenset({"AU", "A2", "A3", "A4", "ED", "KW"}),
        frozenset({"KW"}),  # As EndNote writes them.
        {"A1": "AU", "T1": "TI", "Y1": "PY", "ID": "Reference ID"},
    ),
    TaggedFormat(
        "MEDLINE",
        r"PMID- ?\d",
        re.compile(r"(?=.{4}-)([A-Z]{2,4}) *-(?:\s|$)"),
        "PMID",
        None,
        frozenset({"AU", "FAU", "CN", "OT", "MH", "PT", "RN", "GR", "AD"}),
        frozenset(),
        {"BTI": "Book title"},
    ),
    TaggedFormat(
        "Web of Science",
        r"PT [A-Z] *\n(?:[A-Z][A-Z0-9] )",
        re.compile(r"([A-Z][A-Z0-9])(?: |$)"),
        "PT",
        "ER",
        frozenset({"AU", "AF", "BE", "CR", "C1"}),
        frozenset({"AU", "AF", "BE", "CR", "C1"}),
        {},
    ),
)


def tagged_format(top: str) -> TaggedFormat | None:
    """Return the format of a file that starts with this text, or None if it is none of these."""
    return next((one for one in FORMATS if re.search(f"^{one.signature}", top, re.MULTILINE)), None)


def tagged_records(data: bytes, form: TaggedFormat, is_needed: Callable[[str], bool]) -> Iterator[Record]:
    """Yield the records in UTF-8 data. One that lacks its last line ends where the next starts."""
    fields: dict[str, list[str]] | None = None
    tag, values = "", None
    for line in io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"):
        if found := form.line.match(line):
            tag, values = form.synonyms.get(found[1], found[1]), None
            if tag in (form.first, form.last):
                if fields is not None:
                    yield _record(fields, form)
                fields = {} if tag == form.first else None
            if fields is not None and (tag == form.first or is_needed(tag)):
                values = fields.setdefault(tag, [])
                values.append(line[found.end() :].strip())
        elif values is not None and (text := line.strip()):
            values.append(text if tag in form.line_lists else _CONTINUED + text)
    if fields is not None:
        yield _record(fields, form)


_CONTINUED = "\0"  # It marks a line that goes on from the one before, and text never holds it.


def _record(fields: dict[str, list[str]], form: TaggedFormat) -> Record:
    record: Record = {}
    for tag, lines in fields.items():
        values = lines if len(lines) == 1 else "\n".join(lines).replace("\n" + _CONTINUED, " ").split("\n")
        if tag == "MH":  # A MeSH heading is followed by its qualifiers, and a star marks a major topic.
            values = [value.partition("/")[0].lstrip("*") for value in values]
        elif tag in ("KW", "OT"):  # Some publishers put all the keywords on one line.
            values = [item.strip("* ") for value in values for item in value.split(";")]
        record[tag] = values if tag in form.lists else "; ".join(dict.fromkeys(values))
    return record
