"""DualityExplorer: packings against feedback arc sets, the census, and conjectures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from threading import Event

import ipywidgets as widgets
import numpy as np

from tournaments import Tournament, TournamentError, find_counterexample, fractional_packing, solve_all
from tournaments.core import Bounds, Solution, as_arcs, whole_number
from tournaments.solve import MAX_VERTICES, Fractional, Search, parse_claim

from ...explorer import saved as pieces
from ...explorer.charts import Plot, update
from ...explorer.controls import show
from ...explorer.gallery import GALLERY
from ...explorer.job import Run
from ...explorer.saved import Saved
from ...explorer.source import TournamentLike, as_reading, moved, remarks
from ...explorer.state import Sourced, SourcedExplorer, tied
from ...scene.frame import Story
from ...scene.picture import require_drawable
from ...scene.shapes import Action
from ..packing.explorer import LIVE_VERTICES
from ..packing.story import chain
from .census import CensusChart, census
from .story import duality_story


@dataclass(frozen=True)
class Duel(Sourced):
    """`history` holds the bounds after each improvement."""

    tournament: Tournament
    solution: Solution | None = field(default=None, compare=False)
    lp: Fractional | None = field(default=None, compare=False)
    history: tuple[Bounds, ...] = field(default=(), compare=False)


class DualityExplorer(SourcedExplorer[Duel]):
    """Watch the bounds close, see the fractional weights, browse the census, or test a claim of your own."""

    KIND = "duality"
    FINDINGS = ("solution",)
    EXAMPLES = GALLERY

    def __init__(self, tournament: TournamentLike = "gap", *, time_limit: float = 10, census: bool = False) -> None:
        reading = as_reading(tournament, GALLERY)
        state = _duel(reading.tournament)
        super().__init__()
        self.time_limit = time_limit
        controls = self._controls
        self._plot = Plot("The bounds close in", "improvements")
        self._curves = [
            self._plot.curve(colour, dashed, steps=True) for colour in ("blue", "red") for dashed in (False, True)
        ]
        self._census = CensusChart(lambda number: self._guard(lambda: self._open_census(number)))
        self._number = controls.number("Open number", 0, lambda number: self._open_census(number - 1))
        drawer = controls.keep(widgets.Box(), "tw-drawer", "tw-census")
        controls.keep(self._census.figure)
        toggle = controls.toggle("Census", lambda on: self._show_census(drawer, on), "All small tournaments")
        claim = controls.line("Claim", "tau <= nu + 1", lambda text: self._test(text) if text.strip() else None)
        claim.add_class(
            "tw-grow"
        ).tooltip = "In n, nu3, nu, lp, tau, triangles, sparse, strong, regular. Enter tests it."
        tools = [*self._source.tools, toggle, self._number, claim]
        self._assemble(tied(state, reading), tools, [self._source.drawer, drawer], self._plot.figure)
        self._show_census(drawer, False)
        toggle.value = bool(census)
        self._notice.say(remarks(reading))

    @property
    def solution(self) -> Solution | None:
        """What `solve_all` returned; None while it runs."""
        return self._current.solution

    @property
    def fractional(self) -> Fractional | None:
        """What `fractional_packing` returned; None while it runs."""
        return self._current.lp

    def _dump(self) -> Saved:
        state, tournament = self._current, self.tournament
        saved: Saved = {"solution": pieces.dump_solution(tournament, state.solution), "history": state.history}
        if lp := state.lp:
            saved |= {"cycles": pieces.places(tournament, lp.cycles), "shares": list(lp.cycles.values())}
            saved |= {"arcs": pieces.places(tournament, lp.arcs), "weights": list(lp.arcs.values())}
        return saved

    def _parse(self, tournament: Tournament, saved: Saved) -> Duel:
        if not (solution := pieces.parse_solution(tournament, saved["solution"])):
            return _duel(tournament)
        lp = Fractional(
            dict(zip(pieces.rows(tournament, saved["cycles"]), map(float, saved["shares"]), strict=True)),
            dict(zip(as_arcs(pieces.rows(tournament, saved["arcs"])), map(float, saved["weights"]), strict=True)),
        )
        history = tuple(Bounds(*((int(low), int(high)) for low, high in bounds)) for bounds in saved["history"])
        return Duel(tournament, solution, lp, history)

    def _story_of(self, state: Duel) -> Story:
        return duality_story(require_drawable(state.tournament), state.solution, state.lp)

    def _fresh(self, tournament: Tournament) -> Duel:
        return _duel(tournament)

    def _show_census(self, drawer: widgets.Box, visible: bool) -> None:
        if visible:
            self._census.fill()
        show(drawer, visible)
        (self.add_class if visible else self.remove_class)("has-census")
        drawer.children = [self._census.figure] * visible  # bqplot cannot lay itself out while hidden
        show(self._number, visible)

    def _open_census(self, number: int) -> None:
        self._commit(_duel(census()[whole_number("The number", number + 1, 1, len(census())) - 1][0]))
        with self._controls.quietly():
            self._number.value = number + 1

    def _test(self, claim: str) -> None:
        parse_claim(claim)

        def work(run: Run) -> Search:
            return find_counterexample(claim, cancel=run.cancel, progress=lambda n: run.report(f"{n} vertices", n / 12))

        def done(search: Search) -> None:
            if found := search.counterexample:
                best = found.reordered(solve_all(found).min_fas.order)
                self._commit(_duel(Tournament.from_numpy(best.to_numpy())))
            self._notice.say(f"{claim}: {search}")
            self._follow_up()

        self._job.start(work, done)

    def _click(self, action: Action) -> None:
        if action[0] == "arc":
            self._commit(self._edited(_duel(self.tournament.with_arc_reversed(action[1], action[2]))))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        if done:
            self._commit(replace(self._current, tournament=moved(self.tournament, action[1], slot)))

    def _follow_up(self) -> None:
        if self.solution is None:
            tournament, history = self.tournament, list[Bounds]()

            def work(run: Run) -> Duel:
                def progress(bounds: Bounds) -> None:
                    history.append(bounds)
                    run.report(chain(bounds), bounds.max_cycles[0] / max(1, bounds.min_fas[1]))

                return _solved(tournament, self.time_limit, history, progress, run.cancel)

            self._job.start(work, lambda duel: self._adopt(self._edited(duel), 0), lambda: self._draw(history[:]))

    def _synchronise(self) -> None:
        self._source.show(self.tournament)
        self._draw(self._current.history)

    def _draw(self, history: Sequence[Bounds]) -> None:
        """Witnesses are solid, and the bounds on them dashed."""
        rows = [(*bounds.max_cycles, *bounds.min_fas[::-1]) for bounds in history] or [(0, 0, 0, 0)]
        values = np.array([*rows, rows[-1]], dtype=float)
        for curve, column in zip(self._curves, values.T, strict=True):
            update(curve, x=np.arange(len(values), dtype=float), y=column)
        packed, right = values[-1, 0], max(4, len(rows))
        low, high = values[values[:, 0] > 0, 0].min(initial=packed), values[:, 2].max()
        margin = max(2, 0.25 * (high - low))
        self._plot.span((0, right), (max(0, low - margin), high + margin))
        self._plot.name(("cycles", right, max(0, low - 0.8 * margin), "blue"), ("backward arcs", right, high, "red"))


def _duel(tournament: Tournament) -> Duel:
    if len(tournament) > MAX_VERTICES:
        raise TournamentError(f"The linear programme takes up to {MAX_VERTICES} vertices. Use TournamentExplorer.")
    history: list[Bounds] = []
    return _solved(tournament, 1, history, history.append) if len(tournament) <= LIVE_VERTICES else Duel(tournament)


def _solved(
    tournament: Tournament,
    time_limit: float,
    history: list[Bounds],
    progress: Callable[[Bounds], None],
    cancel: Event | None = None,
) -> Duel:
    lp = fractional_packing(tournament, time_limit, cancel=cancel)
    return Duel(tournament, solve_all(tournament, time_limit, cancel=cancel, progress=progress), lp, tuple(history))
