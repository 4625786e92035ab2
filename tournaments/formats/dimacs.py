"""DIMACS CNF."""

import os
import re

from ..core.errors import FormatError
from ..paper.reduction.formula import Formula
from .text import decode, excerpt, load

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
    header = HEADER.search(text)
    sizes = re.fullmatch(r"\s+([0-9]{1,18})\s+([0-9]{1,18})\s*", header[1]) if header else None
    if header and not sizes:
        raise FormatError(f"The header {excerpt(header[0])} should read 'p cnf VARIABLES CLAUSES'.")
    clauses: list[list[int]] = [[]]
    skipped = text.count("\n", 0, header.end()) + 1 if header else 0  # all before the header is comment
    for number, line in enumerate(text.split("\n")[skipped:], skipped + 1):
        line = line.strip().replace("−", "-")
        if line.startswith("%"):
            break
        for word in [] if line.startswith(("c", "C", "#")) else line.split():
            if not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
                raise FormatError(f"Line {number} has {excerpt(word)} where a literal such as 3 or -3 belongs.")
            if sizes and abs(int(word)) > int(sizes[1]):
                raise FormatError(f"Line {number} uses variable {abs(int(word))}, but the header allows {sizes[1]}.")
            if int(word):
                clauses[-1].append(int(word))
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
