"""SparseExplorer: draw a matching of backward arcs and watch G′ being built and solved."""

from collections.abc import Iterable
from dataclasses import replace
from typing import ClassVar

from tournaments.core import Arc, Budget, Tournament, Vertex, shuffled, whole_number
from tournaments.paper import SparsePacking, is_sparse_as_ordered, sparse_ordering, sparse_packing
from tournaments.solve import solve_all

from ...explorer.explorer import Explorer
from ...explorer.source import TournamentLike, as_reading, moved
from ...explorer.wish import Edit, Family, nearest_edit
from ...scene.frame import Story
from ...scene.shapes import Action
from .examples import EXAMPLES, has_digraph, is_fully_sparse, pared, perfect_matching
from .state import SparseState
from .story import sparse_story


class SparseExplorer(Explorer[SparseState]):
    """Click two vertices to join them, drag an end, or click arcs of G′. Then step through the algorithm.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "several", "digoned-path", "long-cycle", "swaps-and-splits", "shuffled" and
        "not-sparse".
    """

    UNDO_STEP = 0
    FAMILIES: ClassVar = {"a fully sparse one": Family(perfect_matching, holds=is_fully_sparse)}

    def __init__(self, tournament: TournamentLike = "several") -> None:
        reading = as_reading(tournament, EXAMPLES)
        state = SparseState(reading.tournament)
        super().__init__(EXAMPLES)
        controls = self._controls
        tools = [
            controls.button("Clear", self._clear, "Remove every backward arc"),
            controls.button("Add vertex", self._add_vertex),
            controls.button("Shuffle", self._shuffle, "Hide the sparse ordering"),
        ]
        self._assemble(state, tools, reading=reading)

    @property
    def result(self) -> SparsePacking | None:
        """`sparse_packing` of the tournament, or None if it is not sparse."""
        return None if sparse_ordering(self.tournament) is None else sparse_packing(self.tournament)

    def _tell(self, state: SparseState) -> Story:
        return sparse_story(state)

    def _fresh(self, tournament: Tournament) -> SparseState:
        return SparseState(tournament)

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._edit(SparseState(self.tournament.with_arc_reversed(action[1], action[2])))
        elif action[0] == "pick":
            self._pick((whole_number("i", action[1]), whole_number("j", action[2])))
        elif action[0] == "open":
            self._adopt(replace(self._state, opened=whole_number("i", action[1])))
        else:
            self._join(action[1])

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        edited = moved(self.tournament, action[1], slot)
        if is_sparse_as_ordered(self.tournament):  # an end takes its arc along, and makes no other
            edited = _with_matching(edited, self.tournament.backward_arcs)
        if done:
            self._edit(SparseState(edited))
        else:
            self._preview(SparseState(edited, dragging=True))

    def _escape(self) -> None:
        if self._state.held is not None:
            self._adopt(replace(self._state, held=None))

    def _lacks(self) -> bool:
        return len(self.tournament) >= 4 and not has_digraph(self.tournament)

    def _nearest(self, tournament: Tournament, budget: Budget) -> Edit:
        return nearest_edit(tournament, has_digraph, budget, pared(tournament))

    def _follow_up(self) -> None:
        tournament, time_limit = self.tournament, self.time_limit
        if self._state.solution is None and sparse_ordering(tournament) is None:
            self._job.start(
                lambda run: solve_all(tournament, time_limit, cancel=run.cancel),
                lambda solution: self._adopt(replace(self._state, solution=solution)),
            )

    def _clear(self) -> None:
        self._begin(SparseState(Tournament(self.tournament.order, [])))

    def _shuffle(self) -> None:
        self._edit(SparseState(shuffled(self.tournament)))

    def _add_vertex(self) -> None:
        label = next(i for i in range(len(self.tournament) + 1) if i not in self.tournament)
        self._edit(SparseState(self.tournament + Tournament([label])))

    def _pick(self, arc: tuple[int, int]) -> None:
        before = self._state.picked
        picked = tuple(other for other in before if other != arc) if arc in before else (*before, arc)
        self._edit(replace(self._state, picked=picked, held=None))

    def _join(self, vertex: Vertex) -> None:
        """Hold a first vertex, let go of it, or join it to a second."""
        held = self._state.held
        self._adopt(replace(self._state, held=vertex if held is None else None), 0)
        if held is not None and held != vertex:
            kept = [arc for arc in self.tournament.backward_arcs if held not in arc and vertex not in arc]
            self._edit(SparseState(_with_matching(self.tournament, [*kept, (held, vertex)])))


def _with_matching(line: Tournament, pairs: Iterable[Arc]) -> Tournament:
    """The tournament on this ordering whose backward arcs join these pairs."""
    return Tournament(line.order, [(u, v) if line.position(u) > line.position(v) else (v, u) for u, v in pairs])
