"""τ ≤ 5ν₃, by construction: any maximal triangle packing gives an ordering. This goes past the paper.

Erase the packing. No triangle is left, and each erased arc leaves a hole: a pair with no arc. Pivots order what is
left with no more backward arcs than holes, three to a triangle. Put back, a triangle has two backward arcs at most.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..core.tournament import Cycle, Matrix, Tournament, Vertex, arcs_of, require_tournament
from .kernel.steps import checked_maximal

__all__ = ["Pivot", "ordering_from_triangles", "pivots"]


class Pivot(NamedTuple):
    """One part is ordered as B and C, then `vertex`, then A. `order` is the whole ordering after that.

    A are the out-neighbours, B the in-neighbours and C the rest. No arc runs from A to B, as it would close a
    triangle. So only the arcs from A to C turn backward, and they are no more than the holes between A and B.
    """

    vertex: Vertex
    A: tuple[Vertex, ...]
    B: tuple[Vertex, ...]
    C: tuple[Vertex, ...]
    order: tuple[Vertex, ...]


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
    Two matrix products for each pivot, so O(n⁴) at worst.

    References
    ----------
    Krithika, Sahu, Saurabh and Zehavi, arXiv:1802.07090, prove a factor of 6. The pivots are from Chudnovsky, Seymour
    and Sullivan, *Cycles in dense digraphs*.
    """
    order = require_tournament(tournament).order
    for pivot in pivots(tournament, checked_maximal(tournament, triangles)):
        order = pivot.order
    return order


def pivots(T: Tournament, X: Iterable[Cycle]) -> Iterator[Pivot]:
    """Split the line at a pivot, and then each side, until no part has an arc left inside it."""
    left = T.to_numpy(bool)
    for triangle in X:
        for tail, head in arcs_of(triangle):
            left[T.position(tail), T.position(head)] = False

    def named(places: Iterable[int]) -> tuple[Vertex, ...]:
        return tuple(T.order[i] for i in places)

    order, parts = np.arange(len(T)), [(0, len(T))]
    for start, end in parts:
        part = order[start:end].copy()
        G = left[np.ix_(part, part)]
        if G.any():
            v = _pivot(G)
            before = ~G[v] & (part != part[v])
            A, B, C = part[G[v]], part[G[:, v]], part[before & ~G[:, v]]
            order[start:end] = [*B, *C, part[v], *A]
            parts += [(start, end - len(A) - 1), (end - len(A), end)]
            yield Pivot(T.order[part[v]], named(A), named(B), named(C), named(order))


def _pivot(G: Matrix) -> int:
    """A vertex with cut(v) ≤ holes(v), and of those the one that splits most evenly.

    Take the paths of two arcs whose ends are a hole. cut(v) counts those that start at v, and holes(v) those with v in
    the middle. The two have one sum, so some vertex will do.
    """
    arcs, is_hole = G.astype(np.float32), (~G & ~G.T).astype(np.float32)
    cut = (arcs @ arcs * is_hole).sum(axis=1, dtype=float)
    holes = (is_hole @ arcs.T * arcs).sum(axis=0, dtype=float)
    imbalance = abs(2 * G.sum(axis=1) - (len(G) - 1))
    return int(np.where(cut <= holes, imbalance, len(G)).argmin())
