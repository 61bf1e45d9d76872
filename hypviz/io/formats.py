"""The tables of network formats that can be read, and how each is recognised."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from hypviz.io.draft import Draft
from hypviz.io.foreign import refuse_foreign_text
from hypviz.io.options import ReadOptions
from hypviz.io.parts import is_zip, zip_names
from hypviz.io.readers import dot, infomap, newick
from hypviz.io.readers.arrays import read_mat, read_npy, read_npz
from hypviz.io.readers.gexf import read_gexf
from hypviz.io.readers.gml import read_gml
from hypviz.io.readers.graphml import read_graphml
from hypviz.io.readers.matrix_market import read_matrix_market
from hypviz.io.readers.node_link import read_node_link
from hypviz.io.readers.pajek import read_pajek
from hypviz.io.readers.shapes import TABLE_FORMATS
from hypviz.io.readers.sif import read_sif
from hypviz.io.source import Source
from hypviz.runtime.errors import one_of


@dataclass(frozen=True)
class Format:
    read: Callable[[Source, str, ReadOptions], Draft]
    suffixes: tuple[str, ...]
    signature: str | None  # A pattern for the start of the file. It outranks the suffix.


_XML_PROLOGUE = r"\s*(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)\s*)*+"
_GML_PROLOGUE = r'(?:\s|#[^\n]*|(?!graph)\w+[ \t]+(?:"[^"]*"|[\d.]+))*+'
_PAJEK_START = rf"(?:[^\n]*\n){{0,50}}?\s*\*(?:(?:vertices|network)\b|{infomap.HEADINGS}[ \t\d]*\n)"

FORMATS = {
    "gml": Format(read_gml, (".gml",), _GML_PROLOGUE + r"graph\s*\["),
    "graphml": Format(read_graphml, (".graphml",), _XML_PROLOGUE + r"<(?:\w+:)?graphml[\s>]"),
    "gexf": Format(read_gexf, (".gexf",), _XML_PROLOGUE + r"<(?:\w+:)?gexf[\s>]"),
    "pajek": Format(read_pajek, (".paj", ".pajek"), _PAJEK_START),
    "mtx": Format(read_matrix_market, (".mtx",), r"\s*%+\s*MatrixMarket"),
    "sif": Format(read_sif, (".sif",), None),
    "json": Format(read_node_link, (".json", ".cyjs"), r'\s*(?:\{\s*"|\[\s*[\[{])'),
    "dot": Format(dot.read_dot, (".dot", ".gv"), dot.SIGNATURE),
    "newick": Format(newick.read_newick, (".nwk", ".newick", ".tre", ".nhx", ".treefile"), newick.SIGNATURE),
}
BINARY_FORMATS = {"npy": read_npy, "npz": read_npz, "mat": read_mat}
_TABLE_NAMES = ("csv", "tsv", "txt", "xlsx", "parquet", "zip")  # These hold a table of any shape.
_ALIASES = {
    **{"net": "pajek", "matrixmarket": "mtx", "gv": "dot", "graphviz": "dot", "nwk": "newick", "vosviewer": "json"},
    **{"edges": "edgelist", "adjacency": "matrix", "adjlist": "neighbours", "neighbors": "neighbours"},
}


def format_name(given: object) -> str:
    name = given.lower().lstrip(".") if isinstance(given, str) else given
    return one_of("format", _ALIASES.get(str(name), name), [*TABLE_FORMATS, *FORMATS, *BINARY_FORMATS, *_TABLE_NAMES])


def binary_format(source: Source) -> str | None:
    if is_zip(source):
        return "npz" if all(name.endswith(".npy") for name in zip_names(source)) else None
    if source.data.startswith(b"\x93NUMPY"):
        return "npy"
    is_version_4 = source.suffix == ".mat" and b"\0" in source.data[:4]
    return "mat" if source.data.startswith(b"MATLAB 5.0") or is_version_4 else None


def detect_format(source: Source, text: str) -> str | None:
    """One of FORMATS, or None for a table."""

    def starts_with(pattern: str) -> bool:
        return re.match(pattern, text[:20_000], re.IGNORECASE | re.DOTALL) is not None

    by_content = (name for name, f in FORMATS.items() if f.signature and starts_with(f.signature))
    by_suffix = (name for name, f in FORMATS.items() if source.suffix in f.suffixes)
    found = next(by_content, None) or next(by_suffix, None)
    if found in (None, "json", "newick"):  # Other formats share the endings of these.
        refuse_foreign_text(source, text)
    return found
