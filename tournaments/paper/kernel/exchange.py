"""Why the kernel loses nothing: a packing can be moved off a discarded vertex along an alternating tree."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from ...core.checks import check_packing
from ...core.tournament import Arc, Cycle, Tournament, Vertex


@dataclass(frozen=True)
class Exchange:
    """One exchange, which frees a discarded vertex.

    Attributes
    ----------
    root : vertex
        x₀, the vertex that is freed.
    layers : list of tuples
        H₀, H₁, …: vertices of U at even depth, and arcs of X at odd depth.
    levels : tuple
        For each depth, (old apex, arc, new apex): an edge of F, and the edge of M below it.
    before, after : tuple of triangles
        The packing.
    """

    root: Vertex
    levels: tuple[tuple[tuple[Vertex, Arc, Vertex], ...], ...]
    before: tuple[Cycle, ...]
    after: tuple[Cycle, ...]

    @property
    def layers(self) -> list[tuple[Hashable, ...]]:
        """H₀, H₁, …: vertices of U at even depth and arcs of X at odd depth."""
        layers: list[tuple[Hashable, ...]] = [(self.root,)]
        for level in self.levels:
            layers.append(tuple(arc for _, arc, _ in level))
            layers.append(tuple(apex for _, _, apex in level))
        return layers


def exchange(T: Tournament, M: Mapping[Arc, Vertex], packing: tuple[Cycle, ...], root: Vertex) -> Exchange:
    """Grow the tree from an unmatched vertex of U, and give each arc in it its matched apex.

    Every arc reached is matched, or the path to it would augment a maximum matching. Each vertex of the tree loses
    all its triangles and, the root apart, gains one, so the result is again a packing.
    """
    F = _bases(packing)
    after, levels = list(packing), []
    H = [root]
    while any(F[u] for u in H):
        level = []
        for u in H:
            for index, (tail, head) in F[u]:
                level.append((u, (tail, head), M[tail, head]))
                after[index] = (head, M[tail, head], tail)
        levels.append(tuple(level))
        H = [apex for _, _, apex in level]
    return Exchange(root, tuple(levels), packing, check_packing(T, after, triangles_only=True))


def _bases(packing: tuple[Cycle, ...]) -> defaultdict[Vertex, list[tuple[int, Arc]]]:
    """For each vertex, the number of each triangle through it, with the arc opposite."""
    bases = defaultdict(list)
    for index, (a, b, c) in enumerate(packing):
        for apex, arc in ((a, (b, c)), (b, (c, a)), (c, (a, b))):
            bases[apex].append((index, arc))
    return bases
