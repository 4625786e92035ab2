"""The one door to CP-SAT: deterministic, interruptible, and reporting as it goes."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from .budget import Budget
from .tournament import arcs_of

Key = TypeVar("Key", bound=Hashable)
AnyCycle = TypeVar("AnyCycle", bound=tuple[Hashable, ...])

STEPS_A_SECOND = 100_000  # a budget's steps in one of CP-SAT's deterministic seconds


def new_model() -> Any:
    from ortools.sat.python import cp_model

    return cp_model.CpModel()


def optimise(
    model: Any,
    choices: Mapping[Key, Any],
    budget: Budget,
    found: Callable[[list[Key]], None],
    bounded: Callable[[float], None] = lambda bound: None,
    effort: float = math.inf,
) -> bool:
    """Pass each solution's true choices to `found` and each proven bound to `bounded`. True if the search ended.

    `effort` is in CP-SAT's deterministic seconds, which do not depend on the machine or its load.
    """
    from ortools.sat.python import cp_model

    if budget.spent:
        return False

    class Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            found([key for key, variable in choices.items() if self.boolean_value(variable)])

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # several workers race, and the witness would vary
    solver.parameters.linearization_level = 2
    solver.parameters.cp_model_presolve = False
    solver.parameters.symmetry_level = 0
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.catch_sigint_signal = False
    solver.parameters.max_deterministic_time = min(effort, budget.steps_left / STEPS_A_SECOND)
    solver.best_bound_callback = bounded
    status = budget.run(lambda: solver.solve(model, Reporter()), solver.stop_search)
    budget.charge(math.ceil(solver.deterministic_time * STEPS_A_SECOND))
    if status == cp_model.OPTIMAL:
        bounded(solver.objective_value)
    return status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)


def packing_variables(model: Any, candidates: Iterable[AnyCycle], budget: Budget) -> dict[AnyCycle, Any]:
    """A variable for each candidate, with no arc in two chosen ones. Cut short if the budget is spent."""
    take: dict[AnyCycle, Any] = {}
    users: defaultdict[Sequence[Hashable], list[Any]] = defaultdict(list)
    for cycle in candidates:
        if budget.spent:
            break
        take[cycle] = model.new_bool_var("")
        for arc in arcs_of(cycle):
            users[arc].append(take[cycle])
    for variables in users.values():
        model.add_at_most_one(variables)
    return take


def pack(
    candidates: Iterable[AnyCycle],
    budget: Budget,
    found: Callable[[list[AnyCycle]], None],
    capped: Callable[[int], None] = lambda cap: None,
    between: tuple[int, int] | None = None,
    effort: float = math.inf,
) -> bool:
    """Search for the most arc-disjoint candidates. True if the search ended.

    With `between=(have, cap)`, only packings larger than `have` are sought and none is expected above `cap`.
    """
    model = new_model()
    take = packing_variables(model, candidates, budget)
    return maximise(model, take, list(take.values()), budget, found, capped, between or (-1, len(take)), effort)


def maximise(
    model: Any,
    choices: Mapping[Key, Any],
    counted: list[Any],
    budget: Budget,
    found: Callable[[list[Key]], None],
    capped: Callable[[int], None],
    between: tuple[int, int],
    effort: float = math.inf,
) -> bool:
    """Make as many of `counted` true as possible, above `between[0]` and up to `between[1]`."""
    from ortools.sat.python.cp_model import LinearExpr

    best, cap = between
    size = LinearExpr.sum(counted)
    model.add_linear_constraint(size, best + 1, cap)
    model.maximize(size)
    solved = False

    def note(chosen: list[Key]) -> None:
        nonlocal solved
        solved = True
        found(chosen)

    ended = optimise(model, choices, budget, note, lambda bound: capped(max(best, math.floor(bound + 1e-6))), effort)
    if ended and not solved:
        capped(best)
    return ended
