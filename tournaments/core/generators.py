"""Families of tournaments on the vertices 0, 1, …, n − 1. The same seed gives the same tournament."""

import random
from collections.abc import Iterable
from math import isqrt

from .bits import below, set_of, where
from .errors import TournamentError, whole_number
from .tournament import MAX_VERTICES, Tournament, forward_rows, from_rows


def random_tournament(n: int, *, seed: int | None = None) -> Tournament:
    """A tournament with each arc chosen by a fair coin.

    Parameters
    ----------
    n : int
        The vertices are 0, …, n − 1, at most 10,000.
    seed : int, optional
        The same seed gives the same tournament; without one it is fresh.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> len(random_tournament(5, seed=0).arcs)
    10

    Notes
    -----
    O(n²).
    """
    n = whole_number("n", n, 0, MAX_VERTICES)
    # The pair i < j has the coin in row i and column j, and 1 makes its arc point forward.
    coins = generator(seed).randbytes(n * n).translate(bytes(byte < 128 for byte in range(256)))
    rows = [
        where(coins[i * n : (i + 1) * n], 1) & later | where(coins[i::n], 0) & below(i)
        for i, later in enumerate(forward_rows(n))
    ]
    return from_rows(rows, range(n))


def transitive_tournament(n: int, reversals: int = 0, *, seed: int | None = None) -> Tournament:
    """The tournament without a cycle, with some arcs turned backward at random.

    Parameters
    ----------
    n : int
        The vertices are 0, …, n − 1, at most 10,000.
    reversals : int
        How many arcs point backward.
    seed : int, optional
        The same seed gives the same tournament; without one it is fresh.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> len(transitive_tournament(10, 4, seed=1).backward_arcs)
    4

    Notes
    -----
    O(n²).
    """
    n = whole_number("n", n, 0, MAX_VERTICES)
    pairs = n * (n - 1) // 2
    arcs = []
    for pair in generator(seed).sample(range(pairs), whole_number("reversals", reversals, 0, pairs)):
        tail = (1 + isqrt(1 + 8 * pair)) // 2
        arcs.append((tail, pair - tail * (tail - 1) // 2))
    return Tournament(range(n), arcs)


def rotational_tournament(n: int, steps: Iterable[int] | None = None) -> Tournament:
    """The tournament with an arc from i to i + s (mod n) for each step s.

    Parameters
    ----------
    n : int
        An odd number of vertices.
    steps : iterable of int, optional
        Exactly one of s and n − s, for every s; by default 1, …, (n − 1)/2.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> rotational_tournament(3)
    Tournament([0, 1, 2], [(2, 0)])

    Notes
    -----
    O(n²).
    """
    n = whole_number("n", n, 1, MAX_VERTICES)
    if n % 2 == 0:
        raise TournamentError(f"A rotational tournament has an odd number of vertices. Try {n - 1} or {n + 1}.")
    chosen = {whole_number("A step", s, -n, n) % n for s in (range(1, n // 2 + 1) if steps is None else steps)}
    if 0 in chosen or any((s in chosen) == (n - s in chosen) for s in range(1, n)):
        raise TournamentError(f"The steps must hold exactly one of s and {n} − s for every s, and not 0.")
    first = set_of(chosen)
    return from_rows([(first << i | first >> n - i) & below(n) for i in range(n)], range(n))


def paley_tournament(p: int) -> Tournament:
    """The tournament with an arc from i to j when j − i is a square modulo p.

    Parameters
    ----------
    p : int
        A prime that is 3 modulo 4.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> [v for v in range(7) if paley_tournament(7).has_arc(0, v)]
    [1, 2, 4]

    Notes
    -----
    O(p²).
    """
    p = whole_number("p", p, 0, MAX_VERTICES)
    if p % 4 != 3 or any(p % d == 0 for d in range(2, isqrt(p) + 1)):
        raise TournamentError(f"A Paley tournament needs a prime ≡ 3 (mod 4), such as 7, 11, 19 or 23; got {p}.")
    return rotational_tournament(p, {s * s % p for s in range(1, p)})


def sparse_tournament(n: int, backward: int | None = None, *, seed: int | None = None) -> Tournament:
    """A tournament whose backward arcs are a random matching.

    Parameters
    ----------
    n : int
        The vertices are 0, …, n − 1, at most 10,000.
    backward : int, optional
        How many arcs point backward; by default ⌊n/2⌋, which is the most.
    seed : int, optional
        The same seed gives the same tournament; without one it is fresh.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> len(sparse_tournament(9, seed=0).backward_arcs)
    4

    Notes
    -----
    O(n²).
    """
    n = whole_number("n", n, 0, MAX_VERTICES)
    backward = n // 2 if backward is None else whole_number("backward", backward, 0, n // 2)
    ends = generator(seed).sample(range(n), 2 * backward)
    return Tournament(range(n), [(max(pair), min(pair)) for pair in zip(ends[::2], ends[1::2], strict=True)])


def shuffled(tournament: Tournament, *, seed: int | None = None) -> Tournament:
    """The same tournament in a random ordering.

    Parameters
    ----------
    tournament : Tournament
    seed : int, optional
        The same seed gives the same tournament; without one it is fresh.

    Returns
    -------
    Tournament

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> shuffled(paley_tournament(7), seed=1).arcs == paley_tournament(7).arcs
    True

    Notes
    -----
    O(n²).
    """
    return tournament.reordered(generator(seed).sample(tournament.order, len(tournament)))


def generator(seed: int | None) -> random.Random:
    """The source of randomness for a seed; None draws a fresh one."""
    return random.Random(None if seed is None else whole_number("seed", seed))
