"""SparseExplorer: draw a matching of backward arcs and watch G′ being built and solved."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from tournaments import Tournament, TournamentError, shuffled, solve_all, sparse_ordering, sparse_packing
from tournaments.core import Arc, Solution, Vertex, whole_number
from tournaments.paper import SparsePacking, is_sparse_as_ordered

from ...explorer import saved as pieces
from ...explorer.gallery import SPARSE
from ...explorer.saved import Saved
from ...explorer.source import TournamentLike, as_reading, moved, remarks
from ...explorer.state import Sourced, SourcedExplorer, tied
from ...scene.frame import Story
from ...scene.shapes import Action
from .story import sparse_story

MAX_VERTICES = 60


@dataclass(frozen=True)
class Drawing(Sourced):
    """`picked` are arcs of G′, and `held` is the first of two vertices being joined."""

    tournament: Tournament
    picked: tuple[tuple[int, int], ...] = ()
    held: Vertex | None = None
    solution: Solution | None = field(default=None, compare=False)


class SparseExplorer(SourcedExplorer[Drawing]):
    """Click two vertices to join them, drag an end, or click arcs of G′. Then step through the algorithm."""

    KIND = "sparse"
    FINDINGS = ("solution",)
    EXAMPLES = SPARSE

    def __init__(self, tournament: TournamentLike = "several") -> None:
        reading = as_reading(tournament, SPARSE)
        super().__init__()
        controls = self._controls
        tools = [
            *self._source.tools,
            controls.button("Clear", self._clear, "Remove every backward arc"),
            controls.button("Add vertex", self._add_vertex),
            controls.button("Shuffle", lambda: self._edit(shuffled(self.tournament)), "Hide the sparse ordering"),
        ]
        self._assemble(tied(Drawing(reading.tournament), reading), tools, [self._source.drawer])
        self._notice.say(remarks(reading))

    @property
    def result(self) -> SparsePacking | None:
        """`sparse_packing` of the tournament, or None if it is not sparse."""
        return None if sparse_ordering(self.tournament) is None else sparse_packing(self.tournament)

    def _dump(self) -> Saved:
        state, tournament = self._current, self.tournament
        solution = pieces.dump_solution(tournament, state.solution)
        return {"picked": state.picked, "held": pieces.place(tournament, state.held), "solution": solution}

    def _parse(self, tournament: Tournament, saved: Saved) -> Drawing:
        picked, held = tuple((i, j) for i, j in saved["picked"]), pieces.vertex(tournament, saved["held"])
        return Drawing(tournament, picked, held, pieces.parse_solution(tournament, saved["solution"]))

    def _story_of(self, state: Drawing) -> Story:
        if len(state.tournament) > MAX_VERTICES:
            raise TournamentError(f"These panels hold {MAX_VERTICES} vertices. The function sparse_packing takes more.")
        return sparse_story(state.tournament, state.picked, state.held, state.solution)

    def _fresh(self, tournament: Tournament) -> Drawing:
        return Drawing(tournament)

    def _edit(self, tournament: Tournament) -> None:
        self._commit(self._edited(Drawing(tournament)))

    def _clear(self) -> None:
        self._commit(Drawing(Tournament(self.tournament)))

    def _add_vertex(self) -> None:
        label = next(i for i in range(len(self.tournament) + 1) if i not in self.tournament)
        self._edit(self.tournament + Tournament([label]))

    def _click(self, action: Action) -> None:
        state, tournament = self._current, self.tournament
        if action[0] == "arc":
            self._edit(tournament.with_arc_reversed(action[1], action[2]))
        elif action[0] == "pick":
            arc = whole_number("i", action[1]), whole_number("j", action[2])
            picked = tuple(a for a in state.picked if a != arc) if arc in state.picked else (*state.picked, arc)
            self._commit(replace(state, picked=picked, held=None))
        elif state.held in (None, action[1]):
            self._adopt(replace(state, held=action[1] if state.held is None else None), 0)
        else:
            self._current, ends = replace(state, held=None), (state.held, action[1])
            kept = [arc for arc in tournament.backward_arcs if not set(arc) & set(ends)]
            self._edit(_with_matching(tournament, [*kept, ends]))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        edited = moved(self.tournament, action[1], slot)
        if is_sparse_as_ordered(self.tournament):  # an end takes its arc along, and makes no other
            edited = _with_matching(edited, self.tournament.backward_arcs)
        if done:
            self._edit(edited)
        else:
            self._preview(edited, sparse_story(edited, dragging=True))

    def _synchronise(self) -> None:
        self._source.show(self.tournament)

    def _step_after_undo(self) -> int:
        return 0

    def _follow_up(self) -> None:
        tournament = self.tournament
        if self._current.solution is None and sparse_ordering(tournament) is None:
            self._job.start(
                lambda run: solve_all(tournament, cancel=run.cancel),
                lambda solution: self._adopt(replace(self._current, solution=solution), 0),
            )


def _with_matching(line: Tournament, pairs: Iterable[Arc]) -> Tournament:
    """The tournament on this ordering whose backward arcs join these pairs."""
    return Tournament(line.order, [(u, v) if line.position(u) > line.position(v) else (v, u) for u, v in pairs])
