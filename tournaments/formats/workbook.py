"""A sheet of an .xlsx workbook as rows of tidy cells."""

import io
import warnings
import zipfile
from typing import Any

from ..core.errors import FormatError
from .table import Row, cleaned
from .text import MAX_BYTES


def workbook_rows(data: bytes, notes: list[str], sheet: str | None) -> list[Row]:
    """The named sheet, or the first that holds a table."""
    import openpyxl

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 2 * MAX_BYTES:
            raise FormatError("The workbook unpacks to more than the size limit. Save the one sheet as CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
            names = books[0].sheetnames
            if sheet is not None and sheet not in names:
                raise FormatError(f"There is no sheet {sheet!r}. The sheets are: {', '.join(names)}.")
            for name in [sheet] if sheet else names:
                saved, typed = (book[name] for book in books)
                for page in (saved, typed):
                    page.reset_dimensions()  # a file may claim any size
                lines = enumerate(zip(saved.iter_rows(), typed.iter_rows(), strict=True), 1)
                rows = cleaned(((i, list(map(_text, *cells))) for i, cells in lines), notes)
                if any(len(row.cells) > 1 for row in rows):
                    notes.append(f"Took the sheet {name!r}.")
                    return rows
    except FormatError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise FormatError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    raise FormatError("The workbook holds no table.")


def _text(saved: Any, typed: Any) -> str:
    value = saved.value
    if value is None and saved.data_type == "n" and typed.data_type == "f":
        raise FormatError(
            f"Cell {typed.coordinate} holds a formula that was never calculated. "
            "Open the workbook in a spreadsheet program and save it again."
        )
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
