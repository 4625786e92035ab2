"""A formula, and the values that the reader has given it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

from tournaments.core import (
    Budget,
    Tournament,
)
from tournaments.formats import parse_formula, read_dimacs
from tournaments.paper import Assignment, Construction, Formula, Variable, best_assignment

from ...explorer.saved import Saved
from ...explorer.state import State
from .examples import FORMULAS

FormulaLike = Formula | str | os.PathLike[str] | Iterable[Iterable[int]]


def as_formula(given: FormulaLike) -> Formula:
    if isinstance(given, Formula):
        return given
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.lower().endswith((".cnf", ".dimacs"))):
        return read_dimacs(given)
    if isinstance(given, str):
        return parse_formula(FORMULAS[given][1] if given in FORMULAS else given)
    return Formula(given)


@dataclass(frozen=True)
class ReductionState(State):
    """`values` follows `formula.variables`. `opened` is the clause shown in full, from 1."""

    KIND = "reduction"
    SAVES_TOURNAMENT = False  # the formula says it all, and its tournament may be huge

    formula: Formula
    values: tuple[bool, ...]
    opened: int | None = None
    text: str = field(default="", compare=False)

    @classmethod
    def of(cls, given: FormulaLike, assignment: Assignment | None = None) -> Self:
        """Unless one is given, the assignment is the best that a short search finds."""
        formula = as_formula(given)
        Construction(formula)  # refuses one that is too large before any search
        if assignment is None:
            assignment = {v: i % 3 != 2 for i, v in enumerate(formula.variables)}  # a mix shows both kinds of packing
            if formula.broken_clauses(assignment):
                assignment, _ = best_assignment(formula, Budget(2))
        text = str(formula)
        if isinstance(given, str) and given not in FORMULAS and not given.endswith(".cnf"):
            text = given
        return cls(formula, tuple(formula.values(assignment).values()), None, text)

    @cached_property
    def built(self) -> Construction:
        return Construction(self.formula)

    @property
    def tournament(self) -> Tournament:
        return self.built.tournament

    @property
    def assignment(self) -> dict[Variable, bool]:
        return dict(zip(self.formula.variables, self.values, strict=True))

    def dump(self) -> Saved:
        formula = {"clauses": self.formula.clauses, "names": self.formula.names, "text": self.text}
        return formula | {"values": self.values, "opened": self.opened}

    @classmethod
    def parse(cls, tournament: Tournament, saved: Saved) -> Self:
        formula = Formula(saved["clauses"], saved["names"])
        return cls(formula, tuple(map(bool, saved["values"])), saved["opened"], str(saved["text"]))
