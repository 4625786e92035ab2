"""A kernel, and the packing that is to be pulled into it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from tournaments.core import Arc, Budget, Cycle, Tournament, TournamentError, Vertex, check_packing, whole_number
from tournaments.paper import Kernel, kernelize, packing_through

from ...explorer import saved as pieces
from ...explorer.saved import Saved
from ...explorer.state import State
from .examples import DEEP_TREE_CHOICES, EXAMPLES

MAX_VERTICES = 60


def least_open_k(kernel: Kernel) -> int:
    """The least k that neither X nor M answers."""
    return max(len(kernel.greedy), len(kernel.matching)) + 1


@dataclass(frozen=True)
class KernelState(State):
    """`packing` is None until one is found. `proven`: it is optimal and uses the most discarded vertices.

    `first` is the discarded vertex that the reader wants freed first, and `shuffles` seeds the greedy choice.
    """

    KIND = "kernel"
    FINDINGS = ("proven",)

    kernel: Kernel
    packing: tuple[Cycle, ...] | None = None
    proven: bool = False
    first: Vertex | None = None
    shuffles: int = 0

    @classmethod
    def of(
        cls,
        tournament: Tournament,
        k: int | None = None,
        shuffles: int = 0,
        greedy: Iterable[Sequence[Vertex]] | None = None,
        matching: Mapping[Arc, Vertex] | None = None,
        packing: Iterable[Sequence[Vertex]] | None = None,
    ) -> Self:
        """A short search is made for the packing; the explorer goes on with it in the background if need be."""
        if len(tournament) > MAX_VERTICES:
            raise TournamentError(
                f"The kernel's panels hold {MAX_VERTICES} vertices. The function kernelize takes more."
            )
        nothing_chosen = not shuffles and greedy is None and matching is None and packing is None
        if nothing_chosen and tournament == EXAMPLES["deep-tree"].tournament:
            greedy, matching, packing = DEEP_TREE_CHOICES
        kernel = kernelize(tournament, 1, seed=shuffles or None, greedy=greedy, matching=matching)
        kernel = replace(kernel, k=least_open_k(kernel) if k is None else whole_number("k", k, 1))
        if packing is not None:
            return cls(kernel, check_packing(tournament, packing, triangles_only=True))
        if kernel.discarded:
            found, proven = packing_through(tournament, kernel.discarded, Budget(1))
            if proven:
                return cls(kernel, found, proven, shuffles=shuffles)
        return cls(kernel, shuffles=shuffles)

    @property
    def tournament(self) -> Tournament:
        return self.kernel.source

    @property
    def roots(self) -> list[Vertex]:
        """The discarded vertices that the packing uses."""
        used = {v for triangle in self.packing or () for v in triangle}
        return [u for u in self.kernel.discarded if u in used]

    def dump(self) -> Saved:
        tournament, kernel = self.tournament, self.kernel
        return {
            "k": kernel.k,
            "greedy": pieces.places(tournament, kernel.greedy),
            "matching": pieces.places(tournament, [(*arc, apex) for arc, apex in kernel.matching.items()]),
            "packing": None if self.packing is None else pieces.places(tournament, self.packing),
            "proven": self.proven,
            "first": pieces.place(tournament, self.first),
            "shuffles": self.shuffles,
        }

    @classmethod
    def parse(cls, tournament: Tournament, saved: Saved) -> Self:
        state = cls.of(
            tournament,
            saved["k"],
            greedy=pieces.rows(tournament, saved["greedy"]),
            matching={(tail, head): apex for tail, head, apex in pieces.rows(tournament, saved["matching"])},
            packing=pieces.rows(tournament, saved["packing"] or ()),
        )
        return replace(
            state,
            packing=None if saved["packing"] is None else state.packing,
            proven=bool(saved["proven"]),
            first=pieces.vertex(tournament, saved["first"]),
            shuffles=whole_number("shuffles", saved["shuffles"]),
        )
