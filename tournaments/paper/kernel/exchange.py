"""Why the kernel loses nothing: a packing can be moved off a discarded vertex along an alternating tree."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass

from ...core.budget import Budget
from ...core.checks import check_packing
from ...core.cpsat import new_model, optimise, packing_variables
from ...core.tournament import Arc, Cycle, Tournament, Vertex


@dataclass(frozen=True)
class Exchange:
    """One exchange. `levels[i]` lists (old apex, arc, new apex): an edge of F, then the edge of M below it."""

    root: Vertex
    levels: tuple[tuple[tuple[Vertex, Arc, Vertex], ...], ...]
    before: tuple[Cycle, ...]
    after: tuple[Cycle, ...]

    @property
    def layers(self) -> list[tuple[Hashable, ...]]:
        """H₀, H₁, …: vertices of U at even depth and arcs of X at odd depth."""
        below = (tuple(move[side] for move in level) for level in self.levels for side in (1, 2))
        return [(self.root,), *below]


def exchange(
    tournament: Tournament, matching: Mapping[Arc, Vertex], packing: tuple[Cycle, ...], root: Vertex
) -> Exchange:
    """Grow the tree from an unmatched vertex of U, and give each arc in it its matched apex.

    Every arc reached is matched, or the path to it would augment a maximum matching. Each vertex of the tree loses
    all its triangles and, the root apart, gains one, so the result is again a packing.
    """
    bases: dict[Vertex, list[tuple[int, Arc]]] = {}
    for index, (a, b, c) in enumerate(packing):
        for apex, arc in ((a, (b, c)), (b, (c, a)), (c, (a, b))):
            bases.setdefault(apex, []).append((index, arc))
    after, levels, frontier = list(packing), [], [root]
    while moves := [(u, index, arc) for u in frontier for index, arc in bases.get(u, ())]:
        levels.append(tuple((u, arc, matching[arc]) for u, _, arc in moves))
        for _, index, arc in moves:
            after[index] = (arc[1], matching[arc], arc[0])
        frontier = [apex for _, _, apex in levels[-1]]
    return Exchange(root, tuple(levels), packing, check_packing(tournament, after, triangles_only=True))


def packing_through(
    tournament: Tournament, wanted: Collection[Vertex], budget: Budget
) -> tuple[tuple[Cycle, ...], bool]:
    """Among the largest triangle packings, one that meets the most `wanted` vertices; and whether that is proven."""
    model = new_model()
    take = packing_variables(model, tournament.triangles(), budget)
    met = [model.new_bool_var("") for _ in wanted]
    for vertex, flag in zip(wanted, met, strict=True):
        model.add_bool_or([~flag, *(used for triangle, used in take.items() if vertex in triangle)])
    model.maximize((len(met) + 1) * sum(take.values()) + sum(met))
    found: list[list[Cycle]] = [[]]
    proven = optimise(model, take, budget, found.append)
    return check_packing(tournament, found[-1], triangles_only=True), proven
