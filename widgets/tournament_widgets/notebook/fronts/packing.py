"""TournamentExplorer: see a tournament, change it, and pack it by hand or by solver."""

from tournaments.core import Cycle, FeedbackArcSet, Packing, Solution

from ...chapters.packing import CHAPTER, moves
from ...chapters.packing.state import PackingState
from ...exploration.exploration import Exploration
from ...exploration.source import TournamentLike
from ..explorer import Explorer
from ..matrix import AdjacencyMatrix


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

    def __init__(self, tournament: TournamentLike = "cricket", *, time_limit: float = 10) -> None:
        exploration = Exploration(CHAPTER, tournament, time_limit)
        self._matrix = AdjacencyMatrix(lambda row, column: self._handle(lambda: self._click_cell(row, column)))
        super().__init__(exploration, chart=self._matrix.figure)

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
        self._make(moves.SOLVE)
        assert self._state.solution
        return self._state.solution

    def _update_charts(self) -> None:
        state = self._exploration.here.on_show()
        self._matrix.show(state.tournament, state.ties)

    def _click_cell(self, row: int, column: int) -> None:
        if row != column:
            order = self._exploration.here.on_show().tournament.order
            u, v = order[row], order[column]
            self._exploration.make(moves.reverse, *((u, v) if self.tournament.has_arc(u, v) else (v, u)))
