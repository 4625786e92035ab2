"""KernelExplorer: the linear kernel and its exchange argument, on any tournament."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from tournaments.core import Arc, Budget, Cycle, Tournament, Vertex, transitive_tournament, whole_number
from tournaments.paper import Kernel, kernelize, packing_through

from ...explorer.charts import Plot, update
from ...explorer.explorer import Explorer
from ...explorer.source import TournamentLike, as_reading, moved
from ...scene.frame import Story
from ...scene.shapes import Action
from .examples import EXAMPLES
from .state import KernelState, least_open_k
from .story import TREE_LINE, kernel_story


@cache
def kernel_sizes() -> tuple[list[int], list[int]]:
    """For tournaments on 60 vertices with 1 to 11 arcs reversed: the least open k, and the size of the kernel."""
    kernels = [kernelize(transitive_tournament(60, 1 + seed % 11, seed=seed), 1) for seed in range(66)]
    return [least_open_k(kernel) for kernel in kernels], [len(kernel.tournament) for kernel in kernels]


class KernelExplorer(Explorer[KernelState]):
    """Watch the kernel being built, then a packing being moved into it. Click a discarded vertex to make it x₀.

    Parameters
    ----------
    tournament : Tournament, path, reading or str
        What to open. The examples are "deep-tree", "long-line" and "cricket".
    k : int, optional
        The number of triangles asked for; by default the least that the kernel does not answer at once.
    greedy, matching, packing : optional
        Your own X, M and packing to pull in. They are checked.
    """

    def __init__(
        self,
        tournament: TournamentLike = "deep-tree",
        k: int | None = None,
        *,
        greedy: Iterable[Sequence[Vertex]] | None = None,
        matching: Mapping[Arc, Vertex] | None = None,
        packing: Iterable[Sequence[Vertex]] | None = None,
    ) -> None:
        reading = as_reading(tournament, EXAMPLES)
        state = KernelState.of(reading.tournament, k, 0, greedy, matching, packing)
        super().__init__(EXAMPLES)
        self._held: Vertex | None = None  # the first of two vertices whose arc is to be reversed
        controls = self._controls
        self._k = controls.number("k", 1, lambda k: setattr(self, "k", k))
        self._root = controls.choice("x₀", [], self._choose_root)
        self._plot = Plot("Kernel size", "k")
        self._lines = self._plot.curve("muted", dashed=True), self._plot.curve("blue")
        update(self._plot.points("muted", 10), x=kernel_sizes()[0], y=kernel_sizes()[1])
        self._here = self._plot.points("red", 70)
        reshuffle = controls.button("Reshuffle", self._reshuffle, "Pick the greedy triangles in another order")
        tools = [self._k, reshuffle, self._root]
        self._assemble(state, tools, chart=self._plot.figure, reading=reading)

    @property
    def k(self) -> int:
        """The number of triangles asked for. It can be set."""
        return self.kernel.k

    @k.setter
    def k(self, k: int) -> None:
        self._edit(replace(self._state, kernel=replace(self.kernel, k=whole_number("k", k, 1))), None)

    @property
    def kernel(self) -> Kernel:
        """The record on show, as `kernelize` returns it."""
        return self._state.kernel

    @property
    def packing(self) -> tuple[Cycle, ...] | None:
        """The packing that the exchanges start from."""
        return self._state.packing

    def _tell(self, state: KernelState) -> Story:
        return kernel_story(state)

    def _fresh(self, tournament: Tournament) -> KernelState:
        return KernelState.of(tournament)

    def _reshuffle(self) -> None:
        self._edit(KernelState.of(self.tournament, self.k, self._state.shuffles + 1), None)

    def _choose_root(self, index: int) -> None:
        self._edit(replace(self._state, first=self._state.roots[index]), lambda story: story.start_of(TREE_LINE))

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._edit(KernelState.of(self.tournament.with_arc_reversed(action[1], action[2]), self.k), None)
        elif action[1] in self._state.roots:
            self._choose_root(self._state.roots.index(action[1]))
        elif self._held is not None and self._held != action[1]:
            u, v = self._held, action[1]
            self._click(("arc", u, v) if self.tournament.has_arc(u, v) else ("arc", v, u))
        else:
            self._held = action[1]
            self._notice.say(f"Click another vertex to reverse its arc with {action[1]}.")

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        if done:
            kernel = replace(self.kernel, source=moved(self.tournament, action[1], slot))
            self._edit(replace(self._state, kernel=kernel), None)

    def _synchronise(self) -> None:
        kernel, roots, first = self.kernel, self._state.roots, self._state.first
        self._held = None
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
                lambda run: packing_through(kernel.source, kernel.discarded, Budget(self.time_limit, run.cancel)),
                lambda found: self._adopt(replace(self._state, packing=found[0], proven=found[1])),
            )
