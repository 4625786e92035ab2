"""The stages that close the bounds on ν when triangles alone do not."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from random import Random

from ..core.bits import members
from ..core.budget import Budget
from ..core.door import exceed, pack
from ..core.errors import TournamentError
from ..core.program import Program, Row, at_most_one
from ..core.tournament import Tournament, forward_rows, in_rows, index_arcs, index_triangles, out_rows
from .component import Component, IndexCycle
from .triangles import MODEL_TRIANGLES, search_triangles

QUICK_VARIABLES = 60_000  # a model this small loads, and stops, within a second
VARIABLES_A_SECOND = 5_000  # a larger one is worth making only with this much time left
MOST_VARIABLES = 1_000_000  # some 4 GB


def pack_short_cycles(part: Component, budget: Budget, rng: Random) -> None:
    """Bounded searches among triangles, then among cycles of up to four arcs. They find packings, not bounds on ν."""
    if part.triangle_count > MODEL_TRIANGLES // 10:
        return
    T = part.tournament
    if len(part.triangles) < part.triangle_cap:
        pack(
            index_triangles(T),
            budget,
            part.offer_packing,
            part.cap_triangles,
            part.bounds.max_triangles,
            5 * Budget.QUICK,
        )
    if len(part.cycles) < part.cycle_cap:
        short = islice(chain(index_triangles(T), _squares(T)), MODEL_TRIANGLES // 3)
        pack(short, budget, part.offer_packing, between=part.bounds.max_cycles, effort=Budget.QUICK)


def search_cycles(part: Component, budget: Budget, rng: Random) -> None:
    """The exact search, with O(n³) variables and no list of cycles.

    The cycles whose leftmost vertex is r form a circulation among r and the vertices after it. Conversely, a
    circulation that leaves r by d arcs splits into at least d cycles. So keep one circulation for each r, let
    them share no arc, and count the arcs that leave their roots.
    """
    order = part.order
    arranged = part.tournament.reordered(order)
    roots = [v for v, tails in enumerate(in_rows(arranged)) if tails >> v]
    size = sum((part.n - root) ** 2 // 2 for root in roots)
    if size > QUICK_VARIABLES:
        search_triangles(part, budget, rng)  # far cheaper, and it often settles ν as well
        if len(part.cycles) == part.cycle_cap:
            return
        if size > MOST_VARIABLES and budget.remaining == math.inf:
            raise TournamentError(
                f"ν cannot be proven here: a strong component of {part.n:,} vertices needs a model of {size:,} "
                f"variables, and the limit is {MOST_VARIABLES:,}. Give a time_limit to get the best bounds."
            )
        if size > min(MOST_VARIABLES, VARIABLES_A_SECOND * budget.remaining):
            return
    flow: list[tuple[int, int, int]] = []  # a column (r, u, v) says that the circulation of r uses the arc u→v
    rows, users = [], defaultdict(list)
    for root in roots:
        if budget.spent:
            return
        balance: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for u, v in index_arcs(out_rows(arranged)):
            if u >= root and v >= root:
                balance[u][len(flow)], balance[v][len(flow)] = 1, -1
                users[u, v].append(len(flow))
                flow.append((root, u, v))
        rows += [Row(terms, 0, 0) for terms in balance.values()]
    rows += map(at_most_one, users.values())

    def found(columns: list[int]) -> None:
        chosen = [flow[j] for j in columns]
        part.offer_packing(
            cycle for root in roots for cycle in _split((order[u], order[v]) for r, u, v in chosen if r == root)
        )

    leaving = [int(u == root) for root, u, _ in flow]
    exceed(Program(leaving, rows), part.bounds.max_cycles, budget, found, part.cap_cycles)


def _squares(tournament: Tournament) -> Iterator[IndexCycle]:
    out, into = out_rows(tournament), in_rows(tournament)
    for a, later in enumerate(forward_rows(len(tournament))):
        for d in members(into[a] & later):
            for b in members(out[a] & later):
                for c in members(out[b] & into[d] & later):
                    yield a, b, c, d


def _split(arcs: Iterable[tuple[int, int]]) -> Iterator[IndexCycle]:
    """Split a balanced set of arcs into simple cycles."""
    heads = defaultdict(list)
    for u, v in arcs:
        heads[u].append(v)
    for start in list(heads):
        path = [start]
        while heads[path[-1]]:
            v = heads[path[-1]].pop()
            if v in path:
                at = path.index(v)
                yield tuple(path[at:])
                del path[at:]
            path.append(v)
