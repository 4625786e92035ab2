"""Delimited text as rows of tidy cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from ..core.errors import FormatError
from ..core.tournament import Vertex
from .notation import arcs_on, has_arrow, plain_rows
from .text import excerpt, tidy

MAX_CELLS = 26_000_000  # a labelled matrix on 5,000 vertices

_NUMBER = re.compile(r"[-+]?(\d{1,18}([.,]\d*)?|[.,]\d+)([eE][-+]?\d{1,2})?", re.ASCII)
GROUPED = re.compile(r"[1-9]\d{0,2}(([,'’ ]\d{3}){1,5}|(\.\d{3}){2,5})", re.ASCII)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def number(cell: str) -> float | None:
    """The value of a cell, with a decimal point or comma. 1,200 is twelve hundred; 1,2 and 0,200 are not."""
    if not cell.isalnum() and GROUPED.fullmatch(cell):
        return float(re.sub(r"\D", "", cell))
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def labels(names: Sequence[str]) -> list[Vertex]:
    """Names as they are, or as integers if every one is written as an integer."""
    if all(re.fullmatch(r"0|-?[1-9][0-9]{0,14}", name) for name in names):
        return [int(name) for name in names]
    return list(names)


def text_rows(text: str, notes: list[str]) -> list[Row]:
    """Split text at the separator that gives the most even table."""
    lines = plain_rows(text).split("\n")
    if re.fullmatch(r'"?sep=."?\s*', lines[0], re.IGNORECASE):
        lines[0] = ""
    lines = ["" if re.match(r"\s*(#(\s|#|$)|% |//)", line) else line for line in lines]
    sample = list(islice(filter(str.strip, lines), 40))
    if 2 * sum(map(has_arrow, sample)) > len(sample):
        return cleaned(((i, arc) for i, line in enumerate(lines, 1) for arc in arcs_on(line)), notes)

    def evenness(separator: str) -> float:
        widths = Counter(len(cells) for _, cells in _split(sample, separator) if len(cells) > 1)
        return max(widths.values(), default=0) / len(sample) if sample else 0

    # A comma may be a decimal mark and a space part of a name, so the others come first.
    separator = next((mark for mark in "\t;|," if evenness(mark) >= 0.5), " ")
    if separator == " ":
        lines = [line.replace("\t", " ").replace("\xa0", " ").strip() for line in lines]
    elif separator != ",":
        notes.append(f"Cells are separated by {excerpt(separator)}.")
    return cleaned(_split(lines, separator), notes)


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


def _with_zeros(rows: list[Row], blank_lines: list[int], width: int) -> list[Row] | None:
    """A square of numbers with blanks for zeros, if these rows are one. Its blank row is a vertex that beats nobody."""
    head = [row for row in rows[:1] if len(row.cells) == width and all(row.cells) and number(row.cells[0]) is None]
    body = sorted(rows[len(head) :] + [Row(line, []) for line in blank_lines])
    if not blank_lines or not len(body) == width > 2 or any(row.at(i) for i, row in enumerate(body)):
        return None
    if any(cell and number(cell) is None for row in body for cell in row.cells):
        return None
    return head + [Row(row.line, [row.at(i) or "0" for i in range(width)]) for row in body]


def cleaned(raw: Iterable[tuple[int, list[str]]], notes: list[str]) -> list[Row]:
    """Drop blank rows, empty margins and title rows, and undo the apostrophe that keeps a name from being a formula."""
    rows, blank_lines, size, width = [], [], 0, 0
    for line, cells in raw:
        if (size := size + len(cells) + 1) > MAX_CELLS:
            raise FormatError(f"The table has more than {MAX_CELLS:,} cells. Use a part of the data.")
        cells = [cell if cell.isalnum() else re.sub(r"^'(?='*[-=+@#%/])", "", tidy(cell)) for cell in cells]
        if len(cells) > 1 and not any(cells):
            blank_lines.append(line)
        width = max(width, len(cells))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    if rows and (square := _with_zeros(rows, blank_lines, width)):
        return square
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
