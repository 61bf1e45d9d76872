"""PSI-MITAB, the table of molecular interactions from IntAct, BioGRID and others, whose columns have fixed places."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile

from hypviz.io.draft import Draft
from hypviz.io.judging.facts import Facts, Finding
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.rows import distinct
from hypviz.io.tables.table import TOP_ROWS
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted

_LEAST_COLUMNS = 15
_ALIASES, _NEGATIVE = 4, 35  # Columns, from 0. The second end's aliases follow the first's.
_NOTHING = "-"
_HEADER = re.compile(r"#?\s*(?:ID(?:\(s\))? interactor A|unique ?id(?:entifier)? ?A|uidA)\b", re.IGNORECASE)
_METHOD = re.compile(r'(?:psi-mi:"?)?MI:\d{4}')
_NAMES = [re.compile(rf':"?([^|:"]+)"?\({kind}\)') for kind in ("gene name", "display_short")]
_SCORE = re.compile(r":(\d+(?:\.\d+)?(?:[eE]-?\d+)?)(?![\w.])")
_TERM = re.compile(r"\(([^|]{1,200})\)")
_LINK_DATA = {"method": (6, _TERM), "type": (11, _TERM), "confidence": (14, _SCORE)}
_ROWS_PER_CHECKPOINT = 50_000
_QUOTED_WITHIN = 10_000  # characters

NumberedRows = Iterable[tuple[int, Sequence[str]]]


def mitab_in_text(source: Source, text: str) -> Draft | None:
    """Read a text that starts as MITAB does, a line at a time, or return None for any other."""
    first = text[: text.find("\n")].split("\t")
    if len(first) < _LEAST_COLUMNS or not (_HEADER.match(first[0]) or _is_interaction(first)):
        return None
    if '\t"' in text[:_QUOTED_WITHIN]:  # A spreadsheet has saved it.
        return None
    lines = ((number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip())
    return _read(source, ((number, line.split("\t")) for number, line in lines))


def mitab(facts: Facts) -> Finding | None:
    """Detect MITAB that was saved as another kind of table, perhaps below titles."""
    return Finding() if any(map(_is_interaction, facts.table.rows[:TOP_ROWS])) else None


def read_mitab(facts: Facts) -> Draft:
    rows = zip(facts.table.lines, facts.table.rows, strict=True)
    return _read(facts.table.source, dropwhile(lambda numbered: not _is_interaction(numbered[1]), rows))


def _is_interaction(cells: Sequence[str]) -> bool:
    """Tell whether a row starts with an id such as `uniprotkb:P04637`, and has a method's term in its place."""
    return len(cells) >= _LEAST_COLUMNS and ":" in cells[0] and bool(_METHOD.match(cells[_LINK_DATA["method"][0]]))


def _read(source: Source, rows: NumberedRows) -> Draft:
    """Read the interactions. A node is known by its first id, and called by its gene's name where the file has one."""
    aliases: dict[str, str] = {}
    ends: list[str] = []
    data: dict[str, list[str]] = {name: [] for name in _LINK_DATA}
    lone = negative = 0
    for cells in _interactions(source, rows):
        pair = [cell.partition("|")[0].strip() or _NOTHING for cell in cells[:2]]
        for node, known_as in zip(pair, cells[_ALIASES:], strict=False):
            aliases.setdefault(node, known_as)
        if _NOTHING in pair:
            lone += 1
        elif "".join(cells[_NEGATIVE : _NEGATIVE + 1]).strip().lower() == "true":
            negative += 1
        else:
            ends += pair
            for name, (column, pattern) in _LINK_DATA.items():
                data[name].append(found[1] if (found := pattern.search(cells[column])) else "")
    aliases.pop(_NOTHING, None)
    nodes, positions = distinct([*aliases, *ends])
    notes = ["Read PSI-MITAB."]
    notes += [f"Made no link from {counted(lone, 'row')} with only one interactor."] if lone else []
    notes += [f"Dropped {counted(negative, 'row')} on pairs that were found not to interact."] if negative else []
    labels, listing = [_name(aliases[node]) or node for node in nodes], Listing(is_log=True, is_undirected=True)
    return Draft(nodes, positions[len(nodes) :], labels=labels, link_data=data, notes=notes, listing=listing)


def _interactions(source: Source, rows: NumberedRows) -> Iterator[Sequence[str]]:
    for count, (line, cells) in enumerate(rows, 1):
        if not count % _ROWS_PER_CHECKPOINT:
            LINKS.check(count, source.name)
            checkpoint()
        if cells[0].startswith("#") or _HEADER.match(cells[0]):
            continue
        if len(cells) < _LEAST_COLUMNS:
            raise source.error(f"a MITAB row needs {_LEAST_COLUMNS} cells, and this has {len(cells)}; mend it", line)
        yield cells


def _name(aliases: str) -> str:
    return next((found[1] for pattern in _NAMES if (found := pattern.search(aliases))), "")
