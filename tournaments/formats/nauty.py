"""nauty's two forms, one tournament a line: the upper triangle as 0s and 1s, and digraph6."""

import re
from math import isqrt

from ..core.errors import FormatError
from ..core.tournament import Tournament, from_cells, require_size, to_cells
from .tally import Tally

_CELLS = bytes.maketrans(b"01", b"\0\1")
_SIX_CELLS = {63 + value: f"{value:06b}".encode().translate(_CELLS) for value in range(64)}


def read_nauty(text: str, notes: list[str], index: int | None) -> Tally | None:
    """The `index`-th tournament, from 1, or None if the text is in neither form."""
    if re.match(r"\s*[^\s#>]+[ ,;\t]+\S", text):  # a line of several cells
        return None
    text, header = re.subn(r">>(di)?graph6<<", "", text)
    lines = [line.strip() for line in text.split("\n") if line.strip() and not line.startswith(("#", ">A", ">Z"))]
    if not lines:
        return None
    if all(re.fullmatch("[01]+", line) for line in lines):
        square = all(len(line) == len(lines) and line[i] == "0" for i, line in enumerate(lines))
        if square and index is None:
            require_size(len(lines))
            return Tally("an adjacency matrix", range(len(lines)), "".join(lines).encode().translate(_CELLS), True)
        tournament = from_upper_triangle(_choose(lines, notes, index))
        return Tally("nauty's upper triangle", tournament.order, to_cells(tournament), plain=True)
    if all(re.fullmatch(r"\+[?-~]+", line) for line in lines):
        raise FormatError("This is GAP's old '+' form of digraph6, another encoding. Write it with nauty's '&' form.")
    if not all(re.fullmatch("&?[?-~]+", line) for line in lines):
        return None
    if not header and not lines[0].startswith("&") and not _fits(*_sextets(lines[0])):
        return None
    n, sextets = _sextets(_choose(lines, notes, index))
    require_size(n)
    if not _fits(n, sextets):
        raise FormatError(f"A digraph6 line for {n} vertices has the wrong length. It may be cut short, or be graph6.")
    return Tally("digraph6", range(n), b"".join(map(_SIX_CELLS.__getitem__, sextets))[: n * n], plain=True)


def from_upper_triangle(bits: str) -> Tournament:
    """The tournament with i→j at each 1 of the upper triangle, row by row."""
    n = (1 + isqrt(1 + 8 * len(bits))) // 2
    require_size(n)
    if n * (n - 1) // 2 != len(bits):
        raise FormatError(f"An upper triangle has 1, 3, 6, 10, … digits, but this line has {len(bits)}.")
    cells, start = bytearray(n * n), 0
    for i in range(n):
        row = bits[start : start + n - i - 1].encode()
        cells[i * n + i + 1 : (i + 1) * n] = row.translate(_CELLS)
        cells[(i + 1) * n + i :: n] = row.translate(bytes.maketrans(b"10", b"\0\1"))
        start += len(row)
    return from_cells(bytes(cells), range(n))


def to_digraph6(tournament: Tournament) -> str:
    """One digraph6 line. The format has no names: vertex i is the i-th of the ordering."""
    n = len(tournament)
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    cells, letter = to_cells(tournament) + bytes(-n * n % 6), {six: code for code, six in _SIX_CELLS.items()}
    body = bytes(letter[cells[i : i + 6]] for i in range(0, len(cells), 6))
    return "&" + bytes(63 + value for value in size).decode() + body.decode() + "\n"


def _sextets(line: str) -> tuple[int, bytes]:
    data = line.removeprefix("&").encode()
    start, end = (2, 8) if data.startswith(b"~~") else (1, 4) if data.startswith(b"~") else (0, 1)
    n = 0
    for byte in data[start:end]:
        n = n << 6 | byte - 63
    return n, data[end:]


def _fits(n: int, sextets: bytes) -> bool:
    return len(sextets) == (n * n + 5) // 6


def _choose(lines: list[str], notes: list[str], index: int | None) -> str:
    if index is None and len(lines) == 1:
        return lines[0]
    if index is None or index > len(lines):
        raise FormatError(f"The file holds {len(lines):,} tournaments. Say which: an index from 1 to {len(lines)}.")
    notes.append(f"Took number {index} of {len(lines):,}.")
    return lines[index - 1]
