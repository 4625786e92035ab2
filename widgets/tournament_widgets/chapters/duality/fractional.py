"""What the story picks out of the best shares and weights: the cycles to show first, a light cycle and an odd ring."""

from collections.abc import Collection, Mapping
from itertools import combinations, islice

import networkx as nx

from tournaments.core import Arc, Cycle, Tournament, arcs_of, sorted_arcs
from tournaments.paper import loads
from tournaments.solve import Fractional

from ...scene.picture import shared_arcs
from .state import SLACK

LONGEST_RING = 11
LONGEST_AMONG_MANY = 5  # with more cycles than fit in one ring, the search for a long one is slow
MOST_CYCLES_TRIED = 60
MOST_RINGS_TRIED = 3000


def in_order(lp: Fractional) -> list[Cycle]:
    """Those taken in part come first, and of them those with many weighted arcs."""

    def rank(cycle: Cycle) -> tuple[bool, int]:
        is_whole = lp.cycles[cycle] > 1 - SLACK
        return is_whole, -sum(arc in lp.arcs for arc in arcs_of(cycle))

    return sorted(lp.cycles, key=rank)


def weight_of(cycle: Cycle, weights: Mapping[Arc, float]) -> float:
    return sum(weights.get(arc, 0) for arc in arcs_of(cycle))


def lightest(T: Tournament, weights: Mapping[Arc, float], through: Collection[Arc]) -> Cycle:
    """The lightest cycle through any of these arcs. Of equally light ones, a shortest."""
    graph: nx.DiGraph[object] = nx.DiGraph()
    graph.add_weighted_edges_from((*arc, weights.get(arc, 0) + SLACK / len(T)) for arc in sorted_arcs(T, T.arcs))
    cycles = (tuple(nx.dijkstra_path(graph, head, tail)) for tail, head in through if nx.has_path(graph, head, tail))
    return min(cycles, key=lambda cycle: weight_of(cycle, weights))


def odd_ring(lp: Fractional) -> list[Cycle]:
    """Cycles taken in part, an odd number, each sharing an arc with the next, and no arc in three. It may be empty."""
    in_part = [cycle for cycle, share in lp.cycles.items() if share < 1 - SLACK]
    cycles = sorted(in_part, key=lambda cycle: -lp.cycles[cycle])[:MOST_CYCLES_TRIED]
    arcs = [set(arcs_of(cycle)) for cycle in cycles]
    clashes: nx.Graph[int] = nx.Graph((i, j) for i, j in combinations(range(len(cycles)), 2) if arcs[i] & arcs[j])
    longest = LONGEST_RING if len(cycles) <= LONGEST_RING else LONGEST_AMONG_MANY
    found = islice(nx.simple_cycles(clashes, longest), MOST_RINGS_TRIED)
    for ring in sorted((ring for ring in found if len(ring) % 2), key=len, reverse=True):
        for start in range(len(ring)):  # so that every other cycle, from the first on, can be taken whole
            turned = [cycles[i] for i in ring[start:] + ring[:start]]
            if max(loads(dict.fromkeys(turned, 0.5)).values()) <= 1 and not shared_arcs(turned[:-1:2]):
                return turned
    return []
