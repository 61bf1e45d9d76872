"""Formats that are not read. Each is refused by name, because many would pass for a table of links."""

import re
from typing import NamedTuple

from hypviz.io.judging.facts import Facts, Finding, refusal
from hypviz.io.judging.vocabulary import named_ends
from hypviz.io.source import Source
from hypviz.io.tables.cells import column_key, is_count
from hypviz.io.tables.table import SAMPLE, TOP_ROWS
from hypviz.runtime.errors import Reading
from hypviz.runtime.words import quoted

_USUAL = "export the network as CSV, GML or GraphML"
_FROM_CYTOSCAPE = "in Cytoscape, export the network as GraphML or Cytoscape.js JSON"
_COMMON_WORDS = {"the", "of", "and", "is", "are", "to", "in", "with", "for", "that", "by", "from"}
_TGF = "this is a Trivial Graph Format (TGF) file; in yEd, save it as GraphML"
_METIS = "this is a METIS file, with a line of neighbours for each node; export the network as an edge list"
_BIBLIOGRAPHY = "this is a bibliographic export, which lists publications and not links"
_AS_RECORDS = "build its network with from_records"
_AUTHORS = ("authors", "au", "authorshipsauthordisplayname", "author")
_TITLES = ("title", "ti", "articletitle", "documenttitle", "displayname")
_LEAST_RECORD_COLUMNS = 4  # A narrower table of titles and authors was made to link the two.
_MOST_RECORD_COLUMNS = 300
_START = 200_000  # characters, within which a signature lies
_LONGEST_TGF_NODE_LIST, _TGF_LINKS_CHECKED = 10_000_000, 100  # characters; lines
_TGF_LINK_TEXT = 100_000  # characters, within which those lines lie
_DEGREE_DIGITS = 8  # at most, in a multiline adjacency list
_PROSE_SHARE = 1 / 4  # of the rows read like sentences, in running text,
_REGULAR_SHARE = 2 / 3  # unless this share of them have one width.


class Foreign(NamedTuple):
    problem: str
    signature: str | None  # A pattern for the start of the file.
    suffixes: tuple[str, ...] = ()


FOREIGN = (
    Foreign(
        f"this is a Cytoscape CX file; {_FROM_CYTOSCAPE}",
        r'\s*\[\s*\{\s*"(?:numberVerification|CXVersion|metaData)"',
        (".cx", ".cx2"),
    ),
    Foreign(f"this is an XGMML file; {_FROM_CYTOSCAPE}", r"\s*<.{0,2000}?xmlns=\S{0,40}XGMML", (".xgmml",)),
    Foreign(
        "this is a UCINET DL file; in UCINET, export it as Pajek or Excel",
        r"\s*dl[\s,]+(?:n[rcm]?\s*=|n[rcm]?\s+\d+[\s,]+(?:format|labels|data)|format\s*=)",
        (".dl", ".##h", ".##d"),
    ),
    Foreign(
        "this is a DIMACS file; export the network as an edge list, with just the two ends on each line",
        r"(?:[ \t]*(?:c(?:[ \t][^\n]*)?)?\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
        (".dimacs", ".clq"),
    ),
    Foreign(_TGF, None, (".tgf",)),
    Foreign(_METIS, None, (".metis",)),
    Foreign("this is a NEXUS file; export the tree as Newick", r"\s*#NEXUS"),
    Foreign(
        f"{_BIBLIOGRAPHY}; {_AS_RECORDS}",
        r"\s*(?:FN [^\n]*\nVR |PT [A-Z]\n(?:AU|AF|TI) |PMID- *\d)|(?:[^\n]*\n){0,10}?TY  - [A-Z]+ *\n"
        r"|(?:[^\n]*\n){0,10}?@(?:article|book|inproceedings|incollection|conference|misc|phdthesis|techreport) ?\{"
        r'|\s*[\[{](?!.*?"(?:links|edges)"\s*:).*?"authorships"\s*:\s*\[',
        (".ris", ".bib", ".nbib", ".ciw"),
    ),
    Foreign(f"this is a GDF file; {_USUAL}", r"\s*nodedef>"),
    Foreign(f"this is a LEDA file; {_USUAL}", r"\s*LEDA\.GRAPH"),
    Foreign(f"this is an LGL file; {_USUAL}", None, (".lgl",)),
    Foreign(f"this is a web page or an unknown kind of XML; {_USUAL}", r"\s*<(?:\?xml|!doctype|html)"),
    Foreign(f"this is a document; {_USUAL}", r"%PDF-|\{\\rtf"),
)
_BINARY = {
    b"\xd0\xcf\x11\xe0": "this is an old or locked Excel file; save it as .xlsx or CSV",
    b"\x89HDF": "this is an HDF5 file; save the matrix as .npz or Matrix Market",
    b"MATLAB 7.3": "this is a MATLAB 7.3 file; save it again with -v7",
    b"\x80\x02": "this is a Python pickle, which could run any code; save the network as GraphML or .npz",
}
_BINARY |= {bytes([0x80, protocol]): _BINARY[b"\x80\x02"] for protocol in (3, 4, 5)}


