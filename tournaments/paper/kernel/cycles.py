"""Why the same kernel serves cycles of any length, and feedback arc sets.

This is not in the paper. The argument is close to Paul, Perez and Thomassé's for feedback arc sets, arXiv:1101.4491.

Give each vertex of X its place in U's line. Then a backward arc has both ends in X, and its apexes are the vertices of
U beneath it. Let C be what alternating paths reach from the discarded vertices, and R the arcs over C. A cycle that
meets C or passes it must come back by an arc of R, and M has a triangle for each of those, with its apex in C.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ...core.bits import set_of
from ...core.tournament import Arc, Cycle, Tournament, Vertex, arcs_of, in_rows


def slot_ordering(T: Tournament, U: Sequence[Vertex]) -> tuple[Vertex, ...]:
    """U with any one more vertex has no cycle, so that vertex stands right after those of U that beat it."""
    in_U, into = set_of(map(T.position, U)), in_rows(T)
    places = sorted(range(len(T)), key=lambda i: ((into[i] & in_U).bit_count(), in_U >> i & 1))
    return tuple(T.order[i] for i in places)


def traded(packing: Iterable[Cycle], R: Collection[Arc], M: Mapping[Arc, Vertex]) -> list[Cycle]:
    """Each cycle with an arc of R gives way to M's triangle on that arc. The others never met C, and stay."""
    result: list[Cycle] = []
    for cycle in packing:
        over = [arc for arc in arcs_of(cycle) if arc in R]
        if over:
            tail, head = over[0]
            result.append((head, M[tail, head], tail))
        else:
            result.append(cycle)
    return result
