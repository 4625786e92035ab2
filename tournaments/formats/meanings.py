"""Which meaning a table of cells has. What it says outright comes first, and what its numbers suggest after."""

import re
from collections.abc import Mapping
from typing import TypedDict

from ..core.errors import FormatError
from .ballots import by_choice, by_rank
from .graphs import adjacency_rows
from .headings import is_standing, stated_roles
from .matches import read_matches
from .matrix import read_matrix
from .table import GROUPED, Row, number, sample_of
from .tally import Tally

FORMATS = ("matrix", "matches", "ballots", "ranks", "adjacency")
FOR_LISTS = ("columns", "where", "first_rows")
_MEANT_FOR = {"index": "nauty files", "sheet": "workbooks", "format": "tables"} | dict.fromkeys(
    FOR_LISTS, "lists of matches"
)


class Options(TypedDict, total=False):
    """The reader's options; docs/formats.md describes each."""

    strict: bool | None
    unranked: str
    index: int | None
    columns: Mapping[str, str | int] | None
    where: Mapping[str, object] | None
    first_rows: int | None
    sheet: str | None
    encoding: str | None
    format: str | None
    swap: bool


def read_table(rows: list[Row], notes: list[str], options: Options) -> Tally:
    wanted = options.get("format") or ("matches" if options.get("columns") else None)
    if not any(len(row.cells) > 1 for row in rows):
        raise FormatError("No tournament found. Expected a matrix, one arc or match a line, ballots, or a graph file.")
    if grouped := next((cell for row in rows[:200] for cell in row.cells[:200] if GROUPED.fullmatch(cell)), None):
        notes.append(f"In {grouped} and the like, the mark separates thousands.")
    if wanted != "matches":
        tally = _as_asked(wanted, rows, notes, options) if wanted else _on_evidence(rows, notes, options)
        if tally:
            refuse_others(options, "a matrix" if "matrix" in tally.format else tally.format, "sheet", "format")
            return tally
    return read_matches(rows, notes, options.get("columns"), options.get("where"), options.get("first_rows"))


def _as_asked(wanted: str, rows: list[Row], notes: list[str], options: Options) -> Tally:
    if wanted == "matrix":
        tally = read_matrix(rows, notes)
    elif wanted == "adjacency":
        tally = adjacency_rows(rows, sure=True)
    else:
        tally = (by_choice if wanted == "ballots" else by_rank)(rows, notes, options.get("unranked", "last"), True)
    if tally is None:
        raise FormatError(f"These cells do not fit the format {wanted!r}.")
    return tally


def _on_evidence(rows: list[Row], notes: list[str], options: Options) -> Tally | None:
    """None leaves a list of matches."""
    roles, unranked = stated_roles(rows[0]), options.get("unranked", "last")
    listed = {"winner", "loser"} <= roles.keys() or {"first", "second"} <= roles.keys()
    # A matrix whose vertices have such names repeats them in its first column.
    repeated = len(rows) > 1 and rows[1].at(0) in rows[0].cells and rows[1].at(0)
    if roles == {"first": 0, "second": 1} and len(rows) - 1 == len(rows[0].cells) > 2 and _is_zero_diagonal(rows[1:]):
        return read_matrix(rows, notes)  # with vertices named first, second and so on
    if listed and not repeated:
        return by_choice(rows, notes, unranked, False) if "winner" not in roles and len(roles) == 2 else None
    if tally := read_matrix(rows, notes, named=True):
        return tally
    _refuse_standings(rows)
    if tally := by_rank(rows, notes, unranked, False) or by_choice(rows, notes, unranked, False):
        return tally
    ragged = len(rows) <= 2000 and len({len(row.cells) for row in rows}) > 1
    if (
        ragged
        and len({row.cells[0] for row in rows} - {""}) == len(rows)
        and (tally := adjacency_rows(rows, sure=False))
    ):
        return tally
    return read_matrix(rows, notes)


def _is_zero_diagonal(body: list[Row]) -> bool:
    return all(row.at(i) == "0" and all(map(str.isdigit, row.cells)) for i, row in enumerate(body))


def _refuse_standings(rows: list[Row]) -> None:
    """One column of names, each once, and numbers under headings such as W, L and Pts."""
    head, body = rows[0], sample_of(rows[1:])
    worded = [i for i in range(len(head.cells)) if any(re.search(r"[^\W\d_]{2}|^[^\W\dx]$", row.at(i)) for row in body)]
    totals = [
        i
        for i, cell in enumerate(head.cells)
        if is_standing(cell) and all(number(row.at(i)) is not None for row in body)
    ]
    if (
        len(body) > 1
        and worded
        and len({row.at(worded[0]) for row in body}) == len(body)
        and len(totals) >= (1 if len(worded) == 1 else 3)
    ):
        raise FormatError(
            "This is a table of standings. It has each side's totals, but not who beat whom. Use the list of matches."
        )


def refuse_others(options: Options, kind: str, *fitting: str) -> None:
    """An option that picks a part or a meaning of the file must not be passed over."""
    for name, meant_for in _MEANT_FOR.items():
        if options.get(name) and name not in fitting and (name, options.get(name)) != ("index", 1):
            raise FormatError(f"The option {name} is for {meant_for}, and this is {kind}. Leave it out.")
