"""The table of network formats that can be read, and how each is recognised."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from hypviz.io.draft import Draft
from hypviz.io.options import ReadOptions
from hypviz.io.readers.edge_table import read_edge_table
from hypviz.io.readers.gexf import read_gexf
from hypviz.io.readers.gml import read_gml
from hypviz.io.readers.graphml import read_graphml
from hypviz.io.readers.matrix import looks_like_matrix, read_matrix
from hypviz.io.readers.matrix_market import read_matrix_market
from hypviz.io.readers.node_link import read_node_link
from hypviz.io.readers.pajek import read_pajek
from hypviz.io.readers.sif import read_sif
from hypviz.io.source import Source
from hypviz.io.tables.table import Table
from hypviz.runtime.errors import one_of


@dataclass(frozen=True)
class Format:
    read: Callable[[Source, str, ReadOptions], Draft]
    suffixes: tuple[str, ...]
    signature: str | None  # A pattern for the start of the file. It outranks the suffix.


_XML_PROLOGUE = r"\s*(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)\s*)*+"
_GML_PROLOGUE = r'(?:\s|#[^\n]*|(?!graph)\w+[ \t]+(?:"[^"]*"|[\d.]+))*+'

FORMATS = {
    "gml": Format(read_gml, (".gml",), _GML_PROLOGUE + r"graph\s*\["),
    "graphml": Format(read_graphml, (".graphml",), _XML_PROLOGUE + r"<(?:\w+:)?graphml[\s>]"),
    "gexf": Format(read_gexf, (".gexf",), _XML_PROLOGUE + r"<(?:\w+:)?gexf[\s>]"),
    "pajek": Format(read_pajek, (".paj", ".pajek"), r"(?:[^\n]*\n){0,50}?\s*\*(?:vertices|network)\b"),
    "mtx": Format(read_matrix_market, (".mtx",), r"\s*%+\s*MatrixMarket"),
    "sif": Format(read_sif, (".sif",), None),
    "json": Format(read_node_link, (".json", ".cyjs"), r'\s*(?:\{\s*"|\[\s*[\[{])'),
}
TABLE_FORMATS = {"edgelist": read_edge_table, "matrix": read_matrix}
_TABLE_NAMES = ("csv", "tsv", "txt", "xlsx")  # A table of either kind.
_ALIASES = {"net": "pajek", "matrixmarket": "mtx", "edges": "edgelist", "adjacency": "matrix"}
_EXPORT = "export the network as CSV, GML or GraphML"
_FOREIGN = {
    r"\s*<(?:\?xml|!doctype|html)": "this is a web page or an unknown kind of XML",
    r"\s*(?:strict\s+)?(?:di)?graph\b[^\n,;]*\s*\{": "this is a Graphviz file",
    r"\s*dl[\s,]+n\s*=": "this is a UCINET file",
    r"\s*nodedef>": "this is a GDF file",
    r"\s*LEDA\.GRAPH": "this is a LEDA file",
    r"%PDF-|\{\\rtf": "this is a document",
}


def format_name(given: object) -> str:
    name = given.lower().lstrip(".") if isinstance(given, str) else given
    return one_of("format", _ALIASES.get(str(name), name), [*TABLE_FORMATS, *FORMATS, *_TABLE_NAMES])


def detect_format(source: Source, text: str) -> str | None:
    """One of FORMATS, or None for a table."""

    def starts_with(pattern: str) -> bool:
        return re.match(pattern, text[:20_000], re.IGNORECASE | re.DOTALL) is not None

    by_content = (name for name, f in FORMATS.items() if f.signature and starts_with(f.signature))
    by_suffix = (name for name, f in FORMATS.items() if source.suffix in f.suffixes)
    found = next(by_content, None) or next(by_suffix, None)
    if found is None and source.suffix == ".lgl":  # Its rows would pass for links.
        raise source.error(f"this is an LGL file; {_EXPORT}")
    for pattern, kind in _FOREIGN.items():
        if found is None and starts_with(pattern):
            raise source.error(f"{kind}; {_EXPORT}")
    return found


def read_table(table: Table, format: str | None, options: ReadOptions) -> Draft:
    if not table.rows:
        raise table.source.error("the file has no links, only comments and empty rows")
    if format not in TABLE_FORMATS:
        format = "matrix" if options.columns is None and looks_like_matrix(table) else "edgelist"
    return TABLE_FORMATS[str(format)](table, options)
