"""A tournament with its whole and fractional optima."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Self

from tournaments.core import Bounds, Solution, Tournament, TournamentError, as_arcs
from tournaments.solve import MAX_VERTICES, Fractional, fractional_packing, solve_all

from ...exploration import saved as pieces
from ...exploration.saved import Saved
from ...exploration.state import LIVE_VERTICES, QUICK, State
from ...scene.picture import require_drawable


@dataclass(frozen=True)
class DualityState(State):
    """`history` holds the bounds after each improvement."""

    KIND = "duality"
    FINDINGS = ("solution", "history", "cycles", "shares", "arcs", "weights")

    tournament: Tournament
    solution: Solution | None = field(default=None, compare=False)
    lp: Fractional | None = field(default=None, compare=False)
    history: tuple[Bounds, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, tournament: Tournament) -> Self:
        """A small tournament is solved at once."""
        if len(tournament) > MAX_VERTICES:
            raise TournamentError(f"The linear programme takes up to {MAX_VERTICES} vertices. Use TournamentExplorer.")
        state = cls(require_drawable(tournament))
        return state.solved(QUICK) if len(tournament) <= LIVE_VERTICES else state

    def solved(
        self, time_limit: float | None, cancel: Any = None, progress: Callable[[tuple[Bounds, ...]], None] | None = None
    ) -> Self:
        history: list[Bounds] = []

        def improved(bounds: Bounds) -> None:
            history.append(bounds)
            if progress:
                progress(tuple(history))

        lp = fractional_packing(self.tournament, time_limit, cancel=cancel)
        solution = solve_all(self.tournament, time_limit, cancel=cancel, progress=improved)
        return replace(self, solution=solution, lp=lp, history=tuple(history))

    def dump(self) -> Saved:
        tournament, lp = self.tournament, self.lp
        saved: Saved = {"solution": pieces.dump_solution(tournament, self.solution), "history": self.history}
        if lp:
            saved |= {"cycles": pieces.places(tournament, lp.cycles), "shares": list(lp.cycles.values())}
            saved |= {"arcs": pieces.places(tournament, lp.arcs), "weights": list(lp.arcs.values())}
        return saved

    @classmethod
    def parse(cls, tournament: Tournament, saved: Saved) -> Self:
        solution = pieces.parse_solution(require_drawable(tournament), saved["solution"])
        if solution is None:
            return cls.of(tournament)
        cycles, arcs = pieces.rows(tournament, saved["cycles"]), as_arcs(pieces.rows(tournament, saved["arcs"]))
        shares = dict(zip(cycles, map(float, saved["shares"]), strict=True))
        weights = dict(zip(arcs, map(float, saved["weights"]), strict=True))
        history = tuple(Bounds(*((int(low), int(high)) for low, high in bounds)) for bounds in saved["history"])
        return cls(tournament, solution, Fractional(shares, weights), history)
