"""PSI-MITAB, the table of molecular interactions from IntAct, BioGRID and others, whose columns have fixed places."""

import re
from collections.abc import Iterator

from hypviz.io.draft import Draft
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.rows import distinct
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted

_LEAST_COLUMNS = 15
_ALIASES, _NEGATIVE = 4, 35  # Columns, from 0. The second end's aliases follow the first's.
_NOTHING = "-"
_HEADER = re.compile(r"#?\s*(?:ID(?:\(s\))? interactor A|unique ?id(?:entifier)? ?A|uidA)\t", re.IGNORECASE)
_FIRST_ROW = re.compile(r'[\w /-]{1,40}:[^\t\n]+\t(?:[^\t\n]*\t){5}(?:psi-mi:"?)?MI:\d{4}')
_NAMES = [re.compile(rf':"?([^|:"]+)"?\({kind}\)') for kind in ("gene name", "display_short")]
_SCORE = re.compile(r":(\d+(?:\.\d+)?(?:[eE]-?\d+)?)(?![\w.])")
_TERM = re.compile(r"\(([^|]{1,200})\)")
_LINK_DATA = {"method": (6, _TERM), "type": (11, _TERM), "confidence": (14, _SCORE)}
_ROWS_PER_CHECKPOINT = 50_000


def is_mitab(text: str) -> bool:
    """Tell whether a text starts with MITAB's header, or with a row of its kind."""
    first_line = text[: text.find("\n")]
    return first_line.count("\t") >= _LEAST_COLUMNS - 1 and bool(_HEADER.match(text) or _FIRST_ROW.match(text))


def read_mitab(source: Source, text: str) -> Draft:
    """Read the interactions. A node is known by its first id, and called by its gene's name where the file has one."""
    aliases: dict[str, str] = {}
    ends: list[str] = []
    data: dict[str, list[str]] = {name: [] for name in _LINK_DATA}
    lone = negative = 0
    for cells in _rows(source, text):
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


def _rows(source: Source, text: str) -> Iterator[list[str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if not number % _ROWS_PER_CHECKPOINT:
            LINKS.check(number, source.name)
            checkpoint()
        if not line.strip() or line.startswith("#") or _HEADER.match(line):
            continue
        if len(cells := line.split("\t")) < _LEAST_COLUMNS:
            raise source.error(f"a MITAB row needs {_LEAST_COLUMNS} cells, and this has {len(cells)}; mend it", number)
        yield cells


def _name(aliases: str) -> str:
    return next((found[1] for pattern in _NAMES if (found := pattern.search(aliases))), "")
