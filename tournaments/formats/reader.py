"""The one reader behind Python, the command line and the upload box. It goes by content, never by file name."""

import os
import re
import warnings
from collections.abc import Mapping
from typing import TypedDict, Unpack

from ..core.errors import FormatError, TieWarning, listing, whole_number
from ..core.tournament import Tournament
from .document import parse_document
from .headings import stated_roles
from .matches import read_matches
from .matrix import read_matrix
from .nauty import read_nauty
from .preflib import read_preflib
from .table import GROUPED, Row, text_rows
from .tally import Reading, Tally, decide
from .text import decode, load
from .workbook import workbook_rows

_FOR_LISTS = ("columns", "where", "first_rows")
_MEANT_FOR = {"index": "nauty files", "sheet": "workbooks"} | dict.fromkeys(_FOR_LISTS, "lists of matches")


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
    """The tournament in a file. Warns with `TieWarning` if the tie rule chose any arc.

    Parameters
    ----------
    path : path or bytes
        The file, or its content. The format is found from the content.
    **options
        strict, unranked, index, columns, where, first_rows, sheet and encoding; see docs/formats.md.

    Returns
    -------
    Tournament

    Raises
    ------
    FormatError, NotATournamentError
        If the content cannot be read, or leaves a pair undecided where that is refused.

    Examples
    --------
    >>> read_tournament(b"a b \\n b c \\n c a")
    Tournament(['a', 'b', 'c'], [('c', 'a')])

    Notes
    -----
    A file has at most 64 MB, and a tournament 10,000 vertices.
    """
    reading = read_with_notes(path, **options)
    if reading.tie_broken:
        warnings.warn(f"{reading} read_with_notes(...).tie_broken lists them all.", TieWarning, stacklevel=2)
    return reading.tournament


def read_with_notes(path: str | os.PathLike[str] | bytes, **options: Unpack[Options]) -> Reading:
    """The tournament in a file, with its format and every choice made in reading it.

    Parameters
    ----------
    path : path or bytes
        The file, or its content. The format is found from the content.
    **options
        strict, unranked, index, columns, where, first_rows, sheet and encoding; see docs/formats.md.

    Returns
    -------
    Reading

    Raises
    ------
    FormatError, NotATournamentError
        If the content cannot be read, or leaves a pair undecided where that is refused.

    Examples
    --------
    >>> read_with_notes(b"winner,loser\\na,b\\nb,c").tie_broken
    (('a', 'c'),)

    Notes
    -----
    A file has at most 64 MB, and a tournament 10,000 vertices.
    """
    _check(options)
    data = load(path)
    notes: list[str] = []
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormatError("This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        _refuse_others(options, "a workbook", "sheet", *_FOR_LISTS)
        tally = _read_table(workbook_rows(data, notes, options.get("sheet")), notes, options)
        return decide(tally, notes, options.get("strict"))
    text = decode(data, notes, options.get("encoding"))
    if re.match(r'\s*\{\s*"', text):
        if (saved := parse_document(text)[0]) is None:
            raise FormatError("This saved file holds no tournament. Open it with tournament_widgets.reopen.")
        _refuse_others(options, "a saved tournament")
        return Reading(saved, "a saved tournament")
    if re.search(r"^[ \t]*p[ \t]+cnf[ \t]", text, re.MULTILINE | re.IGNORECASE):
        raise FormatError("This is a DIMACS formula, not a tournament. Open it with read_dimacs or ReductionExplorer.")
    if election := read_preflib(text, notes, options.get("unranked", "last")):
        _refuse_others(options, "an election")
        tally = election
    elif listed := read_nauty(text, notes, options.get("index")):
        _refuse_others(options, listed.format, "index")
        tally = listed
    else:
        _refuse_others(options, "a table in a text file", *_FOR_LISTS)
        tally = _read_table(text_rows(text, notes), notes, options)
    return decide(tally, notes, options.get("strict"))


def _read_table(rows: list[Row], notes: list[str], options: Options) -> Tally:
    columns, where, first_rows = options.get("columns"), options.get("where"), options.get("first_rows")
    if grouped := next((cell for row in rows[:200] for cell in row.cells[:200] if GROUPED.fullmatch(cell)), None):
        notes.append(f"In {grouped} and the like, the mark separates thousands.")
    if rows and not columns:
        roles = stated_roles(rows[0])
        listed = {"winner", "loser"} <= roles.keys() or {"first", "second"} <= roles.keys()
        repeated = len(rows) > 1 and rows[1].at(0) in rows[0].cells  # a matrix whose vertices have such names
        if (not listed or repeated) and (tally := read_matrix(rows, notes)):
            _refuse_others(options, "a matrix", "sheet")
            return tally
    if not any(len(row.cells) > 1 for row in rows):
        raise FormatError(
            "No tournament found. Expected a matrix, one arc or match a line, a PrefLib election, nauty output "
            "or saved JSON."
        )
    return read_matches(rows, notes, columns, where, first_rows)


def _refuse_others(options: Options, kind: str, *fitting: str) -> None:
    """An option that picks a part of the file must not be passed over."""
    for name, meant_for in _MEANT_FOR.items():
        if options.get(name) and name not in fitting and (name, options.get(name)) != ("index", 1):
            raise FormatError(f"The option {name} is for {meant_for}, and this is {kind}. Leave it out.")


def _check(options: Options) -> None:
    for name, kind, example in (
        ("columns", Mapping, "{'first': 'Home'}"),
        ("where", Mapping, "{'Year': 2021}"),
        ("sheet", str, "'Results'"),
        ("encoding", str, "'cp1250'"),
    ):
        if not isinstance(options.get(name), kind | None):
            raise FormatError(f"{name} is written like {example}; got {options.get(name)!r}.")
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise FormatError(f"Unknown option {listing(unknown)}. The options are: {listing(Options.__annotations__)}.")
    if options.get("unranked", "last") not in ("last", "ignored"):
        raise FormatError(f"unranked is 'last' or 'ignored', not {options['unranked']!r}.")
    for name in ("index", "first_rows"):
        if options.get(name) is not None:
            whole_number(name, options.get(name), 1)
