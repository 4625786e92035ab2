"""A packing that is as hard as can be to pull into the kernel, and a matching that is as hard as can be to mend."""

from collections.abc import Iterable, Mapping
from random import Random

from tournaments.core import Arc, Cycle, Vertex, arcs_of, check_packing
from tournaments.paper import Kernel, augmenting_path

Edge = tuple[Arc, Vertex]  # of B: a triangle, as its base and its apex

MOST_IN_TREE = 5
MOST_TRIED = 30


def triangle(edge: Edge) -> Cycle:
    (tail, head), apex = edge
    return head, apex, tail


def awkward_packing(kernel: Kernel, packing: Iterable[Cycle]) -> tuple[Cycle, ...]:
    """One at least as large, with a triangle on each arc of H, and those shifted towards a discarded vertex."""
    H = kernel.spanning_arcs
    rest = [cycle for cycle in packing if set(H).isdisjoint(arcs_of(cycle))]
    apex = awkward_apexes(kernel)
    return check_packing(kernel.source, [*(triangle((arc, apex[arc])) for arc in H), *rest])


def awkward_apexes(kernel: Kernel) -> dict[Arc, Vertex]:
    """An apex for each arc of H, chosen so that the naive move clashes, and the tree is deep and branches."""
    B, H, discarded = kernel.apexes, kernel.spanning_arcs, set(kernel.discarded)
    chains = [_chain(kernel, root, arc) for arc in H[:MOST_TRIED] for root in [u for u in B[arc] if u in discarded][:3]]
    merits = [(_share_an_end(*[*chain, None][:2]), len(chain)) for chain in chains]
    best = [chain for chain, merit in zip(chains, merits, strict=True) if merit == max(merits)]
    return min((_grown(kernel, chain) for chain in best[:6]), key=lambda apex: len(set(apex.values())), default={})


def _grown(kernel: Kernel, chain: Mapping[Arc, Vertex]) -> dict[Arc, Vertex]:
    """The other arcs join the chain's tree, or use other discarded vertices, or stay with their partners."""
    B, M, H, apex = kernel.apexes, kernel.matching, kernel.spanning_arcs, dict(chain)
    later = kernel.discarded[kernel.discarded.index(next(iter(chain.values()))) :]  # so that this tree is the first
    for arc in H:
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


def spoiled_matching(kernel: Kernel, seed: int) -> Mapping[Arc, Vertex]:
    """A matching one edge short of maximum, with as long an augmenting path as a few random tries give."""
    rng, edges, tries = Random(seed), [(arc, u) for arc in kernel.apexes for u in kernel.apexes[arc]], []
    for _ in range(MOST_TRIED):
        matching: dict[Arc, Vertex] = {}
        for arc, u in rng.sample(edges, len(edges)):
            if arc not in matching and u not in matching.values() and len(matching) < len(kernel.matching) - 1:
                matching[arc] = u
        tries.append(matching)
    return max(tries, key=lambda matching: len(augmenting_path(kernel.apexes, matching)))
