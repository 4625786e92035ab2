"""The stages that close the bounds on ν₃, cheapest first."""

from itertools import count
from random import Random

from ..budget import Budget
from ..tournament import index_triangles
from .component import Component
from .cpsat import pack
from .eulerian import largest_balanced, trimmed
from .walk import walk

FLOW_VERTICES = 400  # a flow cannot be interrupted, and past this size it takes more than half a second
MODEL_TRIANGLES = 30_000  # past this, CP-SAT is slow to load and to stop, and the walk does better


def walk_briefly(part: Component, budget: Budget, rng: Random) -> None:
    """A first packing, from a short walk over the whole component."""
    patience = 4 * len(part.matrix) ** 2
    part.offer_packing(walk(part.matrix, part.triangles, part.triangle_cap, patience, rng, budget))


def walk_balanced(part: Component, budget: Budget, rng: Random) -> None:
    """Bound ν by the largest balanced subdigraph, and try to split such a subdigraph into triangles."""
    n = len(part.matrix)
    if n > FLOW_VERTICES:
        return
    for _ in range(max(2, min(n, 40) - 10)):
        balanced = largest_balanced(part.matrix, rng)
        cap = int(balanced.sum()) // 3
        part.cap_cycles(cap)
        # Where the bound is far off, as in a nearly transitive tournament, no such split exists.
        if budget.spent or not 0 < part.triangle_cap - len(part.triangles) <= 1 + cap // 8 or cap > part.triangle_cap:
            return
        arena = trimmed(part.matrix, balanced, 3 * cap, rng)
        part.offer_packing(walk(arena, part.triangles, cap, 12 * n * n, rng, budget))
        if budget.spent or len(part.triangles) == part.triangle_cap:
            return


def search_triangles(part: Component, budget: Budget, rng: Random) -> None:
    """Set packing over every triangle; where there are too many, ever longer walks."""
    if part.triangle_count <= MODEL_TRIANGLES:
        between = part.bounds.max_triangles
        pack(index_triangles(part.matrix), budget, part.offer_packing, part.cap_triangles, between)
        return
    for attempt in count(1):
        for stage in (walk_briefly, walk_balanced):
            if budget.spent or len(part.triangles) == part.triangle_cap:
                return
            stage(part, budget, Random(rng.random() + attempt))
