"""Checkers for the two kinds of certificate. Every solver passes its answer through them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from .bits import below, members, next_bit, set_of
from .errors import CertificateError
from .tournament import (
    Arc,
    Cycle,
    Tournament,
    Vertex,
    arc_text,
    arcs_of,
    as_arcs,
    cycle_text,
    in_rows,
    require_tournament,
    to_cells,
)


def check_packing(
    tournament: Tournament, cycles: Iterable[Sequence[Vertex]], *, triangles_only: bool = False
) -> tuple[Cycle, ...]:
    """Check that cycles are directed and share no arc.

    Parameters
    ----------
    tournament : Tournament
    cycles : iterable of sequences
        Each lists its vertices once, in the direction of its arcs.
    triangles_only : bool
        Refuse any longer cycle.

    Returns
    -------
    tuple of tuples
        The cycles.

    Raises
    ------
    CertificateError
        Naming the first fault.

    Examples
    --------
    >>> check_packing(Tournament(range(4), [(3, 0)]), [[0, 1, 3]])
    ((0, 1, 3),)

    Notes
    -----
    Linear in the total length of the cycles.
    """
    require_tournament(tournament)
    try:
        packing = tuple(tuple(cycle) for cycle in cycles)
    except TypeError:
        raise CertificateError("A packing is a list of cycles, each a tuple of vertices.") from None
    if len(packing) > 1000 and _are_disjoint_triangles(tournament, packing):
        return packing
    owner: dict[Arc, Cycle] = {}
    for cycle in packing:
        for vertex in cycle:
            if vertex not in tournament:
                raise CertificateError(f"{cycle_text(cycle)} names {vertex!r}, which is not a vertex.")
        if len(cycle) < 3:
            raise CertificateError(f"{cycle!r} is too short: a cycle has at least three vertices.")
        if len(set(cycle)) < len(cycle):
            raise CertificateError(f"{cycle!r} repeats a vertex. List each once; the closing arc is implied.")
        if triangles_only and len(cycle) > 3:
            raise CertificateError(f"{cycle_text(cycle)} has {len(cycle)} vertices, so it is not a triangle.")
        for arc in arcs_of(cycle):
            if not tournament.has_arc(*arc):
                raise CertificateError(
                    f"{cycle_text(cycle)} is not a cycle: it needs {arc_text(arc)}, "
                    f"but that arc runs {arc_text((arc[1], arc[0]))}."
                )
            if arc in owner:
                raise CertificateError(
                    f"{cycle_text(owner[arc])} and {cycle_text(cycle)} share the arc {arc_text(arc)}. Drop one of them."
                )
            owner[arc] = cycle
    return packing


def _are_disjoint_triangles(tournament: Tournament, packing: Sequence[Cycle]) -> bool:
    """The same check in bulk, for large packings. Where it says no, the loop above finds the reason."""
    place, n = {v: i for i, v in enumerate(tournament)}, len(tournament)
    free = bytearray(to_cells(tournament))
    try:
        for a, b, c in packing:
            i, j, k = place[a], place[b], place[c]
            for arc in (i * n + j, j * n + k, k * n + i):
                if not free[arc]:
                    return False
                free[arc] = 0
    except (KeyError, TypeError, ValueError):
        return False
    return True


def check_feedback_arc_set(tournament: Tournament, arcs: Iterable[Arc]) -> tuple[Vertex, ...]:
    """Check that arcs meet every cycle.

    Parameters
    ----------
    tournament : Tournament
    arcs : iterable of (tail, head)

    Returns
    -------
    tuple of vertices
        An ordering whose backward arcs are all among `arcs`.

    Raises
    ------
    CertificateError
        Naming a cycle that they miss, or a pair that is no arc.

    Examples
    --------
    >>> check_feedback_arc_set(Tournament("abc", [("c", "a")]), [("a", "b")])
    ('b', 'c', 'a')

    Notes
    -----
    O(n²).
    """
    into, order = in_rows(require_tournament(tournament)), tournament.order
    for tail, head in as_arcs(arcs):
        if tail not in tournament or head not in tournament or not tournament.has_arc(tail, head):
            raise CertificateError(f"{tail}→{head} is not an arc of the tournament. An arc is (tail, head).")
        into[tournament.position(head)] &= ~(1 << tournament.position(tail))
    # Place the first vertex that no other one left has an arc to. With in-degree d, it is due after d others.
    with_degree = defaultdict(list)
    for v, tails in enumerate(into):
        with_degree[tails.bit_count()].append(v)
    placed: list[Vertex] = []
    left, due = below(len(order)), set_of(with_degree[0])
    while (source := next((v for v in members(due & left) if not into[v] & left), None)) is not None:
        placed.append(order[source])
        left ^= 1 << source
        due |= set_of(with_degree[len(placed)])
    if len(placed) == len(order):
        return tuple(placed)
    # Every vertex left has an in-neighbour that is left too, so walking against the arcs must close up.
    walk = [next_bit(left)]
    while (before := next_bit(into[walk[-1]] & left)) not in walk:
        walk.append(before)
    missed = [order[i] for i in reversed(walk[walk.index(before) :])]
    raise CertificateError(f"Not a feedback arc set: the cycle {cycle_text(missed)} avoids it. Add one of its arcs.")
