"""DualityExplorer: packings against feedback arc sets, the census, and conjectures."""

from dataclasses import replace
from typing import ClassVar

import ipywidgets as widgets

from tournaments.core import Bounds, Budget, Solution, Tournament, whole_number
from tournaments.solve import Fractional, Search, find_counterexample, parse_claim, solve_all

from ...explorer.controls import show
from ...explorer.explorer import Explorer
from ...explorer.gallery import GALLERY
from ...explorer.job import Run
from ...explorer.source import TournamentLike, as_reading, moved
from ...explorer.wish import Edit, Family, nearest_edit
from ...scene.frame import Story
from ...scene.shapes import Action
from ...scene.solution import chain
from .census import CensusChart, census
from .examples import candidate, has_gap, lacks_gap
from .state import DualityState
from .story import duality_story


class DualityExplorer(Explorer[DualityState]):
    """Watch the bounds close, see the fractional weights, browse the census, or test a claim of your own.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are those of `TournamentExplorer`.
    time_limit : float
        Seconds for each of ν₃, ν, τ* and τ.
    census : bool
        Whether to open with the chart of all tournaments on up to 7 vertices.
    """

    FAMILIES: ClassVar = {"one with a gap": Family(candidate, holds=has_gap)}

    def __init__(self, tournament: TournamentLike = "gap", *, time_limit: float = 10, census: bool = False) -> None:
        reading = as_reading(tournament, GALLERY)
        state = DualityState.of(reading.tournament)
        super().__init__(GALLERY, time_limit)
        controls = self._controls
        self._census = CensusChart(lambda number: controls.guard(lambda: self._open_census(number)))
        self._number = controls.number("Open number", 0, lambda number: self._open_census(number - 1))
        drawer = controls.keep(widgets.Box(), "tw-drawer", "tw-census")
        controls.keep(self._census.figure)
        toggle = controls.toggle("Census", lambda on: self._show_census(drawer, on), "All small tournaments")
        claim = controls.line("Claim", "tau <= nu + 1", self._test).add_class("tw-grow")
        claim.tooltip = "In n, nu3, nu, lp, tau, triangles, sparse, strong, regular. Enter tests it."
        tools = [controls.button("Solve", self._solve, "Search again, as after Cancel"), toggle, self._number, claim]
        self._assemble(state, tools, [drawer], reading=reading)
        self._show_census(drawer, False)
        toggle.value = bool(census)

    @property
    def solution(self) -> Solution | None:
        """What `solve_all` returned; None while it runs."""
        return self._state.solution

    @property
    def fractional(self) -> Fractional | None:
        """What `fractional_packing` returned; None while it runs."""
        return self._state.lp

    def _tell(self, state: DualityState) -> Story:
        return duality_story(state)

    def _fresh(self, tournament: Tournament) -> DualityState:
        return DualityState.of(tournament)

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._edit(DualityState.of(self.tournament.with_arc_reversed(action[1], action[2])))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        if done:
            self._edit(replace(self._state, tournament=moved(self.tournament, action[1], slot)))

    def _lacks(self) -> bool:
        return lacks_gap(self.tournament, self.solution)

    def _nearest(self, tournament: Tournament, budget: Budget) -> Edit:
        return nearest_edit(tournament, has_gap, budget)

    def _follow_up(self) -> None:
        if self.solution is None:
            self._solve()

    def _solve(self) -> None:
        state, time_limit = self._state, self.time_limit
        history: list[Bounds] = []

        def work(run: Run) -> DualityState:
            def progress(bounds: Bounds) -> None:
                history.append(bounds)
                run.report(chain(bounds), bounds.max_cycles[0] / max(1, bounds.min_fas[1]))

            return state.solved(time_limit, run.cancel, progress)

        def tick() -> None:
            if len(history) != len(self._state.history) and self.solution is None:
                self._adopt(replace(self._state, history=tuple(history)))

        self._job.start(work, self._adopt, tick)

    def _show_census(self, drawer: widgets.Box, visible: bool) -> None:
        if visible:
            self._census.fill()
            self.add_class("has-census")
        else:
            self.remove_class("has-census")
        show(drawer, visible)
        drawer.children = [self._census.figure] if visible else []  # bqplot cannot lay itself out while hidden
        show(self._number, visible)

    def _open_census(self, index: int) -> None:
        number = whole_number("The number", index + 1, 1, len(census()))
        tournament, _, _ = census()[index]
        self._begin(DualityState.of(tournament))
        with self._controls.quietly():
            self._number.value = number

    def _test(self, claim: str) -> None:
        if not claim.strip():
            return
        parse_claim(claim)

        def work(run: Run) -> Search:
            return find_counterexample(claim, cancel=run.cancel, progress=lambda n: run.report(f"{n} vertices", n / 12))

        def done(search: Search) -> None:
            if found := search.counterexample:
                best = found.reordered(solve_all(found).min_fas.order)
                self._begin(DualityState.of(Tournament.from_numpy(best.to_numpy())))
            else:
                self._follow_up()  # the claim may have interrupted a solve
            self._notice.say(f"{claim}: {search}")

        self._job.start(work, done)
