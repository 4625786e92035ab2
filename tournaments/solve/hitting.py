"""Exact τ at any size: hit the cycles known so far, then add cycles that the answer misses."""

import math
from collections.abc import Iterable
from random import Random
from typing import Any

import networkx as nx

from ..core.budget import Budget
from ..core.cpsat import new_model, optimise
from ..core.tournament import arcs_of, index_triangles
from .component import Component, IndexCycle
from .orderings import search_orders
from .triangles import MODEL_TRIANGLES


def search_hitting_sets(part: Component, budget: Budget, rng: Random) -> None:
    """Start from the triangles; meeting them all is not enough. With too many of them, keep improving the ordering."""
    if part.triangle_count > MODEL_TRIANGLES:
        while not budget.spent and part.fas_floor < part.fas:
            search_orders(part, budget, rng)
        return
    missed: Iterable[IndexCycle] = index_triangles(part.matrix)
    model, cut = new_model(), {}
    chosen: list[tuple[int, int]] = []

    def found(arcs: list[tuple[int, int]]) -> None:
        chosen[:] = arcs

    def bounded(bound: float) -> None:
        part.floor_fas(min(part.fas, math.ceil(bound - 1e-6)))

    while part.fas_floor < part.fas:
        for cycle in missed:
            if budget.spent:
                return
            for arc in arcs_of(cycle):
                if arc not in cut:
                    cut[arc] = model.new_bool_var("")
            model.add_bool_or(cut[arc] for arc in arcs_of(cycle))
        size = sum(cut.values())
        model.add(size < part.fas)
        model.minimize(size)
        chosen.clear()
        if not optimise(model, cut, budget, found, bounded):
            return
        if not chosen:
            part.floor_fas(part.fas)
            return
        missed = _missed_cycles(part, chosen, budget)


def _missed_cycles(part: Component, chosen: list[tuple[int, int]], budget: Budget) -> list[IndexCycle]:
    """Short cycles that avoid the chosen arcs. If there are none, the arcs give an ordering."""
    rest: nx.DiGraph[Any] = nx.from_numpy_array(part.matrix, create_using=nx.DiGraph)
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
