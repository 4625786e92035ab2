"""Checkers for the two kinds of certificate. Every solver passes its answer through them."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from .errors import CertificateError
from .tournament import Arc, Cycle, Tournament, Vertex, arc_text, arcs_of, as_arcs, cycle_text, require_tournament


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
    place = {v: i for i, v in enumerate(tournament)}
    if set(map(len, packing)) != {3}:
        return False
    try:
        tails = np.fromiter(map(place.__getitem__, chain.from_iterable(packing)), dtype=np.intp).reshape(-1, 3)
    except (KeyError, TypeError):
        return False
    used = np.zeros((len(place), len(place)), dtype=bool)
    used[tails, np.roll(tails, -1, axis=1)] = True
    return bool(np.count_nonzero(used & tournament.to_numpy(bool)) == tails.size)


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
    rest, order = require_tournament(tournament).to_numpy(bool), tournament.order
    for tail, head in as_arcs(arcs):
        if tail not in tournament or head not in tournament or not tournament.has_arc(tail, head):
            raise CertificateError(f"{tail}→{head} is not an arc of the tournament. An arc is (tail, head).")
        rest[tournament.position(tail), tournament.position(head)] = False
    waiting = rest.sum(axis=0)
    placed: list[Vertex] = []
    while len(sources := np.flatnonzero(waiting == 0)):
        placed.append(order[sources[0]])
        waiting -= rest[sources[0]]
        waiting[sources[0]] = -1
    if len(placed) == len(order):
        return tuple(placed)
    # Every vertex left has an in-neighbour that is left too, so walking against the arcs must close up.
    left = waiting > 0
    walk = [int(left.argmax())]
    while (before := int((rest[:, walk[-1]] & left).argmax())) not in walk:
        walk.append(before)
    missed = [order[i] for i in reversed(walk[walk.index(before) :])]
    raise CertificateError(f"Not a feedback arc set: the cycle {cycle_text(missed)} avoids it. Add one of its arcs.")
