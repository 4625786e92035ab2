"""A kernel of at most 4k − 4 vertices for packing k triangles."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from types import MappingProxyType

import networkx as nx
import numpy as np

from ...core.bits import bit_rows, next_bit
from ...core.checks import check_packing
from ...core.errors import CertificateError, whole_number
from ...core.generators import generator
from ...core.tournament import Arc, Cycle, Tournament, Vertex, arc_text, arcs_of, cycle_text, require_tournament
from .exchange import Exchange, exchange


@dataclass(frozen=True, repr=False)
class Kernel:
    """The objects of the proof, under the paper's letters.

    `greedy` is X, a maximal packing. `acyclic` is U, the vertices outside X, in the order of their arcs.
    `apexes` is the bipartite graph B: each arc of X with the vertices of U that close a triangle on it.
    `matching` is M, a maximum matching of B.
    """

    source: Tournament
    k: int
    greedy: tuple[Cycle, ...]
    acyclic: tuple[Vertex, ...]
    apexes: Mapping[Arc, tuple[Vertex, ...]] = field(hash=False)
    matching: Mapping[Arc, Vertex] = field(hash=False)

    @cached_property
    def discarded(self) -> tuple[Vertex, ...]:
        """The vertices of U that M leaves unmatched."""
        matched = set(self.matching.values())
        return tuple(u for u in self.acyclic if u not in matched)

    @cached_property
    def tournament(self) -> Tournament:
        """The kernel. It has the same ν₃ as the source, and at most 4k − 4 vertices unless `answer` is True."""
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

    def pull_in(self, packing: Iterable[Sequence[Vertex]]) -> tuple[Cycle, ...]:
        """A packing of the same size that lies inside the kernel."""
        triangles = check_packing(self.source, packing, triangles_only=True)
        steps = self.exchanges(triangles)
        return check_packing(self.tournament, steps[-1].after if steps else triangles)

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
    """Shrink the question "are there k arc-disjoint triangles?" to at most 4k − 4 vertices, or answer it.

    X is taken from left to right, or in the random order of `seed`. A `greedy` X or a `matching` M of your
    own is checked and used instead. With few backward arcs the time is linear in the number of arcs.

    >>> kernelize(Tournament(range(100), [(99, 0)]), 2)
    <Kernel: 4 of 100 vertices, |X| = 1, |M| = 1, answer None>
    """
    k, order = whole_number("k", k), require_tournament(tournament).order
    given = check_packing(tournament, () if greedy is None else greedy, triangles_only=True)
    more = _extend(tournament, given, None if seed is None else generator(seed))
    if greedy is not None and more:
        raise CertificateError(f"X is not maximal: {cycle_text(more[0])} shares no arc with it. Add that triangle.")
    triangles, matrix = given or more, tournament.to_numpy(bool)
    outside = np.ones(len(order), dtype=bool)
    outside[[tournament.position(v) for triangle in triangles for v in triangle]] = False
    rest = np.flatnonzero(outside)
    rest = rest[np.argsort(-np.count_nonzero(matrix[rest] & outside, axis=1))]
    acyclic = tuple(order[i] for i in rest.tolist())
    apexes = {}
    # An arc outside X has no apex in U, or X would not be maximal.
    for tail, head in (arc for triangle in triangles for arc in arcs_of(triangle)) if acyclic else ():
        closing = matrix[tournament.position(head), rest] & matrix[rest, tournament.position(tail)]
        if places := np.flatnonzero(closing).tolist():
            apexes[tail, head] = tuple(acyclic[i] for i in places)
    largest = _maximum_matching(apexes)
    chosen = largest if matching is None else _checked_matching(apexes, matching, len(largest))
    return Kernel(tournament, k, triangles, acyclic, MappingProxyType(apexes), MappingProxyType(chosen))


def _extend(tournament: Tournament, packed: Iterable[Cycle], rng: Random | None) -> tuple[Cycle, ...]:
    """Triangles that make a packing maximal. Every triangle has a backward arc, so one pass over those will do."""
    free, order = tournament.to_numpy(bool), tournament.order
    for tail, head in (arc for triangle in packed for arc in arcs_of(triangle)):
        free[tournament.position(tail), tournament.position(head)] = False
    out, into = bit_rows(free), bit_rows(free.T)
    backward, found = np.argwhere(np.tril(free)).tolist(), []
    if rng:
        rng.shuffle(backward)
    for tail, head in backward:
        if out[tail] >> head & 1 and (choices := out[head] & into[tail]):
            apex = next_bit(choices, rng.randrange(len(order)) if rng else 0)
            for u, v in ((head, apex), (apex, tail), (tail, head)):
                out[u] ^= 1 << v
                into[v] ^= 1 << u
            found.append((order[head], order[apex], order[tail]))
    return tuple(found)


def _maximum_matching(apexes: Mapping[Arc, Sequence[Vertex]]) -> dict[Arc, Vertex]:
    """On integer nodes, so that the result does not depend on how labels hash."""
    arcs, number = list(apexes), dict[Vertex, int]()
    graph: nx.Graph[int] = nx.empty_graph(len(arcs))
    for i, arc in enumerate(arcs):
        # The other arcs cannot take this many apexes between them, so further ones never matter.
        graph.add_edges_from((i, number.setdefault(u, len(arcs) + len(number))) for u in apexes[arc][: len(arcs)])
    partner = nx.bipartite.hopcroft_karp_matching(graph, range(len(arcs)))
    vertex = {i: u for u, i in number.items()}
    return {arc: vertex[partner[i]] for i, arc in enumerate(arcs) if i in partner}


def _checked_matching(
    apexes: Mapping[Arc, Sequence[Vertex]], matching: Mapping[Arc, Vertex], most: int
) -> dict[Arc, Vertex]:
    if not isinstance(matching, Mapping):
        raise CertificateError("M is a dict from arcs (tail, head) of X to vertices of U.")
    taken: dict[Vertex, Arc] = {}
    for arc, apex in matching.items():
        if apex not in apexes.get(arc, ()):
            raise CertificateError(f"{arc!r}: {apex!r} is no edge of B, which joins an arc of X to an apex in U.")
        if taken.setdefault(apex, arc) != arc:
            raise CertificateError(f"M gives {apex} to both {arc_text(taken[apex])} and {arc_text(arc)}.")
    if len(matching) < most:
        raise CertificateError(f"M has {len(matching)} edges, but B has a matching of {most}. It must be maximum.")
    return dict(matching)
