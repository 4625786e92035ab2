"""Cells from text with separators: CSV and its kin, Markdown, spaces, and the fixed width that programs print."""

import csv
import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice, pairwise

from ..core.errors import FormatError
from .headings import stated_roles
from .table import Row, cleaned, number
from .text import excerpt

_COMMENT = re.compile(r"\s*(#(\s|#|$)|% |//)")
_RULED = "-=:+| \t" + "".join(map(chr, range(0x2500, 0x2580)))
_PRINTED = re.compile(r"\[\d+ rows x \d+ columns\]|\s*(<\w+>\s*)+|shape: \(.*")  # what pandas, R and polars add
HEAD = 40  # the lines from which the layout is told


def delimited_rows(text: str, notes: list[str]) -> list[Row]:
    """Split text at the separator that gives the most even table."""
    lines = _without_asides(text.split("\n"))
    sample = list(islice(filter(str.strip, lines), HEAD))
    if sum(bool(re.match(r"\s*[|│║].*[|│║]\s*$", line)) for line in sample) > len(sample) / 2:
        return cleaned(((i, _between_bars(line)) for i, line in enumerate(lines, 1)), notes)

    def evenness(separator: str) -> float:
        widths = Counter(len(cells) for _, cells in _split(sample, separator) if len(cells) > 1)
        return max(widths.values(), default=0) / len(sample) if sample else 0

    # A comma may be a decimal mark and a space part of a name, so the others come first.
    separator = next((mark for mark in "\t;|," if evenness(mark) >= 0.5), "")
    separator = separator or next(
        (mark for mark in "\t;," if sum(mark in line for line in sample) > len(sample) / 2), " "
    )
    if separator != " ":
        if separator != ",":
            notes.append(f"Cells are separated by {excerpt(separator)}.")
        return cleaned(_split(lines, separator), notes)
    if any({"...", "…", "⋮"}.intersection(line.split()) for line in lines[:200]):
        raise FormatError("This printed table has been cut short with dots. Pass the table itself, or save it as CSV.")
    if columns := _fixed_columns(lines) if len(lines) <= 5000 else None:
        return cleaned(((i, [line[a:b] for a, b in columns]) for i, line in enumerate(lines, 1) if line.strip()), notes)
    return cleaned(_split((line.replace("\t", " ").replace("\xa0", " ").strip() for line in lines), " "), notes)


def _without_asides(lines: list[str]) -> list[str]:
    """Blank the comments and rules, so that lines keep their numbers. A comment that names the columns stays."""
    if re.fullmatch(r'"?sep=."?\s*', lines[0], re.IGNORECASE):
        lines[0] = ""
    first = next((i for i, line in enumerate(lines) if line.strip() and not _COMMENT.match(line)), 0)
    heading = ""
    if first and _COMMENT.match(lines[first - 1]):
        heading = re.sub(r"^[\s#%/]+((columns?|format|fields)\s*:\s*)?", "", lines[first - 1], flags=re.IGNORECASE)
        names, cells = (
            re.split(r"\s*[,;\t]\s*" if re.search("[,;\t]", line) else r"\s+", line.strip())
            for line in (heading, lines[first])
        )
        if (
            len(names) != len(cells)
            or len(set(stated_roles(Row(0, names)).values())) < 2
            or stated_roles(Row(0, cells))
        ):
            heading = ""
    kept = [
        "" if not line[:1].isalnum() and (_COMMENT.match(line) or _is_rule(line) or _PRINTED.fullmatch(line)) else line
        for line in lines
    ]
    if heading:
        kept[first - 1] = heading
    return kept


def _is_rule(line: str) -> bool:
    return not line.strip(_RULED) and bool(re.search(r"---|===|──|══|-:|:-|\|-+\|", line))


def _between_bars(line: str) -> list[str]:
    """The cells of a line of Markdown or of a boxed table, without bold type."""
    cells = re.split(r"(?<!\\)[|│║]", line.strip())
    cells = cells[1:-1] if len(cells) > 2 else cells
    return [re.sub(r"^(\*\*|__|`)(.+)\1$", r"\2", cell.strip()).replace("\\|", "|") for cell in cells]


def _split(lines: Iterable[str], separator: str) -> Iterable[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, cells
    except csv.Error:
        raise FormatError(f"Line {reader.line_num} has a very long cell or an unclosed quotation mark.") from None


def _fixed_columns(lines: list[str]) -> list[tuple[int, int]] | None:
    """Where the columns stand, if they are aligned and splitting at every space would not do."""
    lines = [line.rstrip() for line in lines if line.strip()]
    if len(lines) < 2 or any('"' in line or "\t" in line or len(line) > 2000 for line in lines):
        return None
    heading, *counts = (len(line.split()) for line in lines)
    if (
        len(set(counts)) == 1
        and counts[0] - heading in (0, 1)
        and not _has_blank_diagonal(counts[0], heading, len(counts), lines)
    ):
        return None
    inked = "".join("x" if any(line[i : i + 1].strip() for line in lines) else " " for i in range(max(map(len, lines))))
    for pattern in (r"x+(?: x+)*", "x+"):  # two spaces between columns, or else one
        columns = [found.span() for found in re.finditer(pattern, inked)]
        if pattern == "x+":  # a column with no heading is the first word of names that are aligned to the right
            ends = [end for i, (start, end) in enumerate(columns) if not i or lines[0][start:end].strip()]
            columns = list(pairwise([0, *ends[:-1], len(inked)]))
        cells = [line[start:end].split() for line in lines[:HEAD] for start, end in columns]
        if len(columns) > 1 and not any(sum(number(word) is not None for word in words) > 1 for words in cells):
            return columns
    return None


def _has_blank_diagonal(cells: int, headings: int, rows: int, lines: list[str]) -> bool:
    """A square with names on both sides, in which each row has one cell too few."""
    return cells == headings == rows and lines[0].split() == [line.split()[0] for line in lines[1:]]
