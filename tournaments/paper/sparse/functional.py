"""The most arcs of a digraph with at most one leaving each vertex and no two forming a digon."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

import networkx as nx

from ...core.errors import TournamentError
from ...core.tournament import arcs_of

Node = TypeVar("Node", bound=Hashable)
Kind = Literal["single vertex", "digoned tree", "long cycle"]


@dataclass(frozen=True)
class Terminal(Generic[Node]):
    """A strong component that no arc leaves. `core` is a cycle of length 3 or more, or else the one root."""

    vertices: tuple[Node, ...]
    kind: Kind
    core: tuple[Node, ...]


@dataclass(frozen=True)
class Functional(Generic[Node]):
    """`branchings[d]` holds the arcs that leave the vertices at distance d + 1 from the cores."""

    components: tuple[tuple[Node, ...], ...]
    terminals: tuple[Terminal[Node], ...]
    branchings: tuple[tuple[tuple[Node, Node], ...], ...]

    @property
    def arcs(self) -> tuple[tuple[Node, Node], ...]:
        """One out of every vertex but the roots."""
        cycles = [arc for terminal in self.terminals if len(terminal.core) > 1 for arc in arcs_of(terminal.core)]
        return (*cycles, *(arc for level in self.branchings for arc in level))


def max_functional_subdigraph(graph: "nx.DiGraph[Node]") -> Functional[Node]:
    """A maximum digon-free functional subdigraph of any digraph without loops, in linear time.

    Each terminal component with no cycle longer than two must leave one vertex without an arc; nothing else need.

    >>> max_functional_subdigraph(nx.DiGraph(["ab", "ba", "ca"])).arcs
    (('b', 'a'), ('c', 'a'))
    """
    if not isinstance(graph, nx.DiGraph) or nx.number_of_selfloops(graph):
        raise TournamentError("Expected a networkx DiGraph without loops.")
    rank = {v: i for i, v in enumerate(graph)}
    components = [tuple(sorted(found, key=rank.__getitem__)) for found in nx.strongly_connected_components(graph)]
    components.sort(key=lambda vertices: rank[vertices[0]])
    closed = (c for c in components for inside in [set(c)] if all(inside.issuperset(graph[v]) for v in c))
    terminals = tuple(_classified(graph, vertices) for vertices in closed)
    frontier = [v for terminal in terminals for v in terminal.core]
    reached, branchings = set(frontier), []
    while len(reached) < len(graph):
        level = {u: v for v in reversed(frontier) for u in graph.pred[v] if u not in reached}
        frontier = sorted(level, key=rank.__getitem__)
        branchings.append(tuple((u, level[u]) for u in frontier))
        reached.update(frontier)
    return Functional(tuple(components), terminals, tuple(branchings))


def _classified(graph: "nx.DiGraph[Node]", vertices: tuple[Node, ...]) -> Terminal[Node]:
    """No arc leaves the component, so every search from inside stays inside."""
    if len(vertices) == 1:
        return Terminal(vertices, "single vertex", vertices)
    if one_way := next(((u, v) for u in vertices for v in graph[u] if u not in graph[v]), None):
        return Terminal(vertices, "long cycle", tuple(nx.shortest_path(graph, one_way[1], one_way[0])))
    # Every arc is in a digon: the component is a tree, or an arc outside a spanning tree closes a long cycle.
    tree: nx.Graph[Node] = nx.Graph(nx.bfs_edges(graph, vertices[0]))
    if extra := next(((u, v) for u in vertices for v in graph[u] if v not in tree[u]), None):
        return Terminal(vertices, "long cycle", tuple(nx.shortest_path(tree, *extra)))
    return Terminal(vertices, "digoned tree", vertices[:1])
