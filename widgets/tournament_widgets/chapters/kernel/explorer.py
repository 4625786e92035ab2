"""KernelExplorer: the linear kernel and its exchange argument, on any tournament."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, cast

from tournaments.core import (
    Arc,
    Budget,
    Cycle,
    Tournament,
    TournamentError,
    Vertex,
    arc_text,
    arcs_of,
    whole_number,
)
from tournaments.paper import Kernel, augmenting_path, flipped
from tournaments.solve import max_triangle_packing

from ...explorer.explorer import Explorer
from ...explorer.source import TournamentLike, as_reading, moved
from ...explorer.wish import Edit, Family, nearest_edit, with_upsets
from ...scene.frame import Story
from ...scene.shapes import Action
from .awkward import Edge, spoiled_matching
from .examples import EXAMPLES, has_deep_tree, has_exchange
from .size import stretched
from .state import MAX_VERTICES, KernelState
from .story import kernel_story
from .teller import MATCHING, TREE


class KernelExplorer(Explorer[KernelState]):
    """Watch the kernel being built, then a packing being moved into it. Click a discarded vertex to make it x₀.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "deep-tree", "long-line" and "cricket".
    k : int, optional
        The number of triangles asked for; by default the least that the kernel does not answer at once.
    greedy, matching, packing : optional
        Your own X, M and packing to pull in. They are checked.
    """

    FAMILIES: ClassVar = {"one with a deep tree": Family(with_upsets, True, has_deep_tree)}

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
        self._n = controls.slider("n", 0, MAX_VERTICES, self._stretch)
        tools = [
            self._k,
            self._n,
            controls.button("Reshuffle", self._reshuffle, "Pick the greedy triangles in another order"),
            controls.button("Spoil M", self._spoil, "Take a matching that is not maximum"),
        ]
        self._assemble(state, tools, reading=reading)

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

    def _stretch(self, n: int) -> None:
        self._edit(KernelState.of(stretched(self.tournament, n), self.k, self._state.shuffles), None)

    def _spoil(self) -> None:
        if not self.kernel.matching:
            raise TournamentError("B has no edge, so there is no matching to spoil.")
        self._rematch(spoiled_matching(self.kernel, len(self._state.matching)))

    def _rematch(self, matching: Mapping[Arc, Vertex]) -> None:
        self._edit(self._state.with_matching(matching), lambda story: story.start_of(MATCHING))

    def _click(self, action: Action) -> None:
        state, matching = self._state, self._state.matching
        if action[0] == "arc":
            self._edit(KernelState.of(self.tournament.with_arc_reversed(action[1], action[2]), self.k), None)
        elif action[0] == "match":
            arc, apex = edge = cast(Edge, action[1])
            others = {other: u for other, u in matching.items() if other != arc and u != apex}
            self._rematch(others if edge in matching.items() else others | {arc: apex})
        elif action[0] == "flip":
            self._rematch(flipped(matching, augmenting_path(self.kernel.apexes, matching)))
        elif action[0] == "move":
            edge = cast(Edge, action[1])
            if not any(edge[0] in arcs_of(t) and set(t) & set(self.kernel.acyclic) for t in self.packing or ()):
                raise TournamentError(
                    f"No triangle of this packing has an apex on {arc_text(edge[0])}. Try another arc."
                )
            self._edit(replace(state, tried=edge), None)
        elif action[1] in state.roots:
            self._edit(replace(state, first=action[1], tried=None), lambda story: story.start_of(TREE))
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

    def _escape(self) -> None:
        if self._held is not None:
            self._held = None
            self._notice.say("")

    def _synchronise(self) -> None:
        self._held = None
        self._k.value = self.kernel.k
        self._n.value = len(self.tournament)

    def _lacks(self) -> bool:
        return not self.kernel.spanning_arcs

    def _nearest(self, tournament: Tournament, budget: Budget) -> Edit:
        sizes = range(len(tournament) + 1, min(MAX_VERTICES, 2 * len(tournament) + 4) + 1)
        longer = ((stretched(tournament, n), f"Put the same upsets on {n} vertices.") for n in sizes)
        return nearest_edit(tournament, has_exchange, budget, longer)

    def _follow_up(self) -> None:
        tournament, time_limit = self.tournament, self.time_limit
        if self.packing is None and self.kernel.discarded:
            self._job.start(
                lambda run: max_triangle_packing(tournament, time_limit, cancel=run.cancel),
                lambda found: self._adopt(self._state.with_packing(found)),
            )
