"""Exercises on colour coding."""

from itertools import combinations
from random import Random

from tournaments import CertificateError, max_triangle_packing, transitive_tournament
from tournaments.core import Cycle, arcs_of, cycle_text, listing
from tournaments.paper import Colourable, Round

from ...explorer.task import Answer, Task, exactly, markable, search
from ...scene.draw import arc_id, chip
from ...scene.shapes import WIDTH
from .story import NAMES, ColourBoard, set_name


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


EXERCISES = (colourful_triangles, trace_back, lucky_colouring)
