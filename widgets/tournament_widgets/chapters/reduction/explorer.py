"""ReductionExplorer: the NP-hardness proof, run on any formula."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from tournaments import Formula, Tournament, TournamentError, parse_formula, read_dimacs
from tournaments.core import Budget, Cycle, counted, whole_number
from tournaments.paper import Assignment, Construction, Reduction, Variable, best_assignment

from ...explorer.charts import Ledger
from ...explorer.controls import show
from ...explorer.export import PortableExplorer
from ...explorer.gallery import FORMULAS
from ...explorer.saved import Saved
from ...scene.board import MAX_DETAILED_VERTICES
from ...scene.frame import Story
from ...scene.shapes import Action
from .story import PACK_LINE, reduction_story

FormulaLike = Formula | str | os.PathLike[str] | Iterable[Iterable[int]]


@dataclass(frozen=True)
class Instance:
    """`values` follows `formula.variables`. `opened` is the clause shown in full, from 1."""

    formula: Formula
    values: tuple[bool, ...]
    opened: int | None = None
    text: str = field(default="", compare=False)

    @property
    def assignment(self) -> dict[Variable, bool]:
        return dict(zip(self.formula.variables, self.values, strict=True))


def as_formula(given: FormulaLike) -> Formula:
    if isinstance(given, Formula):
        return given
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.lower().endswith((".cnf", ".dimacs"))):
        return read_dimacs(given)
    if isinstance(given, str):
        return parse_formula(FORMULAS[given][1] if given in FORMULAS else given)
    return Formula(given)


def instance(given: FormulaLike, assignment: Assignment | None = None) -> Instance:
    """Unless one is given, the assignment is the best that a short search finds."""
    formula = as_formula(given)
    Construction(formula)  # refuses one that is too large before any search
    if assignment is None:
        assignment = {v: i % 3 != 2 for i, v in enumerate(formula.variables)}  # a mix shows both kinds of packing
        if formula.broken_clauses(assignment):
            assignment = best_assignment(formula, Budget(2))[0]
    values = formula.values(assignment)
    typed = given if isinstance(given, str) and given not in FORMULAS and not given.endswith(".cnf") else str(formula)
    return Instance(formula, tuple(values.values()), None, typed)


class ReductionExplorer(PortableExplorer[Instance]):
    """Type a formula and follow it to a tournament, a packing and back. Click a variable to flip it.

    `formula` is a Formula, text, a list of clauses, the path of a DIMACS file or the name of an example.
    """

    KIND = "reduction"

    def __init__(self, formula: FormulaLike = "paper-figure", assignment: Assignment | None = None) -> None:
        state = instance(formula, assignment)
        super().__init__()
        controls = self._controls
        titles = [("choose…", ""), *((title, name) for name, (title, _) in FORMULAS.items())]
        self._example = controls.choice("Example", titles, lambda name: self._open(name) if name else None, "250px")
        self._text = controls.line("Formula", "(a | ~b) & c", lambda text: self._open(parse_formula(text), text))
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
        return self._current.formula

    @formula.setter
    def formula(self, formula: FormulaLike) -> None:
        self._open(formula)

    @property
    def assignment(self) -> dict[Variable, bool]:
        """The values on show, in the formula's own names. Set it to change them."""
        return self._current.assignment

    @assignment.setter
    def assignment(self, assignment: Assignment) -> None:
        self._commit(replace(self._current, values=tuple(self.formula.values(assignment).values())), None)

    @property
    def reduction(self) -> Reduction:
        """`reduce_formula` of the formula on show."""
        return Reduction(self.formula)

    @property
    def packing(self) -> tuple[Cycle, ...]:
        """The triangles for the assignment on show."""
        return self.reduction.packing(self.assignment)

    def _dump(self) -> Saved:
        state = self._current
        formula = {"clauses": state.formula.clauses, "names": state.formula.names, "text": state.text}
        return formula | {"values": state.values, "opened": state.opened}

    def _parse(self, tournament: Tournament, saved: Saved) -> Instance:
        formula, values = Formula(saved["clauses"], saved["names"]), tuple(map(bool, saved["values"]))
        return Instance(formula, values, saved["opened"], str(saved["text"]))

    def _exported_tournament(self) -> Tournament:
        return self._built.tournament

    def _saved_tournament(self) -> None:
        """The formula says it all, and its tournament may be huge."""

    def _tell(self, state: Instance) -> Story:
        built = Construction(state.formula)
        if state.opened is not None:
            whole_number("The clause to open", state.opened, 1, built.m)
        story = reduction_story(built, state.assignment, state.opened)
        self._built = built
        return story

    def _open(self, given: FormulaLike, text: str = "") -> None:
        state = instance(given)
        self._commit(replace(state, text=text or state.text))

    def _upload(self, data: bytes) -> None:
        if not self._restores(data):
            self._open(read_dimacs(data))

    def _open_clause(self, number: int) -> None:
        self._commit(
            replace(self._current, opened=number or None), lambda story: max(self._same_place(story), story.start_of(1))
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
        self._commit(
            replace(self._current, values=values), (lambda s: s.start_of(PACK_LINE + 1) - 1) if early else None
        )

    def _click(self, action: Action) -> None:
        verb, number = action[0], whole_number("number", action[1])
        if verb == "clause":
            self._open_clause(0 if self._current.opened else number)
            return
        meaning = self._built.normal.final.variables[number - 1]
        if len(meaning.when) != 1:
            raise TournamentError(f"{meaning.label} is a helper, and its value follows from yours. Flip one of those.")
        flipped = self.formula.numbers.index(abs(meaning.when[0]))
        self._set_values(tuple(value != (i == flipped) for i, value in enumerate(self._current.values)))

    def _synchronise(self) -> None:
        state = self._current
        self._text.value, self._clause.value = state.text or str(state.formula), state.opened or 0
        self._example.value = next((name for name in FORMULAS if as_formula(name) == state.formula), "")
        show(self._clause, len(self._built.gadget_of) > MAX_DETAILED_VERTICES or bool(state.opened))

    def _stepped(self) -> None:
        self._ledger.show(self.frame.chart or [0] * len(self._built.bounds), self._built.bounds)
