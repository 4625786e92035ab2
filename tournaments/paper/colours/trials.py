"""Colour coding: try colourings until one makes a packing colourful."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real

from ...core.bits import next_bit
from ...core.budget import Budget, Cancel
from ...core.checks import check_packing
from ...core.errors import TournamentError, counted, whole_number
from ...core.tournament import Cycle, Tournament, require_tournament
from ..kernel.kernel import kernelize
from .colouring import Colourable
from .cost import Cost, cost_of, success_probability
from .hashing import perfect_family
from .sliced import SlicedTable


@dataclass(frozen=True)
class ColourCoding:
    """The outcome of colour coding.

    Attributes
    ----------
    cycles : tuple of triangles, or None
    trials : int
        The colourings tried.
    error : float
        A bound on the chance that such a run misses a packing that exists.
    proven : bool
        True for any “yes”, and for a “no” that owes nothing to chance.
    """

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


def colour_coding(
    tournament: Tournament,
    k: int,
    seed: int | None = 0,
    *,
    error: float = 1e-6,
    deterministic: bool = False,
    kernel: bool = True,
    cancel: Cancel | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> ColourCoding:
    """Find k arc-disjoint triangles by colouring the arcs with 3k colours.

    Parameters
    ----------
    tournament : Tournament
    k : int
        The number of triangles sought. Unless the kernel answers, at most 5.
    seed : int or None
        Picks the random colourings.
    error : float
        The chance of a wrong “no” that random colourings may leave.
    deterministic : bool
        Use a perfect hash family, so that a “no” is proven.
    kernel : bool
        Shrink to the kernel first.
    cancel : threading.Event, optional
        Set it from another thread to stop with what has been found.
    progress : callable, optional
        Receives (colourings done, colourings planned).

    Returns
    -------
    ColourCoding
        A “yes” is checked.

    Raises
    ------
    TournamentError
        If the run would take more than about a minute.

    Examples
    --------
    >>> colour_coding(Tournament(range(5), [(3, 0), (4, 0), (4, 1)]), 3, deterministic=True).cycles is None
    True

    Notes
    -----
    2^O(k) · poly(n), with random colourings or, after the kernel, with the hash family.

    References
    ----------
    Bessy, Bougeret and Thiebaut, arXiv:1802.06669, Section 4.
    """
    seed = None if seed is None else whole_number("seed", seed)
    T, found = _shrunk(tournament, k, error, kernel)
    if found is not None:
        return ColourCoding(found, trials=0, error=0.0, proven=True)
    planned = cost_of(T, k, error, deterministic).colourings
    if not planned:
        return ColourCoding(None, trials=0, error=0.0, proven=True)

    arena = Colourable(T, k)
    table, budget, tried = SlicedTable(arena), Budget(None, cancel), 0
    family = perfect_family(len(arena.arcs), 3 * k) if deterministic else table.random_colourings(planned, seed)
    for colourings in table.batches(family):
        if budget.spent:
            break
        if successes := table.successes(table.sliced(colourings)):
            first = next_bit(successes)
            won = arena.round(colourings[first])
            cycles = check_packing(tournament, won.cycles or (), triangles_only=True)
            return ColourCoding(cycles, tried + first + 1, error=0.0, proven=True, colours=won.colours)
        tried += len(colourings)
        if progress:
            progress(tried, planned)

    if not deterministic:
        return ColourCoding(None, tried, error=(1 - success_probability(k)) ** tried, proven=False)
    if tried < planned:
        return ColourCoding(None, tried, error=1.0, proven=False)
    return ColourCoding(None, tried, error=0.0, proven=True)


def colour_coding_cost(
    tournament: Tournament, k: int, *, error: float = 1e-6, deterministic: bool = False, kernel: bool = True
) -> Cost:
    """The most that `colour_coding` would do with these arguments, without doing it.

    Parameters
    ----------
    tournament : Tournament
    k : int
        The number of triangles sought. Unless the kernel answers, at most 5.
    error : float
        The chance of a wrong “no” that random colourings may leave.
    deterministic : bool
        Use a perfect hash family, so that a “no” is proven.
    kernel : bool
        Shrink to the kernel first.

    Returns
    -------
    Cost

    Raises
    ------
    TournamentError
        If `colour_coding` would refuse the run.

    Examples
    --------
    >>> colour_coding_cost(Tournament(range(5), [(3, 0), (4, 0), (4, 1)]), 2, kernel=False)
    Cost(colourings=889, triangles=5)

    Notes
    -----
    It counts the triangles on each arc, in O(n³).
    """
    T, found = _shrunk(tournament, k, error, kernel)
    return cost_of(T, k, error, deterministic) if found is None else Cost(0, 0)


def _shrunk(tournament: Tournament, k: int, error: object, kernel: bool) -> tuple[Tournament, tuple[Cycle, ...] | None]:
    """Check the arguments. Return what is to be coloured, and k triangles if the kernel has found them already."""
    if not isinstance(error, Real) or not 0 < float(error) < 1:
        raise TournamentError(f"error is a probability strictly between 0 and 1; got {error!r}.")
    if whole_number("k", k) and not kernel:
        return require_tournament(tournament), None
    reduced = kernelize(tournament, k)
    return reduced.tournament, reduced.cycles
