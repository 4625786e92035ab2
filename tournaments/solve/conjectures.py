"""Test a conjecture on every small tournament, then on random larger ones."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..core.budget import Budget, Cancel
from ..core.errors import TournamentError, counted, whole_number
from ..core.generators import generator, random_tournament, transitive_tournament
from ..core.results import FeedbackArcSet, Packing, Solution
from ..core.tournament import Tournament, scores
from ..paper.sparse.ordering import sparse_ordering
from .census import CENSUS_ORDER, MAX_ORDER, all_tournaments, solved
from .claims import parse_claim
from .component import strong_components
from .fractional import Fractional, fractional_packing
from .solvers import max_cycle_packing, max_triangle_packing, min_feedback_arc_set


class _UnprovenError(Exception):
    """A number that the claim needs was not proven in time."""


class Facts:
    """What a claim may ask of a tournament. Each number is computed when first needed, and is proven."""

    def __init__(self, tournament: Tournament, budget: Budget) -> None:
        self.tournament, self.n, self._budget = tournament, len(tournament), budget

    @cached_property
    def nu3(self) -> int:
        return self._known.max_triangles.value if self._known else int(self._proven(max_triangle_packing))

    @cached_property
    def nu(self) -> int:
        return self._known.max_cycles.value if self._known else int(self._proven(max_cycle_packing))

    @cached_property
    def tau(self) -> int:
        return self._known.min_fas.value if self._known else int(self._proven(min_feedback_arc_set))

    @cached_property
    def lp(self) -> Fraction:
        return Fraction(self._proven(fractional_packing)).limit_denominator(1000)

    @property
    def triangles(self) -> int:
        return sum(1 for _ in self.tournament.triangles())

    @property
    def sparse(self) -> bool:
        return sparse_ordering(self.tournament) is not None

    @property
    def strong(self) -> bool:
        return len(strong_components(self.tournament)) == 1

    @property
    def regular(self) -> bool:
        return len(set(scores(self.tournament))) == 1

    @cached_property
    def _known(self) -> Solution | None:
        return solved(self.tournament) if self.n <= CENSUS_ORDER else None

    def _proven(self, solve: Callable[..., Packing | FeedbackArcSet | Fractional]) -> float:
        result = solve(self.tournament, self._budget.remaining, cancel=self._budget.cancel)
        if not result.optimal:
            raise _UnprovenError
        return result.value


@dataclass(frozen=True)
class Search:
    """How a claim fared.

    Attributes
    ----------
    counterexample : Tournament or None
    tried : int
        The tournaments on which it was evaluated.
    complete_up_to : int
        It holds on every tournament with up to this many vertices.
    """

    counterexample: Tournament | None
    tried: int
    complete_up_to: int

    def __str__(self) -> str:
        if self.counterexample is None:
            return (
                f"No counterexample among {counted(self.tried, 'tournament')}, which include all on up to "
                f"{self.complete_up_to} vertices. That is evidence, not a proof."
            )
        n = len(self.counterexample)
        smallest = "None is smaller." if n == self.complete_up_to + 1 else f"None has {self.complete_up_to} or fewer."
        return f"False: here is a counterexample on {counted(n, 'vertex', 'vertices')}. {smallest}"


def find_counterexample(
    claim: str | Callable[[Facts], object],
    *,
    all_up_to: int = 7,
    random_up_to: int = 12,
    samples: int = 100,
    seed: int = 0,
    time_limit: float | None = 60,
    cancel: Cancel | None = None,
    progress: Callable[[int], None] | None = None,
) -> Search:
    """Test a claim on every small tournament, and then on random larger ones.

    Parameters
    ----------
    claim : str or callable
        Text in n, nu3, nu, lp, tau, triangles, sparse, strong and regular, which is evaluated in exact fractions;
        or a function of an object with those attributes and `.tournament`.
    all_up_to : int
        Try every tournament on up to this many vertices, at most 8.
    random_up_to, samples, seed : int
        Then try `samples` random ones of each size up to `random_up_to`.
    time_limit : float or None
        Seconds, or None for no limit.
    cancel : threading.Event, optional
        Set it from another thread to stop with what has been found.
    progress : callable, optional
        Receives each number of vertices as it is reached.

    Returns
    -------
    Search
        A random counterexample is shrunk by deleting vertices. Finding none proves nothing.

    Raises
    ------
    FormatError
        If the text is not a claim.

    Examples
    --------
    >>> len(find_counterexample("nu3 == nu").counterexample)
    5

    Notes
    -----
    The defaults take some seconds, since every number that the claim needs is proven.
    """
    if not isinstance(claim, str) and not callable(claim):
        raise TournamentError('A claim is text, such as "tau <= nu + 1", or a function.')
    rule, budget = parse_claim(claim) if isinstance(claim, str) else claim, Budget(time_limit, cancel)
    all_up_to = whole_number("all_up_to", all_up_to, 0, MAX_ORDER)
    largest, samples = whole_number("random_up_to", random_up_to, 0, 40), whole_number("samples", samples)

    def fails(tournament: Tournament) -> bool:
        try:
            return not rule(Facts(tournament, budget))
        except ZeroDivisionError:  # a ratio such as tau / nu says nothing where nu is 0
            return False

    tried, complete, found = 0, 0, None
    try:
        for n in range(1, max(all_up_to, largest) + 1):
            if progress:
                progress(n)
            for tournament in all_tournaments(n) if n <= all_up_to else _samples(n, samples, seed):
                if budget.spent:
                    raise _UnprovenError
                if fails(tournament):
                    found = tournament
                    while smaller := next(filter(fails, _deletions(found)), None):
                        found = smaller
                    return Search(found, tried + 1, complete)
                tried += 1
            complete = min(n, all_up_to)
    except _UnprovenError:
        pass
    return Search(found, tried, complete)


def _samples(n: int, count: int, seed: int) -> Iterator[Tournament]:
    """Half are uniform; half are nearly transitive, which uniform sampling would never reach."""
    rng = generator(whole_number("seed", seed) * 64 + n)
    for i in range(count):
        own, reversals = rng.getrandbits(32), rng.randint(0, n * (n - 1) // 6)
        yield transitive_tournament(n, reversals, seed=own) if i % 2 else random_tournament(n, seed=own)


def _deletions(tournament: Tournament) -> Iterator[Tournament]:
    return (tournament.induced(set(tournament) - {v}) for v in tournament if len(tournament) > 1)
