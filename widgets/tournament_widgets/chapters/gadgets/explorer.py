"""GadgetExplorer: what the gadgets do, and what goes wrong when they are changed."""

from dataclasses import replace
from typing import Any

from tournaments.core import Budget, Cycle, Tournament, Vertex, whole_number
from tournaments.paper import (
    FEWEST_VERTICES,
    MOST_FORMULAS,
    MOST_VERTICES,
    PAPERS,
    Design,
    Formula,
    Trial,
    VariableGadget,
    clause_gadget,
    find_counterexample,
    on_places,
    working_design,
)

from ...explorer.explorer import Explorer, Where
from ...explorer.job import Run
from ...scene.frame import Story
from ...scene.shapes import Action
from .clause import CLAUSE_LINE, CLAUSES, largest_packings
from .state import GadgetState
from .story import gadget_story


class GadgetExplorer(Explorer[GadgetState]):
    """Pack a variable gadget, see why a clause needs a true literal, and design a gadget of your own.

    Parameters
    ----------
    literals : int
        The size of the clause on show, from 1 to 3.
    gadget : VariableGadget, optional
        The one to start from, in place of the paper's. It need not work.
    """

    def __init__(self, literals: int = 3, *, gadget: VariableGadget | None = None) -> None:
        design = Design() if gadget is None else Design(on_places(gadget))
        state = GadgetState(design, literals=whole_number("literals", literals, 1, 3))
        super().__init__(time_limit=30)
        controls = self._controls
        self._size = controls.choice("Vertices", range(FEWEST_VERTICES, MOST_VERTICES + 1), self._resize)
        self._dummy = controls.choice("Dummy arcs", range(4), lambda d: self._rebuild(dummy_arcs=d))
        self._literals = controls.choice("Literals", list(CLAUSES), self._set_literals)
        self._third = controls.toggle("Third positive occurrence", lambda on: self._redesign(third_positive=on))
        more, drawer = controls.drawer("More…", controls.row(self._literals, self._third))
        tools = [
            self._size,
            self._dummy,
            controls.button("Test", self._test_and_show, "Search small formulas for a wrong answer", primary=True),
            controls.button("Use it", self._use, "Run the reduction with this gadget"),
            controls.button("Challenge", self._challenge, "Find a gadget that needs no dummy arcs; again for a hint"),
            controls.button("Repair", lambda: self._redesign(**vars(Design())), "Back to the paper's gadgets"),
            more,
        ]
        self._assemble(state, tools, [drawer])

    @property
    def gadget(self) -> VariableGadget:
        """The variable gadget as it stands, with its verdict. Set it to open another."""
        return self._state.design.variable

    @gadget.setter
    def gadget(self, gadget: VariableGadget) -> None:
        self._redesign(variable=on_places(gadget))

    @property
    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        """The gadget's packings that no triangle can be added to, largest first."""
        return self._state.gadget.maximal_packings()

    @property
    def counterexample(self) -> Formula | None:
        """A formula that the sabotaged reduction gets wrong, once the search has found one."""
        trial = self._state.trial
        return trial.wrong.formula if trial and trial.wrong else None

    def _tell(self, state: GadgetState) -> Story:
        return gadget_story(state)

    def _click(self, action: Action) -> None:
        state, verb = self._state, action[0]
        if verb == "arc":
            self._reverse(action[1], action[2])
            return
        if verb == "vertex":
            self._move_port(self.tournament.position(action[1]))
            return
        number = whole_number("number", action[1])
        if verb == "port":
            self._adopt(replace(state, held=None if state.held == number else number))
        elif verb == "condition":
            self.step = self.story.start_of(2) + number
        elif verb == "row":
            triangles = state.gadget.triangles()
            self._edit(replace(state, picked=tuple(map(triangles.index, self.maximal_packings[number]))))
        elif verb == "triangle":
            self._edit(replace(state, picked=tuple(sorted({*state.picked} ^ {number}))))
        elif verb == "flip":
            options = len(largest_packings(state.gadget))
            choices = ((choice + (i == number)) % options for i, choice in enumerate(state.choices, 1))
            self._edit(replace(state, choices=tuple(choices)), None)

    def _escape(self) -> None:
        if self._state.held is not None:
            self._adopt(replace(self._state, held=None))

    def _synchronise(self) -> None:
        design = self._state.design
        self._size.value = len(design.variable.tournament)
        self._dummy.value = design.variable.dummy_arcs
        self._literals.value = self._state.literals
        self._third.value = design.third_positive

    def _follow_up(self) -> None:
        """The contract vouches for a gadget that meets it. Any other design is put to the test."""
        design = self._state.design
        if self._state.trial is None and not (design.variable.works and design == Design(design.variable)):
            self._test()

    def _redesign(self, where: Where = None, **changes: Any) -> None:
        design = replace(self._state.design, **changes)
        self._edit(replace(self._state, design=design, picked=(), trial=None, held=None), where)

    def _rebuild(self, **changes: Any) -> None:
        self._redesign(variable=replace(self.gadget, **changes))

    def _reverse(self, tail: Vertex, head: Vertex) -> None:
        if tail in self.tournament:
            self._rebuild(
                tournament=self.gadget.tournament.with_arc_reversed(*map(self.tournament.position, (tail, head)))
            )
        else:
            clause = clause_gadget(1, self._state.design.clause_arcs)
            left, right = sorted(map(clause.tournament.position, (tail, head)))
            self._redesign(clause_arcs=clause.backward ^ {(right, left)})

    def _move_port(self, place: int) -> None:
        held, ports = self._state.held, list(self.gadget.ports)
        if held is None:
            self._notice.say("To move a port to this vertex, first click the port's handle under the gadget.")
            return
        ports[held] = place
        self._rebuild(negative=ports[0], positive=(ports[1], ports[2]))

    def _resize(self, size: int) -> None:
        """Vertices come and go at the right. A port whose vertex goes moves to the last one that it may take."""
        old = self.gadget
        kept = old.tournament.induced(old.tournament.order[:size])
        negative = old.negative if old.negative in kept else size - 1
        spare = max(v for v in range(size) if v != negative)
        first, second = (port if port in kept and port != negative else spare for port in old.positive)
        tournament = Tournament(range(size), kept.backward_arcs)
        self._rebuild(tournament=tournament, negative=negative, positive=(first, second))

    def _set_literals(self, literals: int) -> None:
        where = None if self.frame.line == CLAUSE_LINE else lambda story: story.start_of(CLAUSE_LINE)
        self._edit(replace(self._state, literals=literals), where)

    def _challenge(self) -> None:
        """The first press sets the bench up, and each further one gives a hint."""
        state = self._state
        if not state.hints:
            design = Design(VariableGadget(Tournament(range(7), PAPERS.tournament.backward_arcs), 1, (2, 4), 0))
            state = replace(state, design=design, picked=(), trial=None, held=None)
        self._edit(replace(state, hints=state.hints + 1), lambda story: story.places.index("challenge"))

    def _use(self) -> None:
        working_design(self.gadget)  # refuses one that fails, with the reason
        if self._hand_over:
            self._hand_over("reduction", gadget=self.gadget)
        else:
            self._notice.say(f"Run this in a cell: ReductionExplorer(gadget={self.gadget!r})")

    def _test_and_show(self) -> None:
        self.step = self.story.places.index("verdict")
        self._test()

    def _test(self) -> None:
        design, time_limit = self._state.design, self.time_limit

        def work(run: Run) -> Trial:
            budget = Budget(time_limit, run.cancel)
            return find_counterexample(
                design, budget, lambda tried: run.report(f"Right on {tried} formulas", tried / MOST_FORMULAS)
            )

        def done(trial: Trial) -> None:
            self._adopt(replace(self._state, trial=trial))
            if trial.wrong and self.frame.name not in ("verdict", "challenge"):
                self._notice.say(f"This breaks the reduction on {trial.wrong.formula}. The step “Test” shows how.")

        self._job.start(work, done)
