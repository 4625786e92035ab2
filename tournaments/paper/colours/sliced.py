"""The table of `colouring.py` for thousands of colourings at once. Each entry is a number with one bit for each."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ...core.bits import bit_rows, members
from ...core.tournament import arcs_of
from .colouring import Colourable, Round, colour_sets
from .hashing import Colourings


class SlicedTable:
    def __init__(self, arena: Colourable) -> None:
        self.arena = arena
        self.batch = max(1, min(2**15, 2**22 // max(1, len(arena.triangles))))  # colourings at a time
        self._sides = np.array(arena.sides, dtype=int).reshape(-1, 3).T

    def successes(self, colourings: Colourings) -> int:
        """Bit i says whether colouring i makes some packing of k triangles colourful."""
        first = reached = self._colourful_triples(colourings)
        for splits in _splits(self.arena.k):
            smaller, reached = reached, {}
            for colour_set, triples in splits.items():
                bits = 0
                for triple in triples:
                    if triple in first:
                        bits |= first[triple] & smaller.get(colour_set - triple, 0)
                if bits:
                    reached[colour_set] = bits
        return reached.get(8**self.arena.k - 1, 0)

    def random_colourings(self, count: int, seed: int | None) -> Iterator[Colourings]:
        rng, arena = np.random.default_rng(seed), self.arena
        for start in range(0, count, self.batch):
            yield rng.integers(3 * arena.k, size=(min(self.batch, count - start), len(arena.arcs)), dtype=np.uint8)

    def _colourful_triples(self, colourings: Colourings) -> dict[int, int]:
        """For each set of three colours, the colourings in which some triangle has it."""
        triples, row_of = _rows(self.arena.k)
        bits, (a, b, c) = np.uint16(1) << colourings.T, self._sides
        sets = (bits[a] | bits[b] | bits[c]).T  # of each triangle in each colouring
        present = np.zeros((len(triples) + 1, len(colourings)), dtype=bool)
        present[row_of[sets], np.arange(len(colourings))[:, None]] = True
        return {triple: row for triple, row in zip(triples, bit_rows(present[:-1]), strict=True) if row}


def success_history(arena: Colourable, won: Round | None, count: int, seed: int) -> NDArray[np.bool_]:
    """For each of `count` random colourings: does any packing turn colourful, and does the one that `won` found?"""
    table, history = SlicedTable(arena), np.zeros((2, count), dtype=bool)
    packed = [arena.arcs.index(arc) for triangle, _ in (won.trace if won else ()) for arc in arcs_of(triangle)]
    done = 0
    for colourings in table.random_colourings(count, seed):
        history[0, [done + i for i in members(table.successes(colourings))]] = True
        used = np.bitwise_or.reduce(np.uint16(1) << colourings[:, packed], axis=1)
        history[1, done : done + len(colourings)] = used == 8**arena.k - 1
        done += len(colourings)
    return history


@cache
def _rows(k: int) -> tuple[list[int], NDArray[np.intp]]:
    """The triples, and each set's row among them. Any other set gets the row after the last."""
    triples = colour_sets(k, 1)
    row_of = np.full(8**k, len(triples))
    row_of[triples] = range(len(triples))
    return triples, row_of


@cache
def _splits(k: int) -> list[dict[int, list[int]]]:
    """For each size from six colours on, each set with its triples that hold its least colour."""
    triples = colour_sets(k, 1)
    return [
        {whole: [t for t in triples if t & whole == t and t & whole & -whole] for whole in colour_sets(k, size)}
        for size in range(2, k + 1)
    ]
