"""A maximum packing of a sparse tournament, with a feedback arc set of the same size to prove it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from ...core.checks import check_feedback_arc_set, check_packing
from ...core.errors import TournamentError
from ...core.tournament import Arc, Cycle, Tournament, Vertex, sorted_arcs
from .functional import Functional, max_functional_subdigraph
from .ordering import sparse_ordering
from .parts import Decomposition, decompose


class ArcDigraph:
    """The paper's G′ for a matching of backward arcs. Its vertex i is `arcs[i]`, numbered by head from the left.

    i→j when an end of arc j lies under arc i, and so closes a triangle on it.
    """

    def __init__(self, tournament: Tournament, arcs: Sequence[Arc]) -> None:
        self.arcs = sorted_arcs(tournament, arcs)
        self._ends = [(tournament.position(tail), tournament.position(head)) for tail, head in self.arcs]

    @cached_property
    def graph(self) -> "nx.DiGraph[int]":
        graph: nx.DiGraph[int] = nx.empty_graph(len(self.arcs), nx.DiGraph)
        for i, (tail, head) in enumerate(self._ends):
            under = (j for j, (right, left) in enumerate(self._ends) if head < left < tail or head < right < tail)
            graph.add_edges_from((i, j) for j in under)
        return graph

    def triangle(self, i: int, j: int) -> Cycle:
        """Π: arc i, closed through the head of arc j if that comes later, and else through its tail."""
        tail, head = self.arcs[i]
        return head, self.arcs[j][1 if i < j else 0], tail


@dataclass(frozen=True, repr=False)
class SparsePacking:
    """Triangles, and as many arcs that meet every cycle, so that ν₃ = ν = τ.

    Attributes
    ----------
    cycles : tuple of triangles
    feedback_arcs : frozenset of (tail, head)
    tournament, decomposition, digraph, functional
        The way there: the sparse ordering, its swaps and splits, G′, and the arcs chosen in G′.
    """

    cycles: tuple[Cycle, ...]
    feedback_arcs: frozenset[Arc]
    tournament: Tournament
    decomposition: Decomposition
    digraph: ArcDigraph
    functional: Functional[int]

    def __repr__(self) -> str:
        return f"<SparsePacking: ν₃ = ν = τ = {len(self.cycles)}>"


def sparse_packing(tournament: Tournament) -> SparsePacking:
    """A maximum packing of a sparse tournament, with a feedback arc set as small to prove it.

    Parameters
    ----------
    tournament : Tournament
        Sparse, in any ordering.

    Returns
    -------
    SparsePacking

    Raises
    ------
    TournamentError
        If the tournament is not sparse.

    Examples
    --------
    >>> sparse_packing(Tournament(range(4), [(2, 0), (3, 1)]))
    <SparsePacking: ν₃ = ν = τ = 1>

    Notes
    -----
    O(n²).

    References
    ----------
    Bessy, Bougeret and Thiebaut, arXiv:1802.06669, Section 5.
    """
    order = sparse_ordering(tournament)
    if order is None:
        raise TournamentError(
            "This tournament is not sparse: in every ordering some vertex has two backward arcs. "
            "Use max_triangle_packing or max_cycle_packing."
        )
    T = tournament.reordered(order)

    parts = decompose(T)
    swapped, X0 = T.reordered(parts.order), parts.triangles
    G = ArcDigraph(swapped, list(swapped.backward_arcs - {(tail, head) for head, _, tail in X0}))
    F = max_functional_subdigraph(G.graph)
    packing = check_packing(T, X0 + [G.triangle(i, j) for i, j in F.arcs], triangles_only=True)

    feedback = feedback_arcs(swapped, G, F)
    check_feedback_arc_set(T, feedback)
    if len(feedback) != len(packing):
        raise RuntimeError("The packing and the feedback arc set differ in size, against the theorem.")
    return SparsePacking(packing, feedback, T, parts, G, F)


def feedback_arcs(T: Tournament, G: ArcDigraph, F: Functional[int]) -> frozenset[Arc]:
    """The backward arcs, but for each digoned path on x₁ … x_l its l/2 give way to x₂→x₃, x₄→x₅, …: one fewer."""
    feedback = set(T.backward_arcs)
    for terminal in F.terminals:
        if terminal.kind != "long cycle":
            arcs = [G.arcs[i] for i in terminal.vertices]
            x: list[Vertex] = sorted((v for arc in arcs for v in arc), key=T.position)
            feedback.difference_update(arcs)
            feedback.update(zip(x[1:-1:2], x[2::2], strict=True))
    return frozenset(feedback)
