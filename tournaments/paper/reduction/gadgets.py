"""The variable, clause and dummy gadgets, as they stand in the reduced tournament."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...core.errors import TournamentError
from ...core.scripts import sub
from ...core.tournament import Arc, Cycle, Tournament, Vertex, arcs_of
from .contract import VariableGadget, maximal_packings

R, XBAR, X1, S, X2, T = range(6)  # the places in the paper's variable gadget
PAPERS = VariableGadget(Tournament(range(6), [(S, R), (T, X1)]), negative=XBAR, positive=(X1, X2), dummy_arcs=3)

DELTAS = {"δ¹": (R, XBAR, S), "δ²": (R, X1, S), "δ³": (X1, S, T), "δ⁴": (X1, X2, T)}
PACKINGS = {"Δ⊤": ("δ¹", "δ³"), "Δ⊤′": ("δ¹", "δ⁴"), "Δ⊥": ("δ²", "δ⁴")}

Places = frozenset[tuple[int, int]]


def on_places(gadget: VariableGadget) -> VariableGadget:
    """The same gadget with its vertices called 0, 1, … from the left."""
    if not isinstance(gadget, VariableGadget):
        raise TournamentError(f"gadget is a VariableGadget; got {type(gadget).__name__}.")
    tournament, place = gadget.tournament, gadget.tournament.position
    backward = [(place(tail), place(head)) for tail, head in tournament.backward_arcs]
    first, second = sorted(map(place, gadget.positive))
    numbered = Tournament(range(len(tournament)), backward)
    return VariableGadget(numbered, place(gadget.negative), (first, second), gadget.dummy_arcs)


@dataclass(frozen=True)
class Design:
    """The choices in the construction; the default is the paper's. `variable` has the vertices 0, 1, ….

    With `third_positive`, a variable may occur positively three times, and the third arc also goes to x¹.
    Without `bands`, all arcs between two gadgets of one side point forward.
    """

    variable: VariableGadget = PAPERS
    clause_arcs: Places = frozenset()
    third_positive: bool = False
    bands: bool = True

    def variable_gadget(self, index: int) -> "Gadget":
        """The ports are called x̄, x¹ and x², and the other vertices r, s, t, … from the left."""
        own, others = self.variable, iter("rstuwq")
        ports = {own.positive[1]: "x²", own.positive[0]: "x¹", own.negative: "x̄"}
        stems = tuple(ports.get(place) or next(others) for place in own.tournament)
        position = own.tournament.position
        backward = frozenset((position(tail), position(head)) for tail, head in own.tournament.backward_arcs)
        return Gadget("V", index, stems, backward)


def clause_gadget(index: int, backward: Places = frozenset()) -> "Gadget":
    return Gadget("C", index, ("c¹", "c²", "c³"), backward)


@dataclass(frozen=True)
class Gadget:
    """`kind` is "V" or "C" and `index` counts from 1. The dummy is the last of kind "C"."""

    kind: str
    index: int
    stems: tuple[str, ...]
    backward: Places

    @property
    def name(self) -> str:
        return self.kind + sub(self.index)

    @cached_property
    def vertices(self) -> tuple[str, ...]:
        return tuple(stem + sub(self.index) for stem in self.stems)

    @cached_property
    def backward_arcs(self) -> list[Arc]:
        return [(self.vertices[tail], self.vertices[head]) for tail, head in sorted(self.backward)]

    @cached_property
    def tournament(self) -> Tournament:
        return Tournament(self.vertices, self.backward_arcs)

    def at(self, places: Iterable[Any]) -> Cycle:
        return tuple(self.vertices[place] for place in places)

    def copy_of(self, packing: Iterable[Cycle]) -> tuple[Cycle, ...]:
        """Cycles that are given by places, in this gadget."""
        return tuple(map(self.at, packing))

    def triangles(self) -> list[Cycle]:
        return sorted(self.tournament.triangles(), key=lambda t: [self.tournament.position(v) for v in t])

    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        return maximal_packings(self.tournament)

    def free_heads(self, vertex: Vertex, packing: Iterable[Cycle]) -> list[Vertex]:
        """Where `vertex` can still go inside the gadget. Their number is its local out-degree."""
        used = {arc for cycle in packing for arc in arcs_of(cycle)}
        return [v for v in self.vertices if self.tournament.has_arc(vertex, v) and (vertex, v) not in used]
