"""TournamentExplorer: see a tournament, change it, and pack it by hand or by solver."""

from dataclasses import replace
from typing import Any

from tournaments.core import Bounds, Cycle, FeedbackArcSet, Packing, Solution, Tournament
from tournaments.solve import solve_all

from ...explorer.explorer import Explorer
from ...explorer.gallery import GALLERY
from ...explorer.job import Run
from ...explorer.source import TournamentLike, as_reading, moved
from ...scene.frame import Story
from ...scene.hand import Hand
from ...scene.shapes import Action
from ...scene.solution import chain
from .matrix import AdjacencyMatrix
from .state import PackingState
from .story import packing_story


class TournamentExplorer(Explorer[PackingState]):
    """Drag a vertex to reorder, click an arc or a matrix cell to reverse it, click vertices to pack a cycle.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "cricket", "rugby", "burlington", "formula-one", "longer-cycles", "gap",
        "paley" and "random".
    time_limit : float
        Seconds for each of ν₃, ν and τ.
    """

    UNDO_STEP = 0

    def __init__(self, tournament: TournamentLike = "cricket", *, time_limit: float = 10) -> None:
        reading = as_reading(tournament, GALLERY)
        state = PackingState.of(reading.tournament)
        super().__init__(GALLERY, time_limit)
        controls = self._controls
        self._matrix = AdjacencyMatrix(lambda row, column: controls.guard(lambda: self._click_cell(row, column)))
        self._circle = controls.toggle(
            "Circle", lambda on: self._change_view(circle=on), "Show the whole tournament round a circle"
        )
        self._forward = controls.toggle(
            "All arcs", lambda on: self._change_view(forward=on), "Draw the forward arcs too"
        )
        tools = [
            controls.button("Solve", self._solve_in_background, "Find ν₃, ν and τ", primary=True),
            self._circle,
            self._forward,
            controls.button("Unpack", lambda: self._edit(replace(self._state, hand=Hand())), "Clear your packing"),
        ]
        self._assemble(state, tools, chart=self._matrix.figure, reading=reading)

    @property
    def packing(self) -> tuple[Cycle, ...]:
        """The cycles packed by hand."""
        return self._state.hand.cycles

    @property
    def max_triangles(self) -> Packing | None:
        """The solver's triangle packing for the current tournament; None until it is solved."""
        return self._state.solution.max_triangles if self._state.solution else None

    @property
    def max_cycles(self) -> Packing | None:
        """The solver's cycle packing, or None."""
        return self._state.solution.max_cycles if self._state.solution else None

    @property
    def min_fas(self) -> FeedbackArcSet | None:
        """The solver's feedback arc set, or None."""
        return self._state.solution.min_fas if self._state.solution else None

    def solve(self) -> Solution:
        """Solve and wait for the answer. The Solve button does the same in the background."""
        self._job.abandon()
        solution = solve_all(self.tournament, self.time_limit)
        self._adopt(replace(self._state, solution=solution), 1, slow=True)
        return solution

    def _tell(self, state: PackingState) -> Story:
        return packing_story(state)

    def _fresh(self, tournament: Tournament) -> PackingState:
        return PackingState.of(tournament, self._state.view)

    def _click(self, action: Action) -> None:
        state = self._on_show()
        if action[0] == "arc":
            self._edit(state.with_arc_reversed(action[1], action[2]))
        else:
            self._edit(replace(state, hand=state.hand.click(state.tournament, action[1])))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        if self._step:  # keep the ordering on show for the rest of the drag
            self._edit(self._on_show())
        edited = replace(self._state, tournament=moved(self.tournament, action[1], slot))
        if done:
            self._edit(replace(edited, hand=Hand(edited.hand.cycles)))
        else:
            self._preview(replace(edited, hand=Hand(), dragged=action[1]))

    def _escape(self) -> None:
        if self._state.hand.clicked:
            self._edit(replace(self._state, hand=self._state.hand.let_go()), None)

    def _synchronise(self) -> None:
        self._circle.value = self._state.view.circle
        self._forward.value = self._state.view.forward

    def _stepped(self) -> None:
        self._matrix.show(self._on_show().tournament, self._state.ties)

    def _complete(self) -> None:
        if self._state.solution is None:
            self.solve()

    def _solve_in_background(self) -> None:
        tournament, time_limit, where = self.tournament, self.time_limit, self._unless_moved(1)

        def work(run: Run) -> Solution:
            def progress(bounds: Bounds) -> None:
                closed = [low / high if high else 1 for low, high in bounds]
                run.report(chain(bounds), sum(closed) / len(closed))

            return solve_all(tournament, time_limit, cancel=run.cancel, progress=progress)

        self._job.start(work, lambda solution: self._adopt(replace(self._state, solution=solution), where, slow=True))

    def _change_view(self, **changes: Any) -> None:
        self._adopt(replace(self._state, view=replace(self._state.view, **changes)), slow=True)

    def _on_show(self) -> PackingState:
        """The state with the ordering on the screen. An edit there adopts that ordering."""
        state = self._state
        if state.solution and self._step:
            return replace(state, tournament=state.tournament.reordered(state.solution.min_fas.order))
        return state

    def _click_cell(self, row: int, column: int) -> None:
        if row != column:
            order = self._on_show().tournament.order
            u, v = order[row], order[column]
            self._click(("arc", u, v) if self.tournament.has_arc(u, v) else ("arc", v, u))
