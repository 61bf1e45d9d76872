"""Excel workbooks (.xlsx) as tables."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from hypviz.io.parts import is_zip, zip_names
from hypviz.io.source import Source
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.table import Table, tidy_table
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES

_MERGED_DOWN = re.compile(r'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})"')

# It warns of styles and extensions, which we do not read. A filter set around each call would not be thread-safe.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")

_ROWS_PER_CHECK = 256
_BYTES_PER_CELL = 8  # Empty cells count too: one far-off cell makes a long row, or many rows.


def is_workbook(source: Source) -> bool:
    return is_zip(source) and "xl/workbook.xml" in zip_names(source)


def read_sheets(source: Source) -> dict[str, Table]:
    """The sheets that hold anything, by name. Formulas give the values last saved with them."""
    import openpyxl  # Slow to import, and rarely needed. With defusedxml it refuses DTD entities.

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            BYTES.check(sum(part.file_size for part in archive.infolist()), f"{source.name}, unpacked,")
            if "xl/workbook.xml" not in archive.namelist():
                raise source.error("this is a zip archive, not a workbook; unpack it and open the file inside")
        book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
        tables = {sheet.title: tidy_table(source, _unmerged(_rows(source, sheet), sheet)) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception:  # openpyxl lets every kind of error out of a damaged file.
        raise source.error("the workbook is damaged; save it again as .xlsx or CSV") from None
    tables = {name: table for name, table in tables.items() if table.rows}
    if not tables:
        raise source.error("the workbook is empty")
    return tables


def _unmerged(rows: Iterator[tuple[int, list[str]]], sheet: Any) -> Iterator[tuple[int, list[str]]]:
    """A cell that is merged down a column holds its value in every row, as when pandas writes a repeated source."""
    from openpyxl.utils import column_index_from_string

    with sheet._get_source() as file:  # In its streaming mode openpyxl has no other way to the merged ranges.
        merged = _MERGED_DOWN.findall(file.read().decode(errors="replace"))
    starts: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in merged:
        starts.setdefault(int(first), []).append((column_index_from_string(letters) - 1, int(last)))
    held: dict[int, tuple[str, int]] = {}
    for number, cells in rows:
        for column, (text, last) in held.items():
            if number <= last and column < len(cells) and any(cells):
                cells[column] = cells[column] or text
        held |= {column: (cells[column], last) for column, last in starts.get(number, ()) if column < len(cells)}
        yield number, cells


def _rows(source: Source, sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # Many programs state a wrong size.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row) + 1
        if not number % _ROWS_PER_CHECK:
            BYTES.check(_BYTES_PER_CELL * cells, f"{source.name}, unpacked,")
        yield number, [cell_text(value) for value in row]
