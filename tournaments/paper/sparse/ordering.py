"""Recognising a sparse tournament. The paper takes the ordering as given."""

from collections import defaultdict

import numpy as np

from ...core.bits import bit_rows
from ...core.tournament import Tournament, Vertex, require_tournament


def sparse_ordering(tournament: Tournament) -> tuple[Vertex, ...] | None:
    """An ordering in which no vertex has two backward arcs, or None. The given one is kept if it will do. O(n²).

    That this is polynomial is due to Davot, Isenmann, Roy and Thiebaut ("Degreewidth").

    >>> sparse_ordering(Tournament("cba", [("a", "b"), ("a", "c"), ("b", "c")]))
    ('a', 'b', 'c')
    """
    if is_sparse_as_ordered(require_tournament(tournament)):
        return tournament.order
    prefix = longest_sparse_prefix(tournament)
    return prefix if len(prefix) == len(tournament) else None


def is_sparse_as_ordered(tournament: Tournament) -> bool:
    backward = np.tril(tournament.to_numpy(bool))
    return bool((backward.sum(axis=0) + backward.sum(axis=1) <= 1).all())


def longest_sparse_prefix(tournament: Tournament) -> tuple[Vertex, ...]:
    """The longest start of an ordering whose vertices have one backward arc at most, with the fewest such arcs.

    The backward arcs at the next vertex depend only on the set placed before it. A vertex stands within one place
    of its in-degree, so each level has only a few sets.
    """
    matrix = tournament.to_numpy(bool)
    out, into = bit_rows(matrix), bit_rows(matrix.T)
    with_degree = defaultdict(list)
    for v, arcs in enumerate(into):
        with_degree[arcs.bit_count()].append(v)
    levels: list[dict[int, tuple[int, int]]] = [{0: (0, -1)}]  # placed set → (ends of backward arcs, last vertex)
    for place in range(len(matrix)):
        level: dict[int, tuple[int, int]] = {}
        for placed, (ends, _) in levels[-1].items():
            for v in with_degree[place - 1] + with_degree[place] + with_degree[place + 1]:
                if not placed >> v & 1 and (own := ((out[v] & placed) | (into[v] & ~placed)).bit_count()) <= 1:
                    level[placed | 1 << v] = min((ends + own, v), level.get(placed | 1 << v, (ends + own, v)))
        if not level:
            break
        levels.append(level)
    placed, prefix = min(levels[-1], key=levels[-1].__getitem__), []
    for level in reversed(levels[1:]):
        prefix.append(tournament.order[last := level[placed][1]])
        placed ^= 1 << last
    return tuple(reversed(prefix))
