"""GadgetExplorer: what the gadgets do, and what goes wrong when they are changed."""

from dataclasses import replace
from typing import Any, cast

from tournaments.core import Budget, Cycle, Vertex, whole_number
from tournaments.paper import MOST_FORMULAS, Design, Formula, Gadget, Trial, find_counterexample

from ...explorer.explorer import Explorer
from ...explorer.job import Run
from ...scene.frame import Story
from ...scene.shapes import Action
from .state import GadgetState
from .story import CLAUSES, gadget_story, largest_packings


class GadgetExplorer(Explorer[GadgetState]):
    """Click the triangles of a variable gadget, see why a clause needs a true literal, then sabotage either.

    Parameters
    ----------
    literals : int
        The size of the clause on show, from 1 to 3.
    """

    def __init__(self, literals: int = 3) -> None:
        state = GadgetState(literals=whole_number("literals", literals, 1, 3))
        super().__init__()
        controls = self._controls
        self._literals = controls.choice("Literals", list(CLAUSES), self._set_literals)
        self._no_dummy = controls.toggle("No dummy arcs", lambda on: self._redesign(dummy_arcs=not on))
        self._third = controls.toggle("Third positive occurrence", lambda on: self._redesign(third_positive=on))
        tools = [
            self._literals,
            self._no_dummy,
            self._third,
            controls.button("Test", self._test_and_show, "Search small formulas for a wrong answer", primary=True),
            controls.button("Repair", lambda: self._redesign(**vars(Design())), "Back to the paper's gadgets"),
        ]
        self._assemble(state, tools)

    @property
    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        """The rows of the table."""
        return self._state.gadget.maximal_packings()

    @property
    def counterexample(self) -> Formula | None:
        """A formula that the sabotaged reduction gets wrong, once the search has found one."""
        trial = self._state.trial
        return trial.wrong.formula if trial and trial.wrong else None

    def _tell(self, state: GadgetState) -> Story:
        return gadget_story(state)

    def _set_literals(self, literals: int) -> None:
        self._edit(replace(self._state, literals=literals), None if self.frame.line >= 2 else lambda s: s.start_of(2))

    def _redesign(self, **changes: Any) -> None:
        design = replace(self._state.design, **changes)
        self._edit(replace(self._state, design=design, picked=(), trial=None), None)
        if design != Design():
            self._test()

    def _test_and_show(self) -> None:
        self.step = -1
        self._test()

    def _test(self) -> None:
        design = self._state.design

        def work(run: Run) -> Trial:
            return find_counterexample(
                design,
                Budget(30, run.cancel),
                lambda tried: run.report(f"Right on {tried} formulas", tried / MOST_FORMULAS),
            )

        def done(trial: Trial) -> None:
            self._adopt(replace(self._state, trial=trial))
            if self.frame is not self.story.frames[-1]:
                self._notice.say(
                    f"This breaks the reduction on {trial.wrong.formula}. The last step shows how."
                    if trial.wrong
                    else self.story.frames[-1].caption
                )

        self._job.start(work, done)

    def _click(self, action: Action) -> None:
        state = self._state
        if action[0] == "arc":
            self._reverse(action[1], action[2])
        elif action[0] == "row":
            self._edit(replace(state, picked=cast(tuple[int, ...], action[1])))
        elif action[0] == "triangle":
            self._edit(replace(state, picked=tuple(sorted({*state.picked} ^ {cast(int, action[1])}))))
        elif action[0] == "flip" and self.frame is not self.story.frames[-1]:
            options = len(largest_packings(state.gadget))
            choices = ((choice + (i == action[1])) % options for i, choice in enumerate(state.choices, 1))
            self._edit(replace(state, choices=tuple(choices)), None)

    def _reverse(self, tail: Vertex, head: Vertex) -> None:
        variable, clause = self._state.gadget, Gadget("C", 1, self._state.design.clause_arcs)
        gadget, name = (variable, "variable_arcs") if tail in variable.vertices else (clause, "clause_arcs")
        low, high = sorted(map(gadget.tournament.position, (tail, head)))
        self._redesign(**{name: gadget.backward ^ {(high, low)}})

    def _synchronise(self) -> None:
        design = self._state.design
        self._literals.value = self._state.literals
        self._no_dummy.value, self._third.value = not design.dummy_arcs, design.third_positive
