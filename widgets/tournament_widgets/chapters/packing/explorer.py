"""TournamentExplorer: see a tournament, change it, and pack it by hand or by solver."""

from dataclasses import dataclass, field, replace

from tournaments import Tournament, check_packing, solve_all
from tournaments.core import Bounds, Cycle, FeedbackArcSet, Packing, Solution, Vertex, as_arcs

from ...explorer import saved as pieces
from ...explorer.charts import AdjacencyMatrix
from ...explorer.gallery import GALLERY
from ...explorer.job import Run
from ...explorer.saved import Saved
from ...explorer.source import TournamentLike, as_reading, moved, remarks
from ...explorer.state import Sourced, SourcedExplorer, tied
from ...scene.frame import Story
from ...scene.hand import Hand
from ...scene.picture import View, require_drawable
from ...scene.shapes import Action
from .story import chain, packing_story

LIVE_VERTICES = 12  # up to here a solve is quick enough to follow every edit


@dataclass(frozen=True)
class Sheet(Sourced):
    """The solution lives in the same immutable state as its tournament, so it cannot go stale."""

    tournament: Tournament
    view: View = field(default_factory=View)
    hand: Hand = field(default_factory=Hand)
    solution: Solution | None = field(default=None, compare=False)

    @property
    def shown(self) -> View:
        """Ties are drawn even when they run forward."""
        return replace(self.view, also=self.ties)


