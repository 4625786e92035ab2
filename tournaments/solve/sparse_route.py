"""The stage that settles a sparse component outright."""

from random import Random

from ..budget import Budget
from ..checks import check_feedback_arc_set
from ..sparse.ordering import sparse_ordering
from ..sparse.packing import sparse_packing
from ..tournament import Tournament
from .component import Component


def solve_if_sparse(part: Component, budget: Budget, rng: Random) -> None:
    tournament = Tournament.from_numpy(part.matrix)
    if (order := sparse_ordering(tournament)) is not None:
        solved, place = sparse_packing(tournament.reordered(order)), tournament.position
        part.offer_packing(tuple(map(place, triangle)) for triangle in solved.cycles)
        part.offer_order(list(map(place, check_feedback_arc_set(tournament, solved.feedback_arcs))))
