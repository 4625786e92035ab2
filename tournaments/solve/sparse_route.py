"""The stage that settles a sparse component outright."""

from random import Random

from ..core.budget import Budget
from ..core.checks import check_feedback_arc_set
from ..paper.sparse.ordering import sparse_ordering
from ..paper.sparse.packing import sparse_packing
from .component import Component


def solve_if_sparse(part: Component, budget: Budget, rng: Random) -> None:
    tournament = part.tournament
    if (order := sparse_ordering(tournament)) is not None:
        solved, place = sparse_packing(tournament.reordered(order)), tournament.position
        part.offer_packing(tuple(map(place, triangle)) for triangle in solved.cycles)
        part.offer_order(list(map(place, check_feedback_arc_set(tournament, solved.feedback_arcs))))
