"""The table of `colouring.py` for thousands of colourings at once. Each entry is a number with one bit for each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, reduce
from itertools import islice
from operator import and_, or_

from ...core.bits import flags, where
from ...core.dice import Dice
from ...core.tournament import arcs_of
from .colouring import Colourable, Round, colour_sets

Slices = dict[int, int]  # for each set of colours, the colourings in which something has it


class SlicedTable:
    def __init__(self, arena: Colourable) -> None:
        self.arena = arena
        self.batch = max(1, min(2**15, 2**22 // max(1, len(arena.triangles))))  # colourings at a time
        self._paths = defaultdict(list)  # the triangles as paths of two arcs, by the arc that closes them
        for first, second, closing in arena.sides:
            self._paths[closing].append((first, second))

    def random_colourings(self, count: int, seed: int | None) -> Iterator[bytes]:
        dice, arcs = Dice(seed), len(self.arena.arcs)
        for start in range(0, count, self.batch):
            size = min(self.batch, count - start)
            rolled = dice.rolls(3 * self.arena.k, size * arcs)
            yield from (rolled[i * arcs : (i + 1) * arcs] for i in range(size))

    def batches(self, colourings: Iterator[bytes]) -> Iterator[list[bytes]]:
        while batch := list(islice(colourings, self.batch)):
            yield batch

    def sliced(self, colourings: Iterable[bytes]) -> list[Slices]:
        """For each arc, the colourings that give it each colour."""
        cells, arcs = b"".join(colourings), len(self.arena.arcs)
        columns = (cells[arc::arcs] for arc in range(arcs))
        return [{1 << c: where(column, c) for c in range(3 * self.arena.k) if c in column} for column in columns]

    def successes(self, arcs: Sequence[Slices]) -> int:
        """Bit i says whether colouring i makes some packing of k triangles colourful."""
        first = reached = self._colourful_triples(arcs)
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

    def _colourful_triples(self, arcs: Sequence[Slices]) -> Slices:
        """For each set of three colours, the colourings in which some triangle has it."""
        return _joined(
            (arcs[closing], _joined((arcs[first], arcs[second]) for first, second in paths))
            for closing, paths in self._paths.items()
        )


def _joined(pairs: Iterable[tuple[Slices, Slices]]) -> Slices:
    """The sets of colours that the two sides of some pair have together, where they share no colour."""
    joined: Slices = defaultdict(int)
    for left, right in pairs:
        for these, here in left.items():
            for those, there in right.items():
                if not these & those:
                    joined[these | those] |= here & there
    return joined


def success_history(arena: Colourable, won: Round | None, count: int, seed: int) -> tuple[list[bool], list[bool]]:
    """For each of `count` random colourings: does any packing turn colourful, and does the one that `won` found?"""
    table = SlicedTable(arena)
    packed = [arena.arcs.index(arc) for triangle, _ in (won.trace if won else ()) for arc in arcs_of(triangle)]
    some: list[bool] = []
    this: list[bool] = []
    for batch in table.batches(table.random_colourings(count, seed)):
        arcs = table.sliced(batch)
        has_colour = [reduce(or_, (arcs[arc].get(1 << c, 0) for arc in packed), 0) for c in range(3 * arena.k)]
        some += map(bool, flags(table.successes(arcs), len(batch)))
        this += map(bool, flags(reduce(and_, has_colour), len(batch)))
    return some, this


@cache
def _splits(k: int) -> list[dict[int, list[int]]]:
    """For each size from six colours on, each set with its triples that hold its least colour."""
    triples = colour_sets(k, 1)
    return [
        {whole: [t for t in triples if t & whole == t and t & whole & -whole] for whole in colour_sets(k, size)}
        for size in range(2, k + 1)
    ]
