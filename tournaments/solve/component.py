"""Strong components, and the best that is known about each. No cycle leaves its component."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from ..core.results import Bounds
from ..core.tournament import Matrix

IndexCycle = tuple[int, ...]


def strong_components(matrix: Matrix) -> list[list[int]]:
    """The strong components from first to last.

    By Landau's theorem, the k best scorers beat all others exactly when their scores add up to the most possible.
    """
    n, scores = len(matrix), matrix.sum(axis=1)
    ranked, k = np.argsort(-scores, kind="stable"), np.arange(1, n + 1)
    ends = k[np.cumsum(scores[ranked]) == k * (k - 1) // 2 + k * (n - k)]
    return [sorted(part.tolist()) for part in np.split(ranked, ends)[:-1]]


def backward_count(matrix: Matrix, order: Sequence[int]) -> int:
    places = list(order)
    return int(np.count_nonzero(np.tril(matrix[places][:, places])))


class Component:
    """One strong component, on indices of its own. Each witness offered tightens the bounds on the others.

    Only strict improvements are kept, so a search that ends by proof ends on the same witness on any machine.
    """

    def __init__(self, whole: Matrix, places: list[int], changed: Callable[[], None]) -> None:
        self.places = places
        self.matrix = whole[places][:, places]
        self.triangles: list[IndexCycle] = []
        self.cycles: list[IndexCycle] = []
        scores = self.matrix.sum(axis=1)
        self.order = list(range(len(places)))
        self.fas = backward_count(self.matrix, self.order)
        # A cycle enters a vertex as often as it leaves it, and has at least three arcs.
        self.triangle_cap = self.cycle_cap = min(self.fas, int(np.minimum(scores, len(places) - 1 - scores).sum()) // 3)
        self.fas_floor = 0
        self._changed: Callable[[], None] = lambda: None
        self.offer_order(np.argsort(-scores, kind="stable").tolist())
        self._changed = changed

    @cached_property
    def triangle_count(self) -> int:
        """Every triple is a triangle unless one of its vertices beats the other two."""
        n, scores = len(self.matrix), self.matrix.sum(axis=1)
        return n * (n - 1) * (n - 2) // 6 - int((scores * (scores - 1) // 2).sum())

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
        if (count := backward_count(self.matrix, order)) < self.fas:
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
