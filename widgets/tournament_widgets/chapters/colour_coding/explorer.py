"""ColourCodingExplorer: colourings, the table over colour sets, and how often they succeed."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tournaments import Tournament, TournamentError, check_packing, colour_coding, colour_coding_cost, kernelize
from tournaments.core import generator, whole_number
from tournaments.paper import MAX_K, Colourable, ColourCoding, success_history, success_probability

from ...explorer import saved as pieces
from ...explorer.charts import Plot, update
from ...explorer.gallery import COLOURINGS
from ...explorer.job import Run
from ...explorer.saved import Saved
from ...explorer.source import TournamentLike, as_reading, remarks
from ...explorer.state import Sourced, SourcedExplorer, tied
from ...scene.frame import Story
from ...scene.shapes import Action
from .story import COLOURFUL_LINE, REPEAT_LINE, colour_story

MAX_VERTICES = 30
QUICK_WORK = 2 * 10**7  # a run this cheap starts by itself


class Outcome(NamedTuple):
    result: ColourCoding
    history: NDArray[np.bool_]


@dataclass(frozen=True)
class Experiment(Sourced):
    """`repainted` lists (arc number, colour) where the reader has changed the colouring of `seed`."""

    tournament: Tournament
    k: int
    kernel: bool = True
    deterministic: bool = False
    seed: int = 0
    repainted: tuple[tuple[int, int], ...] = ()
    outcome: Outcome | None = field(default=None, compare=False)

    def arena(self) -> Colourable | None:
        """What is to be coloured, or None if the question is settled without."""
        kernel = kernelize(self.tournament, self.k)
        if self.kernel and kernel.answer:
            return None
        arena = Colourable(kernel.tournament if self.kernel else self.tournament, self.k)
        return arena if len(arena.arcs) >= 3 * self.k else None

    def colours(self, arcs: int) -> list[int]:
        rng, own = generator(self.seed), dict(self.repainted)
        return [own.get(i, colour) % (3 * self.k) for i, colour in enumerate(rng.choices(range(3 * self.k), k=arcs))]

    def run(self, cancel: Event | None = None, progress: Callable[[int, int], None] | None = None) -> Outcome:
        result = colour_coding(
            self.tournament, self.k, self.seed, deterministic=self.deterministic, kernel=self.kernel,
            cancel=cancel, progress=progress,
        )  # fmt: skip
        return self.with_history(result)

    def with_history(self, result: ColourCoding) -> Outcome:
        if not (arena := self.arena()):
            return Outcome(result, np.zeros((2, 0), dtype=bool))
        count = min(round(60 / success_probability(self.k)), QUICK_WORK // (len(arena.triangles) + 100))
        won = arena.round(result.colours) if result.colours else None
        return Outcome(result, success_history(arena, won, count, self.seed + 1))


class ColourCodingExplorer(SourcedExplorer[Experiment]):
    """Recolour the arcs, watch the table fill, and trace a packing back. `kernel=False` shows the bare method."""

    KIND = "colour-coding"
    FINDINGS = ("result",)
    EXAMPLES = COLOURINGS

    def __init__(
        self, tournament: TournamentLike = "three-hidden", k: int = 3, *, kernel: bool = True, seed: int = 1
    ) -> None:
        reading = as_reading(tournament, COLOURINGS)
        state = _prepared(Experiment(reading.tournament, k, bool(kernel), seed=whole_number("seed", seed)))
        super().__init__()
        controls = self._controls
        self._k = controls.choice("k", range(1, MAX_K + 1), lambda k: self._vary(k=k))
        self._kernel = controls.toggle("Kernel", lambda on: self._vary(kernel=on), "Kernelize first")
        self._hash = controls.toggle("Hash", lambda on: self._vary(deterministic=on), "Use a perfect hash family")
        self._plot = Plot("Success rate and (3k)!/(3k)³ᵏ", "random colourings", y_format=".3~p")
        self._curves = self._plot.curve("muted", dashed=True), self._plot.curve("blue"), self._plot.curve("red")
        tools = [
            *self._source.tools,
            self._k,
            self._kernel,
            self._hash,
            controls.button("Recolour", lambda: self._vary(seed=self._current.seed + 1), primary=True),
            controls.button("Run", self._run, "Try colourings until one succeeds"),
        ]
        self._assemble(tied(state, reading), tools, [self._source.drawer], self._plot.figure)
        self._notice.say(remarks(reading))

    @property
    def result(self) -> ColourCoding | None:
        """What `colour_coding` returned for these settings, or None until it has run."""
        return self._current.outcome.result if self._current.outcome else None

    def _complete(self) -> None:
        if self.result is None:
            self._adopt(replace(self._current, outcome=self._current.run()))

    def _dump(self) -> Saved:
        saved = {name: getattr(self._current, name) for name in ("k", "kernel", "deterministic", "seed", "repainted")}
        if not (result := self.result):
            return saved | {"result": None}
        cycles = None if result.cycles is None else pieces.places(self.tournament, result.cycles)
        return saved | {"result": vars(result) | {"cycles": cycles}}

    def _parse(self, tournament: Tournament, saved: Saved) -> Experiment:
        repainted = tuple((whole_number("arc", arc), whole_number("colour", c)) for arc, c in saved["repainted"])
        state = Experiment(
            tournament, saved["k"], bool(saved["kernel"]), bool(saved["deterministic"]), saved["seed"], repainted
        )
        _require_small(state)
        if not (ran := saved["result"]):
            return state
        cycles = None if ran["cycles"] is None else check_packing(tournament, pieces.rows(tournament, ran["cycles"]))
        result = ColourCoding(
            cycles, int(ran["trials"]), float(ran["error"]), bool(ran["proven"]), tuple(ran["colours"])
        )
        return replace(state, outcome=state.with_history(result))

    def _story_of(self, state: Experiment) -> Story:
        arena = state.arena()
        own = arena.round(state.colours(len(arena.arcs))) if arena else None
        try:
            cost = colour_coding_cost(state.tournament, state.k, deterministic=state.deterministic, kernel=state.kernel)
            advice = f"That takes {cost}. Press Run."
        except TournamentError as refusal:
            advice = str(refusal)
        result = state.outcome.result if state.outcome else None
        return colour_story(kernelize(state.tournament, state.k), state.kernel, arena, own, result, advice)

    def _fresh(self, tournament: Tournament) -> Experiment:
        return _prepared(replace(self._current, tournament=tournament))

    def _vary(self, **changes: Any) -> None:
        early = "seed" in changes and self.frame.line == 0
        self._commit(
            _prepared(replace(self._current, **changes)), (lambda s: s.start_of(COLOURFUL_LINE)) if early else None
        )

    def _run(self) -> None:
        state = self._current

        def work(run: Run) -> Outcome:
            return state.run(run.cancel, lambda done, most: run.report(f"{done:,} of {most:,} colourings", done / most))

        self._job.start(
            work,
            lambda outcome: self._adopt(replace(state, outcome=outcome), lambda story: story.start_of(REPEAT_LINE)),
        )

    def _click(self, action: Action) -> None:
        state, arc = self._current, whole_number("arc", action[1])
        repainted = dict(state.repainted) | {arc: (state.colours(arc + 1)[arc] + 1) % (3 * state.k)}
        self._commit(replace(state, repainted=tuple(repainted.items())), None)

    def _synchronise(self) -> None:
        state = self._current
        self._source.show(state.tournament)
        self._k.value, self._kernel.value, self._hash.value = state.k, state.kernel, state.deterministic
        history = state.outcome.history if state.outcome else np.zeros((2, 0), dtype=bool)
        count, chance = history.shape[1], success_probability(state.k)
        marks = np.unique(np.linspace(count // 20, count - 1, 120 * bool(count), dtype=int))
        some, one = np.cumsum(history, axis=1)[:, marks] / (marks + 1)
        right, top = max(count, 100), 1.25 * max([2 * chance, *some[len(some) // 5 :]])
        update(self._curves[0], x=[0, right], y=[chance, chance])
        update(self._curves[1], x=marks + 1, y=some)
        update(self._curves[2], x=marks + 1, y=one)
        self._plot.span((0, right), (0, top))
        labels = [("bound", 0.3 * right, chance + 0.03 * top, "muted")]
        labels += (
            [("any packing", right, min(0.93 * top, max(some[-1] + 0.03 * top, chance + 0.18 * top)), "blue")]
            if count
            else []
        )
        labels += [("one packing", right, chance + 0.03 * top, "red")] if count and one[-1] else []
        self._plot.name(*labels)


def _require_small(state: Experiment) -> None:
    whole_number("k", state.k, 1, MAX_K)
    if len(state.tournament) > MAX_VERTICES:
        raise TournamentError(
            f"The coloured picture holds {MAX_VERTICES} vertices. The function colour_coding takes more."
        )


def _prepared(state: Experiment) -> Experiment:
    """The state with a fresh colouring, and with its trials run if they are cheap."""
    _require_small(state)
    state = replace(state, repainted=(), outcome=None)
    try:
        cost = colour_coding_cost(state.tournament, state.k, deterministic=state.deterministic, kernel=state.kernel)
    except TournamentError:
        return state  # the story gives the refusal, and a single colouring can still be watched
    return replace(state, outcome=state.run()) if cost.work <= QUICK_WORK else state
