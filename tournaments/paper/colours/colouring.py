"""One round of colour coding: the colourful triangles, the table over colour sets, and the way back through it.

A set of colours is a number whose bit c stands for the colour c. So `|` joins two sets and `&` intersects them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

from ...core.bits import next_bit
from ...core.tournament import Cycle, Tournament, arcs_of, sorted_arcs

Colourful = tuple[tuple[Cycle, int], ...]


@dataclass(frozen=True)
class Round:
    """`table[j]` holds the sets that j + 1 triangles use, each colour once. `trace` is k such triangles, or empty."""

    colours: tuple[int, ...]
    colourful: Colourful
    table: tuple[frozenset[int], ...]
    trace: Colourful

    @property
    def cycles(self) -> tuple[Cycle, ...] | None:
        return tuple(triangle for triangle, _ in self.trace) or None

    def triangles_with(self, colours: int) -> tuple[Cycle, ...]:
        """Triangles that use just this set of colours, each colour once. The set is one that the table holds."""
        smaller = self.table[: colours.bit_count() // 3 - 1]
        return tuple(triangle for triangle, _ in trace_back((*smaller, frozenset({colours})), self.colourful))

    def best_pair(self, triangles: int) -> tuple[int, ...]:
        """The sets that come nearest to reaching the row for so many triangles, or () if there are no two to try.

        One is from the row before and one from the first row, and they have as few colours in common as can be.
        """
        best: tuple[int, ...] = ()
        fewest = 4
        for smaller, triple in product(sorted(self.table[triangles - 2]), sorted(self.table[0])):
            common = (smaller & triple).bit_count()
            if smaller != triple and common < fewest:
                best = smaller, triple
                fewest = common
                if not common:
                    break
        return best


class Colourable:
    """A tournament's triangles and the arcs in them; no other arc needs a colour. k is at least 1."""

    def __init__(self, tournament: Tournament, k: int) -> None:
        self.tournament, self.k = tournament, k
        self.triangles = list(tournament.triangles())
        self.arcs = sorted_arcs(tournament, {arc for triangle in self.triangles for arc in arcs_of(triangle)})
        number = {arc: i for i, arc in enumerate(self.arcs)}
        self.sides = [[number[arc] for arc in arcs_of(triangle)] for triangle in self.triangles]

    def round(self, colours: Sequence[int]) -> Round:
        """Everything about one colouring, which gives each arc in `arcs` a colour below 3k."""
        colourful = self.colourful(colours)
        table = fill_table({used for _, used in colourful}, self.k)
        return Round(tuple(colours), colourful, table, trace_back(table, colourful))

    def colourful(self, colours: Sequence[int]) -> Colourful:
        """The triangles whose three arcs differ in colour, each with its set of colours."""
        sets = (1 << colours[a] | 1 << colours[b] | 1 << colours[c] for a, b, c in self.sides)
        return tuple((t, used) for t, used in zip(self.triangles, sets, strict=True) if used.bit_count() == 3)


def fill_table(triples: set[int], k: int) -> tuple[frozenset[int], ...]:
    """A set is reached if it is a colourful triple joined to a reached set with which it shares no colour."""
    table = [frozenset(triples)]
    while len(table) < k:
        reached = set()
        for smaller in table[-1]:
            for triple in triples:
                if not smaller & triple:
                    reached.add(smaller | triple)
        table.append(frozenset(reached))
    return tuple(table)


def trace_back(table: Sequence[frozenset[int]], colourful: Colourful) -> Colourful:
    """Start from all the colours, and take off a triangle on the least one such that the rest was reached."""
    if not table[-1]:
        return ()
    (left,) = table[-1]
    trace = []
    for smaller in [*reversed(table[:-1]), frozenset({0})]:
        least = 1 << next_bit(left)
        for triangle, used in colourful:
            if used & least and used & left == used and left - used in smaller:
                trace.append((triangle, used))
                left -= used
                break
    return tuple(trace)


def colour_sets(k: int, triangles: int) -> list[int]:
    """All sets of 3 · `triangles` of the 3k colours."""
    return [sum(1 << c for c in chosen) for chosen in combinations(range(3 * k), 3 * triangles)]
