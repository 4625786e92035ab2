"""Delimited text and workbooks as rows of tidy cells."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from ..errors import FormatError
from ..tournament import Vertex
from .text import MAX_BYTES, excerpt, tidy

MAX_CELLS = 26_000_000  # a labelled matrix at the vertex limit

_NUMBER = re.compile(r"[-+]?(\d{1,18}([.,]\d*)?|[.,]\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_ARROW = re.compile(r"-{1,2}>|→|=>| > | beats ")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def number(cell: str) -> float | None:
    """The value of a cell, with a decimal point or a decimal comma."""
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def labels(names: Sequence[str]) -> list[Vertex]:
    """Names as they are, or as integers if every one is written as an integer."""
    if all(re.fullmatch(r"0|-?[1-9][0-9]{0,14}", name) for name in names):
        return [int(name) for name in names]
    return list(names)


def text_rows(text: str, notes: list[str]) -> list[Row]:
    """Split text at the separator that gives the most even table."""
    lines = text.split("\n")
    if re.fullmatch(r'"?sep=."?\s*', lines[0], re.IGNORECASE):
        lines[0] = ""
    lines = ["" if re.match(r"\s*(#(\s|#|$)|% |//)", line) else line for line in lines]
    sample = list(islice(filter(str.strip, lines), 40))
    if 2 * sum(bool(_ARROW.search(line)) for line in sample) > len(sample):
        pieces = ((i, arc) for i, line in enumerate(lines, 1) for arc in _arcs_on(line))
        return _cleaned(((i, _ARROW.split(arc)) for i, arc in pieces), notes)

    def evenness(separator: str) -> float:
        widths = Counter(len(cells) for _, cells in _split(sample, separator) if len(cells) > 1)
        return max(widths.values(), default=0) / len(sample) if sample else 0

    # A comma may be a decimal mark and a space part of a name, so the others come first.
    separator = next((mark for mark in "\t;|," if evenness(mark) >= 0.5), " ")
    if separator == " ":
        lines = [line.replace("\t", " ").replace("\xa0", " ").strip() for line in lines]
    elif separator != ",":
        notes.append(f"Cells are separated by {excerpt(separator)}.")
    return _cleaned(_split(lines, separator), notes)


def workbook_rows(data: bytes, notes: list[str], sheet: str | None) -> list[Row]:
    """The named sheet of an .xlsx workbook, or the first that holds a table."""
    import openpyxl

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 2 * MAX_BYTES:
            raise FormatError("The workbook unpacks to more than the size limit. Save the one sheet as CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise FormatError(f"There is no sheet {sheet!r}. The sheets are: {', '.join(book.sheetnames)}.")
            for name in [sheet] if sheet else book.sheetnames:
                page = book[name]
                page.reset_dimensions()  # a file may claim any size
                values = enumerate(page.iter_rows(values_only=True), 1)
                rows = _cleaned(((i, [_cell_text(v) for v in row]) for i, row in values), notes)
                if any(len(row.cells) > 1 for row in rows):
                    notes.append(f"Took the sheet {name!r}.")
                    return rows
    except FormatError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise FormatError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    raise FormatError("The workbook holds no table.")


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def _arcs_on(line: str) -> list[str]:
    return re.split("[,;]", line) if len(_ARROW.findall(line)) > 1 else [line.rstrip(" ,;")]


def _split(lines: list[str], separator: str) -> Iterable[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, cells
    except csv.Error:
        raise FormatError(f"Line {reader.line_num} has a very long cell or an unclosed quotation mark.") from None


def _is_title(row: Row, usual_width: int) -> bool:
    """A few words above a much wider table, such as "Exported, 3 May"."""
    return 2 * len(row.cells) < usual_width and number(row.cells[0]) is None and row.cells[0] != ""


def _cleaned(raw: Iterable[tuple[int, list[str]]], notes: list[str]) -> list[Row]:
    """Drop blank rows, empty margins and title rows, and undo the apostrophe that keeps a name from being a formula."""
    rows, size = [], 0
    for line, cells in raw:
        if (size := size + len(cells) + 1) > MAX_CELLS:
            raise FormatError(f"The table has more than {MAX_CELLS:,} cells. Use a part of the data.")
        cells = [cell if cell.isalnum() else re.sub(r"^'(?='*[-=+@#%/])", "", tidy(cell)) for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    if any(len(row.cells) > 1 for row in rows[:50]):
        usual = Counter(len(row.cells) for row in rows[:50] if len(row.cells) > 1).most_common(1)[0][0]
        titles = next(i for i, row in enumerate(rows) if len(row.cells) > 1 and not _is_title(row, usual))
        notes.extend(
            f"Skipped the title {excerpt(row.cells[0])}." for row in rows[:titles][:3] if number(row.cells[0]) is None
        )
        rows = [row for row in rows[:titles] if number(row.cells[0]) is not None][-1:] + rows[titles:]
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    if margin and not (margin == 1 and len(rows) == max(len(row.cells) for row in rows)):  # or a blank diagonal
        rows = [Row(row.line, row.cells[margin:]) for row in rows]
    return rows
