"""Writing a tournament, and writing any file atomically."""

import csv
import io
import os
import re
import secrets
from collections import Counter
from pathlib import Path

from ..core.errors import FormatError, listing
from ..core.tournament import Tournament, require_tournament
from .document import dump_document
from .nauty import to_digraph6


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
    """An apostrophe keeps a name from being a spreadsheet formula or a comment. The reader takes it off."""
    names = [re.sub(r"^(?='*[-=+@#%/])", "'", " ".join(str(v).split())) for v in tournament]
    if alike := [repr(name) for name, times in Counter(names).items() if times > 1 or not name]:
        raise FormatError(f"In a CSV file, {listing(alike)} would not name one vertex. Save as .json instead.")
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["", *names])
    writer.writerows([name, *row] for name, row in zip(names, tournament.to_numpy().tolist(), strict=True))
    return text.getvalue()
