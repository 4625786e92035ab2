"""The one reader behind Python, the command line and the upload box. It goes by content, never by file name."""

import os
import re
import warnings
from collections.abc import Mapping
from typing import TypedDict, Unpack

from ..errors import FormatError, TieWarning, listing, whole_number
from ..tournament import Tournament
from .columns import named_columns
from .document import parse_document
from .matches import read_matches
from .matrix import read_matrix
from .nauty import read_nauty
from .preflib import read_preflib
from .table import Row, text_rows, workbook_rows
from .tally import Reading, Tally, decide
from .text import decode, load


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


def read_tournament(path: str | os.PathLike[str] | bytes, **options: Unpack[Options]) -> Tournament:
    """The tournament in a file, or in its bytes. Warns with `TieWarning` if the tie rule chose any arc.

    >>> read_tournament(b"a b \\n b c \\n c a")
    Tournament(['a', 'b', 'c'], [('c', 'a')])
    """
    reading = read_with_notes(path, **options)
    if reading.tie_broken:
        warnings.warn(f"{reading} read_with_notes(...).tie_broken lists them all.", TieWarning, stacklevel=2)
    return reading.tournament


def read_with_notes(path: str | os.PathLike[str] | bytes, **options: Unpack[Options]) -> Reading:
    """Like `read_tournament`, but returns the format and every choice made along with the tournament."""
    _check(options)
    data = load(path)
    notes: list[str] = []
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormatError("This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        tally = _read_table(workbook_rows(data, notes, options.get("sheet")), notes, options)
        return decide(tally, notes, options.get("strict"))
    text = decode(data, notes, options.get("encoding"))
    if re.match(r'\s*\{\s*"', text):
        if (saved := parse_document(text)[0]) is None:
            raise FormatError("This saved file holds no tournament. Open it with tournament_widgets.reopen.")
        return Reading(saved, "a saved tournament")
    if re.search(r"^[ \t]*p[ \t]+cnf[ \t]", text, re.MULTILINE | re.IGNORECASE):
        raise FormatError("This is a DIMACS formula, not a tournament. Open it with read_dimacs or ReductionExplorer.")
    tally = (
        read_preflib(text, notes, options.get("unranked", "last"))
        or read_nauty(text, notes, options.get("index"))
        or _read_table(text_rows(_without_brackets(text), notes), notes, options)
    )
    return decide(tally, notes, options.get("strict"))


def _read_table(rows: list[Row], notes: list[str], options: Options) -> Tally:
    columns, where, first_rows = options.get("columns"), options.get("where"), options.get("first_rows")
    if rows and not (columns or where or first_rows):
        roles = named_columns(rows[0], None)
        listed = {"winner", "loser"} <= roles.keys() or {"first", "second"} <= roles.keys()
        repeated = len(rows) > 1 and rows[1].at(0) in rows[0].cells  # a matrix whose vertices have such names
        if (not listed or repeated) and (tally := read_matrix(rows, notes)):
            return tally
    if not any(len(row.cells) > 1 for row in rows):
        raise FormatError(
            "No tournament found. Expected a matrix, one arc or match a line, a PrefLib election, nauty output "
            "or saved JSON."
        )
    return read_matches(rows, notes, columns, where, first_rows)


def _without_brackets(text: str) -> str:
    """Rows out of a pasted list of number lists, such as [[0, 1], [0, 0]] or [(0, 1), (1, 2)]."""
    if re.match(r"\s*[\[(]", text) and re.fullmatch(r"[\s0-9.,\[\]()]+", text):
        return re.sub(r"[\[(]", "", re.sub(r"[\])] *,?", "\n", text))
    return text


def _check(options: Options) -> None:
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise FormatError(f"Unknown option {listing(unknown)}. The options are: {listing(Options.__annotations__)}.")
    if options.get("unranked", "last") not in ("last", "ignored"):
        raise FormatError(f"unranked is 'last' or 'ignored', not {options['unranked']!r}.")
    for name in ("index", "first_rows"):
        if options.get(name) is not None:
            whole_number(name, options.get(name), 1)
