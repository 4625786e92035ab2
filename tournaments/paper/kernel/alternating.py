"""Alternating paths in B: from a vertex of U along any edge, and back to U along an edge of M."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ...core.tournament import Arc, Vertex

Branch = tuple[Vertex, Arc, Vertex | None]  # a vertex, an arc that B joins to it, and that arc's partner in M


def alternating_tree(
    B: Mapping[Arc, Sequence[Vertex]], M: Mapping[Arc, Vertex], roots: Iterable[Vertex]
) -> list[Branch]:
    """Every arc that alternating paths reach from unmatched vertices of U, nearest first."""
    arcs_at = defaultdict(list)
    for arc, apexes in B.items():
        for u in apexes:
            arcs_at[u].append(arc)
    tree: dict[Arc, Branch] = {}
    reached = list(roots)
    for u in reached:
        for arc in arcs_at[u]:
            if arc not in tree:
                tree[arc] = u, arc, M.get(arc)
                if arc in M:
                    reached.append(M[arc])
    return list(tree.values())


def path_to(tree: Sequence[Branch], end: Branch) -> list[Branch]:
    """The branches from a root down to this one."""
    above = {branch[2]: branch for branch in tree}
    path = [end]
    while path[0][0] in above:
        path.insert(0, above[path[0][0]])
    return path


def augmenting_path(B: Mapping[Arc, Sequence[Vertex]], M: Mapping[Arc, Vertex]) -> list[Branch]:
    """A shortest alternating path with both ends unmatched. There is none just when M is maximum."""
    matched = set(M.values())
    tree = alternating_tree(B, M, dict.fromkeys(u for arc in B for u in B[arc] if u not in matched))
    return next((path_to(tree, branch) for branch in tree if branch[1] not in M), [])


def flipped(M: Mapping[Arc, Vertex], path: Iterable[Branch]) -> dict[Arc, Vertex]:
    """M with each arc of the path matched to the vertex before it."""
    return {**M, **{arc: u for u, arc, _ in path}}
