"""Change the construction, and look for a formula on which it then gives the wrong answer."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations, islice, permutations, product

from ...core.budget import Budget
from ...core.results import Packing
from .construction import Construction
from .core import solve_core
from .formula import Clause, Formula, best_assignment
from .gadgets import Design

MOST_FORMULAS = 250


@dataclass(frozen=True)
class Trial:
    """`tried` formulas were settled, the last on `variables` variables. `wrong` is the one that failed, if any."""

    tried: int
    variables: int
    wrong: Construction | None = None
    packing: Packing | None = None


def find_counterexample(design: Design, budget: Budget, progress: Callable[[int], None] = lambda tried: None) -> Trial:
    """Compare satisfiability with reaching the threshold, smallest formulas first."""
    trial = Trial(0, 0)
    for formula in islice(small_formulas(3 if design.third_positive else 2), MOST_FORMULAS):
        built = Construction(formula, design)
        packing, (assignment, settled) = solve_core(built, budget), best_assignment(formula, budget)
        reached = packing.value == built.threshold
        if not settled or not (reached or packing.upper_bound < built.threshold):
            break
        trial = Trial(trial.tried + 1, len(formula.variables))
        if reached == bool(formula.broken_clauses(assignment)):
            return Trial(trial.tried, trial.variables, built, packing)
        progress(trial.tried)
    return trial


def small_formulas(most_positive: int) -> Iterator[Formula]:
    """Formulas in 3-SAT(3) form on one, two, then three variables, by number of clauses and up to renaming."""
    for n in (1, 2, 3):
        variables = range(1, n + 1)
        clauses = [
            tuple(v * sign for v, sign in zip(chosen, signs, strict=True))
            for size in variables
            for chosen in combinations(variables, size)
            for signs in product((1, -1), repeat=size)
        ]
        level: set[tuple[Clause, ...]] = {()}
        while level:
            grown = ((*formula, clause) for formula in level for clause in clauses)
            level = {_canonical(formula, n) for formula in grown if _in_form(formula, most_positive)}
            yield from (f for formula in sorted(level) if len((f := Formula(formula, "abc"[:n])).numbers) == n)


def _in_form(clauses: tuple[Clause, ...], most_positive: int) -> bool:
    uses = Counter(literal for clause in clauses for literal in clause)
    return all(times <= (most_positive if literal > 0 else 1) for literal, times in uses.items())


def _canonical(clauses: tuple[Clause, ...], n: int) -> tuple[Clause, ...]:
    return min(
        tuple(sorted(tuple(sorted((new[i - 1] if i > 0 else -new[-i - 1] for i in c), key=abs)) for c in clauses))
        for new in permutations(range(1, n + 1))
    )
