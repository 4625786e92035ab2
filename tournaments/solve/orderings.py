"""A local search for orderings with few backward arcs: an upper bound on τ, and so on ν."""

from __future__ import annotations

from random import Random
from typing import TYPE_CHECKING

from ..core.budget import Budget
from .component import Component

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def tidy_order(part: Component, budget: Budget, rng: Random) -> None:
    """Move single vertices while that helps."""
    part.offer_order(_descend(_signs(part), part.order, budget)[0])


def search_orders(part: Component, budget: Budget, rng: Random) -> None:
    """Shake the ordering and descend again, keeping any result that is no worse."""
    signs, n = _signs(part), len(part.order)
    order, best = _descend(signs, part.order, budget)
    for _ in range(4 * n):
        part.offer_order(order)
        if budget.spent or part.fas == part.fas_floor:
            return
        shaken = order.copy()
        for _ in range(4):
            shaken.insert(rng.randrange(n), shaken.pop(rng.randrange(n)))
        shaken, cost = _descend(signs, shaken, budget)
        if cost <= best:
            order, best = shaken, cost
    part.offer_order(order)


def _signs(part: Component) -> NDArray[np.int16]:
    wins: NDArray[np.int16] = part.matrix.astype("int16")
    return wins - wins.T


def _descend(signs: NDArray[np.int16], start: list[int], budget: Budget) -> tuple[list[int], int]:
    """Make the best single move until none gains. Returns the ordering and its number of backward arcs."""
    import numpy as np

    order, n = start.copy(), len(start)
    cost = np.zeros((n, n + 1), dtype=np.int16)
    while True:
        arranged = signs.take(order, axis=0).take(order, axis=1)
        np.cumsum(arranged, axis=1, out=cost[:, 1:])  # of putting vertex i in gap j, up to a constant for each i
        gains = cost.diagonal() - cost.min(axis=1)
        i = int(gains.argmax())
        if gains[i] <= 0 or budget.spent:
            return order, int(np.count_nonzero(np.tril(arranged) > 0))
        gap = int(cost[i].argmin())
        order.insert(gap - (gap > i), order.pop(i))
