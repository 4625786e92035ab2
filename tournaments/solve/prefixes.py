"""Exact τ by dynamic programming over the set of vertices placed first, with most sets pruned."""

from __future__ import annotations

from collections import Counter
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from ..core.budget import Budget
from ..core.tournament import in_rows
from .component import Component

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

MAX_VERTICES = 63  # a set is one machine word
MAX_SETS = 2_500_000  # in one layer; this keeps a step under a second and the search under 1 GB


class _Layer(NamedTuple):
    """Sets of one size, sorted. The cost of a set counts every backward arc whose head is in it."""

    sets: NDArray[np.int64]
    costs: NDArray[np.int16]
    last: NDArray[np.int8]


def search_prefixes(part: Component, budget: Budget, rng: Random) -> None:
    """Find an ordering with fewer backward arcs than the best known, or prove that there is none.

    In an optimal ordering no vertex gains by moving to the front or to the back, and the vertices still to be
    placed cost at least the packed cycles that lie among them. Gives up if a layer outgrows MAX_SETS.
    """
    import numpy as np

    n = part.n
    if n > MAX_VERTICES:
        return
    into = in_rows(part.tournament)
    packed = Counter(sum(1 << v for v in cycle) for cycle in part.cycles)
    layers = [_Layer(np.zeros(1, np.int64), np.zeros(1, np.int16), np.zeros(1, np.int8))]
    for size in range(n):
        sets, costs, _ = layers[-1]
        grown = []
        for v in range(n):
            if budget.spent:
                return
            beaten_by = np.bitwise_count(sets & into[v]).astype(np.int16)  # among the placed
            backward = into[v].bit_count() - beaten_by
            keep = (sets >> v & 1 == 0) & (2 * beaten_by >= size) & (2 * backward <= n - 1 - size)
            keep &= costs + backward < part.fas
            grown.append(_Layer(sets[keep] | 1 << v, (costs + backward)[keep], np.full(keep.sum(), v, np.int8)))
            if sum(len(piece.sets) for piece in grown) > 2 * MAX_SETS:
                grown = [_cheapest(grown)]
                if len(grown[0].sets) > MAX_SETS:
                    return
        layer = _cheapest(grown)
        floors = layer.costs.copy()
        for vertices, times in packed.items():
            if budget.spent:
                return
            floors += (layer.sets & vertices == 0) * np.int16(times)
        hopeful = floors < part.fas
        part.floor_fas(int(floors.min(initial=part.fas)))
        if not 0 < hopeful.sum() <= MAX_SETS:
            return
        layers.append(_Layer(layer.sets[hopeful], layer.costs[hopeful], layer.last[hopeful]))
    order, placed = [], (1 << n) - 1
    for layer in reversed(layers[1:]):
        order.append(int(layer.last[np.searchsorted(layer.sets, placed)]))
        placed ^= 1 << order[-1]
    part.offer_order(order[::-1])


def _cheapest(pieces: list[_Layer]) -> _Layer:
    """Merge sorted pieces, keeping the cheapest way to each set."""
    import numpy as np

    sets, costs, last = (np.concatenate(column) for column in zip(*pieces, strict=True))
    by_set = np.argsort(sets, kind="stable")
    sets = sets[by_set]
    starts = np.flatnonzero(np.diff(sets, prepend=-1))
    best = np.minimum.reduceat((costs.astype(np.int32) << 6 | last)[by_set], starts)
    return _Layer(sets[starts], (best >> 6).astype(np.int16), (best & 63).astype(np.int8))
