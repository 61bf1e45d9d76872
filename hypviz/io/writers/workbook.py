"""An Excel workbook of the nodes and the links. Excel guesses a CSV file's encoding and types, and often wrongly."""

import io
import math
from typing import Any

import pandas as pd

from hypviz.embedding import Embedding
from hypviz.io.writers.columns import exported_nodes, link_frame, without_control_characters
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError

_MOST_ROWS = 1_048_575  # Excel's, less the header.
_LARGEST_EXACT = 10**15  # Excel keeps 15 digits.


def write_workbook(embedding: Embedding, view: View) -> tuple[bytes, str]:
    import openpyxl  # Slow to import, and rarely needed.

    sheets, note = {"Nodes": exported_nodes(embedding, view)}, ""
    if len(sheets["Nodes"]) > _MOST_ROWS:
        raise InputError(f"Excel holds at most {_MOST_ROWS:,} rows, which is too few for the nodes; save them as CSV.")
    if len(links := link_frame(embedding)) <= _MOST_ROWS:
        sheets["Links"] = links
    else:
        note = "The links are too many for Excel, so the workbook has only the nodes."
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, table in sheets.items():
        _fill(book.create_sheet(title), table)
    book.save(file)
    return file.getvalue(), note


def _fill(sheet: Any, table: pd.DataFrame) -> None:
    from openpyxl.cell import WriteOnlyCell

    def cell(value: object) -> object:
        if value is None or (isinstance(value, int | float) and math.isfinite(value) and abs(value) < _LARGEST_EXACT):
            return value
        text = WriteOnlyCell(sheet, without_control_characters(str(value)))
        text.data_type = "s"  # Or text that starts with = would be a formula.
        return text

    sheet.freeze_panes = "A2"
    for row in [list(table.columns), *table.astype(object).where(table.notna(), None).to_numpy().tolist()]:
        sheet.append(list(map(cell, row)))
