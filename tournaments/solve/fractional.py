"""The linear programme between ν and τ, solved by adding light cycles until none is left."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from random import Random
from threading import Event
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.budget import Budget
from ..core.errors import TournamentError
from ..core.tournament import Arc, Cycle, Matrix, Tournament, arcs_of, require_tournament
from .component import Component, IndexCycle

MAX_VERTICES = 100
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Fractional:
    """A fractional packing and a fractional feedback arc set. Both are checked.

    Attributes
    ----------
    cycles : mapping
        A share for each cycle, such that no arc carries more than 1.
    arcs : mapping
        A weight for each arc, such that every cycle weighs at least 1.
    value, upper_bound : float
        The sums of the shares and of the weights. ν* = τ* lies between.
    optimal : bool
        Whether the two meet, up to rounding.
    """

    cycles: Mapping[Cycle, float]
    arcs: Mapping[Arc, float]

    @property
    def value(self) -> float:
        return sum(self.cycles.values())

    @property
    def upper_bound(self) -> float:
        return sum(self.arcs.values())

    @property
    def optimal(self) -> bool:
        """Whether the two sums agree, up to rounding."""
        return self.upper_bound - self.value <= TOLERANCE * (1 + self.value)


def fractional_packing(
    tournament: Tournament, time_limit: float | None = 10, *, cancel: Event | None = None
) -> Fractional:
    """The best packing when cycles may be taken in part, with its dual, a fractional feedback arc set.

    Parameters
    ----------
    tournament : Tournament
        On up to 100 vertices.
    time_limit : float or None
        Seconds, or None for no limit.
    cancel : threading.Event, optional
        Set it from another thread to stop with what has been found.

    Returns
    -------
    Fractional
        Its value τ* lies between ν and τ.

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> round(fractional_packing(Tournament(range(7), [(3, 0), (4, 0), (6, 0), (4, 1), (6, 2)])).value, 6)
    4.5

    Notes
    -----
    A linear programme. Each round adds the cycles that are too light, found in O(n³).
    """
    if len(order := require_tournament(tournament).order) > MAX_VERTICES:
        raise TournamentError(f"The linear programme takes up to {MAX_VERTICES} vertices. Use a part: .induced(...).")
    shares, weights = _solve(tournament.to_numpy(bool), [], Budget(time_limit, cancel))
    return Fractional(
        {tuple(order[v] for v in cycle): share for cycle, share in shares.items()},
        {(order[u], order[v]): float(weights[u, v]) for u, v in np.argwhere(weights).tolist()},
    )


def light_cycle(tournament: Tournament, weights: Mapping[Arc, float]) -> Cycle | None:
    """A cycle that weighs less than 1, if there is one: the check of a fractional feedback arc set."""
    order, matrix = tournament.order, np.zeros((len(tournament),) * 2)
    for (tail, head), weight in weights.items():
        matrix[tournament.position(tail), tournament.position(head)] = weight
    cycles = _light_cycles(tournament.to_numpy(bool), matrix)[0]
    return tuple(order[v] for v in min(cycles, key=len)) if cycles else None


def bound_fractionally(part: Component, budget: Budget, rng: Random) -> None:
    """ν ≤ ⌊τ*⌋ and τ ≥ ⌈ν*⌉."""
    if len(part.matrix) <= MAX_VERTICES:
        shares, weights = _solve(part.matrix, part.cycles, budget)
        part.cap_cycles(math.floor(weights.sum() + TOLERANCE))
        part.floor_fas(math.ceil(sum(shares.values()) - TOLERANCE))


def _solve(
    matrix: Matrix, start: list[IndexCycle], budget: Budget
) -> tuple[dict[IndexCycle, float], NDArray[np.float64]]:
    """Each side is scaled until it is feasible, so both bounds hold whatever the LP solver's rounding."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    solver.SetSolverSpecificParametersAsString("use_preprocessing: false")  # so that each round starts from the last
    solver.Objective().SetMaximization()
    capacity = {(u, v): solver.Constraint(-solver.infinity(), 1) for u, v in np.argwhere(matrix).tolist()}
    columns: dict[IndexCycle, Any] = {}
    shares: dict[IndexCycle, float] = {}
    fresh = start or _light_cycles(matrix, np.zeros(matrix.shape))[0]
    best = np.where(np.tril(matrix), float(bool(fresh)), 0.0)  # the backward arcs, unless there is no cycle at all
    while fresh and not budget.spent:
        for cycle in fresh:
            columns[cycle] = solver.NumVar(0, solver.infinity(), "")
            solver.Objective().SetCoefficient(columns[cycle], 1)
            for arc in arcs_of(cycle):
                capacity[arc].SetCoefficient(columns[cycle], 1)
        if budget.run(solver.Solve, solver.InterruptSolve) != solver.OPTIMAL:
            break
        shares = {cycle: share for cycle, column in columns.items() if (share := column.solution_value()) > 1e-9}
        weights = np.zeros(matrix.shape)
        weights[matrix] = [price if (price := row.dual_value()) > 1e-9 else 0 for row in capacity.values()]
        light, least = _light_cycles(matrix, weights)
        if least > 0 and weights.sum() / least < best.sum() + (not light) * TOLERANCE:
            best = weights / least
        fresh = [cycle for cycle in light if cycle not in columns]
    load = np.zeros(matrix.shape)
    for cycle, share in shares.items():
        load[cycle, np.roll(cycle, -1)] += share
    return {cycle: share / float(load.max(initial=1)) for cycle, share in shares.items()}, best


def _light_cycles(matrix: Matrix, weights: NDArray[np.float64]) -> tuple[list[IndexCycle], float]:
    """For each arc, the lightest cycle through it if that weighs under 1; and a floor on the weight of any cycle."""
    n, toll = len(matrix), 1e-11  # on each arc, so that of two equal paths the shorter wins
    noise = np.random.default_rng(int(weights.sum() * 1e6)).random(matrix.shape) / n  # spreads the cycles out
    distance, step = np.where(matrix, weights + toll * (1 + noise), np.inf), np.tile(np.arange(n), (n, 1))
    for via in range(n):
        through = distance[:, via, None] + distance[via]
        step, distance = np.where(through < distance, step[:, via, None], step), np.minimum(distance, through)
    cycles = set()
    for u, v in np.argwhere(matrix & (weights + distance.T < 1 - TOLERANCE / 10)).tolist():
        cycle = [v]
        while cycle[-1] != u:
            cycle.append(int(step[cycle[-1], u]))
        first = cycle.index(min(cycle))
        cycles.add(tuple(cycle[first:] + cycle[:first]))
    return sorted(cycles), float(distance.diagonal().min(initial=np.inf)) - 2 * n * toll
