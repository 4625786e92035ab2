"""DIMACS CNF."""

import os
import re

from ..core.errors import FormatError
from ..paper.reduction.formula import Formula
from .text import decode, excerpt, load

MAX_DIMACS = 8 * 2**20
_LITERALS = re.compile(r"(?:[-+]?[0-9]{1,18}(?:\s+|$))*+")
HEADER = re.compile(r"^[^\S\n]*p[^\S\n]+cnf\b(.*)", re.IGNORECASE | re.MULTILINE)


def read_dimacs(path: str | os.PathLike[str] | bytes) -> Formula:
    """The formula in a DIMACS file.

    Parameters
    ----------
    path : path or bytes
        The file, or its content.

    Returns
    -------
    Formula

    Raises
    ------
    FormatError
        Naming the line that cannot be read.

    Examples
    --------
    >>> read_dimacs(b"p cnf 2 2\\n1 -2 0\\n2 0").clauses
    ((1, -2), (2,))

    Notes
    -----
    A 0 ends a clause, so a lone 0 is an empty clause. A line `%` ends the file, as in SATLIB.
    """
    return parse_dimacs(decode(load(path), []))


def parse_dimacs(text: str) -> Formula:
    if len(text) > MAX_DIMACS:
        raise FormatError(f"A DIMACS file may have {MAX_DIMACS >> 20} MB, far more than any reduction here can take.")
    header = HEADER.search(text)
    if not header:
        _require_clauses(text)
    sizes = re.fullmatch(r"\s+([0-9]{1,18})\s+([0-9]{1,18})\s*", header[1]) if header else None
    if header and not sizes:
        raise FormatError(f"The header {excerpt(header[0])} should read 'p cnf VARIABLES CLAUSES'.")
    clauses: list[list[int]] = [[]]
    most = int(sizes[1]) if sizes else 10**18
    skipped = text.count("\n", 0, header.end()) + 1 if header else 0  # all before the header is comment
    for number, line in enumerate(text.split("\n")[skipped:], skipped + 1):
        line = line.strip().replace("−", "-")
        if line.startswith("%"):
            break
        if line.startswith(("c", "C", "#")):
            continue
        if not _LITERALS.fullmatch(line):
            word = next(word for word in line.split() if not _LITERALS.fullmatch(word))
            raise FormatError(f"Line {number} has {excerpt(word)} where a literal such as 3 or -3 belongs.")
        for literal in map(int, line.split()):
            if abs(literal) > most:
                raise FormatError(f"Line {number} uses variable {abs(literal)}, but the header allows {most}.")
            if literal:
                clauses[-1].append(literal)
            else:
                clauses.append([])
    if not clauses[-1]:
        clauses.pop()
    if sizes and len(clauses) != int(sizes[2]):
        raise FormatError(
            f"The header announces {sizes[2]} clauses but the file has {len(clauses)}. "
            "End each clause with 0, or mend the header."
        )
    if not sizes and not clauses:
        raise FormatError("No DIMACS formula found. Expected 'p cnf VARIABLES CLAUSES' and then the clauses.")
    return Formula(clauses)


def _require_clauses(text: str) -> None:
    """Without a header, the numbers themselves must show that they are clauses."""
    rows = [line.split() for line in text.split("\n") if line.strip() and line.lstrip()[0] not in "cC#%"]
    if len(rows) < 2 or not all(_LITERALS.fullmatch(" ".join(row)) for row in rows[:100]):
        return
    if all(len(row) == len(rows) and row[i] == "0" for i, row in enumerate(rows)):
        raise FormatError("This is a square matrix, not a formula. Open it with read_tournament.")
    if not any("0" in row for row in rows):
        raise FormatError("There is no header 'p cnf VARIABLES CLAUSES', and no clause ends in 0. End each with a 0.")
