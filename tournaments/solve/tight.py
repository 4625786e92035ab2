"""The tight problems: is there a packing as large as a given feedback arc set?"""

from collections.abc import Iterable
from dataclasses import dataclass

from ..core.checks import check_feedback_arc_set
from ..core.tournament import Arc, Cycle, Tournament, as_arcs
from .solvers import max_cycle_packing, max_triangle_packing, min_feedback_arc_set


@dataclass(frozen=True)
class Tight:
    """Whether a packing is as large as a feedback arc set.

    Attributes
    ----------
    answer : bool or None
        None if time ran out first.
    cycles : tuple of cycles
        The largest packing found.
    feedback_arcs : frozenset of (tail, head)
    """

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
    """Decide whether some packing has a cycle for every arc of a feedback arc set.

    Parameters
    ----------
    tournament : Tournament
    feedback_arcs : iterable of (tail, head), optional
        By default a minimum set is found first, so that this tests ν = τ.
    triangles_only : bool
        Allow no longer cycle.
    time_limit : float or None
        Seconds for each of the two searches.

    Returns
    -------
    Tight

    Raises
    ------
    CertificateError
        If the arcs miss a cycle.

    Examples
    --------
    >>> tight_packing(Tournament(range(7), [(3, 0), (4, 0), (6, 0), (4, 1), (6, 2)])).answer
    False

    Notes
    -----
    NP-complete, even when the set is known to be minimum.

    References
    ----------
    Bessy, Bougeret and Thiebaut, arXiv:1802.06669, Section 3.
    """
    if feedback_arcs is None:
        best = min_feedback_arc_set(tournament, time_limit)
        arcs, order, least = best.arcs, best.order, best.lower_bound
    else:
        arcs = frozenset(as_arcs(feedback_arcs))
        order, least = check_feedback_arc_set(tournament, arcs), len(arcs)
    packing = (max_triangle_packing if triangles_only else max_cycle_packing)(tournament.reordered(order), time_limit)
    if packing.value == len(arcs):
        return Tight(True, packing.cycles, arcs)
    return Tight(False if packing.upper_bound < least else None, packing.cycles, arcs)
