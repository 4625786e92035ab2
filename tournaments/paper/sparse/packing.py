"""A maximum packing of a sparse tournament, with a feedback arc set of the same size to prove it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np

from ...core.checks import check_feedback_arc_set, check_packing
from ...core.errors import TournamentError
from ...core.tournament import Arc, Cycle, Tournament, Vertex, sorted_arcs
from .functional import Functional, max_functional_subdigraph
from .ordering import sparse_ordering
from .parts import Decomposition, Split, decompose


class ArcDigraph:
    """The paper's G′ for a matching of backward arcs. Its vertex i is `arcs[i]`, numbered by head from the left.

    i→j when an end of arc j lies under arc i, and so closes a triangle on it.
    """

    def __init__(self, tournament: Tournament, arcs: Sequence[Arc]) -> None:
        self.arcs = sorted_arcs(tournament, arcs)
        self._ends = np.array([[tournament.position(v) for v in arc] for arc in self.arcs], dtype=int).reshape(-1, 2)

    @cached_property
    def graph(self) -> "nx.DiGraph[int]":
        tails, heads = self._ends.T
        graph: nx.DiGraph[int] = nx.empty_graph(len(self.arcs), nx.DiGraph)
        for i, (tail, head) in enumerate(self._ends):
            under = ((head < heads) & (heads < tail)) | ((head < tails) & (tails < tail))
            graph.add_edges_from((i, j) for j in np.flatnonzero(under).tolist())
        return graph

    def triangle(self, i: int, j: int) -> Cycle:
        """Π: arc i, closed through the head of arc j if that comes later, and else through its tail."""
        tail, head = self.arcs[i]
        return head, self.arcs[j][1 if i < j else 0], tail


@dataclass(frozen=True, repr=False)
class SparsePacking:
    """`cycles` are triangles, as many as `feedback_arcs`, so ν₃ = ν = τ. The other fields record the way there.

    `tournament` is in its sparse ordering, and `digraph` is G′ of all the fully sparse parts together.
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
    """Solve a sparse tournament, given in any ordering, in O(n²).

    >>> sparse_packing(Tournament(range(4), [(2, 0), (3, 1)]))
    <SparsePacking: ν₃ = ν = τ = 1>
    """
    if (order := sparse_ordering(tournament)) is None:
        raise TournamentError(
            "This tournament is not sparse: in every ordering some vertex has two backward arcs. "
            "Use max_triangle_packing or max_cycle_packing."
        )
    tournament = tournament.reordered(order)
    decomposition = decompose(tournament)
    swapped = tournament.reordered(decomposition.order)
    triangles = [t for step in decomposition.steps if isinstance(step, Split) for t in step.triangles]
    digraph = ArcDigraph(swapped, list(swapped.backward_arcs - {(t[2], t[0]) for t in triangles}))
    functional = max_functional_subdigraph(digraph.graph)
    triangles += [digraph.triangle(i, j) for i, j in functional.arcs]
    feedback = set(swapped.backward_arcs)
    for terminal in functional.terminals:
        if terminal.kind != "long cycle":
            # A digoned path on x₁ … x_l. Its l/2 backward arcs give way to x₂→x₃, x₄→x₅, …, which are one fewer.
            arcs = [digraph.arcs[i] for i in terminal.vertices]
            ends: list[Vertex] = sorted((v for arc in arcs for v in arc), key=swapped.position)
            feedback.difference_update(arcs)
            feedback.update(zip(ends[1:-1:2], ends[2::2], strict=True))
    check_feedback_arc_set(tournament, feedback)
    if len(feedback) != len(triangles):
        raise RuntimeError("The packing and the feedback arc set differ in size, against the theorem.")
    cycles = check_packing(tournament, triangles, triangles_only=True)
    return SparsePacking(cycles, frozenset(feedback), tournament, decomposition, digraph, functional)
