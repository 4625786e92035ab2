"""A sheet of an .xlsx workbook as rows of tidy cells."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ..core.errors import FormatError
from .table import Row, cell_text, cleaned

MAX_UNPACKED = 24 * 2**20  # of sheets and their text
MAX_SPREAD = 3 * 10**8  # rows × columns, the empty cells counted


def workbook_rows(data: bytes, notes: list[str], sheet: str | None) -> list[Row]:
    """The named sheet, or else the first that holds a table. Hidden sheets come last."""
    try:
        import openpyxl
    except ImportError:
        raise FormatError("Reading a workbook needs openpyxl, which is not here. Save the sheet as CSV.") from None

    try:
        parts = [part for part in zipfile.ZipFile(io.BytesIO(data)).infolist() if part.filename.endswith(".xml")]
        if sum(part.file_size for part in parts) > MAX_UNPACKED:
            raise FormatError(f"The workbook unpacks to more than {MAX_UNPACKED >> 20} MB. Save the one sheet as CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            names = [page.title for page in sorted(book.worksheets, key=lambda page: page.sheet_state != "visible")]
            if sheet is not None and sheet not in names:
                raise FormatError(f"There is no sheet {sheet!r}. The sheets are: {', '.join(names)}.")
            for name in [sheet] if sheet else names:
                values = list(_values(book[name]))
                if any(_is_formula(value) for row in values for value in row):
                    saved = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
                    values = list(_calculated(saved, values))
                rows = cleaned(((i, list(map(cell_text, row))) for i, row in enumerate(values, 1)), notes)
                if any(len(row.cells) > 1 for row in rows):
                    notes.append(f"Took the {'' if book[name].sheet_state == 'visible' else 'hidden '}sheet {name!r}.")
                    return rows
    except FormatError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise FormatError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    raise FormatError("The workbook holds no table.")


def _values(page: Any) -> Iterator[list[Any]]:
    """Each row as far as its last value. Cells that have only a style can reach out to column XFD."""
    page.reset_dimensions()  # a file may claim any size
    spread = 0
    for row in page.iter_rows(values_only=True):
        if (spread := spread + len(row)) > MAX_SPREAD:
            raise FormatError("The sheet has too many formatted but empty cells. Save it as CSV.")
        end, left = 0, len(row) - row.count(None)
        while left:
            end, left = end + 1, left - (row[end] is not None)
        yield list(row[: max(end, min(len(row), 200))])


def _is_formula(value: object) -> bool:
    return value.startswith("=") if isinstance(value, str) else hasattr(value, "ref")


def _calculated(page: Any, typed: list[list[Any]]) -> Iterator[list[Any]]:
    page.reset_dimensions()
    for cells, row in zip(page.iter_rows(max_col=max(map(len, typed))), typed, strict=False):
        for cell, value in zip(cells, row, strict=False):
            if cell.value is None and cell.data_type == "n" and _is_formula(value):
                raise FormatError(
                    f"Cell {cell.coordinate} holds a formula that was never calculated. "
                    "Open the workbook in a spreadsheet program and save it again."
                )
        yield [cell.value for cell in cells[: len(row)]]
