"""Tables as CSV: coordinates with attributes, links, groups, flows, and the convergence history."""

import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.io.tables.cells import shielded
from hypviz.io.writers.columns import exported_nodes, link_frame
from hypviz.io.writers.group_frames import flow_frame, group_frame
from hypviz.plot.view import View


def write_coordinates(embedding: Embedding, view: View) -> bytes:
    return csv_bytes(exported_nodes(embedding, view))


def write_links(embedding: Embedding, _: View) -> bytes:
    return csv_bytes(link_frame(embedding))


def write_groups(embedding: Embedding, view: View) -> bytes:
    return csv_bytes(group_frame(embedding, view))


def write_flows(embedding: Embedding, view: View) -> bytes:
    return csv_bytes(flow_frame(embedding, view))


def write_history(embedding: Embedding, _: View) -> bytes:
    return csv_bytes(embedding.history.assign(loss=embedding.loss))


def csv_bytes(table: pd.DataFrame) -> bytes:
    """UTF-8, with text that a spreadsheet would run as a formula behind an apostrophe."""
    safe = pd.DataFrame({place: _shielded_column(column) for place, (_, column) in enumerate(table.items())})
    header = [shielded(str(name)) for name in table.columns]
    return str(safe.to_csv(index=False, header=header, lineterminator="\r\n")).encode("utf-8", "replace")


def _shielded_column(column: pd.Series) -> pd.Series:
    if pd.api.types.is_numeric_dtype(column):
        return column
    return column.map(lambda cell: shielded(str(cell)), na_action="ignore")
