"""KernelExplorer: the linear kernel and its exchange argument, on any tournament."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from tournaments import Tournament, check_packing, kernelize, transitive_tournament
from tournaments.core import Arc, Budget, Cycle, TournamentError, Vertex, whole_number
from tournaments.paper import Kernel, packing_through

from ...explorer import saved as pieces
from ...explorer.charts import Plot, update
from ...explorer.gallery import DEEP_TREE_CHOICES, KERNELS
from ...explorer.saved import Saved
from ...explorer.source import TournamentLike, as_reading, moved, remarks
from ...explorer.state import Sourced, SourcedExplorer, tied
from ...scene.frame import Story
from ...scene.picture import require_drawable
from ...scene.shapes import Action
from .story import TREE_LINE, kernel_story

MAX_VERTICES = 60


@dataclass(frozen=True)
class Proof(Sourced):
    """`packing` is None until one is found. `proven`: it is optimal and uses the most discarded vertices."""

    kernel: Kernel
    packing: tuple[Cycle, ...] | None = None
    proven: bool = False
    first: Vertex | None = None
    shuffles: int = 0

    @property
    def tournament(self) -> Tournament:
        return self.kernel.source


def least_open_k(kernel: Kernel) -> int:
    """The least k that neither X nor M answers."""
    return max(len(kernel.greedy), len(kernel.matching)) + 1


@cache
def kernel_sizes() -> tuple[list[int], list[int]]:
    """For tournaments on 60 vertices with 1 to 11 arcs reversed: the least open k, and the size of the kernel."""
    kernels = [kernelize(transitive_tournament(60, 1 + seed % 11, seed=seed), 1) for seed in range(66)]
    return [least_open_k(kernel) for kernel in kernels], [len(kernel.tournament) for kernel in kernels]


class KernelExplorer(SourcedExplorer[Proof]):
    """Watch the kernel being built, then a packing being moved into it. Click a discarded vertex to make it x₀.

    `k` defaults to the least that the kernel does not answer at once. `greedy` (X), `matching` (M) and `packing`
    may be your own, and are checked.
    """

    KIND = "kernel"
    FINDINGS = ("proven",)
    EXAMPLES = KERNELS

    def __init__(
        self,
        tournament: TournamentLike = "deep-tree",
        k: int | None = None,
        *,
        greedy: Iterable[Sequence[Vertex]] | None = None,
        matching: Mapping[Arc, Vertex] | None = None,
        packing: Iterable[Sequence[Vertex]] | None = None,
    ) -> None:
        reading = as_reading(tournament, KERNELS)
        state = _proof(reading.tournament, k, 0, greedy, matching, packing)
        super().__init__()
        self._held: Vertex | None = None  # the first of two vertices whose arc is to be reversed
        controls = self._controls
        self._k = controls.number("k", 1, lambda k: setattr(self, "k", k))
        self._root = controls.choice("x₀", [], self._choose_root)
        self._plot = Plot("Kernel size", "k")
        self._lines = self._plot.curve("muted", dashed=True), self._plot.curve("blue")
        update(self._plot.points("muted", 10), x=kernel_sizes()[0], y=kernel_sizes()[1])
        self._here = self._plot.points("red", 70)
        reshuffle = controls.button("Reshuffle", self._reshuffle, "Pick the greedy triangles in another order")
        tools = [*self._source.tools, self._k, reshuffle, self._root]
        self._assemble(tied(state, reading), tools, [self._source.drawer], self._plot.figure)
        self._notice.say(remarks(reading))

    @property
    def k(self) -> int:
        """The number of triangles asked for. It can be set."""
        return self.kernel.k

    @k.setter
    def k(self, k: int) -> None:
        self._commit(replace(self._current, kernel=replace(self.kernel, k=whole_number("k", k, 1))), None)

    @property
    def kernel(self) -> Kernel:
        """The record on show, as `kernelize` returns it."""
        return self._current.kernel

    @property
    def packing(self) -> tuple[Cycle, ...] | None:
        """The packing that the exchanges start from."""
        return self._current.packing

    def _dump(self) -> Saved:
        state, tournament = self._current, self.tournament
        return {
            "k": self.k,
            "greedy": pieces.places(tournament, self.kernel.greedy),
            "matching": pieces.places(tournament, [(*arc, apex) for arc, apex in self.kernel.matching.items()]),
            "packing": None if state.packing is None else pieces.places(tournament, state.packing),
            "proven": state.proven,
            "first": pieces.place(tournament, state.first),
            "shuffles": state.shuffles,
        }

    def _parse(self, tournament: Tournament, saved: Saved) -> Proof:
        matching = {(tail, head): apex for tail, head, apex in pieces.rows(tournament, saved["matching"])}
        greedy, packing = pieces.rows(tournament, saved["greedy"]), pieces.rows(tournament, saved["packing"] or ())
        proof = _proof(tournament, saved["k"], 0, greedy, matching, packing)
        first, shuffles = pieces.vertex(tournament, saved["first"]), whole_number("shuffles", saved["shuffles"])
        return Proof(
            proof.kernel, None if saved["packing"] is None else packing, bool(saved["proven"]), first, shuffles
        )

    def _story_of(self, state: Proof) -> Story:
        return kernel_story(state.kernel, state.packing, state.first, state.proven)

    def _fresh(self, tournament: Tournament) -> Proof:
        return _proof(tournament)

    def _reshuffle(self) -> None:
        self._commit(self._edited(_proof(self.tournament, self.k, self._current.shuffles + 1)), None)

    def _roots(self) -> list[Vertex]:
        return [u for u in self.kernel.discarded if any(u in triangle for triangle in self.packing or ())]

    def _choose_root(self, index: int) -> None:
        self._commit(replace(self._current, first=self._roots()[index]), lambda story: story.start_of(TREE_LINE))

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._commit(self._edited(_proof(self.tournament.with_arc_reversed(action[1], action[2]), self.k)), None)
        elif action[1] in self._roots():
            self._choose_root(self._roots().index(action[1]))
        elif self._held is not None and self._held != action[1]:
            u, v = self._held, action[1]
            self._click(("arc", *((u, v) if self.tournament.has_arc(u, v) else (v, u))))
        else:
            self._held = action[1]
            self._notice.say(f"Click another vertex to reverse its arc with {action[1]}.")

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        if done:
            kernel = replace(self.kernel, source=moved(self.tournament, action[1], slot))
            self._commit(replace(self._current, kernel=kernel), None)

    def _synchronise(self) -> None:
        kernel, roots, first = self.kernel, self._roots(), self._current.first
        self._held = None
        self._source.show(kernel.source)
        self._k.value = kernel.k
        self._root.options, self._root.disabled = [(str(u), i) for i, u in enumerate(roots)], not roots
        self._root.value = roots.index(first) if first in roots else 0 if roots else None
        top = max(12, least_open_k(kernel))
        update(self._lines[0], x=[1, top], y=[6, 6 * top])
        update(self._lines[1], x=[1, top], y=[0, 4 * top - 4])
        update(self._here, x=[least_open_k(kernel)], y=[len(kernel.tournament)])
        self._plot.span((0, top), (0, 6 * top))
        self._plot.name(("6k", 0.8 * top, 5 * top, "muted"), ("4k − 4", top, 4 * top, "blue"))

    def _follow_up(self) -> None:
        kernel = self.kernel
        if self.packing is None and kernel.discarded:
            self._job.start(
                lambda run: packing_through(kernel.source, kernel.discarded, Budget(10, run.cancel)),
                lambda found: self._adopt(replace(self._current, packing=found[0], proven=found[1])),
            )


def _proof(
    tournament: Tournament,
    k: int | None = None,
    shuffles: int = 0,
    greedy: Iterable[Sequence[Vertex]] | None = None,
    matching: Mapping[Arc, Vertex] | None = None,
    packing: Iterable[Sequence[Vertex]] | None = None,
) -> Proof:
    """A short search is made for the packing; the explorer goes on with it in the background if need be."""
    if len(require_drawable(tournament)) > MAX_VERTICES:
        raise TournamentError(f"The kernel's panels hold {MAX_VERTICES} vertices. The function kernelize takes more.")
    if tournament == KERNELS["deep-tree"].tournament and not shuffles and greedy is matching is packing is None:
        greedy, matching, packing = DEEP_TREE_CHOICES
    kernel = kernelize(tournament, 1, seed=shuffles or None, greedy=greedy, matching=matching)
    kernel = replace(kernel, k=least_open_k(kernel) if k is None else whole_number("k", k, 1))
    if packing is not None:
        return Proof(kernel, check_packing(tournament, packing, triangles_only=True))
    found, proven = packing_through(tournament, kernel.discarded, Budget(1)) if kernel.discarded else ((), False)
    return Proof(kernel, found if proven else None, proven, None, shuffles)
