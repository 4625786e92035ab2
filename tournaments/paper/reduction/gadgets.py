"""The variable, clause and dummy gadgets, and what can be packed inside one."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import networkx as nx

from ...core.scripts import sub
from ...core.tournament import Cycle, Tournament, Vertex, arcs_of

R, XBAR, X1, S, X2, T = range(6)  # places in a variable gadget
PORTS = (XBAR, X1, X2)  # where arcs from clauses arrive

DELTAS = {"δ¹": (R, XBAR, S), "δ²": (R, X1, S), "δ³": (X1, S, T), "δ⁴": (X1, X2, T)}
PACKINGS = {"Δ⊤": ("δ¹", "δ³"), "Δ⊤′": ("δ¹", "δ⁴"), "Δ⊥": ("δ²", "δ⁴")}

Places = frozenset[tuple[int, int]]


@dataclass(frozen=True)
class Design:
    """The choices in the construction. The default is the paper's; any other is sabotage.

    With `third_positive`, a variable may occur positively three times, and the third arc also goes to x¹.
    """

    variable_arcs: Places = frozenset({(S, R), (T, X1)})
    clause_arcs: Places = frozenset()
    dummy_arcs: bool = True
    third_positive: bool = False


@dataclass(frozen=True)
class Gadget:
    """`kind` is "V" or "C" and `index` counts from 1. The dummy is the last of kind "C"."""

    kind: str
    index: int
    backward: Places

    @property
    def name(self) -> str:
        return self.kind + sub(self.index)

    @cached_property
    def vertices(self) -> tuple[str, ...]:
        stems = ("r", "x̄", "x¹", "s", "x²", "t") if self.kind == "V" else ("c¹", "c²", "c³")
        return tuple(stem + sub(self.index) for stem in stems)

    @cached_property
    def tournament(self) -> Tournament:
        return Tournament(self.vertices, [(self.vertices[i], self.vertices[j]) for i, j in self.backward])

    def at(self, places: Iterable[int]) -> Cycle:
        return tuple(self.vertices[place] for place in places)

    def named_packing(self, name: str) -> tuple[Cycle, ...]:
        return tuple(self.at(DELTAS[delta]) for delta in PACKINGS[name])

    def triangles(self) -> list[Cycle]:
        return sorted(self.tournament.triangles(), key=lambda t: [self.tournament.position(v) for v in t])

    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        """Every packing of triangles inside the gadget that no further triangle fits, largest first."""
        triangles = self.triangles()
        compatible: nx.Graph[int] = nx.empty_graph(len(triangles))
        for i, j in combinations(compatible, 2):
            if set(arcs_of(triangles[i])).isdisjoint(arcs_of(triangles[j])):
                compatible.add_edge(i, j)
        cliques = sorted(map(sorted, nx.find_cliques(compatible)), key=lambda clique: (-len(clique), clique))
        return [tuple(triangles[i] for i in clique) for clique in cliques] or [()]

    def free_heads(self, vertex: Vertex, packing: Iterable[Cycle]) -> list[Vertex]:
        """Where `vertex` can still go inside the gadget. Their number is its local out-degree."""
        used = {arc for cycle in packing for arc in arcs_of(cycle)}
        return [v for v in self.vertices if self.tournament.has_arc(vertex, v) and (vertex, v) not in used]
