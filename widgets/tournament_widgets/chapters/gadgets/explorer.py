"""GadgetExplorer: what the gadgets do, and what goes wrong when they are changed."""

from dataclasses import replace
from typing import Any, cast

from tournaments import Formula, Tournament
from tournaments.core import Budget, Cycle, Vertex, whole_number
from tournaments.paper import MOST_FORMULAS, Construction, Design, Gadget, Trial, find_counterexample

from ...explorer import saved as pieces
from ...explorer.export import PortableExplorer
from ...explorer.job import Run
from ...explorer.saved import Saved
from ...scene.frame import Story
from ...scene.shapes import Action
from .story import CLAUSES, Bench, gadget_story, largest_packings


class GadgetExplorer(PortableExplorer[Bench]):
    """Click the triangles of a variable gadget, see why a clause needs a true literal, then sabotage either."""

    KIND = "gadgets"
    FINDINGS = ("trial",)

    def __init__(self, literals: int = 3) -> None:
        state = Bench(literals=whole_number("literals", literals, 1, 3))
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
    def tournament(self) -> Tournament:
        """The variable gadget as it stands."""
        return self._current.gadget.tournament

    @property
    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        """The rows of the table."""
        return self._current.gadget.maximal_packings()

    @property
    def counterexample(self) -> Formula | None:
        """A formula that the sabotaged reduction gets wrong, once the search has found one."""
        trial = self._current.trial
        return trial.wrong.formula if trial and trial.wrong else None

    def _dump(self) -> Saved:
        state, trial = self._current, self._current.trial
        design = {
            name: sorted(value) if isinstance(value, frozenset) else value for name, value in vars(state.design).items()
        }
        found: Saved | None = {"tried": trial.tried, "variables": trial.variables} if trial else None
        if found and trial and trial.wrong and trial.packing:
            found["clauses"], found["names"] = trial.wrong.formula.clauses, trial.wrong.formula.names
            found["packing"] = pieces.dump_packing(trial.wrong.tournament, trial.packing)
        return design | {"picked": state.picked, "literals": state.literals, "choices": state.choices, "trial": found}

    def _parse(self, tournament: Tournament, saved: Saved) -> Bench:
        variable, clause = (frozenset((i, j) for i, j in saved[name]) for name in ("variable_arcs", "clause_arcs"))
        design, trial = Design(variable, clause, bool(saved["dummy_arcs"]), bool(saved["third_positive"])), None
        if found := saved["trial"]:
            trial = Trial(whole_number("tried", found["tried"]), whole_number("variables", found["variables"]))
            if "clauses" in found:
                built = Construction(Formula(found["clauses"], found["names"]), design)
                trial = replace(
                    trial, wrong=built, packing=pieces.parse_packing(built.tournament, found["packing"], True)
                )
        return Bench(design, tuple(saved["picked"]), saved["literals"], tuple(saved["choices"]), trial)

    def _tell(self, state: Bench) -> Story:
        return gadget_story(state)

    def _set_literals(self, literals: int) -> None:
        self._commit(
            replace(self._current, literals=literals), None if self.frame.line >= 2 else lambda s: s.start_of(2)
        )

    def _redesign(self, **changes: Any) -> None:
        design = replace(self._current.design, **changes)
        self._commit(replace(self._current, design=design, picked=(), trial=None), None)
        if design != Design():
            self._test()

    def _test_and_show(self) -> None:
        self.step = -1
        self._test()

    def _test(self) -> None:
        design = self._current.design

        def work(run: Run) -> Trial:
            return find_counterexample(
                design,
                Budget(30, run.cancel),
                lambda tried: run.report(f"Right on {tried} formulas", tried / MOST_FORMULAS),
            )

        def done(trial: Trial) -> None:
            self._adopt(replace(self._current, trial=trial))
            if self.frame is not self.story.frames[-1]:
                self._notice.say(
                    f"This breaks the reduction on {trial.wrong.formula}. The last step shows how."
                    if trial.wrong
                    else self.story.frames[-1].caption
                )

        self._job.start(work, done)

    def _click(self, action: Action) -> None:
        state = self._current
        if action[0] == "arc":
            self._reverse(action[1], action[2])
        elif action[0] == "row":
            self._commit(replace(state, picked=cast(tuple[int, ...], action[1])))
        elif action[0] == "triangle":
            self._commit(replace(state, picked=tuple(sorted({*state.picked} ^ {cast(int, action[1])}))))
        elif action[0] == "flip" and self.frame is not self.story.frames[-1]:
            options = len(largest_packings(state.gadget))
            choices = ((choice + (i == action[1])) % options for i, choice in enumerate(state.choices, 1))
            self._commit(replace(state, choices=tuple(choices)), None)

    def _reverse(self, tail: Vertex, head: Vertex) -> None:
        variable, clause = self._current.gadget, Gadget("C", 1, self._current.design.clause_arcs)
        gadget, name = (variable, "variable_arcs") if tail in variable.vertices else (clause, "clause_arcs")
        low, high = sorted(map(gadget.tournament.position, (tail, head)))
        self._redesign(**{name: gadget.backward ^ {(high, low)}})

    def _synchronise(self) -> None:
        design = self._current.design
        self._literals.value = self._current.literals
        self._no_dummy.value, self._third.value = not design.dummy_arcs, design.third_positive
