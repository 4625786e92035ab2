"""Tournaments on which the kernel has something to show."""

from collections import Counter
from itertools import count

from tournaments.core import Budget, Tournament, TournamentError, counted
from tournaments.paper import kernelize

from ...exploration.gallery import GALLERY, Example
from ...exploration.wish import Edit, nearest_edit
from .awkward import has_clash
from .borrowed import SMALL
from .state import MAX_VERTICES

EXAMPLES = {
    "needs-a-tree": Example("No single move will do", Tournament(range(22), [(11, 0), (14, 0), (14, 10), (21, 1)])),
    "deep-tree": Example("A deep tree", Tournament(range(12), [(3, 1), (4, 0), (5, 1), (9, 2), (11, 0), (11, 2)])),
    "long-line": Example("Few upsets among many", Tournament(range(20), [(8, 1), (15, 5), (18, 11)])),
    "cricket": GALLERY["cricket"],
}


def stretched(tournament: Tournament, n: int) -> Tournament:
    """The same backward arcs on n vertices: new ones are spread evenly, or those on no backward arc are left out."""
    order = list(tournament)
    if n < len(order):
        ends = {v for arc in tournament.backward_arcs for v in arc}
        idle = sorted((v for v in order if v not in ends), key=lambda v: (len(str(v)), str(v)), reverse=True)
        return tournament.induced(set(order) - set(idle[: len(order) - n]))
    added = n - len(order)
    labels = (i for i in count() if i not in tournament)
    for i in range(added):
        order.insert(i + round(len(tournament) * (i + 1) / (added + 1)), next(labels))
    return Tournament(order, tournament.backward_arcs)


def nearest_exchange(tournament: Tournament, budget: Budget) -> Edit:
    sizes = range(len(tournament) + 1, min(MAX_VERTICES, 2 * len(tournament) + 4) + 1)
    longer = ((stretched(tournament, n), f"Put the same upsets on {n} vertices.") for n in sizes)
    try:
        return nearest_edit(tournament, has_deep_tree, budget, longer)
    except TournamentError:
        if budget.cancel and budget.cancel.is_set():
            raise
        return _planted(tournament)


def _planted(tournament: Tournament) -> Edit:
    """The edit that always works: in order of wins, the vertices get just the upsets of the borrowed example."""
    model = SMALL.source
    wins = Counter(tail for tail, _ in tournament.arcs)
    ranked = tournament.reordered(sorted(tournament, key=lambda v: -wins[v]))
    longer = stretched(ranked, max(len(ranked), len(model)))
    name = dict(zip(model, longer, strict=False))
    result = Tournament(longer.order, [(name[tail], name[head]) for tail, head in model.backward_arcs])
    turned = counted(len(longer.arcs - result.arcs), "arc")
    if len(longer) == len(ranked):
        return result, f"No small edit would do, so we reversed {turned}."
    added = counted(len(longer) - len(ranked), "vertex", "vertices")
    return result, f"No small edit would do, so we added {added} and reversed {turned}."


def has_deep_tree(tournament: Tournament) -> bool:
    """Whether the first exchange has five layers or more, and the naive move clashes."""
    return has_clash(kernelize(tournament, 1))
