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
    """A strong component that no arc leaves.

    Attributes
    ----------
    vertices : tuple
    kind : str
        "long cycle", "digoned tree" or "single vertex".
    core : tuple
        A cycle of length 3 or more, or else the one root.
    """

    vertices: tuple[Node, ...]
    kind: Kind
    core: tuple[Node, ...]


@dataclass(frozen=True)
class Functional(Generic[Node]):
    """A maximum digon-free functional subdigraph.

    Attributes
    ----------
    arcs : tuple of pairs
        One out of every vertex but the roots.
    components : tuple of tuples
        The strong components.
    terminals : tuple of Terminal
    branchings : tuple
        At index d, the arcs that leave the vertices at distance d + 1 from the cores.
    """

    components: tuple[tuple[Node, ...], ...]
    terminals: tuple[Terminal[Node], ...]
    branchings: tuple[tuple[tuple[Node, Node], ...], ...]

    @property
    def arcs(self) -> tuple[tuple[Node, Node], ...]:
        """One out of every vertex but the roots."""
        cycles = [arc for terminal in self.terminals if len(terminal.core) > 1 for arc in arcs_of(terminal.core)]
        return (*cycles, *(arc for level in self.branchings for arc in level))


def max_functional_subdigraph(graph: "nx.DiGraph[Node]") -> Functional[Node]:
    """The most arcs of a digraph with at most one leaving each vertex, and no two forming a digon.

    Parameters
    ----------
    graph : networkx.DiGraph
        Without loops.

    Returns
    -------
    Functional

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> max_functional_subdigraph(nx.DiGraph(["ab", "ba", "ca"])).arcs
    (('b', 'a'), ('c', 'a'))

    Notes
    -----
    Linear time. Each terminal component with no cycle longer than two must leave one vertex without an arc; nothing
    else need.

    References
    ----------
    Bessy, Bougeret and Thiebaut, arXiv:1802.06669, Section 5.
    """
    if not isinstance(graph, nx.DiGraph) or nx.number_of_selfloops(graph):
        raise TournamentError("Expected a networkx DiGraph without loops.")
    components = _strong_components(graph)
    terminals = tuple(_classified(graph, component) for component in components if _is_terminal(graph, component))
    cores = [v for terminal in terminals for v in terminal.core]
    return Functional(components, terminals, _in_branchings(graph, cores))


def _strong_components(graph: "nx.DiGraph[Node]") -> tuple[tuple[Node, ...], ...]:
    """In the graph's own order of nodes, so that the result does not depend on hashing."""
    rank = {v: i for i, v in enumerate(graph)}
    components = (tuple(sorted(found, key=rank.__getitem__)) for found in nx.strongly_connected_components(graph))
    return tuple(sorted(components, key=lambda vertices: rank[vertices[0]]))


def _is_terminal(graph: "nx.DiGraph[Node]", component: tuple[Node, ...]) -> bool:
    inside = set(component)
    return all(inside.issuperset(graph[v]) for v in component)


def _in_branchings(graph: "nx.DiGraph[Node]", cores: list[Node]) -> tuple[tuple[tuple[Node, Node], ...], ...]:
    """Give every other vertex an arc that leads one step nearer to a core."""
    rank = {v: i for i, v in enumerate(graph)}
    frontier, reached, levels = cores, set(cores), []
    while len(reached) < len(graph):
        towards = {u: v for v in reversed(frontier) for u in graph.pred[v] if u not in reached}
        frontier = sorted(towards, key=rank.__getitem__)
        levels.append(tuple((u, towards[u]) for u in frontier))
        reached.update(frontier)
    return tuple(levels)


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