class TournamentExplorer(SourcedExplorer[Sheet]):
    """Drag a vertex to reorder, click an arc or a matrix cell to reverse it, click vertices to pack a cycle.

    `tournament` is a Tournament, a path or the name of an example. Each of ν₃, ν and τ gets `time_limit` seconds.
    """

    KIND = "packing"
    FINDINGS = ("solution",)
    EXAMPLES = GALLERY

    def __init__(self, tournament: TournamentLike = "cricket", *, time_limit: float = 10) -> None:
        reading = as_reading(tournament, GALLERY)
        super().__init__()
        self.time_limit = time_limit
        controls = self._controls
        self._matrix = AdjacencyMatrix(lambda row, column: self._guard(lambda: self._click_cell(row, column)))
        self._circle = controls.toggle("Circle", self._change_view, "Show the whole tournament round a circle")
        self._forward = controls.toggle("All arcs", self._change_view, "Draw the forward arcs too")
        tools = [
            *self._source.tools,
            controls.button("Solve", self._solve_in_background, "Find ν₃, ν and τ", primary=True),
            self._circle,
            self._forward,
            controls.button("Unpack", lambda: self._commit(replace(self._current, hand=Hand())), "Clear your packing"),
        ]
        state = Sheet(reading.tournament, solution=_live(reading.tournament))
        self._assemble(tied(state, reading), tools, [self._source.drawer], self._matrix.figure)
        self._notice.say(remarks(reading))

    @property
    def packing(self) -> tuple[Cycle, ...]:
        """The cycles packed by hand."""
        return self._current.hand.cycles

    @property
    def max_triangles(self) -> Packing | None:
        """The solver's triangle packing for the current tournament; None until it is solved."""
        return self._current.solution.max_triangles if self._current.solution else None

    @property
    def max_cycles(self) -> Packing | None:
        """The solver's cycle packing, or None."""
        return self._current.solution.max_cycles if self._current.solution else None

    @property
    def min_fas(self) -> FeedbackArcSet | None:
        """The solver's feedback arc set, or None."""
        return self._current.solution.min_fas if self._current.solution else None

    def solve(self) -> Solution:
        """Solve and wait for the answer. The Solve button does the same in the background."""
        self._job.abandon()
        tournament = self.tournament
        solution = solve_all(tournament, self.time_limit)
        self._solved(tournament, solution)
        return solution

    def _solve_in_background(self) -> None:
        tournament, time_limit = self.tournament, self.time_limit

        def work(run: Run) -> Solution:
            def progress(bounds: Bounds) -> None:
                run.report(chain(bounds), sum(low / high if high else 1 for low, high in bounds) / 3)

            return solve_all(tournament, time_limit, cancel=run.cancel, progress=progress)

        self._job.start(work, lambda solution: self._solved(tournament, solution))

    def _solved(self, tournament: Tournament, solution: Solution) -> None:
        if tournament.arcs == self.tournament.arcs:
            self._adopt(replace(self._current, solution=solution), 1, slow=True)

    def _complete(self) -> None:
        if self._current.solution is None:
            self.solve()

    def _dump(self) -> Saved:
        state, tournament, hand = self._current, self.tournament, self._current.hand
        return {
            "circle": state.view.circle,
            "forward": state.view.forward,
            "packing": pieces.places(tournament, hand.cycles),
            "clicked": pieces.places(tournament, [hand.clicked])[0],
            "clash": pieces.places(tournament, [hand.clash] if hand.clash else []),
            "remark": hand.remark,
            "solution": pieces.dump_solution(tournament, state.solution),
        }

    def _parse(self, tournament: Tournament, saved: Saved) -> Sheet:
        clash = frozenset(as_arcs(pieces.rows(tournament, saved["clash"]))) & tournament.arcs
        cycles = check_packing(tournament, pieces.rows(tournament, saved["packing"]))
        hand = Hand(
            cycles, pieces.rows(tournament, [saved["clicked"]])[0], next(iter(clash), None), str(saved["remark"])
        )
        view = View(bool(saved["circle"]), bool(saved["forward"]))
        return Sheet(tournament, view, hand, pieces.parse_solution(tournament, saved["solution"]))

    def _story_of(self, state: Sheet) -> Story:
        return packing_story(require_drawable(state.tournament), state.solution, state.hand, state.shown)

    def _change_view(self, _on: bool) -> None:
        view = replace(self._current.view, circle=self._circle.value, forward=self._forward.value)
        self._adopt(replace(self._current, view=view), self._step, slow=True)

    def _fresh(self, tournament: Tournament) -> Sheet:
        return Sheet(tournament, self._current.view, solution=_live(tournament))

    def _on_show(self) -> Tournament:
        """The tournament in the ordering on the screen. An edit there adopts that ordering."""
        solution = self._current.solution
        return self.tournament.reordered(solution.min_fas.order) if solution and self._step else self.tournament

    def _synchronise(self) -> None:
        self._source.show(self.tournament)
        self._circle.value, self._forward.value = self._current.view.circle, self._current.view.forward

    def _stepped(self) -> None:
        self._matrix.show(self._on_show())

    def _step_after_undo(self) -> int:
        return 0

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._reverse(action[1], action[2])
        else:
            hand = self._current.hand.click(self.tournament, action[1])
            self._commit(replace(self._current, tournament=self._on_show(), hand=hand))

    def _click_cell(self, row: int, column: int) -> None:
        if row != column:
            order = self._on_show().order
            u, v = order[row], order[column]
            self._reverse(*((u, v) if self.tournament.has_arc(u, v) else (v, u)))

    def _reverse(self, tail: Vertex, head: Vertex) -> None:
        state, edited = self._current, self._on_show().with_arc_reversed(tail, head)
        hand = state.hand.without((tail, head))
        remark = f"Reversed: now {head}→{tail}"
        hidden = edited.position(head) < edited.position(tail) and not (self._circle.value or self._forward.value)
        remark += ", a forward arc, so it is not drawn." if hidden else "."
        if len(hand.cycles) < len(state.hand.cycles):
            remark += " The cycle that used it has left your packing."
        self._commit(self._edited(Sheet(edited, state.view, replace(hand, remark=remark), _live(edited))))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        state = self._current
        if self._step:  # keep the ordering on show for the rest of the drag
            self._commit(state := replace(state, tournament=self._on_show()))
        edited = moved(state.tournament, action[1], slot)
        if done:
            self._commit(replace(state, tournament=edited, hand=Hand(state.hand.cycles)))
        else:
            self._preview(edited, packing_story(edited, state.solution, view=state.shown, held=action[1]))


def _live(tournament: Tournament) -> Solution | None:
    return solve_all(tournament, 0.5) if len(tournament) <= LIVE_VERTICES else None
