"""Exact answers for a reduced tournament, found on its core and without the theorem.

A packing of threshold size meets the bound of every class, so it spends all arcs between two gadgets of one side
among themselves. Those can be swapped for the Latin squares, and only the core is left to search.
"""

from collections.abc import Iterable

import networkx as nx

from ...core.budget import Budget
from ...core.checks import check_packing
from ...core.cpsat import pack
from ...core.results import Packing
from ...core.tournament import Arc, Cycle, arcs_of, index_triangles
from .construction import Construction


def core_triangles(built: Construction) -> list[Cycle]:
    order = built.tournament.order
    return [tuple(order[i] for i in triangle) for triangle in index_triangles(built.core())]


def solve_core(built: Construction, budget: Budget) -> Packing:
    """The best packing of the core with the Latin squares added. Its bound says if the threshold is out of reach."""
    latin = list(built.latin_packing())
    goal = built.threshold - len(latin)
    found: list[list[Cycle]] = [[]]
    caps = [goal]
    pack(core_triangles(built), budget, found.append, caps.append, (0, goal))
    cycles = check_packing(built.tournament, latin + found[-1], triangles_only=True)
    return Packing(cycles, built.threshold - (min(caps) < goal))


def pay_crossing_arcs(built: Construction, arcs: Iterable[Arc], packed: Iterable[Cycle]) -> dict[Arc, Cycle]:
    """Triangles for as many of these crossing arcs as the packed ones leave room for, dummy arcs first.

    Each needs one arc inside a gadget, and nothing else is contested, so this is a matching.
    """
    wanted, used = set(arcs), {arc for cycle in packed for arc in arcs_of(cycle)}
    ids: dict[Arc, int] = {}
    choices: nx.Graph[int] = nx.Graph()
    for triangle in core_triangles(built):
        own = arcs_of(triangle)
        if used.isdisjoint(own) and (crossing := wanted.intersection(own)):
            (arc,), (inner,) = crossing, [a for a in own if built.gadget_of[a[0]] is built.gadget_of[a[1]]]
            weight = 4 * (arc in built.dummy_arcs) + 1 + (built.gadget_of[inner[0]].kind == "C")
            ends = ids.setdefault(arc, len(ids)), ids.setdefault(inner, len(ids))
            choices.add_edge(*ends, weight=weight, paid=(arc, triangle))
    return dict(choices.edges[edge]["paid"] for edge in sorted(nx.max_weight_matching(choices, maxcardinality=True)))
