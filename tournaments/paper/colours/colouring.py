"""One round of colour coding: the colourful triangles, the table over colour sets, and the way back through it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ...core.bits import bit_rows, next_bit
from ...core.tournament import Cycle, Tournament, arcs_of, sorted_arcs
from .hashing import Colourings

Table = list[dict[int, int]]


@dataclass(frozen=True)
class Round:
    """Colour sets are bit masks. `table[j]` holds the sets that j + 1 triangles use, each colour once."""

    colours: tuple[int, ...]
    colourful: tuple[tuple[Cycle, int], ...]
    table: tuple[frozenset[int], ...]
    trace: tuple[tuple[Cycle, int], ...]

    @property
    def cycles(self) -> tuple[Cycle, ...] | None:
        return tuple(triangle for triangle, _ in self.trace) or None


class Colourable:
    """A tournament's triangles and the arcs in them; no other arc needs a colour. k is at least 1."""

    def __init__(self, tournament: Tournament, k: int) -> None:
        self.tournament, self.k = tournament, k
        self.triangles = list(tournament.triangles())
        self.arcs = sorted_arcs(tournament, {arc for triangle in self.triangles for arc in arcs_of(triangle)})
        number = {arc: i for i, arc in enumerate(self.arcs)}
        self.sides = np.array([[number[arc] for arc in arcs_of(t)] for t in self.triangles], dtype=int).reshape(-1, 3)

    def successes(self, colourings: Colourings) -> int:
        """Bit i says whether colouring i makes some packing of k triangles colourful."""
        return self._table(self._masks(colourings))[-1].get(8**self.k - 1, 0)

    def round(self, colours: Sequence[int]) -> Round:
        """Everything about one colouring, which gives each arc in `arcs` a colour below 3k."""
        masks = self._masks(np.array([colours], dtype=np.uint8))
        colourful = [
            (t, mask) for t, mask in zip(self.triangles, masks[0].tolist(), strict=True) if mask.bit_count() == 3
        ]
        table, left, trace = self._table(masks), 8**self.k - 1, []
        for below in [*table[-2::-1], {0: 1}] if table[-1] else ():
            least = 1 << next_bit(left)
            trace.append(next((t, m) for t, m in colourful if m & least and m & left == m and left ^ m in below))
            left ^= trace[-1][1]
        return Round(tuple(colours), tuple(colourful), tuple(map(frozenset, table)), tuple(trace))

    def _masks(self, colourings: Colourings) -> NDArray[np.uint16]:
        bits = np.uint16(1) << colourings.T
        masks: NDArray[np.uint16] = bits[self.sides[:, 0]] | bits[self.sides[:, 1]] | bits[self.sides[:, 2]]
        return masks.T

    def _table(self, masks: NDArray[np.uint16]) -> Table:
        """The table for many colourings at once: an entry has one bit for each."""
        triples, row_of, splits = _plan(self.k)
        present = np.zeros((len(triples) + 1, len(masks)), dtype=bool)
        present[row_of[masks], np.arange(len(masks))[:, None]] = True
        table = [{mask: bits for mask, bits in zip(triples, bit_rows(present[:-1]), strict=True) if bits}]
        for layer in splits:
            first, last, reached = table[0], table[-1], {}
            for colour_set, parts in layer.items():
                bits = 0
                for triple in parts:
                    if triple in first:
                        bits |= first[triple] & last.get(colour_set ^ triple, 0)
                if bits:
                    reached[colour_set] = bits
            table.append(reached)
        return table


def colour_sets(k: int, triangles: int) -> list[int]:
    """All sets of 3 · `triangles` of the 3k colours."""
    return [sum(1 << c for c in chosen) for chosen in combinations(range(3 * k), 3 * triangles)]


@cache
def _plan(k: int) -> tuple[list[int], NDArray[np.intp], list[dict[int, list[int]]]]:
    """The triples; each mask's row among them, or one past; each larger set's triples on its least colour."""
    triples = colour_sets(k, 1)
    row_of = np.full(8**k, len(triples))
    row_of[triples] = range(len(triples))
    splits = [
        {s: [t for t in triples if t & s == t and t & s & -s] for s in colour_sets(k, size)} for size in range(2, k + 1)
    ]
    return triples, row_of, splits
