"""ReductionExplorer: the NP-hardness proof, run on any formula."""

from dataclasses import replace

from tournaments.core import Budget, Cycle, TournamentError, whole_number
from tournaments.formats import decode, described_formula
from tournaments.paper import (
    PAPERS,
    Assignment,
    Formula,
    Reduction,
    Variable,
    VariableGadget,
    best_assignment,
    working_design,
)

from ...explorer import saved as pieces
from ...explorer.controls import show
from ...explorer.document import read_saved, saved_kind
from ...explorer.explorer import Explorer
from ...explorer.job import Run
from ...scene.frame import Story
from ...scene.shapes import Action
from ...scene.words import counted
from .examples import FORMULAS
from .state import LIVE_GADGETS, FormulaLike, Found, ReductionState, as_formula, construction
from .story import reduction_story
from .teller import Teller


class ReductionExplorer(Explorer[ReductionState]):
    """Type a formula and follow it to a tournament, a packing and back. Click a variable to flip it.

    Parameters
    ----------
    formula : Formula, str, path or list of clauses
        Typed text, a DIMACS file, or an example: "paper-figure", "tiny-unsatisfiable", "no-unit-clause" or
        "needs-normalising".
    assignment : mapping, optional
        A value for each variable; by default the best that a short search finds.
    gadget : VariableGadget, optional
        A variable gadget that works, in place of the paper's.
    """

    def __init__(
        self,
        formula: FormulaLike = "paper-figure",
        assignment: Assignment | None = None,
        *,
        gadget: VariableGadget | None = None,
    ) -> None:
        state = ReductionState.of(formula, assignment, working_design(gadget))
        super().__init__(time_limit=30)
        controls = self._controls
        titles = [("choose…", ""), *((title, name) for name, (title, _) in FORMULAS.items())]
        self._examples = controls.choice("Example", titles, self._choose_example, "200px")
        self._text = controls.line("Formula", "(a | ~b) & c", self._open_text)
        self._text.add_class("tw-grow")
        self._bands = controls.toggle("Bands", self._set_bands, "Switch the bands off to see why they are there")
        self._clause = controls.number("Clause", 0, self._open_clause)
        self._clause.tooltip = "The clause that the steps are about; 0 lets the story choose"
        self._papers = controls.button("Paper's gadget", lambda: setattr(self, "gadget", None))
        tools = [
            self._examples,
            self._text,
            controls.upload("Upload", lambda _name, data: self._upload(data)),
            controls.button("Satisfy", self._satisfy, "Search for the best assignment", primary=True),
            self._bands,
            self._clause,
            self._papers,
        ]
        self._assemble(state, tools)
        self._echo(formula)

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
    def gadget(self) -> VariableGadget:
        """The variable gadget in use. Set it to one that works, or to None for the paper's."""
        return self._state.design.variable

    @gadget.setter
    def gadget(self, gadget: VariableGadget | None) -> None:
        design = replace(working_design(gadget), bands=self._state.design.bands)
        self._edit(replace(self._state, design=design, tried=None).solved_if_small(), None)

    @property
    def reduction(self) -> Reduction:
        """`reduce_formula` of the formula on show."""
        return Reduction(self.formula, self.gadget)

    @property
    def packing(self) -> tuple[Cycle, ...]:
        """The triangles for the assignment on show."""
        return self.reduction.packing(self.assignment)

    def _tell(self, state: ReductionState) -> Story:
        return reduction_story(state)

    def _click(self, action: Action) -> None:
        verb, what = action
        if verb == "try":
            self._edit(replace(self._state, tried=str(what)), None)
        elif verb == "clause":
            self._open_clause(whole_number("number", what))
        else:
            self._flip(whole_number("number", what))

    def _escape(self) -> None:
        if self._state.tried:
            self._edit(replace(self._state, tried=None), None)

    def _synchronise(self) -> None:
        state = self._state
        self._text.value = state.text or str(state.formula)
        self._clause.value = state.opened or 0
        self._bands.value = state.design.bands
        self._examples.value = next((name for name in FORMULAS if as_formula(name) == state.formula), "")
        show(self._papers, state.design.variable != PAPERS)

    def _follow_up(self) -> None:
        state, time_limit = self._state, self.time_limit

        def work(run: Run) -> Found:
            run.report("A solver looks for a packing", 0.5)
            return state.search(Budget(time_limit, run.cancel))

        if state.found is None:
            self._job.start(work, lambda found: self._adopt(replace(self._state, found=found)))

    def _choose_example(self, name: str) -> None:
        if name:
            self._open_formula(name)

    def _open_formula(self, given: FormulaLike, text: str = "") -> None:
        """With the bands off, the reader is here to see the last step."""
        design = self._state.design
        built = construction(as_formula(given), design)
        if len(built.gadgets) > LIVE_GADGETS:
            self._notice.say(f"Building a tournament on {len(built.gadget_of):,} vertices…")
        state = ReductionState.of(given, design=design)
        self._begin(replace(state, text=text or state.text), 0 if design.bands else _last)
        self._echo(given)

    def _open_text(self, text: str) -> None:
        """The one line of the toolbar keeps what was typed, if that fits in one."""
        formula, said = described_formula(text)
        self._open_formula(formula, "" if "\n" in text.strip() else text.strip())
        self._notice.say(said)

    def _echo(self, given: FormulaLike) -> None:
        """Say how a typed formula was understood."""
        if isinstance(given, str) and given == self._state.text:
            self._notice.say(described_formula(given)[1])

    def _upload(self, data: bytes) -> None:
        """A saved state, a gadget saved from the workbench, or a formula."""
        if saved_kind(data) == "gadgets":
            self.gadget = pieces.parse_gadget(read_saved(data)[1])
        elif not self._restore_if_saved(data):
            self._open_text(decode(data, []))

    def _open_clause(self, number: int) -> None:
        self._edit(replace(self._state, opened=number or None, tried=None), None)

    def _set_bands(self, on: bool) -> None:
        state = replace(self._state, design=replace(self._state.design, bands=on))
        self._edit(state, (lambda story: story.find("band") or 0) if on else _last)

    def _satisfy(self) -> None:
        formula, time_limit = self.formula, self.time_limit

        def done(found: tuple[dict[Variable, bool], bool]) -> None:
            assignment, proven = found
            state = replace(self._state, values=tuple(assignment.values()))
            stopped = state.found and state.found.triangles is None
            self._edit(replace(state, found=None) if stopped else state, where)
            if broken := len(formula.broken_clauses(assignment)):
                verdict = "Unsatisfiable: no assignment does better than" if proven else "The best found so far is"
                self._notice.say(f"{verdict} this one, which breaks {counted(broken, 'clause')}.")

        where = self._unless_moved(None if self.frame.chart else lambda story: story.find("pack-all") or _last(story))
        self._job.start(lambda run: best_assignment(formula, Budget(time_limit, run.cancel)), done)

    def _flip(self, number: int) -> None:
        """Flip the reader's variable that a gadget stands for. The steps stay with the clause that they are about."""
        state = self._state
        meaning = state.built.normal.final.variables[number - 1]
        if len(meaning.when) != 1:
            raise TournamentError(f"{meaning.label} is a helper, and its value follows from yours. Flip one of those.")
        flipped = self.formula.numbers.index(abs(meaning.when[0]))
        values = tuple(value != (i == flipped) for i, value in enumerate(state.values))
        clause = Teller(state).clause
        self._edit(replace(state, values=values, opened=clause.number if clause else None), None)


def _last(story: Story) -> int:
    return len(story.frames) - 1
