"""The stages that close the bounds on ν₃, cheapest first."""

from random import Random

from ..core.budget import Budget
from ..core.door import is_native, pack
from ..core.tournament import index_triangles, to_cells
from .component import Component
from .eulerian import largest_balanced, trimmed
from .walk import walk

FLOW_VERTICES = 400  # a flow cannot be interrupted, and past this size it takes more than half a second
MODEL_TRIANGLES = 30_000  # past this, CP-SAT is slow to load and to stop, and the walk does better


def pack_greedily(part: Component, budget: Budget, rng: Random) -> None:
    """Something to return, however soon time runs out."""
    part.offer_packing(walk(to_cells(part.tournament), [], part.triangle_cap, part.n, rng, budget))


def walk_briefly(part: Component, budget: Budget, rng: Random) -> None:
    """A short walk over the whole component."""
    patience = 4 * part.n**2
    part.offer_packing(walk(to_cells(part.tournament), part.triangles, part.triangle_cap, patience, rng, budget))


def walk_balanced(part: Component, budget: Budget, rng: Random) -> None:
    """Bound ν by the largest balanced subdigraph, and try to split such a subdigraph into triangles.

    There are many to choose from. Each round favours arcs that lie in several triangles, and blames the arcs that
    the last walk left over, so that the next subdigraph drops them if it can.
    """
    import numpy as np

    n, matrix = part.n, part.matrix
    if n > FLOW_VERTICES:
        return
    noise, blame = np.random.default_rng(rng.getrandbits(32)), np.zeros((n, n))
    arena, packing = matrix, part.triangles
    for _ in range(max(1, 2 * (n - 16))):  # on small components CP-SAT is quicker than more rounds
        paths = arena.astype(np.float32) @ arena.astype(np.float32)
        worth = 4 * np.minimum(paths.T, 6) + noise.integers(8, size=(n, n)) - blame
        worth = (worth - worth.min()).astype(np.int64)
        balanced = largest_balanced(matrix, worth)
        part.cap_cycles(cap := int(balanced.sum()) // 3)
        # Where the bound is far off, as in a nearly transitive tournament, no such split exists.
        if budget.spent or not 0 < part.triangle_cap - len(part.triangles) <= 1 + cap // 8 or cap > part.triangle_cap:
            return
        arena = trimmed(matrix, balanced, worth)
        part.offer_packing(packing := walk(arena.tobytes(), packing, cap, 8 * n * n, rng, budget))
        if budget.spent or len(packing) == cap:
            return
        blame = 0.8 * blame + 8 * arena
        for a, b, c in packing:
            blame[[a, b, c], [b, c, a]] -= 8


def search_triangles(part: Component, budget: Budget, rng: Random) -> None:
    """Set packing over every triangle; where there are too many, more walks."""
    if part.triangle_count <= MODEL_TRIANGLES:
        between = part.bounds.max_triangles
        pack(index_triangles(part.tournament), budget, part.offer_packing, part.cap_triangles, between)
        return
    while True:
        for stage in (walk_briefly, walk_balanced) if is_native() else (walk_briefly,):
            if budget.spent or len(part.triangles) == part.triangle_cap:
                return
            stage(part, budget, rng)
