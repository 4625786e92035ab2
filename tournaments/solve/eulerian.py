"""The arcs of a packing form a balanced digraph, so ν ≤ ⌊E/3⌋ where E is the most arcs such a subdigraph has."""

from random import Random

import numpy as np

from ..tournament import Matrix


def largest_balanced(matrix: Matrix, rng: Random) -> Matrix:
    """A random one of the largest subdigraphs with in-degree = out-degree everywhere.

    The arcs to drop carry each vertex's surplus to the vertices in deficit: a minimum-cost flow.
    """
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    tails, heads = np.nonzero(matrix)
    # The noise on all the arcs together costs less than one arc, so it only breaks ties.
    noise = np.frombuffer(rng.randbytes(len(tails)), dtype=np.uint8).astype(np.int64) % 8
    flow = SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(tails, heads, np.ones_like(tails), 8 * len(tails) + noise)
    flow.set_nodes_supplies(np.arange(len(matrix)), matrix.sum(axis=1) - matrix.sum(axis=0))
    if flow.solve() != flow.OPTIMAL:
        raise RuntimeError("The flow solver failed, although dropping every arc is feasible.")
    kept = matrix.copy()
    kept[tails, heads] = flow.flows(arcs) == 0
    return kept


def trimmed(matrix: Matrix, balanced: Matrix, arcs: int, rng: Random) -> Matrix:
    """Shrink a balanced subdigraph towards `arcs` arcs, one at a time, by trading a path u→w→v for u→v.

    One or two arcs are never balanced, so a walk can only finish in a subdigraph with a multiple of three.
    """
    kept = balanced.copy()
    dropped = np.argwhere(matrix & ~kept).tolist()
    rng.shuffle(dropped)
    excess = int(kept.sum()) - arcs
    for u, v in dropped:
        if excess <= 0:
            break
        if middles := np.flatnonzero(kept[u] & kept[:, v]).tolist():
            w = rng.choice(middles)
            kept[u, v], kept[u, w], kept[w, v] = True, False, False
            excess -= 1
    return kept
