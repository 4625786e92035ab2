"""Cutting a sparse ordering down to fully sparse parts, in which every vertex is an end of a backward arc."""

from dataclasses import dataclass
from typing import NamedTuple

from ...core.tournament import Arc, Cycle, Tournament, Vertex


class Swap(NamedTuple):
    """The ends of this backward arc were neighbours and changed places, which made it forward."""

    arc: Arc


class Split(NamedTuple):
    """`vertex` had no backward arc in its part. Each arc over it closed one of these triangles: the paper's X₀."""

    vertex: Vertex
    triangles: tuple[Cycle, ...]


@dataclass(frozen=True)
class Decomposition:
    """`order` is the ordering after all swaps. Each part is a run of it."""

    steps: tuple[Swap | Split, ...]
    order: tuple[Vertex, ...]
    parts: tuple[tuple[Vertex, ...], ...]

    @property
    def triangles(self) -> list[Cycle]:
        """X₀ of all the splits together."""
        return [triangle for step in self.steps if isinstance(step, Split) for triangle in step.triangles]


def decompose(tournament: Tournament) -> Decomposition:
    """Swap and split until neither applies. Spending an arc frees its ends, so both go on inside every piece."""
    order = list(tournament.order)
    mate: list[int | None] = [None] * len(order)  # the place of the other end of a backward arc that is still unspent
    for tail, head in tournament.backward_arcs:
        left, right = tournament.position(head), tournament.position(tail)
        mate[left], mate[right] = right, left
    steps: list[Swap | Split] = []
    parts, pending = [], [range(len(order))]
    while pending:
        span = pending.pop()
        for i in span:
            if mate[i] == i + 1:
                steps.append(Swap((order[i + 1], order[i])))
                order[i], order[i + 1] = order[i + 1], order[i]
                mate[i] = mate[i + 1] = None
        free = [i for i in span if mate[i] is None]
        if len(free) == len(span):
            continue
        if not free:
            parts.append(tuple(order[span.start : span.stop]))
            continue
        cut = min(free, key=lambda i: abs(2 * i - span.start - span.stop))  # near the middle keeps the work low
        over = [(i, j) for i in range(span.start, cut) if (j := mate[i]) is not None and j > cut]
        steps.append(Split(order[cut], tuple((order[i], order[cut], order[j]) for i, j in over)))
        for i, j in over:
            mate[i] = mate[j] = None
        pending += [range(cut + 1, span.stop), range(span.start, cut)]
    return Decomposition(tuple(steps), tuple(order), tuple(parts))
