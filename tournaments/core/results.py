"""What the solvers return: a checked witness, a bound, and whether the two meet."""

from dataclasses import dataclass
from typing import NamedTuple

from .tournament import Arc, Cycle, Vertex


@dataclass(frozen=True)
class Packing:
    """Arc-disjoint cycles, with a bound on how many there could be.

    Attributes
    ----------
    cycles : tuple of cycles
    value : int
        Their number.
    upper_bound : int
        No packing of their kind has more.
    optimal : bool
        Whether the two meet.
    """

    cycles: tuple[Cycle, ...]
    upper_bound: int

    @property
    def value(self) -> int:
        return len(self.cycles)

    @property
    def optimal(self) -> bool:
        """Whether the packing is proven maximum."""
        return self.value == self.upper_bound


@dataclass(frozen=True)
class FeedbackArcSet:
    """Arcs that meet every cycle, with a bound on how few could.

    Attributes
    ----------
    arcs : frozenset of (tail, head)
        The backward arcs of `order`.
    order : tuple of vertices
    value : int
        The number of arcs.
    lower_bound : int
        No feedback arc set has fewer.
    optimal : bool
        Whether the two meet.
    """

    arcs: frozenset[Arc]
    order: tuple[Vertex, ...]
    lower_bound: int

    @property
    def value(self) -> int:
        return len(self.arcs)

    @property
    def optimal(self) -> bool:
        """Whether the set is proven minimum."""
        return self.value == self.lower_bound


@dataclass(frozen=True)
class Solution:
    """The three answers for one tournament: ν₃ ≤ ν ≤ τ.

    Attributes
    ----------
    max_triangles, max_cycles : Packing
    min_fas : FeedbackArcSet
    bounds : Bounds
        The numbers alone.
    """

    max_triangles: Packing
    max_cycles: Packing
    min_fas: FeedbackArcSet

    @property
    def bounds(self) -> "Bounds":
        return Bounds(
            (self.max_triangles.value, self.max_triangles.upper_bound),
            (self.max_cycles.value, self.max_cycles.upper_bound),
            (self.min_fas.lower_bound, self.min_fas.value),
        )


class Bounds(NamedTuple):
    """What is known so far of ν₃, ν and τ.

    Attributes
    ----------
    max_triangles, max_cycles, min_fas : (int, int)
        At least, and at most.
    """

    max_triangles: tuple[int, int]
    max_cycles: tuple[int, int]
    min_fas: tuple[int, int]
