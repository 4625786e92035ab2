"""ColourCodingExplorer: colourings, the table over colour sets, and how often they succeed."""

from dataclasses import replace
from typing import Any

from tournaments.core import Tournament, whole_number
from tournaments.paper import MAX_K, ColourCoding

from ...explorer.explorer import Explorer
from ...explorer.job import Run
from ...explorer.source import TournamentLike, as_reading
from ...scene.frame import Story
from ...scene.shapes import Action
from .examples import EXAMPLES
from .opening import COLOURFUL, REPEAT
from .state import ColouringState, Outcome
from .story import colour_story


class ColourCodingExplorer(Explorer[ColouringState]):
    """Recolour the arcs, watch the table fill, and trace a packing back.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "three-hidden", "two-only" and "rugby".
    k : int
        The number of triangles asked for, from 1 to 5.
    kernel : bool
        Whether to kernelize first. False shows the bare method.
    seed : int
        Picks the colourings.
    """

    def __init__(
        self, tournament: TournamentLike = "three-hidden", k: int = 3, *, kernel: bool = True, seed: int = 1
    ) -> None:
        reading = as_reading(tournament, EXAMPLES)
        state = ColouringState(reading.tournament, k, bool(kernel), seed=seed).prepared()
        super().__init__(EXAMPLES)
        controls = self._controls
        self._k = controls.choice("k", range(1, MAX_K + 1), lambda k: self._vary(k=k))
        self._kernel = controls.toggle("Kernel", lambda on: self._vary(kernel=on), "Kernelize first")
        self._hash = controls.toggle("Hash", lambda on: self._vary(deterministic=on), "Use a perfect hash family")
        tools = [
            self._k,
            self._kernel,
            self._hash,
            controls.button("Recolour", self._recolour, primary=True),
            controls.button("Run", self._run, "Try colourings until one succeeds"),
        ]
        self._assemble(state, tools, reading=reading)

    @property
    def result(self) -> ColourCoding | None:
        """What `colour_coding` returned for these settings, or None until it has run."""
        return self._state.outcome.result if self._state.outcome else None

    def _tell(self, state: ColouringState) -> Story:
        return colour_story(state)

    def _fresh(self, tournament: Tournament) -> ColouringState:
        return replace(self._state, tournament=tournament).prepared()

    def _click(self, action: Action) -> None:
        state, arc = self._state, whole_number("arc", action[1])
        if action[0] == "pick":
            self._edit(replace(state, picked=(*(i for i in state.picks(state.arena()) if i != arc), arc)), None)
            return
        next_colour = (state.colours(arc + 1)[arc] + 1) % (3 * state.k)
        repainted = dict(state.repainted) | {arc: next_colour}
        self._edit(replace(state, repainted=tuple(repainted.items())), None)

    def _synchronise(self) -> None:
        state = self._state
        self._k.value = state.k
        self._kernel.value = state.kernel
        self._hash.value = state.deterministic

    def _complete(self) -> None:
        if self.result is None:
            self._adopt(replace(self._state, outcome=self._state.run()))

    def _vary(self, **changes: Any) -> None:
        self._edit(replace(self._state, **changes).prepared(), None)

    def _recolour(self) -> None:
        """Before the colours are on show a new seed changes nothing, so go to where it does."""
        where = (lambda story: story.start_of(COLOURFUL)) if self.frame.line == 0 else None
        self._edit(replace(self._state, seed=self._state.seed + 1).prepared(), where)

    def _run(self) -> None:
        state, where = self._state, self._unless_moved(lambda story: story.find("repeat") or story.start_of(REPEAT))

        def work(run: Run) -> Outcome:
            return state.run(run.cancel, lambda done, most: run.report(f"{done:,} of {most:,} colourings", done / most))

        self._job.start(work, lambda outcome: self._adopt(replace(state, outcome=outcome), where))
