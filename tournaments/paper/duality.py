"""τ ≤ 5ν₃, by construction: any maximal triangle packing gives an ordering. The bound is a known one.

Erase the packing. No triangle is left, and each erased arc leaves a hole: a pair with no arc. Pivots order what is
left with no more backward arcs than holes, three to a triangle. Put back, a triangle has two backward arcs at most.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..core.bits import members, set_of
from ..core.tournament import Arc, Cycle, Tournament, Vertex, arcs_of, require_tournament, sorted_arcs
from .kernel.steps import checked_maximal, free_arcs

__all__ = ["Pivot", "Remainder", "ordering_from_triangles", "pivots"]


class Pivot(NamedTuple):
    """One part is ordered as B and C, then `vertex`, then A. `order` is the whole ordering after that.

    A are the out-neighbours, B the in-neighbours and C the rest. No arc runs from A to B, as it would close a
    triangle. So only the arcs from A to C turn backward: they are the `cost`. `holes` are the pairs (a, b) of A and B
    with no arc. `depth` counts the earlier pivots whose parts hold this one.
    """

    vertex: Vertex
    A: tuple[Vertex, ...]
    B: tuple[Vertex, ...]
    C: tuple[Vertex, ...]
    order: tuple[Vertex, ...]
    cost: tuple[Arc, ...] = ()
    holes: tuple[Arc, ...] = ()
    depth: int = 0

    @property
    def part(self) -> tuple[Vertex, ...]:
        return self.vertex, *self.A, *self.B, *self.C

    @property
    def is_good(self) -> bool:
        return len(self.cost) <= len(self.holes)

    @property
    def charged(self) -> tuple[Arc, ...]:
        """The holes that pay for the cost. They lie across the pivot, so no later part holds one."""
        return self.holes[: len(self.cost)]


class _Split(NamedTuple):
    """A pivot in sets of places, which are quick to count. `cost` and `holes` give the far ends for each place in A."""

    A: int
    B: int
    C: int
    cost: dict[int, int]
    holes: dict[int, int]

    @property
    def is_good(self) -> bool:
        return sum(map(int.bit_count, self.cost.values())) <= sum(map(int.bit_count, self.holes.values()))


class Remainder:
    """What is left of T when the triangles of X are erased."""

    def __init__(self, T: Tournament, X: Iterable[Cycle]) -> None:
        self.tournament = T
        self.X = tuple(X)
        self._out, self._into = free_arcs(T, self.X)

    @cached_property
    def erased(self) -> tuple[Arc, ...]:
        """The arcs of X, each of which leaves a hole."""
        return tuple(arc for triangle in self.X for arc in arcs_of(triangle))

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        return tuple(sorted_arcs(self.tournament, self.tournament.arcs.difference(self.erased)))

    def around(self, vertex: Vertex, part: Sequence[Vertex]) -> Pivot:
        """Any vertex as the pivot, good or not. The part is taken for the whole line."""
        name = self.tournament.order
        rank = {self.tournament.position(v): i for i, v in enumerate(part)}
        split = self._split(vertex, set_of(rank))

        def listed(places: int) -> list[int]:
            return sorted(members(places), key=rank.__getitem__)

        def pairs(ends: dict[int, int]) -> tuple[Arc, ...]:
            return tuple((name[a], name[end]) for a in listed(split.A) for end in listed(ends[a]))

        A, B, C = (tuple(name[u] for u in listed(places)) for places in (split.A, split.B, split.C))
        return Pivot(vertex, A, B, C, (*B, *C, vertex, *A), pairs(split.cost), pairs(split.holes))

    def good_pivot(self, part: Sequence[Vertex]) -> Pivot | None:
        """Of the good pivots, the one that splits most evenly. None is needed if no arc is left inside the part.

        Take the paths of two arcs whose ends are a hole. The cost of v counts those that start at v, and its holes
        count those with v in the middle. The two have one sum, so some vertex is good.
        """
        places = [self.tournament.position(v) for v in part]
        inside = set_of(places)
        wins = {v: (self._out[place] & inside).bit_count() for v, place in zip(part, places, strict=True)}
        if not any(wins.values()):
            return None
        evenest_first = sorted(part, key=lambda v: abs(2 * wins[v] - (len(part) - 1)))
        return self.around(next(v for v in evenest_first if self._split(v, inside).is_good), part)

    def _split(self, vertex: Vertex, inside: int) -> _Split:
        v = self.tournament.position(vertex)
        A = self._out[v] & inside
        B = self._into[v] & inside
        C = inside & ~(A | B | 1 << v)
        cost = {a: self._out[a] & C for a in members(A)}
        holes = {a: B & ~self._into[a] for a in members(A)}
        return _Split(A, B, C, cost, holes)


def ordering_from_triangles(tournament: Tournament, triangles: Iterable[Sequence[Vertex]]) -> tuple[Vertex, ...]:
    """An ordering with at most five backward arcs for each triangle of a maximal packing.

    Parameters
    ----------
    tournament : Tournament
    triangles : iterable of triangles
        Arc-disjoint, and such that no other fits. `kernelize(T, 1).greedy` is one such packing.

    Returns
    -------
    tuple of vertices

    Raises
    ------
    CertificateError
        If the triangles are no packing, or one more would fit; it is named.

    Examples
    --------
    >>> T = Tournament(range(5), [(3, 0), (4, 0), (4, 1)])
    >>> len(T.reordered(ordering_from_triangles(T, [(0, 1, 3), (0, 2, 4)])).backward_arcs) <= 10
    True

    Notes
    -----
    O(n²) to try a vertex as a pivot, so O(n⁴) at worst.

    References
    ----------
    Krithika, Sahu, Saurabh and Zehavi, arXiv:1802.07090, prove a factor of 6, and Babu, Jacob, Krithika and
    Rajendraprasad, arXiv:2002.06912, quote 5 as known. The pivots are from Chudnovsky, Seymour and Sullivan, *Cycles in
    dense digraphs*.
    """
    order = require_tournament(tournament).order
    for pivot in pivots(tournament, checked_maximal(tournament, triangles)):
        order = pivot.order
    return order


def pivots(T: Tournament, X: Iterable[Cycle]) -> Iterator[Pivot]:
    """Split the line at a pivot, and then each side, until no part has an arc left inside it."""
    rest = Remainder(T, X)
    order = list(T.order)
    parts = [(0, len(T), 0)]
    for start, end, depth in parts:
        pivot = rest.good_pivot(order[start:end])
        if pivot is not None:
            order[start:end] = pivot.order
            place = end - len(pivot.A) - 1
            parts += [(start, place, depth + 1), (place + 1, end, depth + 1)]
            yield pivot._replace(order=tuple(order), depth=depth)
