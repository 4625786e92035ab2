"""Exercises on colour coding."""

from collections.abc import Sequence
from itertools import combinations
from random import Random

from tournaments import CertificateError, max_triangle_packing, transitive_tournament
from tournaments.core import Arc, Cycle, arcs_of, cycle_text, listing
from tournaments.paper import Colourable, Round

from ...exploration.task import Answer, Task, markable, search
from ...scene.badges import on_arc
from ...scene.caption import of_cycles, pointing, the_arc
from ...scene.game import MistakeError
from ...scene.shapes import Shape
from .coloured import coloured_arcs, sides
from .stage import ABOVE, BELOW
from .strips import SetTable, set_name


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


def _board(arena: Colourable, round: Round) -> list[Shape]:
    return [*coloured_arcs(arena, round.colours, ABOVE), *SetTable(round, 2, BELOW)]


def _repainted(arena: Colourable, start: Round, answer: Answer) -> Round:
    return arena.round([(colour + answer.marks.get(i, 0)) % 6 for i, colour in enumerate(start.colours)])


def missed(rng: Random) -> Task:
    arena, failed = _coloured(rng, False)
    colour = dict(zip(arena.arcs, failed.colours, strict=True))
    board = _board(arena, failed)
    targets = {id: arc for arc in arena.arcs for id in on_arc(arc)}
    packings = [pair for pair in combinations(arena.triangles, 2) if len(sides(pair)) == 6]

    def twins(packing: Sequence[Cycle]) -> list[tuple[Arc, Arc]]:
        return [(a, b) for a, b in combinations(sides(packing), 2) if colour[a] == colour[b]]

    def mark(answer: Answer) -> str:
        if len(answer.marks) != 2:
            raise CertificateError("Click exactly two arcs: a colour that comes twice.")
        a, b = answer.marks
        if colour[a] != colour[b]:
            raise CertificateError(f"{the_arc(a)} and {the_arc(b)} differ in colour, so they hide nothing.")
        if not any({a, b} <= set(sides(packing)) for packing in packings):
            through = [t for t in arena.triangles if a in arcs_of(t) or b in arcs_of(t)]
            reason = pointing(
                "No packing of two holds both. These are all the triangles on them.", {"These": of_cycles(through)}
            )
            raise MistakeError(reason, coloured_arcs(arena, failed.colours, ABOVE, arcs=sides(through)))
        return "They lie in one packing, and have one colour. So a failed colouring proves nothing."

    return Task(
        "Missed",
        "The table fails, yet two triangles fit. Mark two arcs of one packing that are to blame.",
        "Forget the colours, and find two triangles that share no arc. Then look for a letter that comes twice.",
        lambda answer: markable(board, targets, answer),
        mark,
        Answer.marking(twins(packings[0])[0]),
        pointing(
            "These two triangles share no arc, but a colour comes twice in them.",
            {"These two triangles": of_cycles(packings[0])},
        ),
    )


def unlucky_colouring(rng: Random) -> Task:
    def attempt(seed: int) -> tuple[Colourable, Round, Answer] | None:
        arena, won = _coloured(Random(seed), True)
        if sum(not a & b for (_, a), (_, b) in combinations(won.colourful, 2)) < 2:
            return None
        answers = (Answer(marks={i: turn}) for i in range(len(arena.arcs)) for turn in range(1, 6))
        return next(((arena, won, answer) for answer in answers if not _repainted(arena, won, answer).trace), None)

    arena, won, solution = search(rng, attempt)

    def mark(answer: Answer) -> str:
        now = _repainted(arena, won, answer)
        if len(answer.marks) > 1:
            raise CertificateError(f"You have changed {len(answer.marks)} arcs, and one is enough.")
        if now.cycles:
            drawn = coloured_arcs(arena, now.colours, ABOVE, now.cycles)
            reason = pointing("This packing is still colourful.", {"This packing": of_cycles(now.cycles)})
            raise MistakeError(reason, drawn)
        return "Every packing now has a colour twice."

    return Task(
        "Be unlucky",
        "More than one packing is colourful here. Change the colour of just one arc so that the table fails.",
        "Find an arc that all the colourful packings use, and give it a colour that each of them has already.",
        lambda answer: _board(arena, _repainted(arena, won, answer)),
        mark,
        solution,
        f"All of them use {the_arc(arena.arcs[next(iter(solution.marks))])}.",
        states=6,
        how="Click an arc to give it the next colour.",
    )


def lucky_colouring(rng: Random) -> Task:
    arena, failed = _coloured(rng, False)
    packing = max_triangle_packing(arena.tournament).cycles
    wanted = [arena.arcs.index(arc) for triangle in packing for arc in arcs_of(triangle)]

    def mark(answer: Answer) -> str:
        now = _repainted(arena, failed, answer)
        if not now.trace:
            sets = listing(sorted({set_name(mask) for _, mask in now.colourful})) or "none"
            raise CertificateError(f"No two colourful triangles use all six colours. The sets so far: {sets}.")
        return f"{listing(map(cycle_text, now.cycles or ()))} now use each colour once."

    return Task(
        "Be lucky",
        "This colouring fails. Change the colours of arcs until the table reaches all six.",
        "Find two arc-disjoint triangles first, then give their six arcs six colours.",
        lambda answer: _board(arena, _repainted(arena, failed, answer)),
        mark,
        Answer(marks={i: (colour - failed.colours[i]) % 6 for colour, i in enumerate(wanted)}),
        f"{listing(map(cycle_text, packing))} share no arc, so their arcs can take all six colours.",
        states=6,
        how="Click an arc to give it the next colour.",
    )


EXERCISES = (missed, lucky_colouring, unlucky_colouring)
