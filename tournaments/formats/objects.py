"""What is already in a notebook: a graph, a DataFrame, an array, a dict or a list. pandas is never imported."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from ..core.errors import FormatError
from ..core.tournament import is_frame, require_size
from .graphs import parsed_graph, read_adjacency, read_graph
from .headings import stated_roles
from .table import Row, cell_text, cleaned, require_rows
from .tally import SAMPLE, Seen, Tally
from .text import tidy

Meaning = Callable[[list[Row]], Tally]


def read_object(value: Any, meaning: Meaning, notes: list[str], as_table: bool) -> Tally:
    """`meaning` reads rows of cells. With `as_table`, the caller has options for it, so it gets all that it can."""
    try:
        if hasattr(value, "is_directed"):
            return read_graph(value)
        if is_frame(value):
            return _read_rows(_frame_rows(value), meaning, notes)
        if isinstance(value, Mapping):
            return _read_mapping(value, meaning, notes)
        if hasattr(value, "toarray") or hasattr(value, "__array__"):
            array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
            if not as_table and (tally := _read_square(array)):
                return tally
            value = array.tolist()
        return _read_list(value, meaning, notes, as_table)
    except (TypeError, AttributeError, OverflowError):
        raise FormatError(
            f"Cannot read this {type(value).__name__}. Give a path, a graph, a DataFrame, a square array, a list of "
            "(winner, loser) pairs or a dict of lists."
        ) from None


def _read_square(array: np.ndarray[Any, Any]) -> Tally | None:
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return None
    require_size(len(array))
    wins = np.nan_to_num(array.astype(float), copy=False)
    if wins.diagonal().any() or (wins < 0).any():
        return None
    plain = bool(((wins == 0) | (wins == 1)).all())
    sample = [
        Seen(f"row {i}", i, int(j))
        for i in range(min(SAMPLE, len(wins)))
        for j in np.flatnonzero(wins[i] > wins[:, i])[:1]
    ]
    return Tally("an adjacency matrix" if plain else "a matrix of win counts", range(len(wins)), wins, plain, sample)


def _read_list(items: Iterable[Any], meaning: Meaning, notes: list[str], as_table: bool) -> Tally:
    rows = list(items)
    if rows and all(isinstance(row, Mapping) for row in rows):
        headings = list(dict.fromkeys(heading for row in rows for heading in row))
        return _read_rows([headings, *([row.get(heading) for heading in headings] for row in rows)], meaning, notes)
    if any(isinstance(row, str) for row in rows):
        raise TypeError
    rows = [list(row) for row in rows]
    numeric = all(len(row) == len(rows) and all(isinstance(cell, Real) for cell in row) for row in rows)
    if numeric and not as_table and (tally := _read_square(np.array(rows, dtype=float).reshape(len(rows), len(rows)))):
        return tally
    if all(len(row) == 2 for row in rows) and not as_table and not _is_list(rows[0]):
        names = list(dict.fromkeys(v for row in rows for v in row))
        return Tally.of_arcs(
            "a list of pairs",
            sorted(names) if all(type(v) is int for v in names) else names,
            [(u, v, 1) for u, v in rows],
            True,
        )
    return _read_rows(rows, meaning, notes)


def _read_mapping(value: Mapping[Any, Any], meaning: Meaning, notes: list[str]) -> Tally:
    edges = next((name for name in ("edges", "links") if name in value), None)
    if edges and "nodes" in value:
        return parsed_graph("node-link", lambda: nx.node_link_graph({"directed": True, **value}, edges=edges))
    if not all(isinstance(heads, Collection) and not isinstance(heads, str) for heads in value.values()):
        raise FormatError(
            "This is not saved by Tournaments, nor a graph, nor each vertex with a list of those it beats."
        )
    if _is_list(list(value)) and len(set(map(len, value.values()))) == 1:
        return _read_rows([list(value), *map(list, zip(*value.values(), strict=True))], meaning, notes)
    return read_adjacency(value)


def _frame_rows(frame: Any) -> list[list[Any]]:
    """With its headings and its index, unless those just count."""
    require_rows(len(frame))
    index, headings, rows = frame.index.tolist(), frame.columns.tolist(), frame.to_numpy(object).tolist()
    numbered = all(isinstance(label, int) for label in index)
    square = len(index) == len(headings) and not _is_list(headings) and index != list(range(len(index)))
    if set(index) == set(headings) or square or not numbered:
        corner = " / ".join(str(name) for name in (frame.index.name, frame.columns.name) if name)
        return [[corner, *headings], *([label, *row] for label, row in zip(index, rows, strict=True))]
    return rows if headings == list(range(len(headings))) else [headings, *rows]


def _is_list(headings: list[Any]) -> bool:
    """Whether these are the headings of a list of matches."""
    return len(stated_roles(Row(0, list(map(str, headings))))) > 1


def _read_rows(rows: list[list[Any]], meaning: Meaning, notes: list[str]) -> Tally:
    """Through text, and back to the labels that were given."""
    require_rows(len(rows))
    tally = meaning(cleaned(((i, list(map(cell_text, row))) for i, row in enumerate(rows, 1)), notes))
    given = {tidy(str(cell)): cell for row in rows for cell in row if isinstance(cell, str | tuple)}
    names = [given.get(str(name), name) for name in tally.names]
    return replace(tally, names=names) if len(set(names)) == len(names) else tally
