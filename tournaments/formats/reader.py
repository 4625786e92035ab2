"""The one reader behind Python, the command line and the upload box. It goes by content, never by file name."""

import ast
import gc
import json
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Unpack

from ..core.errors import FormatError, TieWarning
from ..core.tournament import Tournament, to_cells
from .document import parse_document
from .election import typed_ballots
from .graphs import read_graph_file
from .meanings import odd_name, read_table, require_sense
from .nauty import read_nauty
from .objects import read_object
from .options import FOR_TABLES, Options, check_options, refuse_others
from .preflib import read_preflib
from .table import Misfit, cleaned, require_rows
from .tally import Reading, Tally, decide
from .text import decode, load, warn_of_guesses
from .typed import text_tables, unwrapped
from .workbook import workbook_rows
from .writer import read_own_csv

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
    check_options(options)
    notes: list[str] = []
    if isinstance(path, Tournament):
        tally = _whole(path, "a tournament", options)
    elif isinstance(path, str | os.PathLike | bytes):
        tally = _read_bytes(load(path), notes, options)
    else:
        tally = read_object(path, options)
    if tally.columns and not options.get("columns"):
        require_sense(tally)
    return decide(tally, notes, options.get("strict"), bool(options.get("swap")))


def _read_bytes(data: bytes, notes: list[str], options: Options) -> Tally:
    """First the files that say what they are, and then text of any kind."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormatError("This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        refuse_others(options, "a workbook", "sheet", *FOR_TABLES)
        return read_table(workbook_rows(data, notes, options.get("sheet")), options)
    text = decode(data, notes, options.get("encoding"))
    if options.get("format") in (None, "matrix") and not options.get("columns") and (own := read_own_csv(text)):
        refuse_others(options, "a matrix", "format")
        return own
    if re.search(r"^[ \t]*p[ \t]+cnf[ \t]", text[:100_000], re.MULTILINE | re.IGNORECASE):
        raise FormatError("This is a DIMACS formula, not a tournament. Open it with read_dimacs or ReductionExplorer.")
    if re.match(r'\s*\{\s*"', text) and re.search(r'"format"\s*:\s*"tournaments"', text):
        if (saved := parse_document(text)[0]) is None:
            raise FormatError("This saved file holds no tournament. Open it with tournament_widgets.reopen.")
        return _whole(saved, "a saved tournament", options)
    if (value := _literal(text)) is not None:
        return read_object(value, options)
    if graph := read_graph_file(text):
        refuse_others(options, graph.format)
        return graph
    if listed := read_nauty(text, notes, options.get("index")):
        refuse_others(options, listed.format, "index", *_format_if(options, "matrix"))
        return listed
    if election := read_preflib(text, options):
        refuse_others(options, "an election", *_format_if(options, "ballots"))
        return election
    require_rows(text.count("\n") - text.count("\n\n"))
    refuse_others(options, "a table in a text file", *FOR_TABLES)
    return _read_text(text, options)


def _format_if(options: Options, fitting: str) -> list[str]:
    return ["format"] if options.get("format") == fitting else []


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no reference cycles, yet looking for some in a million of them takes as long as reading them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def _read_text(text: str, options: Options) -> Tally:
    """The first way of cutting the text that has a meaning. If that leaves most pairs unplayed, a later way may do
    better, by finding fewer vertices, with sensible names."""
    best, misfits = None, list[Misfit]()
    try:
        if options.get("format") in (None, "ballots") and not options.get("columns"):
            best = typed_ballots(text, options)
    except Misfit as misfit:
        misfits.append(misfit)
    if best:
        refuse_others(options, "an election", "format")
        return best
    try:
        for lines, meaning, note in text_tables(text):
            notes = [note] if note else []
            try:
                if not (rows := cleaned(lines, notes)):
                    continue
                asked = options.get("format") or (None if options.get("columns") else meaning)
                tally = read_table(rows, {**options, "format": asked})
            except Misfit as misfit:
                misfits.append(misfit)
                continue
            better = not odd_name(tally) and (best is None or len(tally.names) < len(best.names))
            if better or not (best or misfits):
                best = replace(tally, notes=[*notes, *tally.notes])
            if best and (best.most_pairs_met or not (meaning or odd_name(best))):
                break
    except Misfit as misfit:
        misfits.append(misfit)
    if best is None:
        raise FormatError(str(misfits[0]) if misfits else "No tournament found. The file holds only comments.")
    return best


def _literal(text: str) -> object:
    """JSON, or a Python dict or list of names. Bare numbers in brackets are left to be read as a table."""
    if not re.match(r"""\s*(\w+ *= *)?([\w.]+\(\s*)?(\{\s*["'\d]|[\[{(]\s*[\[{(]\s*["'])""", text):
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


def _whole(tournament: Tournament, kind: str, options: Options) -> Tally:
    refuse_others(options, kind)
    return Tally(kind, tournament.order, to_cells(tournament), plain=True)
