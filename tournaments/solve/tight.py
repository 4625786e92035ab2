"""The tight problems: is there a packing as large as a given feedback arc set?"""

from collections.abc import Iterable
from dataclasses import dataclass

from ..core.checks import check_feedback_arc_set
from ..core.tournament import Arc, Cycle, Tournament, as_arcs
from .solvers import max_cycle_packing, max_triangle_packing, min_feedback_arc_set


@dataclass(frozen=True)
class Tight:
    """`answer` is None if time ran out first. `cycles` is the largest packing found."""

    answer: bool | None
    cycles: tuple[Cycle, ...]
    feedback_arcs: frozenset[Arc]


def tight_packing(
    tournament: Tournament,
    feedback_arcs: Iterable[Arc] | None = None,
    *,
    triangles_only: bool = False,
    time_limit: float | None = 10,
) -> Tight:
    """Decide whether some packing has a cycle for every arc of the set. NP-complete.

    With no set given, a minimum one is found first (with `time_limit` of its own), so this tests ν = τ.

    >>> tight_packing(Tournament(range(7), [(3, 0), (4, 0), (6, 0), (4, 1), (6, 2)])).answer
    False
    """
    if feedback_arcs is None:
        best = min_feedback_arc_set(tournament, time_limit)
        arcs, order, least = best.arcs, best.order, best.lower_bound
    else:
        arcs = frozenset(as_arcs(feedback_arcs))
        order, least = check_feedback_arc_set(tournament, arcs), len(arcs)
    packing = (max_triangle_packing if triangles_only else max_cycle_packing)(tournament.reordered(order), time_limit)
    answer = True if packing.value == len(arcs) else False if packing.upper_bound < least else None
    return Tight(answer, packing.cycles, arcs)
