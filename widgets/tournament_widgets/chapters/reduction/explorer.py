"""ReductionExplorer: the NP-hardness proof, run on any formula."""

from dataclasses import replace

from tournaments.core import Budget, Cycle, TournamentError, counted, whole_number
from tournaments.formats import parse_formula, read_dimacs
from tournaments.paper import Assignment, Formula, Reduction, Variable, best_assignment

from ...explorer.controls import show
from ...explorer.explorer import Explorer
from ...scene.board import MAX_DETAILED_VERTICES
from ...scene.frame import Story
from ...scene.shapes import Action
from .examples import FORMULAS
from .ledger import Ledger
from .state import FormulaLike, ReductionState, as_formula
from .story import PACK_LINE, reduction_story


class ReductionExplorer(Explorer[ReductionState]):
    """Type a formula and follow it to a tournament, a packing and back. Click a variable to flip it.

    Parameters
    ----------
    formula : Formula, str, path or list of clauses
        Typed text, a DIMACS file, or an example: "paper-figure", "tiny-unsatisfiable", "no-unit-clause" or
        "needs-normalising".
    assignment : mapping, optional
        A value for each variable; by default the best that a short search finds.
    """

    def __init__(self, formula: FormulaLike = "paper-figure", assignment: Assignment | None = None) -> None:
        state = ReductionState.of(formula, assignment)
        super().__init__()
        controls = self._controls
        titles = [("choose…", ""), *((title, name) for name, (title, _) in FORMULAS.items())]
        self._example = controls.choice(
            "Example", titles, lambda name: self._open_formula(name) if name else None, "250px"
        )
        self._text = controls.line(
            "Formula", "(a | ~b) & c", lambda text: self._open_formula(parse_formula(text), text)
        )
        self._text.add_class("tw-grow")
        self._clause = controls.number("Clause", 0, self._open_clause)
        self._clause.tooltip = "Open this clause with its variables; 0 shows every gadget"
        self._ledger = Ledger()
        tools = [
            self._example,
            self._text,
            controls.upload("Upload", lambda _name, data: self._upload(data)),
            controls.button("Satisfy", self._satisfy, "Search for the best assignment", primary=True),
            self._clause,
        ]
        self._assemble(state, tools, chart=self._ledger.figure)

    @property
    def formula(self) -> Formula:
        """The formula on show. Set it to open another."""
        return self._state.formula

    @formula.setter
    def formula(self, formula: FormulaLike) -> None:
        self._open_formula(formula)

    @property
    def assignment(self) -> dict[Variable, bool]:
        """The values on show, in the formula's own names. Set it to change them."""
        return self._state.assignment

    @assignment.setter
    def assignment(self, assignment: Assignment) -> None:
        self._edit(replace(self._state, values=tuple(self.formula.values(assignment).values())), None)

    @property
    def reduction(self) -> Reduction:
        """`reduce_formula` of the formula on show."""
        return Reduction(self.formula)

    @property
    def packing(self) -> tuple[Cycle, ...]:
        """The triangles for the assignment on show."""
        return self.reduction.packing(self.assignment)

    def _tell(self, state: ReductionState) -> Story:
        return reduction_story(state)

    def _open_formula(self, given: FormulaLike, text: str = "") -> None:
        state = ReductionState.of(given)
        self._begin(replace(state, text=text or state.text))

    def _upload(self, data: bytes) -> None:
        if not self._restore_if_saved(data):
            self._open_formula(read_dimacs(data))

    def _open_clause(self, number: int) -> None:
        self._edit(
            replace(self._state, opened=number or None),
            lambda story: max(story.same_place(self.story, self.step), story.start_of(1)),
        )

    def _satisfy(self) -> None:
        formula = self.formula

        def done(found: tuple[dict[Variable, bool], bool]) -> None:
            self._set_values(tuple(found[0].values()))
            if broken := len(formula.broken_clauses(found[0])):
                verdict = "Unsatisfiable: no assignment does better than" if found[1] else "The best found so far is"
                self._notice.say(f"{verdict} this one, which breaks {counted(broken, 'clause')}.")

        self._job.start(lambda run: best_assignment(formula, Budget(30, run.cancel)), done)

    def _set_values(self, values: tuple[bool, ...]) -> None:
        """Before the packing is on show a new value changes nothing, so go to where it does."""
        early = self.frame.line < PACK_LINE
        self._edit(replace(self._state, values=values), (lambda s: s.start_of(PACK_LINE + 1) - 1) if early else None)

    def _click(self, action: Action) -> None:
        verb, number = action[0], whole_number("number", action[1])
        if verb == "clause":
            self._open_clause(0 if self._state.opened else number)
            return
        meaning = self._state.built.normal.final.variables[number - 1]
        if len(meaning.when) != 1:
            raise TournamentError(f"{meaning.label} is a helper, and its value follows from yours. Flip one of those.")
        flipped = self.formula.numbers.index(abs(meaning.when[0]))
        self._set_values(tuple(value != (i == flipped) for i, value in enumerate(self._state.values)))

    def _synchronise(self) -> None:
        state = self._state
        self._text.value, self._clause.value = state.text or str(state.formula), state.opened or 0
        self._example.value = next((name for name in FORMULAS if as_formula(name) == state.formula), "")
        show(self._clause, len(self._state.built.gadget_of) > MAX_DETAILED_VERTICES or bool(state.opened))

    def _stepped(self) -> None:
        self._ledger.show(self.frame.chart or [0] * len(self._state.built.bounds), self._state.built.bounds)
