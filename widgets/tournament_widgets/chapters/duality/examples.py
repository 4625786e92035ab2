"""Tournaments with a gap between ν and τ, and packings that leave a cycle."""

from functools import lru_cache
from random import Random

import networkx as nx

from tournaments.core import Budget, Cycle, Solution, Tournament, TournamentError, counted, random_tournament
from tournaments.paper import Remainder, maximal_packing
from tournaments.solve import solve_all

from ...exploration.gallery import GALLERY
from ...exploration.state import LIVE_VERTICES, QUICK
from ...exploration.wish import Edit, nearest_edit

SMALLEST = 7  # the census has no gap on fewer vertices

# What a story borrows, where the reader's tournament does not show a case: a gap, and the ring of triangles behind it.
BORROWED = GALLERY["gap"].tournament
BORROWED_RING = ((0, 1, 3), (0, 1, 6), (0, 5, 6), (2, 5, 6), (2, 3, 6), (0, 2, 3), (0, 2, 4), (1, 2, 4), (1, 3, 4))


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


def nearest_gap(tournament: Tournament, budget: Budget) -> Edit:
    """A few reversed arcs, if the search finds them. An edit that is sure to open a gap stands in otherwise."""
    try:
        return nearest_edit(tournament, has_gap, budget)
    except TournamentError:
        if budget.cancel is not None and budget.cancel.is_set():
            raise
        return planted_gap(tournament)


def planted_gap(tournament: Tournament) -> Edit:
    """In a best ordering, the first vertices get the backward arcs of the small gap, and no other is left."""
    order = solve_all(tournament, QUICK).min_fas.order
    name = dict(zip(BORROWED, order, strict=False))
    planted = Tournament(order, [(name[tail], name[head]) for tail, head in BORROWED.backward_arcs])
    changed = counted(len(tournament.arcs - planted.arcs), "arc")
    return planted, f"No small edit was found, so {changed} were reversed to plant a gap in the first seven vertices."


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


@lru_cache(maxsize=8)
def telling_packing(T: Tournament) -> tuple[Cycle, ...]:
    """A maximal packing that leaves a cycle, or () if a few tries find none. At best, the first pivot has a cost."""
    found: tuple[Cycle, ...] = ()
    for seed in range(_tries(len(T))):
        rest = Remainder(T, maximal_packing(T, Random(seed)))
        if surviving_cycle(rest):
            first = rest.good_pivot(T.order)
            if first and first.cost:
                return rest.X
            found = found or rest.X
    return found


def surviving_cycle(rest: Remainder) -> Cycle:
    """A short one, or else ()."""
    graph = nx.DiGraph(list(rest.arcs))
    if nx.is_directed_acyclic_graph(graph):
        return ()
    tail, head = nx.find_cycle(graph)[0][:2]
    return tuple(nx.shortest_path(graph, head, tail))


def _tries(n: int) -> int:
    if n <= 12:
        return 40
    if n <= 30:
        return 4
    return 1
