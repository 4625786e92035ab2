"""Square tables: adjacency and win-count matrices, grids of results, and crosstables. Row beats column."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from math import isclose

import numpy as np

from ..core.errors import FormatError, listing
from ..core.tournament import MAX_VERTICES, Vertex, require_size
from .headings import LOSER, WINNER, is_of_second, key
from .scores import DATES, by_score, is_date
from .table import Row, labels, number
from .tally import SAMPLE, Seen, Tally
from .text import Guess, excerpt

GRID = "a grid of results"

_TOTAL = re.compile(r"(grand )?totals?|sums?|all|Σ|wins|losses", re.IGNORECASE)
_NOTHING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "x", "×", "-", "–", "—", "*", ".", "\\", "false"}
_WON, _LOST, _DRAWN = ("w", "win", "won", "+"), ("l", "loss", "lost"), ("d", "draw", "=")


@lru_cache(maxsize=4096)
def _value(cell: str) -> float | None:
    """The wins of the row. A result such as 1-3 or L gives −1: a win of the column."""
    word = cell.casefold()
    if word in _NOTHING or re.fullmatch(r"([-x*#/·•■])\1*", word):
        return 0.0
    if _is_result(cell):
        return 1 if word in _WON else -1 if word in _LOST else by_score(re.sub("^[WLD] ", "", cell)) or 0
    value = {"true": 1.0, "½": 0.5, "1/2": 0.5, "1½": 1.5}.get(word, number(cell))
    return None if value is None or value < 0 else value


@lru_cache(maxsize=4096)
def _is_result(cell: str) -> bool:
    return cell.casefold() in (*_WON, *_LOST, *_DRAWN, "p-p") or (
        not is_date(cell) and by_score(re.sub("^[WLD] ", "", cell)) is not None
    )


def _is_name(cell: str) -> bool:
    return (_value(cell) is None and number(cell) is None) or cell.casefold() in (*_WON, *_LOST, *_DRAWN)


def read_matrix(rows: list[Row], notes: list[str], named: bool = False) -> Tally | None:
    """The matrix in these rows, or None if they do not look like one. With `named`, its headings must show it."""
    if (
        len(rows[0].cells) == 1
        and re.fullmatch("[0-9]{1,18}", rows[0].cells[0])
        and rows[0].cells != ["0"]
        and not named
    ):
        return _read_lolib(rows)
    if len(rows) > MAX_VERTICES + 2:
        return None
    rows, remarks = _without_totals(rows)
    tally = _read_crosstable(rows, remarks) or (None if named else _read_grid(rows, remarks))
    if tally is None:
        return None
    notes.extend(remarks)
    rows_are, _, columns_are = (key(part) for part in re.split(r"([\\/]|$)", rows[0].cells[0], maxsplit=1))
    if rows[0].cells[0] not in tally.names and (re.fullmatch(LOSER, rows_are) or re.fullmatch(WINNER, columns_are)):
        notes.append(f"The corner says {rows[0].cells[0]}, so the column beats the row.")
        sample = [seen._replace(winner=seen.loser, loser=seen.winner) for seen in tally.sample]
        return replace(tally, wins=tally.wins.T, sample=sample)
    if tally.format == GRID and is_of_second(rows_are):
        notes.append(Guess("The first number of each score was taken to be the row's. Else use swap."))
    return tally


def _read_crosstable(rows: list[Row], notes: list[str]) -> Tally | None:
    """A square block whose headings are the rows' names or numbers, with any other columns before and after it."""
    head, body = rows[0], rows[1:]
    n, width = len(body), max(len(row.cells) for row in rows)
    if not 1 < n < len(head.cells) + 1 or width > n + 30 or _has_row_names_only(rows):
        return None
    head = Row(head.line, [""] * (width == n + 1 > len(head.cells) and head.cells[0] != "") + head.cells)
    for start in range(1, len(head.cells) - n + 1):
        block, before = head.cells[start : start + n], [[row.at(i) for row in body] for i in range(start)]
        inner = [Row(row.line, row.cells[start : start + n]) for row in body]
        folded = sorted(name.casefold().rstrip(".") for name in block)
        keys = next((column for column in before if sorted(c.casefold().rstrip(".") for c in column) == folded), None)
        extra = width > n + 1 or start > 1
        if keys is None and extra and _clean_diagonal(inner) and (n > 2 or block == ["1", "2"]) and all(block):
            keys = block  # numbers or short names, in the order of the rows
        named = [column for column in before if len(set(column)) == n and _mostly_names(column)]
        if keys is None or len(set(keys)) < n or not _numeric(inner) or not (named or (not extra and n > 2)):
            continue
        names = keys if keys in named or not named else max(named, key=lambda column: len("".join(column)))
        name_of = {k.casefold().rstrip("."): name for k, name in zip(keys, names, strict=True)}
        exact = set(block) == set(names)
        if len(name_of) < n and not exact:
            continue
        if extra:
            skipped = [
                head.at(i) for i in range(width) if not start <= i < start + n and (i >= start or before[i] != names)
            ]
            notes.append(f"Skipped the columns {listing(filter(None, skipped)) or 'with no heading'}.")
        return _tally(inner, names, block if exact else [name_of[k.casefold().rstrip(".")] for k in block])
    return None


