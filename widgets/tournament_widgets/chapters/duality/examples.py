"""Tournaments with a gap between ν and τ."""

from tournaments.core import Solution, Tournament, TournamentError, random_tournament
from tournaments.solve import solve_all

from ...exploration.state import LIVE_VERTICES, QUICK

SMALLEST = 7  # the census has no gap on fewer vertices


def has_gap(tournament: Tournament) -> bool:
    solution = solve_all(tournament, QUICK)
    return solution.max_cycles.upper_bound < solution.min_fas.lower_bound


def lacks_gap(tournament: Tournament, solution: Solution | None) -> bool:
    """Whether ν = τ in a tournament of a size at which edits can be tried quickly, and one might open a gap."""
    return (
        solution is not None
        and solution.max_cycles.value == solution.min_fas.value
        and SMALLEST <= len(tournament) <= LIVE_VERTICES
    )


def numbered_optimally(tournament: Tournament, solution: Solution | None = None) -> Tournament:
    """A copy on 0, 1, …, which stand in the best ordering found."""
    best = tournament.reordered((solution or solve_all(tournament, QUICK)).min_fas.order)
    return Tournament(range(len(best)), [(best.position(u), best.position(v)) for u, v in best.backward_arcs])


def candidate(n: int, _upsets: int, seed: int) -> Tournament:
    if not SMALLEST <= n <= 20:
        raise TournamentError(
            f"No tournament on fewer than {SMALLEST} vertices has a gap, and the search takes up to 20."
        )
    return random_tournament(n, seed=seed)
