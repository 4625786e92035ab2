"""The one reader behind Python, the command line and the upload box. It goes by content, never by file name."""

import ast
import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Unpack

import numpy as np

from ..core.errors import FormatError, TieWarning, listing, whole_number
from ..core.tournament import Tournament
from .ballots import typed_ballots
from .document import parse_document
from .graphs import read_graph_file
from .meanings import FOR_LISTS, FORMATS, Options, read_table, refuse_others
from .nauty import read_nauty
from .objects import read_object
from .preflib import read_preflib
from .table import Row, require_rows
from .tally import Reading, Tally, decide
from .text import decode, load, warn_of_guesses
from .typed import text_rows, unwrapped
from .workbook import workbook_rows

MAX_LITERAL = 2**20  # Python's own parser takes a hundred times the memory

Given = str | os.PathLike[str] | bytes | Iterable[Any]


def read_tournament(path: Given, **options: Unpack[Options]) -> Tournament:
    """The tournament in a file or an object. Warns with `TieWarning` of ties, and with `GuessWarning` of any guess.

    Parameters
    ----------
    path : path, bytes, graph, DataFrame, array, list of pairs or dict of lists
        A file, its content, or an object. The format is found from the content.
    **options
        format, swap, strict, unranked, index, columns, where, first_rows, sheet and encoding; see docs/formats.md.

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
    warn_of_guesses(reading.notes)
    if reading.tie_broken:
        warnings.warn(f"{reading} read_with_notes(...).tie_broken lists them all.", TieWarning, stacklevel=2)
    return reading.tournament


def read_with_notes(path: Given, **options: Unpack[Options]) -> Reading:
    """The tournament in a file or an object, with its format and every choice made in reading it.

    Parameters
    ----------
    path : path, bytes, graph, DataFrame, array, list of pairs or dict of lists
        A file, its content, or an object. The format is found from the content.
    **options
        format, swap, strict, unranked, index, columns, where, first_rows, sheet and encoding; see docs/formats.md.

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
    notes: list[str] = []
    if isinstance(path, Tournament):
        tally = _whole(path, "a tournament", options)
    elif isinstance(path, str | os.PathLike | bytes):
        tally = _read_bytes(load(path), notes, options)
    else:
        tally = _read_object(path, notes, options)
    return decide(tally, notes, options.get("strict"), bool(options.get("swap")))


def _read_bytes(data: bytes, notes: list[str], options: Options) -> Tally:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormatError("This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        refuse_others(options, "a workbook", "sheet", "format", *FOR_LISTS)
        return read_table(workbook_rows(data, notes, options.get("sheet")), notes, options)
    text, unranked, wanted = (
        decode(data, notes, options.get("encoding")),
        options.get("unranked", "last"),
        options.get("format"),
    )
    if text.strip() == '""':  # as `write_tournament` has it
        return _whole(Tournament([]), "an adjacency matrix", options)
    if re.search(r"^[ \t]*p[ \t]+cnf[ \t]", text[:100_000], re.MULTILINE | re.IGNORECASE):
        raise FormatError("This is a DIMACS formula, not a tournament. Open it with read_dimacs or ReductionExplorer.")
    if re.match(r'\s*\{\s*"', text) and re.search(r'"format"\s*:\s*"tournaments"', text):
        if (saved := parse_document(text)[0]) is None:
            raise FormatError("This saved file holds no tournament. Open it with tournament_widgets.reopen.")
        return _whole(saved, "a saved tournament", options)
    if (value := _literal(text)) is not None:
        return _read_object(value, notes, options)
    if graph := read_graph_file(text):
        refuse_others(options, graph.format)
        return graph
    if listed := read_nauty(text, notes, options.get("index")):
        refuse_others(options, listed.format, "index")
        return listed
    require_rows(text.count("\n") - text.count("\n\n"))
    election = read_preflib(text, notes, unranked)
    if not election and wanted in (None, "ballots"):
        election = typed_ballots(text, notes, unranked, wanted == "ballots")
    if election:
        refuse_others(options, "an election", *(["format"] if wanted == "ballots" else []))
        return election
    refuse_others(options, "a table in a text file", "format", *FOR_LISTS)
    rows, says = text_rows(text, notes)
    return read_table(rows, notes, {**options, "format": wanted or says})


def _literal(text: str) -> object:
    """JSON, or a Python dict or list of names. Bare numbers in brackets are left to be read as a table."""
    if not re.match(r"""\s*(\w+ *= *)?(\{\s*["'\d]|[\[{(]\s*[\[{(]\s*["'])""", text):
        return None
    body = unwrapped(text)
    if len(body) > 8 * MAX_LITERAL:
        raise FormatError(f"JSON may have {8 * MAX_LITERAL >> 20} MB. Save a larger graph as a list of arcs.")
    try:
        return json.loads(body)
    except (ValueError, RecursionError) as error:
        damage = error
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(body if len(body) <= MAX_LITERAL else "")
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        if re.match(r'\{\s*"', body):
            raise FormatError(f"The JSON is damaged: {damage}.") from None
        return None


def _read_object(value: object, notes: list[str], options: Options) -> Tally:
    tabled = False

    def meaning(rows: list[Row]) -> Tally:
        nonlocal tabled
        tabled = True
        return read_table(rows, notes, options)

    tally = read_object(value, meaning, notes, any(options.get(name) for name in ("format", *FOR_LISTS)))
    refuse_others(options, tally.format, *(("format", *FOR_LISTS) if tabled else ()))
    return tally


def _whole(tournament: Tournament, kind: str, options: Options) -> Tally:
    refuse_others(options, kind)
    return Tally(kind, tournament.order, tournament.to_numpy(np.uint8), plain=True)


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
        raise FormatError(
            f"Unknown option {listing(unknown)}. The options are: {listing(Options.__annotations__, most=12)}."
        )
    if options.get("unranked", "last") not in ("last", "ignored"):
        raise FormatError(f"unranked is 'last' or 'ignored', not {options['unranked']!r}.")
    if options.get("format") not in (None, *FORMATS):
        raise FormatError(f"format is one of {listing(FORMATS)}; got {options['format']!r}.")
    for name in ("index", "first_rows"):
        if options.get(name) is not None:
            whole_number(name, options.get(name), 1)
