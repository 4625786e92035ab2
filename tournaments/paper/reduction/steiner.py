"""Steiner triple systems: triples on n points that hold every pair exactly once."""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, product

from ...core.errors import TournamentError, whole_number
from ...core.tournament import MAX_VERTICES, Cycle, Vertex

Triple = tuple[int, int, int]

MAX_POINTS = MAX_VERTICES // 3  # all that a reduction can need; that is 1.9 million triples


def admissible(n: int) -> int:
    """The least order from n on that has a triple system: one that is 1 or 3 modulo 6."""
    return next(order for order in range(n, n + 4) if order % 6 in (1, 3))


def steiner_triples(n: int) -> list[Triple]:
    """Triples of points that hold every pair exactly once.

    Parameters
    ----------
    n : int
        The points are 0, …, n − 1, and n is 1 or 3 modulo 6, at most 3,333.

    Returns
    -------
    list of triples

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> len(steiner_triples(7))
    7

    Notes
    -----
    O(n²), by Bose's construction for n ≡ 3 and Skolem's for n ≡ 1.
    """
    if admissible(n := whole_number("n", n, 0, MAX_POINTS)) != n:
        raise TournamentError(f"A triple system needs n ≡ 1 or 3 (mod 6). The next such n is {admissible(n)}.")
    q = n // 3  # three layers of q points, and for Skolem one point more

    def point(x: int, layer: int) -> int:
        return 3 * x + layer % 3

    def middle(x: int, y: int) -> int:
        """A commutative quasigroup in which x∘x = x: for every x if q is odd, for the lower half if q is even."""
        total = (x + y) % q
        return (total + q * (total % 2)) // 2

    columns = range(q if n % 6 == 3 else q // 2)
    triples = [[point(x, layer) for layer in range(3)] for x in columns]
    if n % 6 == 1:
        triples += [[n - 1, point(x + q // 2, i), point(x, i + 1)] for x in columns for i in range(3)]
    between = (
        (point(x, i), point(y, i), point(middle(x, y), i + 1))
        for (x, y), i in product(combinations(range(q), 2), range(3))
    )
    return sorted((a, b, c) for a, b, c in map(sorted, chain(triples, between)))


def latin_triangles(first: Sequence[Vertex], second: Sequence[Vertex], third: Sequence[Vertex]) -> Iterator[Cycle]:
    """Triangles that use each arc of first → second → third → first once: row i and column j meet in i + j."""
    size = len(first)
    return ((first[i], second[j], third[(i + j) % size]) for i in range(size) for j in range(size))
