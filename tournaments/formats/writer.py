"""Writing a tournament, and writing any file atomically."""

import csv
import io
import json
import os
import re
import secrets
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..core.errors import FormatError, TournamentError, listing
from ..core.tournament import Tournament, Vertex, require_tournament, to_cells
from .delimited import split
from .document import decoded, dump_document, encoded
from .matrix import as_named_matrix
from .nauty import to_digraph6
from .table import cleaned, labels
from .tally import Tally
from .text import tidy

_EXACT = "exact names: "


def write_tournament(tournament: Tournament, path: str | os.PathLike[str]) -> None:
    """Save a tournament. An old file is replaced only once the new one is whole.

    Parameters
    ----------
    tournament : Tournament
    path : path
        Ending in `.csv` (a matrix with names), `.d6` (digraph6, without names) or `.json` (exact).

    Returns
    -------
    None

    Raises
    ------
    FormatError
        If the ending is another, or the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_tournament(Tournament("abc", [("c", "a")]), f"{folder}/three.d6")
    ...     Path(folder, "three.d6").read_text().strip()
    '&BP_'

    Notes
    -----
    O(n²).
    """
    if not isinstance(path, str | os.PathLike):
        raise FormatError(f"Cannot write to {path!r}. Give a path such as 'league.csv'.")
    write_atomically(path, tournament_bytes(require_tournament(tournament), Path(path).suffix.lower()))


def tournament_bytes(tournament: Tournament, suffix: str) -> bytes:
    if suffix == ".csv":
        return _csv(tournament).encode("utf-8-sig", "replace")  # the mark tells Excel that this is UTF-8
    if suffix in (".d6", ".json"):
        return (to_digraph6 if suffix == ".d6" else dump_document)(tournament).encode()
    raise FormatError(f"Cannot write a tournament as {suffix or 'a file with no ending'}. Use .csv, .d6 or .json.")


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Either the whole new file is there afterwards, or the old one untouched."""
    target = Path(path).resolve()
    scratch = target.parent / f".{secrets.token_hex(8)}.part"
    try:
        try:
            with scratch.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None


def _csv(tournament: Tournament) -> str:
    """An apostrophe keeps a name from being a spreadsheet formula or a comment. The reader takes it off.

    Where the names as printed would not read back as they are, the corner cell holds them exactly.
    """
    names = list(map(_printed, tournament))
    if alike := [repr(name) for name, times in Counter(names).items() if times > 1 or not name]:
        raise FormatError(f"In a CSV file, {listing(alike)} would not name one vertex. Save as .json instead.")
    corner, n, cells = "", len(names), to_cells(tournament)
    if labels(names) != list(tournament):
        with suppress(TournamentError):  # a vertex that JSON cannot hold reads back as its text
            corner = _EXACT + json.dumps(list(map(encoded, tournament)), separators=(",", ":")).replace(" ", r"\u0020")
    names = [re.sub(r"^(?='*[-=+@#%/])", "'", name) for name in names]
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow([corner, *names])
    writer.writerows([name, *cells[i * n : (i + 1) * n]] for i, name in enumerate(names))
    return text.getvalue()


def _printed(vertex: Vertex) -> str:
    return tidy(re.sub("[\0-\x1f\ud800-\udfff\ufeff]", " ", str(vertex)))


def read_own_csv(text: str) -> Tally | None:
    """A matrix as `_csv` writes it, whatever its names look like. None if the text is anything else."""
    if text.strip() == '""':
        return Tally("an adjacency matrix", [], b"", plain=True)
    if not text.startswith(('"","', '"' + _EXACT)):
        return None
    rows = cleaned(split(text.split("\n"), ","), [])
    if not rows or not (tally := as_named_matrix(rows)):
        return None
    with suppress(ValueError, TypeError, RecursionError):  # the corner counts only while it matches the names
        exact = list(map(decoded, json.loads(rows[0].cells[0].removeprefix(_EXACT))))
        if list(map(_printed, exact)) == list(map(str, tally.names)) and len(set(exact)) == len(exact):
            return replace(tally, names=exact)
    return tally
