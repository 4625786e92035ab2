"""The links of G′ that the story chooses: as many as the algorithm does, with the reader's among them."""

from collections.abc import Iterable, Sequence

from tournaments.core import arcs_of
from tournaments.paper import Functional, SparsePacking, Terminal, max_functional_subdigraph

from .arranging import Link


def trees_of(solved: SparsePacking) -> list[Terminal[int]]:
    """The terminal components that have no long cycle."""
    return [terminal for terminal in solved.functional.terminals if terminal.kind != "long cycle"]


class Choice:
    """A largest choice of links. It has all the reader's `own` if any does, and otherwise the earliest that fit.

    `rings` are the terminal components with a long cycle, and `cycles` holds the chosen links of each such cycle.
    """

    def __init__(self, solved: SparsePacking, own: Sequence[Link] = ()) -> None:
        best = _largest_with(solved, own) or _largest_with_earliest(solved, own)
        self.own = own
        self.links = best.arcs
        self.kept = [link for link in own if link in self.links]

        self.trees = trees_of(solved)
        self.in_trees = [link for tree in self.trees for link in self.links if link[0] in tree.vertices]
        served = {i for i, _ in self.links}
        self.losers = [i for tree in self.trees for i in tree.vertices if i not in served]

        self.rings = [terminal for terminal in solved.functional.terminals if terminal not in self.trees]
        cores = [terminal.core for terminal in best.terminals]
        self.cycles = [arcs_of(core) for ring in self.rings for core in cores if core[0] in ring.vertices]
        self.in_cycles = [link for cycle in self.cycles for link in cycle]

    def is_yours(self, links: Iterable[Link]) -> bool:
        return set(links) <= set(self.kept)


def _largest_with(solved: SparsePacking, links: Sequence[Link]) -> Functional[int] | None:
    """With their rivals gone, these links lie in no digon and are the only way out of their nodes, so all are taken."""
    if not links:
        return solved.functional
    graph = solved.digraph.graph.copy()
    for i, j in links:
        rivals = [(j, i), *((i, other) for other in graph[i] if other != j)]
        graph.remove_edges_from(rivals)
    best = max_functional_subdigraph(graph)
    return best if len(best.arcs) == len(solved.functional.arcs) else None


def _largest_with_earliest(solved: SparsePacking, links: Sequence[Link]) -> Functional[int]:
    best = solved.functional
    kept: list[Link] = []
    for link in links:
        if better := _largest_with(solved, [*kept, link]):
            best = better
            kept.append(link)
    return best
