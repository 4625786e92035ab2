"""Strong components, and the best that is known about each. No cycle leaves its component."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import comb
from typing import TYPE_CHECKING, TypeAlias

from ..core.results import Bounds
from ..core.tournament import Tournament, from_rows, out_rows, rows_among, scores

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Matrix: TypeAlias = "NDArray[np.bool_]"
IndexCycle = tuple[int, ...]


def best_first(wins: Sequence[int]) -> list[int]:
    return sorted(range(len(wins)), key=lambda v: -wins[v])


def strong_components(tournament: Tournament) -> list[list[int]]:
    """The strong components from first to last.

    By Landau's theorem, the k best scorers beat all others exactly when their scores add up to the most possible.
    """
    n, wins = len(tournament), scores(tournament)
    ranked, components = best_first(wins), []
    start = total = 0
    for k, v in enumerate(ranked, 1):
        total += wins[v]
        if total == k * (k - 1) // 2 + k * (n - k):
            components.append(sorted(ranked[start:k]))
            start = k
    return components


def backward_count(tournament: Tournament, order: Sequence[int]) -> int:
    out, placed, count = out_rows(tournament), 0, 0
    for v in order:
        count += (out[v] & placed).bit_count()
        placed |= 1 << v
    return count


class Component:
    """One strong component, on indices of its own. Each witness offered tightens the bounds on the others.

    Only strict improvements are kept, so a search that ends by proof ends on the same witness on any machine.
    """

    def __init__(self, whole: Tournament, places: list[int], changed: Callable[[], None]) -> None:
        self.places = places
        self.n = n = len(places)
        self.tournament = from_rows(rows_among(whole, places), range(n))
        self.triangles: list[IndexCycle] = []
        self.cycles: list[IndexCycle] = []
        wins = scores(self.tournament)
        self.order = list(range(n))
        self.fas = backward_count(self.tournament, self.order)
        # A cycle enters a vertex as often as it leaves it, and has at least three arcs.
        self.triangle_cap = self.cycle_cap = min(self.fas, sum(min(won, n - 1 - won) for won in wins) // 3)
        self.fas_floor = 0
        self._changed: Callable[[], None] = lambda: None
        self.offer_order(best_first(wins))
        self._changed = changed

    @cached_property
    def matrix(self) -> Matrix:
        """For the stages that use numpy."""
        return self.tournament.to_numpy(bool)

    @cached_property
    def triangle_count(self) -> int:
        """Every triple is a triangle unless one of its vertices beats the other two."""
        return comb(self.n, 3) - sum(comb(won, 2) for won in scores(self.tournament))

    @property
    def bounds(self) -> Bounds:
        return Bounds(
            (len(self.triangles), self.triangle_cap), (len(self.cycles), self.cycle_cap), (self.fas_floor, self.fas)
        )

    def offer_packing(self, cycles: Iterable[IndexCycle]) -> None:
        packing = list(cycles)
        triangles: list[IndexCycle] = [cycle for cycle in packing if len(cycle) == 3]
        if len(triangles) > len(self.triangles):
            self.triangles = triangles
        if len(packing) > len(self.cycles):
            self.cycles = packing
        self.floor_fas(len(packing))

    def offer_order(self, order: Sequence[int]) -> None:
        if (count := backward_count(self.tournament, order)) < self.fas:
            self.order, self.fas = list(order), count
            self.cap_cycles(count)

    def cap_triangles(self, cap: int) -> None:
        self.triangle_cap = min(self.triangle_cap, cap)
        self._changed()

    def cap_cycles(self, cap: int) -> None:
        self.cycle_cap = min(self.cycle_cap, cap)
        self.cap_triangles(cap)

    def floor_fas(self, floor: int) -> None:
        self.fas_floor = max(self.fas_floor, floor)
        self._changed()
