"""Recognising a sparse tournament. The paper takes the ordering as given."""

from collections import defaultdict

from ...core.tournament import Tournament, Vertex, forward_rows, in_rows, out_rows, require_tournament


def sparse_ordering(tournament: Tournament) -> tuple[Vertex, ...] | None:
    """An ordering in which no vertex has two backward arcs.

    Parameters
    ----------
    tournament : Tournament

    Returns
    -------
    tuple of vertices, or None
        The given ordering if it will do, and None if the tournament is not sparse.

    Raises
    ------
    TournamentError
        If an argument is not as above.

    Examples
    --------
    >>> sparse_ordering(Tournament("cba", [("a", "b"), ("a", "c"), ("b", "c")]))
    ('a', 'b', 'c')

    Notes
    -----
    O(n²).

    References
    ----------
    That this is polynomial is due to Davot, Isenmann, Roy and Thiebaut, arXiv:2212.06007.
    """
    if is_sparse_as_ordered(require_tournament(tournament)):
        return tournament.order
    prefix = longest_sparse_prefix(tournament)
    return prefix if len(prefix) == len(tournament) else None


def is_sparse_as_ordered(tournament: Tournament) -> bool:
    """A row differs from the one with every arc forward exactly at the backward arcs of its vertex."""
    rows = zip(out_rows(tournament), forward_rows(len(tournament)), strict=True)
    return all((row ^ forward).bit_count() <= 1 for row, forward in rows)


def longest_sparse_prefix(tournament: Tournament) -> tuple[Vertex, ...]:
    """The longest start of an ordering whose vertices have one backward arc at most, with the fewest such arcs.

    The backward arcs at the next vertex depend only on the set placed before it. A vertex stands within one place
    of its in-degree, so each level has only a few sets.
    """
    out, into = out_rows(tournament), in_rows(tournament)
    with_degree = defaultdict(list)
    for v, arcs in enumerate(into):
        with_degree[arcs.bit_count()].append(v)
    levels: list[dict[int, tuple[int, int]]] = [{0: (0, -1)}]  # placed set → (ends of backward arcs, last vertex)
    for place in range(len(tournament)):
        level: dict[int, tuple[int, int]] = {}
        for placed, (ends, _) in levels[-1].items():
            for v in with_degree[place - 1] + with_degree[place] + with_degree[place + 1]:
                grown = placed | 1 << v
                backward = (out[v] & placed).bit_count() + (into[v] & ~placed).bit_count()
                if grown != placed and backward <= 1:
                    way = ends + backward, v
                    level[grown] = min(way, level.get(grown, way))
        if not level:
            break
        levels.append(level)
    placed, prefix = min(levels[-1], key=levels[-1].__getitem__), []
    for level in reversed(levels[1:]):
        _, last = level[placed]
        prefix.append(tournament.order[last])
        placed ^= 1 << last
    return tuple(reversed(prefix))
