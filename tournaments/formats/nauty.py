"""nauty's two forms, one tournament a line: the upper triangle as 0s and 1s, and digraph6."""

import re
from math import isqrt

import numpy as np

from ..core.errors import FormatError
from ..core.tournament import Tournament, require_size
from .tally import Tally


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
            wins = np.array([np.frombuffer(line.encode(), np.uint8) == ord("1") for line in lines], dtype=float)
            return Tally("an adjacency matrix", range(len(lines)), wins, plain=True)
        tournament = from_upper_triangle(_choose(lines, notes, index))
        return Tally("nauty's upper triangle", tournament.order, tournament.to_numpy(float), plain=True)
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
    bits = np.unpackbits((np.frombuffer(sextets, np.uint8) - 63)[:, None], axis=1)[:, 2:]
    return Tally("digraph6", range(n), bits.ravel()[: n * n].reshape(n, n).astype(float), plain=True)


def from_upper_triangle(bits: str) -> Tournament:
    """The tournament with i→j at each 1 of the upper triangle, row by row."""
    n = (1 + isqrt(1 + 8 * len(bits))) // 2
    require_size(n)
    if n * (n - 1) // 2 != len(bits):
        raise FormatError(f"An upper triangle has 1, 3, 6, 10, … digits, but this line has {len(bits)}.")
    matrix, upper = np.zeros((n, n), dtype=bool), ~np.tri(n, dtype=bool)
    matrix[upper] = np.frombuffer(bits.encode(), np.uint8) == ord("1")
    return Tournament.from_numpy(matrix | (upper & ~matrix).T)


def to_digraph6(tournament: Tournament) -> str:
    """One digraph6 line. The format has no names: vertex i is the i-th of the ordering."""
    n = len(tournament)
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    bits = np.pad(tournament.to_numpy(np.uint8).ravel(), (0, -n * n % 6)).reshape(-1, 6)
    body = (np.packbits(bits, axis=1).ravel() >> 2) + 63
    return "&" + bytes(63 + value for value in size).decode() + body.tobytes().decode() + "\n"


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
