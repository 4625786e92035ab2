"""The steps of `kernelize`. Sets of vertices are bits, so a tournament of thousands takes a fraction of a second."""

from collections.abc import Iterable, Mapping, Sequence
from random import Random

import networkx as nx

from ...core.bits import below, members, next_bit, set_of
from ...core.checks import check_packing
from ...core.errors import CertificateError, counted
from ...core.tournament import (
    Arc,
    Cycle,
    Tournament,
    Vertex,
    arc_text,
    arcs_of,
    backward_rows,
    cycle_text,
    in_rows,
    index_arcs,
    out_rows,
)


def free_arcs(T: Tournament, X: Iterable[Cycle]) -> tuple[list[int], list[int]]:
    """The arcs that X leaves: for each place, the set of places that they lead to, and the set that they come from."""
    out, into = out_rows(T), in_rows(T)
    for triangle in X:
        for tail, head in arcs_of([T.position(v) for v in triangle]):
            out[tail] &= ~(1 << head)
            into[head] &= ~(1 << tail)
    return out, into


def maximal_packing(T: Tournament, rng: Random | None = None, packed: Iterable[Cycle] = ()) -> tuple[Cycle, ...]:
    """X: triangles, beside any `packed` ones, until none fits. Each has a backward arc, so one pass will do."""
    out, into = free_arcs(T, packed)
    order, backward = T.order, list(index_arcs(backward_rows(out)))
    if rng:
        rng.shuffle(backward)
    found = []
    for tail, head in backward:
        choices = out[head] & into[tail]
        if choices and out[tail] >> head & 1:
            apex = next_bit(choices, rng.randrange(len(order)) if rng else 0)
            for u, v in ((head, apex), (apex, tail), (tail, head)):
                out[u] ^= 1 << v
                into[v] ^= 1 << u
            found.append((order[head], order[apex], order[tail]))
    return tuple(found)


def vertices_outside(T: Tournament, X: Iterable[Cycle]) -> tuple[Vertex, ...]:
    """U, with most wins first. It has no cycle, so then all its arcs point forward."""
    out, outside = out_rows(T), below(len(T)) & ~set_of({T.position(v) for triangle in X for v in triangle})
    return tuple(T.order[i] for i in sorted(members(outside), key=lambda i: -(out[i] & outside).bit_count()))


def apexes(T: Tournament, X: Iterable[Cycle], U: Sequence[Vertex]) -> dict[Arc, tuple[Vertex, ...]]:
    """B: each arc of X with the vertices of U that close a triangle on it. Any other arc has none, as X is maximal."""
    if not U:
        return {}
    out, into = out_rows(T), in_rows(T)
    rank = {T.position(u): i for i, u in enumerate(U)}
    in_U, B = set_of(rank), {}
    for triangle in X:
        for tail, head in arcs_of(triangle):
            if closing := out[T.position(head)] & into[T.position(tail)] & in_U:
                B[tail, head] = tuple(U[i] for i in sorted(rank[place] for place in members(closing)))
    return B


def maximum_matching(B: Mapping[Arc, Sequence[Vertex]]) -> dict[Arc, Vertex]:
    """M. It is found on integer nodes, so that the result does not depend on how labels hash."""
    arcs, number = list(B), dict[Vertex, int]()
    graph: nx.Graph[int] = nx.empty_graph(len(arcs))
    for i, arc in enumerate(arcs):
        for u in B[arc][: len(arcs)]:  # the other arcs cannot take this many between them, so more never matter
            graph.add_edge(i, number.setdefault(u, len(arcs) + len(number)))
    partner = nx.bipartite.hopcroft_karp_matching(graph, range(len(arcs)))
    vertex = {i: u for u, i in number.items()}
    return {arc: vertex[partner[i]] for i, arc in enumerate(arcs) if i in partner}


def checked_maximal(T: Tournament, triangles: Iterable[Sequence[Vertex]]) -> tuple[Cycle, ...]:
    """An X of the reader's own, if it is a maximal packing."""
    X = check_packing(T, triangles, triangles_only=True)
    if more := maximal_packing(T, packed=X):
        raise CertificateError(f"X is not maximal: {cycle_text(more[0])} shares no arc with it. Add that triangle.")
    return X


def checked_maximum(B: Mapping[Arc, Sequence[Vertex]], M: Mapping[Arc, Vertex]) -> dict[Arc, Vertex]:
    """An M of the reader's own, if it is a maximum matching."""
    check_matching(B, M)
    most = len(maximum_matching(B))
    if len(M) < most:
        raise CertificateError(f"M has {counted(len(M), 'edge')}, but B has a matching of {most}. It must be maximum.")
    return dict(M)


def check_matching(B: Mapping[Arc, Sequence[Vertex]], M: Mapping[Arc, Vertex]) -> None:
    if not isinstance(M, Mapping):
        raise CertificateError("M is a dict from arcs (tail, head) of X to vertices of U.")
    taken: dict[Vertex, Arc] = {}
    for arc, apex in M.items():
        if apex not in B.get(arc, ()):
            raise CertificateError(f"{arc!r}: {apex!r} is no edge of B, which joins an arc of X to an apex in U.")
        if apex in taken:
            raise CertificateError(f"M gives {apex} to both {arc_text(taken[apex])} and {arc_text(arc)}.")
        taken[apex] = arc
