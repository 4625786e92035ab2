"""A kernel of at most 4k − 4 vertices for packing k triangles."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType

from ...core.checks import check_packing
from ...core.errors import CertificateError, whole_number
from ...core.generators import generator
from ...core.tournament import Arc, Cycle, Tournament, Vertex, require_tournament
from .alternating import alternating_tree
from .cycles import traded
from .exchange import Exchange, exchange
from .steps import apexes, checked_maximal, checked_maximum, maximal_packing, maximum_matching, vertices_outside


@dataclass(frozen=True, repr=False)
class Kernel:
    """A kernel, with the objects of its proof.

    Attributes
    ----------
    tournament : Tournament
        The kernel, and `source` the whole.
    answer, cycles
        True and k triangles, if the question was settled on the way; else None.
    greedy : tuple of triangles
        X, a maximal packing.
    acyclic : tuple of vertices
        U, the vertices outside X, in the order of their arcs.
    apexes : mapping
        B: each arc of X with the vertices of U that close a triangle on it.
    matching : mapping
        M, a maximum matching of B.
    discarded : tuple of vertices
        Those of U that M leaves unmatched.
    """

    source: Tournament
    k: int
    greedy: tuple[Cycle, ...]
    acyclic: tuple[Vertex, ...]
    apexes: Mapping[Arc, tuple[Vertex, ...]] = field(hash=False)
    matching: Mapping[Arc, Vertex] = field(hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "apexes", MappingProxyType(dict(self.apexes)))
        object.__setattr__(self, "matching", MappingProxyType(dict(self.matching)))

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Pickle takes no read-only mapping."""
        return Kernel, (self.source, self.k, self.greedy, self.acyclic, dict(self.apexes), dict(self.matching))

    @cached_property
    def discarded(self) -> tuple[Vertex, ...]:
        """The vertices of U that M leaves unmatched."""
        matched = set(self.matching.values())
        return tuple(u for u in self.acyclic if u not in matched)

    @cached_property
    def tournament(self) -> Tournament:
        """The kernel. It has the ν₃, ν and τ of the source, and at most 4k − 4 vertices unless `answer` is True."""
        return self.source.induced(set(self.source) - set(self.discarded))

    @cached_property
    def cycles(self) -> tuple[Cycle, ...] | None:
        """k arc-disjoint triangles, if X has that many or M has that many edges."""
        for triangles in (self.greedy, [(*arc, apex) for arc, apex in self.matching.items()]):
            if len(triangles) >= self.k:
                return check_packing(self.source, triangles[: self.k], triangles_only=True)
        return None

    @property
    def answer(self) -> bool | None:
        """True if the question was settled on the way, else None."""
        return None if self.cycles is None else True

    def exchanges(self, packing: Iterable[Sequence[Vertex]], first: Vertex | None = None) -> list[Exchange]:
        """Move a triangle packing off the discarded vertices one at a time, starting with `first` if given."""
        triangles, steps = check_packing(self.source, packing, triangles_only=True), list[Exchange]()
        used = {v for triangle in triangles for v in triangle}
        roots = [u for u in self.discarded if u in used]
        if first is not None and first not in roots:
            raise CertificateError(f"{first} is not a discarded vertex that the packing uses, so it cannot be x₀.")
        for root in sorted(roots, key=lambda u: u != first):
            steps.append(exchange(self.source, self.matching, triangles, root))
            triangles = steps[-1].after
        return steps

    @cached_property
    def spanning_arcs(self) -> tuple[Arc, ...]:
        """R: the arcs that alternating paths reach from the discarded vertices. All of them are matched."""
        return tuple(arc for _, arc, _ in alternating_tree(self.apexes, self.matching, self.discarded))

    def pull_in(self, packing: Iterable[Sequence[Vertex]]) -> tuple[Cycle, ...]:
        """A packing of the same size that lies inside the kernel. The cycles may have any length."""
        cycles = check_packing(self.source, packing)
        if any(len(cycle) > 3 for cycle in cycles):
            return check_packing(self.tournament, traded(cycles, set(self.spanning_arcs), self.matching))
        steps = self.exchanges(cycles)
        return check_packing(self.tournament, steps[-1].after if steps else cycles)

    def __repr__(self) -> str:
        sizes = f"|X| = {len(self.greedy)}, |M| = {len(self.matching)}"
        return f"<Kernel: {len(self.tournament)} of {len(self.source)} vertices, {sizes}, answer {self.answer}>"


def kernelize(
    tournament: Tournament,
    k: int,
    *,
    seed: int | None = None,
    greedy: Iterable[Sequence[Vertex]] | None = None,
    matching: Mapping[Arc, Vertex] | None = None,
) -> Kernel:
    """Shrink the question “are there k arc-disjoint triangles?” to at most 4k − 4 vertices, or answer it.

    Parameters
    ----------
    tournament : Tournament
    k : int
    seed : int, optional
        Take X's triangles in this random order, and not from left to right.
    greedy : iterable of triangles, optional
        A maximal packing X of your own.
    matching : mapping from arcs to vertices, optional
        A maximum matching M of your own.

    Returns
    -------
    Kernel

    Raises
    ------
    CertificateError
        If your X is not maximal, or your M not maximum.

    Examples
    --------
    >>> kernelize(Tournament(range(100), [(99, 0)]), 2)
    <Kernel: 4 of 100 vertices, |X| = 1, |M| = 1, answer None>

    Notes
    -----
    The kernel keeps ν₃, ν and τ, so it serves the question for cycles too. With few backward arcs, the time is linear
    in the number of arcs.

    References
    ----------
    Bessy, Bougeret and Thiebaut, arXiv:1802.06669, Section 4. The proof that ν and τ are kept is close to Paul, Perez
    and Thomassé, arXiv:1101.4491.
    """
    T, k = require_tournament(tournament), whole_number("k", k)
    rng = None if seed is None else generator(seed)

    X = maximal_packing(T, rng) if greedy is None else checked_maximal(T, greedy)
    U = vertices_outside(T, X)
    B = apexes(T, X, U)
    M = maximum_matching(B) if matching is None else checked_maximum(B, matching)
    return Kernel(T, k, X, U, B, M)