def refuse_foreign_bytes(source: Source) -> None:
    for start, problem in _BINARY.items():
        if source.data.startswith(start):
            raise source.error(problem)


def refuse_foreign_text(source: Source, text: str) -> None:
    for kind in FOREIGN:
        if source.suffix in kind.suffixes or (kind.signature and re.match(kind.signature, text[:_START], re.I | re.S)):
            raise source.error(kind.problem)
    if _is_tgf(text):
        raise source.error(_TGF)


def _is_tgf(text: str) -> bool:
    """A line for each node, a line with only #, and links between those nodes."""
    middle = text.find("\n#\n", 0, _LONGEST_TGF_NODE_LIST)
    if middle <= 0 or text.startswith("#"):
        return False
    ids = [line.split()[0] for line in text[:middle].split("\n") if line.strip()]
    first_links = text[middle + len("\n#\n") : middle + _TGF_LINK_TEXT].split("\n")[:_TGF_LINKS_CHECKED]
    ends = [end for line in first_links for end in line.split()[:2]]
    return len(set(ids)) == len(ids) > 1 and bool(ends) and set(ids).issuperset(ends)


def refuse_web_of_science(source: Source, text: str) -> None:
    """Refuse its table before that is split, which would fail on the quotation marks that it leaves unescaped."""
    if text.startswith("PT\tAU\t") and '\t"' in text:
        raise source.error(f"{_BIBLIOGRAPHY}; {_AS_RECORDS}")


def metis(facts: Facts) -> Finding | None:
    """Detect a first line that counts the nodes and the links, above lines that list each link from both ends."""
    table = facts.table
    top, rows = table.rows[0], table.rows[1:]
    if not 2 <= len(top) <= 4 or not all(map(is_count, top)):
        return None
    nodes, links = int(top[0]), int(top[1])
    has_sizes, has_node_weights, has_link_weights = (digit == "1" for digit in "".join(top[2:3]).zfill(3)[-3:])
    per_node = has_sizes + has_node_weights * int("".join(top[3:]) or 1)
    if not 2 < len(rows) <= nodes or sum(map(len, rows)) != nodes * per_node + 2 * links * (1 + has_link_weights):
        return None
    # A node with no links has an empty line, which is no row. The nodes then go by their lines' numbers.
    numbers = range(1, nodes + 1) if len(rows) == nodes else [line - table.lines[0] for line in table.lines[1:]]
    lines = zip(numbers, rows, strict=True)
    pairs = {(str(node), other) for node, row in lines for other in row[per_node :: 1 + has_link_weights]}
    return refusal(_METIS) if all((other, node) in pairs and node != other for node, other in pairs) else None


def bibliography(facts: Facts) -> Finding | None:
    """Detect a table with a row for each publication, as Scopus, Web of Science, Lens, OpenAlex and PubMed export."""
    table, top = facts.table, facts.table.rows[0]
    keys = list(map(column_key, top[:_MOST_RECORD_COLUMNS]))
    authors, title = (next((keys.index(key) for key in own if key in keys), None) for own in (_AUTHORS, _TITLES))
    if authors is None or title is None or len(top) < _LEAST_RECORD_COLUMNS or named_ends(top):
        return None
    if keys[authors] != "author" or any(";" in "".join(row[authors : authors + 1]) for row in table.rows[:SAMPLE]):
        ends = f"{quoted(top[title])} and {quoted(top[authors])}"
        remedy = f"to link each paper to its authors, set the columns option to {ends}"
        reading = Reading("Links between each paper and its authors", {"columns": (title + 1, authors + 1)})
        return refusal(f"{_BIBLIOGRAPHY}; {_AS_RECORDS}, or {remedy}", reading)
    return None


def prose(facts: Facts) -> Finding | None:
    """Detect running text, which has rows of every length and would pass for lists of neighbours."""
    rows, width = facts.table.rows[:SAMPLE], facts.table.usual_width
    sentences = sum(len(_COMMON_WORDS.intersection(" ".join(row).split())) > 1 for row in rows)
    is_regular = sum(len(row) == width > 1 for row in rows) / len(rows) > _REGULAR_SHARE
    if sentences / len(rows) > _PROSE_SHARE and not is_regular and not any(map(named_ends, rows[:TOP_ROWS])):
        return refusal(f"this seems to be running text, not a table; {_USUAL}")
    return None


def multiline_lists(facts: Facts) -> Finding | None:
    """Detect networkx's form with a node and its degree on one line, and then a line for each neighbour."""
    rows, at, lists = facts.table.rows[:SAMPLE], 0, 0
    while at < len(rows) and len(rows[at]) == 2 and rows[at][1].isdecimal() and len(rows[at][1]) <= _DEGREE_DIGITS:
        count = int(rows[at][1])
        if any(len(row) != 1 for row in rows[at + 1 : at + 1 + count]):
            return None
        at, lists = at + 1 + count, lists + (count > 0)
    if at >= len(rows) and lists > 1:
        return refusal("this is networkx's multiline adjacency list; write it with write_edgelist instead")
    return None
