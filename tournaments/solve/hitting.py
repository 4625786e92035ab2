"""Exact τ at any size: hit the cycles known so far, then add cycles that the answer misses."""

from collections.abc import Iterable
from random import Random
from typing import Any

import networkx as nx

from ..core.budget import Budget
from ..core.door import is_native, maximise
from ..core.program import Program, Row, at_least_one
from ..core.tournament import arcs_of, index_triangles, scores
from .component import Component, IndexCycle, best_first
from .orderings import search_orders
from .triangles import MODEL_TRIANGLES


def search_hitting_sets(part: Component, budget: Budget, rng: Random) -> None:
    """Start from the triangles; meeting them all is not enough. With too many of them, keep improving the ordering."""
    if part.triangle_count > MODEL_TRIANGLES:
        while is_native() and not budget.spent and part.fas_floor < part.fas:
            search_orders(part, budget, rng)
        return
    missed: Iterable[IndexCycle] = index_triangles(part.tournament)
    column: dict[tuple[int, int], int] = {}  # each arc of a known cycle has a column, which says that it is cut
    rows: list[Row] = []
    chosen: list[tuple[int, int]] = []

    def found(columns: list[int]) -> None:
        arcs = list(column)
        chosen[:] = [arcs[j] for j in columns]

    def capped(gain: int) -> None:
        part.floor_fas(min(part.fas, -gain))

    while part.fas_floor < part.fas:
        for cycle in missed:
            if budget.spent:
                return
            rows.append(at_least_one([column.setdefault(arc, len(column)) for arc in arcs_of(cycle)]))
        rows.append(Row(dict.fromkeys(column.values(), 1), most=part.fas - 1))
        chosen.clear()
        if not maximise(Program([-1] * len(column), tuple(rows)), budget, found, capped):
            part.offer_order(_order_without(part, chosen))
            return
        if not chosen:
            part.floor_fas(part.fas)
            return
        missed = _missed_cycles(part, chosen, budget)


def _order_without(part: Component, chosen: list[tuple[int, int]]) -> list[int]:
    """The ordering by wins, once the chosen arcs are reversed: what a stopped search has to show."""
    wins = scores(part.tournament)
    for tail, head in chosen:
        wins[tail] -= 1
        wins[head] += 1
    return best_first(wins)


def _missed_cycles(part: Component, chosen: list[tuple[int, int]], budget: Budget) -> list[IndexCycle]:
    """Short cycles that avoid the chosen arcs. If there are none, the arcs give an ordering."""
    rest: nx.DiGraph[Any] = part.tournament.to_networkx()
    rest.remove_edges_from(chosen)
    if nx.is_directed_acyclic_graph(rest):
        part.offer_order(list(nx.topological_sort(rest)))
        return []
    cycles = []
    place = {v: i for i, v in enumerate(part.order)}
    for strong in nx.strongly_connected_components(rest):
        inside = rest.subgraph(strong).copy()
        for u, v in inside.edges:
            if place[u] > place[v] and not budget.spent:
                cycles.append(tuple(nx.shortest_path(inside, v, u)))
    return cycles