def _has_row_names_only(rows: list[Row]) -> bool:
    """Whether the first row is a row of the matrix, though its numbers could pass for headings."""
    head = rows[0].cells
    if len(head) != len(rows) + 1 or not head[0] or None in map(_value, head[1:]):
        return False
    if not _clean_diagonal([Row(row.line, row.cells[1:]) for row in rows]):
        return False
    return head[1] not in ("", "#") or sorted(row.at(1) for row in rows[1:]) != sorted(head[2:])


def _without_totals(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """Drop a last row and a last column that are named as totals and do add up."""

    def adds_up(cells: list[str]) -> bool:
        *parts, total = (_value(cell) or 0 for cell in cells)
        return isclose(sum(parts), total)

    remarks, width = [], max(len(row.cells) for row in rows)
    if min(len(rows[0].cells), len(rows)) < 3:
        return rows, []
    if _TOTAL.fullmatch(name := rows[-1].cells[0]) and all(
        adds_up([row.at(i) for row in rows[1:]]) for i in range(1, width - 1)
    ):
        rows = rows[:-1]
        remarks.append(f"Skipped the row {name}.")
    if _TOTAL.fullmatch(name := rows[0].cells[-1]) and all(
        adds_up([row.at(i) for i in range(1, width)]) for row in rows[1:]
    ):
        rows = [Row(rows[0].line, rows[0].cells[:-1]), *(Row(row.line, row.cells[: width - 1]) for row in rows[1:])]
        remarks.append(f"Skipped the column {name}.")
    return rows, remarks


def _read_grid(rows: list[Row], notes: list[str]) -> Tally | None:
    head = rows[0].cells
    first_column = [row.cells[0] for row in rows[1:]]
    n, width = len(first_column), max(len(row.cells) for row in rows)
    folded = sorted(name.casefold() for name in first_column)
    if width <= n + 1 and len(head) in (n, n + 1) and sorted(name.casefold() for name in head[-n:]) == folded:
        body = [Row(row.line, row.cells[1:]) for row in rows[1:]]
        if (
            len(set(first_column)) == n
            and _numeric(body)
            and (n > 2 or _value(head[0]) is None or head == ["", *first_column] or _mostly_names(first_column))
        ):
            return _tally(body, first_column, head[-n:])
    named_columns = _mostly_names(head[1:])
    named_rows = _mostly_names(first_column)
    if not head[0] and len(head) == n + 1 and named_rows != named_columns:  # R and pandas number what has no name
        numbered, named = (head[1:], first_column) if named_rows else (first_column, head[1:])
        body = [Row(row.line, row.cells[1:]) for row in rows[1:]]
        if labels(numbered) in (list(range(n)), list(range(1, n + 1))) and _numeric(body):
            return _tally(body, numbered if named[0] == "V1" else named, None)
    body = [Row(row.line, row.cells[named_rows:]) for row in rows[named_columns:]]
    if not body or not _numeric(body):
        return None
    size, columns = len(body), max(width - named_rows, len(head) if named_columns and not named_rows else 0)
    if not named_columns and not named_rows and size == columns + 1 > 3 and len(set(head)) == columns:
        if columns == 3 and not _clean_diagonal(body[1:]):
            return None  # four arcs with weights
        return _tally(body[1:], head, head)  # numbers as column names
    if not named_columns and not named_rows and columns == size + 1 > 3 and len({head[0], *first_column}) == size:
        return _tally([Row(row.line, row.cells[1:]) for row in rows], [head[0], *first_column], None)
    clean_diagonal = _clean_diagonal(body)
    if columns == size and (clean_diagonal or size > 4 or all(_value(c) in (0, 1) for r in body for c in r.cells)):
        row_names = [row.cells[0] for row in rows[named_columns:]] if named_rows else None
        if named_rows and named_columns:
            notes.append("The columns are not named as the rows are, so they were taken in the order of the rows.")
        return _tally(body, row_names or (head if named_columns else None), None)
    if columns == size - 1 and clean_diagonal and not named_columns and size > 3:  # the last cell was left blank
        return _tally(body, [row.cells[0] for row in rows] if named_rows else None, None)
    if columns > 4 and not (named_columns and size > 2 * columns):
        usual = Counter(len(row.cells) for row in body).most_common(1)[0][0]
        odd = next((f" Line {row.line} differs in length." for row in body if len(row.cells) != usual), "")
        raise FormatError(
            f"This looks like a matrix, but it has {size} rows and {columns} columns.{odd} "
            "Make it square, without totals."
        )
    return None


def _clean_diagonal(body: list[Row]) -> bool:
    return all(_value(row.at(i)) == 0 for i, row in enumerate(body))


def _mostly_names(cells: list[str]) -> bool:
    return 2 * sum(map(_is_name, cells)) >= max(1, len(cells))


def _numeric(body: list[Row]) -> bool:
    """Whether nearly all cells are values; the odd typo is then reported by line."""
    if len(body) <= 4 and any(_is_result(row.at(i)) for i, row in enumerate(body)):
        return False  # nobody plays themselves: this is a short list of matches, or D is a name
    cells = [cell for row in body[:50] for cell in row.cells[:50]]
    return sum(_value(cell) is None and number(cell) is None and not is_date(cell) for cell in cells) <= len(cells) // 9


def _read_lolib(rows: list[Row]) -> Tally:
    """LOLIB: the size, then the entries row by row, with line breaks anywhere."""
    n = int(rows[0].cells[0])
    require_size(n)
    cells = [(row.line, cell) for row in rows[1:] for cell in row.cells]
    if len(cells) != n * n:
        raise FormatError(f"The first line announces a {n} × {n} matrix, but {len(cells):,} entries follow.")
    body = [Row(cells[i * n][0], [cell for _, cell in cells[i * n : (i + 1) * n]]) for i in range(n)]
    tally = _tally(body, None, None)
    return replace(tally, format="a LOLIB matrix")


def _tally(body: list[Row], names: list[str] | None, column_names: list[str] | None) -> Tally:
    n = len(body)
    require_size(n)
    wins = np.zeros((n, n))
    for i, row in enumerate(body):
        digits = "".join(row.cells)
        if len(digits) == len(row.cells) <= n and all(row.cells) and digits.isascii() and digits.isdigit():
            wins[i, : len(digits)] = np.frombuffer(digits.encode(), np.uint8) - ord("0")  # as below, but quickly
            continue
        values = list(map(_value, row.cells))
        if None in values:
            cell = row.cells[values.index(None)]
            advice = f" {DATES}" if is_date(cell) else ""
            raise FormatError(
                f"Line {row.line} has {excerpt(cell)} where a number of wins, 0 or more, belongs.{advice}"
            )
        if len(values) > n:
            raise FormatError(f"Line {row.line} has {len(values)} entries, but the matrix has {n} rows.")
        wins[i, : len(values)] = values
    vertices: list[Vertex] = list(range(n))
    if names is not None:
        if len(names) != n or not all(names):
            raise FormatError("A row or column of the matrix has no name. Name them all, or none.")
        if twice := [name for name, times in Counter(names).items() if times > 1]:
            raise FormatError(f"The matrix names {listing(twice)} twice. Give each row a name of its own.")
        if column_names is not None and column_names != names:
            key = str if set(names) == set(column_names) else str.casefold
            place = {key(name): j for j, name in enumerate(column_names)}
            wins = wins[:, [place[key(name)] for name in names]]
        vertices = labels(names)
    if loops := [vertices[i] for i in np.flatnonzero(wins.diagonal())]:
        raise FormatError(f"On the diagonal, {listing(loops)} beats itself. Put 0, x, NA or nothing there.")
    sample = [
        Seen(f"{vertices[i]}: {row}", *((vertices[i], vertices[j]) if wins[i, j] > 0 else (vertices[j], vertices[i])))
        for i, row in enumerate(body[:SAMPLE])
        for j in np.flatnonzero(wins[i] * (abs(wins[i]) > wins[:, i] * (wins[i] > 0)))[:1]
    ]
    if any(_is_result(cell) for row in body[:50] for cell in row.cells):
        return Tally(GRID, vertices, np.maximum(wins, 0) + np.maximum(-wins, 0).T, sample=sample)
    plain = bool(((wins == 0) | (wins == 1)).all())
    if plain and n > 2 and column_names in (None, names) and _is_half_filled(body):
        wins = np.triu(wins, 1) + np.triu(1 - wins, 1).T
    return Tally("an adjacency matrix" if plain else "a matrix of win counts", vertices, wins, plain, sample)


def _is_half_filled(body: list[Row]) -> bool:
    """Whether every cell above the diagonal is 0 or 1 and every cell below is blank, so that a 0 is a loss."""
    return all(
        not any(row.cells[:i])
        and set(row.cells[i + 1 :]) <= {"0", "1"}
        and (len(row.cells) == len(body) or i == len(body) - 1)
        for i, row in enumerate(body)
    )
