"""A packing that is as hard as can be to pull into the kernel, and a matching that is as hard as can be to mend."""

from collections.abc import Iterable, Mapping, Sequence

from tournaments.core import Arc, Cycle, Tournament, Vertex, arcs_of, check_packing
from tournaments.paper import Branch, Kernel, augmenting_path, flipped

Edge = tuple[Arc, Vertex]  # of B: a triangle, as its base and its apex

MOST_IN_TREE = 5
MOST_TRIED = 30


def triangle(edge: Edge) -> Cycle:
    (tail, head), apex = edge
    return head, apex, tail


def gained_and_lost(path: Sequence[Branch]) -> tuple[list[Edge], list[Edge]]:
    """The edges that M gains, and those that it loses, when an augmenting path is flipped."""
    gained = [(base, old) for old, base, _ in path]
    lost = [(base, new) for _, base, new in path[:-1]]
    return gained, lost


def apexes_on(T: Tournament, base: Arc, among: Iterable[Vertex]) -> list[Vertex]:
    """Those of the vertices that close a triangle on this base, whether or not they lie in U."""
    tail, head = base
    return [u for u in among if u not in base and T.has_arc(head, u) and T.has_arc(u, tail)]


def awkward_packing(kernel: Kernel, packing: Iterable[Cycle]) -> tuple[Cycle, ...]:
    """One at least as large, with a triangle on each arc of R, and those shifted towards a discarded vertex."""
    R = kernel.spanning_arcs
    rest = [cycle for cycle in packing if set(R).isdisjoint(arcs_of(cycle))]
    apex = awkward_apexes(kernel)
    triangles = [*(triangle((arc, apex[arc])) for arc in R), *rest]
    if R and len(triangles) <= MOST_TRIED:
        triangles = _hemmed_in(kernel, triangles, triangle(next(iter(apex.items()))))
    return check_packing(kernel.source, triangles)


def escapes(kernel: Kernel, packing: Sequence[Cycle], moved: Cycle) -> list[Cycle]:
    """The triangles in the kernel that this one could become by a new apex, while all the others stay."""
    head, _, tail = moved
    taken = {arc for other in packing if other != moved for arc in arcs_of(other)}
    apexes = apexes_on(kernel.source, (tail, head), (u for u in kernel.tournament if u not in moved))
    return [(head, u, tail) for u in apexes if taken.isdisjoint([(head, u), (u, tail)])]


def _hemmed_in(kernel: Kernel, packing: list[Cycle], stuck: Cycle) -> list[Cycle]:
    """Where one other triangle can bar the stuck one's last way out, by taking an apex in X, it does."""
    if len(escapes(kernel, packing, stuck)) == 1:
        for i, other in enumerate(packing):
            for new in escapes(kernel, packing, other) if other != stuck else ():
                changed = [*packing[:i], new, *packing[i + 1 :]]
                if new[1] not in kernel.acyclic and not escapes(kernel, changed, stuck):
                    return changed
    return packing


def awkward_apexes(kernel: Kernel) -> dict[Arc, Vertex]:
    """An apex for each arc of R, chosen so that the naive move clashes, and the tree is deep and branches."""
    B = kernel.apexes
    R = kernel.spanning_arcs
    discarded = set(kernel.discarded)
    chains = [_chain(kernel, root, arc) for arc in R[:MOST_TRIED] for root in [u for u in B[arc] if u in discarded][:3]]
    merits = [_merit(kernel, chain) for chain in chains]
    best = [chain for chain, merit in zip(chains, merits, strict=True) if merit == max(merits)]
    return min((_grown(kernel, chain) for chain in best[:6]), key=lambda apex: len(set(apex.values())), default={})


def _merit(kernel: Kernel, chain: Mapping[Arc, Vertex]) -> tuple[bool, bool, int]:
    """Best of all, the root's triangle clashes at its partner and has no other apex in U to go to."""
    first, second = [*chain, None][:2]
    clashes = _share_an_end(first, second)
    kept = set(kernel.apexes[next(iter(chain))]) - set(kernel.discarded)
    return clashes, clashes and len(kept) == 1, len(chain)


def _grown(kernel: Kernel, chain: Mapping[Arc, Vertex]) -> dict[Arc, Vertex]:
    """The other arcs join the chain's tree, or use other discarded vertices, or stay with their partners."""
    B = kernel.apexes
    M = kernel.matching
    apex = dict(chain)
    later = kernel.discarded[kernel.discarded.index(next(iter(chain.values()))) :]  # so that this tree is the first
    for arc in kernel.spanning_arcs:
        if arc not in apex:
            moved = {other: u for other, u in apex.items() if u != M[other]}
            in_tree = [*moved.values(), *(M[other] for other in moved)] if len(moved) < MOST_IN_TREE else []
            options = [*in_tree, *later]
            crowded = {u for other, u in apex.items() if _share_an_end(arc, other)}
            apex[arc] = next((u for u in options if u in B[arc] and u not in crowded), M[arc])
    return apex


def _chain(kernel: Kernel, root: Vertex, arc: Arc) -> dict[Arc, Vertex]:
    """The root takes this arc, and the arc's partner takes another: if it can, one that makes the naive move clash."""
    u = kernel.matching[arc]
    others = [other for other in kernel.spanning_arcs if other != arc and u in kernel.apexes[other]]
    return {arc: root} | dict.fromkeys(sorted(others, key=lambda other: not _share_an_end(arc, other))[:1], u)


def _share_an_end(arc: Arc | None, other: Arc | None) -> bool:
    """Then their triangles cannot have one apex."""
    return bool(arc and other and set(arc) & set(other))


def has_clash(kernel: Kernel) -> bool:
    """Whether, in the awkward packing, the first triangle to move meets another at its partner."""
    apex = awkward_apexes(kernel)
    if len(apex) < 2:
        return False
    first, second, *_ = apex
    return apex[second] == kernel.matching[first] and _share_an_end(first, second)


def spoiled_matching(kernel: Kernel) -> Mapping[Arc, Vertex]:
    """A matching one edge short of maximum, whose augmenting paths are as long as a few tries can make them."""
    B = kernel.apexes
    tries = [_without(kernel, arc) for arc in sorted(kernel.matching, key=lambda arc: len(B[arc]))[:MOST_TRIED]]
    return max(tries, key=lambda M: (len(augmenting_path(B, M)), len(path_to_show(B, M))))


def _without(kernel: Kernel, left_out: Arc) -> Mapping[Arc, Vertex]:
    """The other arcs take as many of this one's apexes as they can."""
    others = {arc: apexes for arc, apexes in kernel.apexes.items() if arc != left_out}
    wanted = {arc: [u for u in apexes if u in kernel.apexes[left_out]] for arc, apexes in others.items()}
    M: dict[Arc, Vertex] = {}
    for graph in (wanted, others):
        while len(M) < len(kernel.matching) - 1 and (path := augmenting_path(graph, M)):
            M = flipped(M, path)
    return M


def path_to_show(B: Mapping[Arc, Sequence[Vertex]], M: Mapping[Arc, Vertex]) -> list[Branch]:
    """An augmenting path that alternates, if one of three edges does where the shortest is a single edge."""
    shortest = augmenting_path(B, M)
    matched = set(M.values())
    if len(shortest) == 1:
        for arc, partner in M.items():
            roots = [u for u in B[arc] if u not in matched]
            ends = [other for other in B if other not in M and partner in B[other]]
            if roots and ends:
                return [(roots[0], arc, partner), (partner, ends[0], None)]
    return shortest
