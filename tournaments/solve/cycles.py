"""The stages that close the bounds on ν when triangles alone do not."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from random import Random
from typing import Any

import numpy as np

from ..core.budget import Budget
from ..core.cpsat import maximise, new_model, pack
from ..core.errors import TournamentError
from ..core.tournament import Matrix, index_triangles
from .component import Component, IndexCycle
from .triangles import MODEL_TRIANGLES, search_triangles

QUICK_VARIABLES = 60_000  # a model this small loads, and stops, within a second
VARIABLES_A_SECOND = 5_000  # a larger one is worth making only with this much time left
MOST_VARIABLES = 1_000_000  # some 4 GB


def pack_short_cycles(part: Component, budget: Budget, rng: Random) -> None:
    """Bounded searches among triangles, then among cycles of up to four arcs. They find packings, not bounds on ν."""
    if part.triangle_count > MODEL_TRIANGLES // 10:
        return
    if len(part.triangles) < part.triangle_cap:
        pack(index_triangles(part.matrix), budget, part.offer_packing, part.cap_triangles, part.bounds.max_triangles, 5)
    if len(part.cycles) < part.cycle_cap:
        short = islice(chain(index_triangles(part.matrix), _squares(part.matrix)), MODEL_TRIANGLES // 3)
        pack(short, budget, part.offer_packing, between=part.bounds.max_cycles, effort=1)


def search_cycles(part: Component, budget: Budget, rng: Random) -> None:
    """The exact search, with O(n³) variables and no list of cycles.

    The cycles whose leftmost vertex is r form a circulation among r and the vertices after it. Conversely, a
    circulation that leaves r by d arcs splits into at least d cycles. So keep one circulation for each r, let
    them share no arc, and count the arcs that leave their roots.
    """
    matrix = part.matrix[part.order][:, part.order]
    roots = np.flatnonzero(np.tril(matrix).any(axis=0)).tolist()
    size = sum((len(matrix) - root) ** 2 // 2 for root in roots)
    if size > QUICK_VARIABLES:
        search_triangles(part, budget, rng)  # far cheaper, and it often settles ν as well
        if len(part.cycles) == part.cycle_cap:
            return
        if size > MOST_VARIABLES and budget.remaining == math.inf:
            raise TournamentError(
                f"ν cannot be proven here: a strong component of {len(matrix):,} vertices needs a model of {size:,} "
                f"variables, and the limit is {MOST_VARIABLES:,}. Give a time_limit to get the best bounds."
            )
        if size > min(MOST_VARIABLES, VARIABLES_A_SECOND * budget.remaining):
            return
    model = new_model()
    flow: dict[tuple[int, int, int], Any] = {}
    users = defaultdict(list)
    for root in roots:
        if budget.spent:
            return
        balance: defaultdict[int, Any] = defaultdict(int)
        for u, v in (np.argwhere(matrix[root:, root:]) + root).tolist():
            flow[root, u, v] = used = model.new_bool_var("")
            users[u, v].append(used)
            balance[u] += used
            balance[v] -= used
        for net in balance.values():
            model.add(net == 0)
    for variables in users.values():
        model.add_at_most_one(variables)
    order = part.order

    def found(chosen: list[tuple[int, int, int]]) -> None:
        part.offer_packing(
            cycle for root in roots for cycle in _split((order[u], order[v]) for r, u, v in chosen if r == root)
        )

    leaving = [used for (root, u, _), used in flow.items() if u == root]
    maximise(model, flow, leaving, budget, found, part.cap_cycles, part.bounds.max_cycles)


def _squares(matrix: Matrix) -> Iterator[IndexCycle]:
    for a, d in np.argwhere(np.tril(matrix).T).tolist():
        later = np.arange(len(matrix)) > a
        for b, c in np.argwhere(np.outer(matrix[a] & later, matrix[:, d] & later) & matrix).tolist():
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
