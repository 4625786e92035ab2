"""Formulas in conjunctive normal form."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, TypeAlias

from ...core.budget import Budget
from ...core.door import maximise
from ...core.errors import TournamentError, listing
from ...core.program import Program, at_least_one
from ...core.scripts import sub

Clause: TypeAlias = tuple[int, ...]
Variable: TypeAlias = int | str
Assignment: TypeAlias = Mapping[Any, bool]


@dataclass(frozen=True, init=False)
class Formula:
    """A conjunction of clauses.

    Parameters
    ----------
    clauses : iterable of iterables of int
        The literal i is variable i, and −i is its negation.
    names : iterable of str
        With these, variable i is called `names[i − 1]`, and assignments use the names as keys.

    Attributes
    ----------
    clauses, names : tuple
    variables : tuple
        The keys of an assignment.

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> print(Formula([[1, -2], [2]], names="ab"))
    (a ∨ ¬b) ∧ (b)
    """

    clauses: tuple[Clause, ...]
    names: tuple[str, ...]

    def __init__(self, clauses: Iterable[Iterable[int]], names: Iterable[str] = ()) -> None:
        if isinstance(clauses, str):
            raise TournamentError("Formula takes lists of numbers, such as [[1, -2], [2]]. For text use parse_formula.")
        try:
            rows = [list(clause) for clause in clauses]
        except TypeError:
            raise TournamentError("A formula is a list of clauses, each a list of numbers: [[1, -2], [2]].") from None
        for number, row in enumerate(rows, 1):
            for literal in row:
                whole = type(literal) is int or (isinstance(literal, Integral) and not isinstance(literal, bool))
                if not whole or literal == 0:
                    raise TournamentError(f"Clause {number} has {literal!r}. A literal is a whole number other than 0.")
        object.__setattr__(self, "clauses", tuple(tuple(map(int, row)) for row in rows))
        object.__setattr__(self, "names", tuple(map(str, names)))
        if self.names and (len(set(self.names)) < len(self.names) or max(self.numbers, default=0) > len(self.names)):
            raise TournamentError("names must give every variable a name of its own.")

    @property
    def numbers(self) -> tuple[int, ...]:
        """The numbers of the variables that occur, in order."""
        return tuple(sorted({abs(literal) for clause in self.clauses for literal in clause}))

    @property
    def variables(self) -> tuple[Variable, ...]:
        """The keys of an assignment: the names if there are any, else the numbers."""
        return tuple(map(self.variable, self.numbers))

    def variable(self, number: int) -> Variable:
        return self.names[number - 1] if self.names else number

    def label(self, number: int) -> str:
        return self.names[number - 1] if self.names else f"v{sub(number)}"

    def values(self, assignment: Assignment) -> dict[int, bool]:
        """An assignment by variable number. Every variable needs True or False, under its name or its number."""
        if not isinstance(assignment, Mapping):
            raise TournamentError("An assignment is a dict from variables to True or False.")
        given = {i: assignment.get(self.variable(i), assignment.get(i)) for i in self.numbers}
        if missing := [repr(self.variable(i)) for i, value in given.items() if value not in (True, False)]:
            raise TournamentError(f"The assignment needs True or False for {listing(missing)}.")
        return {i: bool(value) for i, value in given.items()}

    def broken_clauses(self, assignment: Assignment) -> list[Clause]:
        """The clauses that the assignment leaves false: none if it satisfies the formula."""
        values = self.values(assignment)
        return [clause for clause in self.clauses if not any(holds(literal, values) for literal in clause)]

    def __str__(self) -> str:
        labels = {i: self.label(i) for i in self.numbers}
        return " ∧ ".join(clause_text(clause, labels) for clause in self.clauses) or "⊤"

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        """A notebook shows the formula as it was understood."""
        printer.text(str(self))


def holds(literal: int, values: Mapping[int, bool]) -> bool:
    return values[abs(literal)] == (literal > 0)


def literal_text(literal: int, labels: Mapping[int, str]) -> str:
    return "¬" * (literal < 0) + labels[abs(literal)]


def clause_text(clause: Sequence[int], labels: Mapping[int, str]) -> str:
    return f"({' ∨ '.join(literal_text(literal, labels) for literal in clause)})"


def best_assignment(formula: Formula, budget: Budget) -> tuple[dict[Variable, bool], bool]:
    """An assignment that breaks as few clauses as could be found, and whether none breaks fewer."""
    column = {number: j for j, number in enumerate(formula.numbers)}
    rows = [
        at_least_one([excuse, *(column[i] if i > 0 else ~column[-i] for i in clause)])
        for excuse, clause in enumerate(formula.clauses, len(column))  # a column that says "this clause is broken"
    ]
    solutions: list[list[int]] = [[]]
    proven = maximise(Program([0] * len(column) + [-1] * len(rows), rows), budget, solutions.append)
    true = set(solutions[-1])
    return {formula.variable(number): j in true for number, j in column.items()}, proven
