"""An Excel workbook of the nodes, links and flows. Excel guesses a CSV file's encoding and types, often wrongly."""

import io
import sys
from contextlib import suppress
from typing import Any

import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.core.network import arcs
from hypviz.io.writers.columns import exported_nodes, link_frame, without_control_characters
from hypviz.io.writers.group_frames import flow_frame, group_frame, strength_frame
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, cannot
from hypviz.runtime.words import counted, some

_MOST_ROWS = 1_048_575  # Excel's, less the header.
_MOST_COLUMNS = 16_384
_LONGEST_TEXT = 32_767  # in a cell. Excel counts in UTF-16, where an emoji takes two.
_LARGEST_EXACT = 10**15  # Excel keeps 15 digits.


def write_workbook(embedding: Embedding, view: View) -> tuple[bytes, str]:
    """The file, and a note on whatever Excel has no room for."""
    sheets, notes = {"Nodes": exported_nodes(embedding, view)}, []
    for size, most, unit in zip(sheets["Nodes"].shape, (_MOST_ROWS, _MOST_COLUMNS), ("rows", "columns"), strict=True):
        if size > most:
            raise InputError(f"Excel holds at most {most:,} {unit}, which is too few for the nodes; save them as CSV.")
    if len(arcs(embedding.source)) <= _MOST_ROWS:
        sheets["Links"] = link_frame(embedding)
    else:
        notes.append("The links are too many for Excel, so the workbook leaves them out.")
    if embedding.network.directed or embedding.network.weights is not None:
        sheets |= {"Groups": group_frame(embedding, view), "Flows": flow_frame(embedding, view)}
        sheets["Strengths"] = strength_frame(embedding)
    data, cut = _workbook_bytes(sheets)
    if cut:
        cells = f"{counted(len(cut), 'cell')} under {some(list(dict.fromkeys(cut)))}"
        notes.append(f"Cut {cells} to the {_LONGEST_TEXT:,} characters that Excel holds; a CSV file keeps them all.")
    return data, " ".join(notes)


def _workbook_bytes(sheets: dict[str, pd.DataFrame]) -> tuple[bytes, list[str]]:
    """The file, and the column of each cell that was cut."""
    import openpyxl  # Slow to import, and rarely needed.

    book, file, cut = openpyxl.Workbook(write_only=True), io.BytesIO(), []
    try:
        for title, table in sheets.items():
            sheet = book.create_sheet(title)
            cut += _fill(sheet, table)
            sheet.close()
        book.save(file)
    except _write_errors() as error:  # openpyxl keeps each sheet in a temporary file.
        for sheet in book.worksheets:
            with suppress(Exception):  # Left open, it would fail again when it is collected, with a traceback.
                sheet.close()
        raise cannot("write the workbook's temporary files", error) from None
    return file.getvalue(), cut


def _write_errors() -> tuple[type[Exception], ...]:
    """openpyxl writes with lxml if that is installed, which has an error of its own for a full disk."""
    lxml = sys.modules.get("lxml.etree")
    return (OSError, lxml.SerialisationError) if lxml else (OSError,)


def _fill(sheet: Any, table: pd.DataFrame) -> list[str]:
    """Write a table to a sheet, and return the column of each cell that was cut."""
    from openpyxl.cell import WriteOnlyCell

    names, cut = list(table.columns), []

    def cell(name: str, value: object) -> object:
        if value is None or (isinstance(value, int | float) and abs(value) < _LARGEST_EXACT):
            return value
        whole = without_control_characters(str(value))
        fitting = whole.encode("utf-16-le")[: 2 * _LONGEST_TEXT].decode("utf-16-le", "ignore")
        if fitting != whole:
            cut.append(name)
        text = WriteOnlyCell(sheet, fitting)
        text.data_type = "s"  # Or text that starts with = would be a formula.
        return text

    sheet.freeze_panes = "A2"
    for row in [names, *table.astype(object).where(table.notna(), None).to_numpy().tolist()]:
        sheet.append(list(map(cell, names, row)))
    return cut
