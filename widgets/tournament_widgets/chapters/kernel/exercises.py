"""Exercises on colour coding and the kernel."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from random import Random

from tournaments import CertificateError, kernelize, max_triangle_packing, transitive_tournament
from tournaments.core import Arc, Cycle, arc_text, arcs_of, cycle_text, listing, sub
from tournaments.paper import Colourable, Exchange, Kernel, Round

from ...explorer.task import Answer, Task, exactly, markable, search
from ...scene.draw import arc_id, chip, vertex_id
from ...scene.hand import Hand
from ...scene.picture import Picture
from ...scene.shapes import WIDTH, Box, Shape
from ..colour_coding.story import NAMES, ColourBoard, set_name
from .panels import Panels, edge_tag


def _coloured(rng: Random, success: bool) -> tuple[Colourable, Round]:
    """A question with k = 2 whose answer is yes, and a colouring that finds it or fails to."""

    def attempt(seed: int) -> tuple[Colourable, Round] | None:
        arena = Colourable(transitive_tournament(6, 2, seed=seed), 2)
        if not 5 <= len(arena.triangles) <= 6:
            return None
        round = arena.round(Random(seed).choices(range(6), k=len(arena.arcs)))
        varied = 2 + success < len({mask for _, mask in round.colourful}) < len(arena.triangles)
        yes = max_triangle_packing(arena.tournament).value == 2
        return (arena, round) if varied and yes and bool(round.trace) == success else None

    return search(rng, attempt)


def colourful_triangles(rng: Random) -> Task:
    arena, round = _coloured(rng, False)
    colour, right = dict(zip(arena.arcs, round.colours, strict=True)), [triangle for triangle, _ in round.colourful]
    shapes = ColourBoard(arena).arcs(round)
    for i, triangle in enumerate(arena.triangles):
        at, words = (WIDTH / 2 + 160 * (i - (len(arena.triangles) - 1) / 2), 380), cycle_text(triangle)
        shapes += chip(f"triangle:{i}", words, at, 146, 40, lights=tuple(map(arc_id, arcs_of(triangle))), tip=words)

    def colours(triangle: Cycle) -> str:
        return "".join(NAMES[colour[arc]] for arc in arcs_of(triangle))

    return Task(
        "Colourful",
        "Click every colourful triangle in the list.",
        "Hover a triangle to light its arcs. Their three letters must differ.",
        lambda answer: markable(shapes, {f"triangle:{i}": t for i, t in enumerate(arena.triangles)}, answer),
        exactly(
            right,
            lambda t: f"{cycle_text(t)} has the colours {colours(t)}: one repeats.",
            "Only these enter the table.",
        ),
        Answer.marking(right),
        f"{listing(f'{cycle_text(t)} is {colours(t)}' for t in right)}. Each other triangle repeats a colour.",
    )


def trace_back(rng: Random) -> Task:
    arena, round = _coloured(rng, True)
    shapes, sets = ColourBoard(arena).shapes(round, 1), {mask for _, mask in round.colourful}

    def mark(answer: Answer) -> str:
        for a, b in combinations(answer.marks, 2):
            if a & b:
                raise CertificateError(f"{set_name(a)} and {set_name(b)} share {set_name(a & b)}, so may share an arc.")
        if len(answer.marks) < 2:
            raise CertificateError("Six colours need two sets of three.")
        return "Their triangles have no colour in common, and so no arc."

    return Task(
        "Trace",
        "Click reached sets of three colours that together make ABCDEF.",
        "Take each reached set with an A in turn, and look for the three letters it lacks.",
        lambda answer: markable(shapes, {f"set:{mask}": mask for mask in sets}, answer),
        mark,
        Answer.marking(mask for _, mask in round.trace),
        " and ".join(f"{set_name(mask)} is {cycle_text(t)}" for t, mask in round.trace) + ".",
    )


def lucky_colouring(rng: Random) -> Task:
    arena, failed = _coloured(rng, False)
    board, packing = ColourBoard(arena), max_triangle_packing(arena.tournament).cycles
    wanted = [arena.arcs.index(arc) for triangle in packing for arc in arcs_of(triangle)]

    def round(answer: Answer) -> Round:
        return arena.round([(colour + answer.marks.get(i, 0)) % 6 for i, colour in enumerate(failed.colours)])

    def mark(answer: Answer) -> str:
        if not (now := round(answer)).trace:
            sets = listing(sorted({set_name(mask) for _, mask in now.colourful})) or "none"
            raise CertificateError(f"No two colourful triangles use all six colours. The sets so far: {sets}.")
        return f"{listing(map(cycle_text, now.cycles or ()))} now use each colour once."

    return Task(
        "Be lucky",
        "This colouring fails. Click arcs to change their colours until the table reaches ABCDEF.",
        "Find two arc-disjoint triangles first, then give their six arcs six colours.",
        lambda answer: board.shapes(round(answer), 2),
        mark,
        Answer(marks={i: (colour - failed.colours[i]) % 6 for colour, i in enumerate(wanted)}),
        f"{listing(map(cycle_text, packing))} share no arc, so their arcs can take all six colours.",
        states=6,
    )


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
