"""Exercises on the kernel."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from random import Random

from tournaments import CertificateError, kernelize, transitive_tournament
from tournaments.core import Arc, arc_text, cycle_text, listing, sub
from tournaments.paper import Exchange, Kernel

from ...explorer.task import Answer, Task, exactly, markable, search
from ...scene.draw import arc_id, vertex_id
from ...scene.hand import Hand
from ...scene.picture import Picture
from ...scene.shapes import Box, Shape
from .panels import Panels, edge_tag


def maximal_packing(rng: Random) -> Task:
    def attempt(seed: int) -> Kernel | None:
        kernel = kernelize(transitive_tournament(9, 4, seed=seed), 9)
        return kernel if len(kernel.greedy) >= 3 else None

    kernel = search(rng, attempt)
    picture = Picture(kernel.source, verbs=["vertex"])

    def mark(answer: Answer) -> str:
        own = kernelize(kernel.source, 9, greedy=answer.hand.cycles)
        return f"No further triangle fits, so U = {{{listing(own.acyclic)}}} has no cycle."

    return Task(
        "Greedy X",
        "Click vertices to pack triangles until no further one fits. The packing need not be the largest.",
        "Every triangle has a backward arc. For each unused one, look for a vertex under it with both arcs free.",
        lambda answer: picture.with_hand(answer.hand),
        mark,
        Answer(hand=Hand(kernel.greedy)),
        f"{listing(map(cycle_text, kernel.greedy))}. Every other triangle shares an arc with one of these.",
        tournament=kernel.source,
    )


def _with_tree(rng: Random) -> tuple[Kernel, Exchange]:
    """A kernel with a small B, and a packing of apex triangles whose tree has a second level."""

    def attempt(seed: int) -> tuple[Kernel, Exchange] | None:
        kernel, own = kernelize(transitive_tournament(12, 3, seed=seed), 9, seed=seed), Random(seed)
        if len(kernel.matching) < 3 or not kernel.discarded or sum(map(len, kernel.apexes.values())) > 10:
            return None
        try:
            steps = kernel.exchanges([(*arc, own.choice(apexes)) for arc, apexes in kernel.apexes.items()])
        except CertificateError:  # two of the random triangles share an arc
            return None
        return (kernel, steps[0]) if steps and len(steps[0].levels) > 1 else None

    return search(rng, attempt)


def _panels(kernel: Kernel, edges: dict[tuple[Arc, object], str], more: Sequence[Shape] = ()) -> list[Shape]:
    panels, roles = Panels(kernel), {v: "kept" for triangle in kernel.greedy for v in triangle}
    top = [replace(s, draggable=False) if isinstance(s, Box) else s for s in panels.tournament({}, roles, None, (), {})]
    return [*top, *panels.frames(), *panels.bipartite(dict.fromkeys(panels.edges, "edge") | edges, {}, ()), *more]


def maximum_matching(rng: Random) -> Task:
    kernel, _ = _with_tree(rng)
    shapes, edges = [s for s in _panels(kernel, {}) if not s.id.endswith(":tree")], Panels(kernel).edges

    def mark(answer: Answer) -> str:
        for (arc, u), (other, v) in combinations(answer.marks, 2):
            if arc == other:
                raise CertificateError(f"{arc_text(arc)} has two edges, to {u} and {v}. A matching allows one.")
        own = kernelize(kernel.source, 9, greedy=kernel.greedy, matching=dict(answer.marks.keys()))
        return f"A maximum matching, so the kernel may discard {listing(own.discarded)}."

    return Task(
        "Match",
        "Click edges of B to form a maximum matching.",
        "Serve first the arc with the fewest apexes.",
        lambda answer: markable(shapes, {"B" + edge_tag(edge): edge for edge in edges}, answer, "matched"),
        mark,
        Answer.marking(kernel.matching.items()),
        f"{listing(f'{arc_text(arc)} with {u}' for arc, u in kernel.matching.items())}. No path augments this.",
    )


def next_layer(rng: Random) -> Task:
    kernel, step = _with_tree(rng)
    depth = rng.choice((2, 3))
    packed = {((tail, head), apex): "packed" for tail, head, apex in step.before}
    matched = {edge: "matched" for edge in kernel.matching.items() if edge not in packed}
    shapes = _panels(kernel, packed | matched, Panels(kernel).tree(step, depth))
    keys = {"B" + arc_id(arc): arc for arc in kernel.apexes} | {"B" + vertex_id(u): u for u in kernel.acyclic}
    layer, above, kind = f"H{sub(depth)}", f"H{sub(depth - 1)}", "F" if depth % 2 else "M"

    def name(node: object) -> str:
        return arc_text(node) if isinstance(node, tuple) else str(node)

    return Task(
        "Next layer",
        f"The tree has grown as far as {above}. In B, click the nodes of {layer}.",
        "From a vertex of U follow the packing's edges F; from an arc follow its edge of M.",
        lambda answer: markable(shapes, keys, answer),
        exactly(
            step.layers[depth], lambda node: f"No edge of {kind} joins {name(node)} to {above}.", f"That is {layer}."
        ),
        Answer.marking(step.layers[depth]),
        f"The edges of {kind} lead from {above} to {listing(map(name, step.layers[depth]))}.",
    )


EXERCISES = (maximal_packing, maximum_matching, next_layer)
