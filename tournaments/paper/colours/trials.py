"""Colour coding: try colourings until one makes a packing colourful."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Real
from threading import Event

import numpy as np
from numpy.typing import NDArray

from ...core.bits import members, next_bit
from ...core.budget import Budget
from ...core.checks import check_packing
from ...core.errors import TournamentError, counted, whole_number
from ...core.tournament import Cycle, Tournament, arcs_of, require_tournament
from ..kernel.kernel import kernelize
from .colouring import Colourable, Round
from .hashing import Colourings, family_size, perfect_family

MAX_K = 5  # k = 6 would take six million colourings for each success
MAX_TRIANGLES = 500_000
MAX_WORK = 5 * 10**9  # colourings × (triangles + a share for the table): about a minute


@dataclass(frozen=True)
class Cost:
    """The most that a run will do: this many colourings, each looking at this many triangles."""

    colourings: int
    triangles: int

    @property
    def work(self) -> int:
        return self.colourings * (self.triangles + 100)

    def __str__(self) -> str:
        if not self.colourings:
            return "no colouring is needed"
        return f"at most {counted(self.colourings, 'colouring')} of {counted(self.triangles, 'triangle')}"


@dataclass(frozen=True)
class ColourCoding:
    """`cycles` is k triangles, or None. `error` bounds the chance that such a run misses a packing that exists."""

    cycles: tuple[Cycle, ...] | None
    trials: int
    error: float
    proven: bool
    colours: tuple[int, ...] = ()  # the colouring that succeeded

    def __repr__(self) -> str:
        tried = counted(self.trials, "colouring")
        if self.cycles is not None:
            return f"<Yes, after {tried}: {self.cycles}>"
        if self.proven:
            return f"<No, proven after {tried}>"
        if self.error > 0.5:
            return f"<Undecided: stopped after {tried}>"
        return f"<Probably not: {tried} miss a packing with probability at most {self.error:.2g}>"


def success_probability(k: int) -> float:
    """(3k)!/(3k)^(3k): the chance that one random colouring makes a given packing colourful."""
    return math.exp(math.lgamma(3 * k + 1) - 3 * k * math.log(3 * k))


def colour_coding(
    tournament: Tournament,
    k: int,
    seed: int | None = 0,
    *,
    error: float = 1e-6,
    deterministic: bool = False,
    kernel: bool = True,
    cancel: Event | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> ColourCoding:
    """Find k arc-disjoint triangles by colouring the arcs with 3k colours, in time 2^O(k) · poly(n).

    A "yes" is checked. After random colourings a "no" is wrong with probability at most `error`;
    with `deterministic=True` a perfect hash family is used, and it is proven. `kernel=False` skips the kernel.
    `progress` receives (colourings done, colourings planned). A hopeless run is refused before it starts.

    >>> colour_coding(Tournament(range(5), [(3, 0), (4, 0), (4, 1)]), 3, deterministic=True).cycles is None
    True
    """
    seed = None if seed is None else whole_number("seed", seed)
    plan = _plan(tournament, k, error, deterministic, kernel)
    if isinstance(plan, ColourCoding):
        return plan
    (arena, cost), budget, done = plan, Budget(None, cancel), 0
    batches = (
        perfect_family(len(arena.arcs), 3 * k, _batch(arena))
        if deterministic
        else random_colourings(arena, cost.colourings, seed)
    )
    for colourings in batches:
        if budget.spent:
            break
        if hits := arena.successes(colourings):
            won = arena.round(colourings[next_bit(hits)].tolist())
            cycles = check_packing(tournament, won.cycles or (), triangles_only=True)
            return ColourCoding(cycles, done + next_bit(hits) + 1, 0.0, True, won.colours)
        done += len(colourings)
        if progress:
            progress(done, cost.colourings)
    if deterministic:
        return ColourCoding(None, done, float(done < cost.colourings), done == cost.colourings)
    return ColourCoding(None, done, (1 - success_probability(k)) ** done, False)


def colour_coding_cost(
    tournament: Tournament, k: int, *, error: float = 1e-6, deterministic: bool = False, kernel: bool = True
) -> Cost:
    """What `colour_coding` would do at most with these arguments. Refuses what it would refuse."""
    plan = _plan(tournament, k, error, deterministic, kernel)
    return Cost(0, 0) if isinstance(plan, ColourCoding) else plan[1]


def random_colourings(arena: Colourable, count: int, seed: int | None) -> Iterator[Colourings]:
    rng, batch = np.random.default_rng(seed), _batch(arena)
    for start in range(0, count, batch):
        yield rng.integers(3 * arena.k, size=(min(batch, count - start), len(arena.arcs)), dtype=np.uint8)


def success_history(arena: Colourable, won: Round | None, count: int, seed: int) -> NDArray[np.bool_]:
    """For each of `count` random colourings: does any packing turn colourful, and does the one that `won` found?"""
    history = np.zeros((2, count), dtype=bool)
    fixed = [arena.arcs.index(arc) for triangle in (won and won.cycles) or () for arc in arcs_of(triangle)]
    done = 0
    for colourings in random_colourings(arena, count, seed):
        history[0, [done + i for i in members(arena.successes(colourings))]] = True
        used = np.bitwise_or.reduce(np.uint16(1) << colourings[:, fixed], axis=1)
        history[1, done : (done := done + len(colourings))] = used == 8**arena.k - 1
    return history


def _batch(arena: Colourable) -> int:
    return max(1, min(2**15, 2**22 // max(1, len(arena.triangles))))


def _plan(
    tournament: Tournament, k: int, error: object, deterministic: bool, kernel: bool
) -> ColourCoding | tuple[Colourable, Cost]:
    """The answer, if no colouring is needed; else what to colour and the cost."""
    k = whole_number("k", k)
    if not isinstance(error, Real) or not 0 < float(error) < 1:
        raise TournamentError(f"error is a probability strictly between 0 and 1; got {error!r}.")
    if kernel or k == 0:
        reduced = kernelize(tournament, k)
        if reduced.answer:
            return ColourCoding(reduced.cycles, 0, 0.0, True)
        tournament = reduced.tournament
    matrix = require_tournament(tournament).to_numpy(np.float32)
    through = (matrix @ matrix).T * matrix  # the triangles on each arc
    arcs, triangles = int(np.count_nonzero(through)), int(through.sum(dtype=np.float64)) // 3
    if arcs < 3 * k:
        return ColourCoding(None, 0, 0.0, True)
    advice = "Use max_triangle_packing, which is exact" + ", or turn the kernel on" * (not kernel) + "."
    if k > MAX_K:
        digits = (3 * k * math.log(3 * k) - math.lgamma(3 * k + 1)) / math.log(10)
        raise TournamentError(f"k = {k} needs about 10^{digits:.0f} colourings for each success: hopeless. {advice}")
    if triangles > MAX_TRIANGLES:
        raise TournamentError(f"{triangles:,} triangles are too many to colour again and again. {advice}")
    if deterministic:
        cost = Cost(family_size(arcs, 3 * k), triangles)
    else:
        cost = Cost(math.ceil(math.log(error) / math.log1p(-success_probability(k))), triangles)
    if cost.work > MAX_WORK:
        instead = "Random colourings need far fewer. " * deterministic
        raise TournamentError(f"This run would take {cost}: hopeless. {instead}{advice}")
    return Colourable(tournament, k), cost
