"""Every small tournament, up to isomorphism."""

from functools import cache, lru_cache

from ..core.bits import members
from ..core.errors import whole_number
from ..core.results import Solution
from ..core.tournament import Tournament, from_rows
from .solvers import solve_all

CENSUS_ORDER = 7
MAX_ORDER = 8  # 6,880 tournaments; there are 191,536 on nine vertices

Rows = tuple[int, ...]  # the out-neighbours of each vertex, as bits


def all_tournaments(n: int) -> list[Tournament]:
    """One tournament from each isomorphism class.

    Parameters
    ----------
    n : int
        The number of vertices, at most 8.

    Returns
    -------
    list of Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> [len(all_tournaments(n)) for n in range(1, 7)]
    [1, 1, 2, 4, 12, 56]

    Notes
    -----
    There are 456 on seven vertices and 6,880 on eight, which take some seconds.
    """
    n = whole_number("n", n, 0, MAX_ORDER)
    return [from_rows(rows, range(n)) for rows in _classes(n)]


@lru_cache(maxsize=1024)
def solved(tournament: Tournament) -> Solution:
    """The solution of a tournament on up to CENSUS_ORDER vertices, which the census and every claim then share."""
    return solve_all(tournament, None)


@cache
def _classes(n: int) -> list[Rows]:
    """Add a vertex in every way to each class on one fewer."""
    if n == 0:
        return [()]
    grown = (
        (*(row | (~beaten >> v & 1) << n - 1 for v, row in enumerate(rows)), beaten)
        for rows in _classes(n - 1)
        for beaten in range(2 ** (n - 1))
    )
    return sorted(set(map(_canonical, grown)), reverse=True)


def _canonical(rows: Rows) -> Rows:
    """The relabelling whose upper triangle is greatest, found place by place and branching only on ties.

    The vertices still to be placed are kept in cells that the placed ones cannot tell apart.
    """
    branches: list[tuple[list[int], list[int]]] = [([], [2 ** len(rows) - 1])]
    for _ in rows:
        options = []
        for order, cells in branches:
            for v in members(cells[0]):
                rest = [cell & ~(1 << v) for cell in cells]
                options.append(([(cell & rows[v]).bit_count() for cell in rest], [*order, v], rest))
        best = max(wins for wins, _, _ in options)
        branches = [
            (order, [half for cell in rest for half in (cell & rows[order[-1]], cell & ~rows[order[-1]]) if half])
            for wins, order, rest in options
            if wins == best
        ]
    order = branches[0][0]
    return tuple(sum(1 << j for j, w in enumerate(order) if rows[v] >> w & 1) for v in order)
