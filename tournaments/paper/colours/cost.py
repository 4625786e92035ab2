"""What a run of colour coding will cost, and the refusal of one that is hopeless."""

import math
from collections import Counter
from dataclasses import dataclass

from ...core.errors import TournamentError, counted
from ...core.tournament import Tournament, in_rows, index_arcs, out_rows
from .hashing import family_size

MAX_K = 5  # k = 6 would take six million colourings for each success
MAX_TRIANGLES = 500_000
MAX_WORK = 5 * 10**9  # colourings × (triangles + a share for the table): about a minute


@dataclass(frozen=True)
class Cost:
    """The most that a run of colour coding will do.

    Attributes
    ----------
    colourings : int
    triangles : int
        Each colouring looks at this many.
    """

    colourings: int
    triangles: int

    @property
    def work(self) -> int:
        return self.colourings * (self.triangles + 100)

    def __str__(self) -> str:
        if not self.colourings:
            return "no colouring is needed"
        return f"at most {counted(self.colourings, 'colouring')} of {counted(self.triangles, 'triangle')}"


def success_probability(k: int) -> float:
    """(3k)!/(3k)^(3k): the chance that one random colouring makes a given packing colourful."""
    return math.exp(math.lgamma(3 * k + 1) - 3 * k * math.log(3 * k))


def cost_of(tournament: Tournament, k: int, error: float, deterministic: bool) -> Cost:
    """No colouring is needed if fewer than 3k arcs lie in triangles."""
    out, into = out_rows(tournament), in_rows(tournament)
    through = Counter((out[v] & into[u]).bit_count() for u, v in index_arcs(out))  # arcs, by the triangles on them
    arcs, triangles = through.total() - through[0], sum(count * times for count, times in through.items()) // 3
    if arcs < 3 * k:
        return Cost(0, 0)
    advice = "Use max_triangle_packing, which is exact."
    if k > MAX_K:
        digits = (3 * k * math.log(3 * k) - math.lgamma(3 * k + 1)) / math.log(10)
        raise TournamentError(f"k = {k} needs about 10^{digits:.0f} colourings for each success: hopeless. {advice}")
    if triangles > MAX_TRIANGLES:
        raise TournamentError(f"{triangles:,} triangles are too many to colour again and again. {advice}")
    if deterministic:
        advice = f"Random colourings need far fewer. {advice}"
        if arcs > 64 and Cost(family_size(64, 3 * k), triangles).work > MAX_WORK:  # before building long blocks
            raise TournamentError(f"The hash family for k = {k} on {arcs:,} arcs is hopelessly large. {advice}")
        cost = Cost(family_size(arcs, 3 * k), triangles)
    else:
        cost = Cost(math.ceil(math.log(error) / math.log1p(-success_probability(k))), triangles)
    if cost.work > MAX_WORK:
        raise TournamentError(f"This run would take {cost}: hopeless. {advice}")
    return cost
