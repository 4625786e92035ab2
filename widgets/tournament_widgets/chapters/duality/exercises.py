"""Exercises on duality."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random

from tournaments.core import (
    CertificateError,
    Cycle,
    Tournament,
    Vertex,
    arcs_of,
    cycle_text,
    listing,
    random_tournament,
)
from tournaments.paper import Pivot, Remainder, loads, maximal_packing
from tournaments.solve import max_cycle_packing

from ...exploration.gallery import GALLERY
from ...exploration.task import (
    Answer,
    Task,
    cutting_task,
    markable,
    only_mark,
    packing_task,
    proving_task,
    search,
    solved_instance,
)
from ...scene.badges import ARROW, gauges
from ...scene.caption import the_arc, the_vertex
from ...scene.draw import arc_id, vertex_id
from ...scene.figures import Chip, Words, table
from ...scene.game import MistakeError
from ...scene.layouts import Line
from ...scene.picture import Picture
from ...scene.shapes import CANVAS, Shape, shapes_of
from ...scene.words import fraction, some
from .remainder import on_line
from .tables import spelt

LINE, UNDER_LINE = CANVAS._replace(top=16).over_and_under(0.805)


def certify(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 6, lambda nu3, nu, tau: nu == tau == 3)
    packed = listing(map(cycle_text, solution.max_cycles.cycles))
    prompt = f"Prove that the packing {packed} is maximum: mark three arcs that meet every cycle."
    hint = "You must take exactly one arc from each packed cycle, and no other."
    return cutting_task(tournament, solution, "Certify", prompt, hint, True)


def beat_triangles(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 4, lambda nu3, nu, tau: nu3 < nu)
    triangles = solution.max_triangles
    cycles = solution.max_cycles
    return packing_task(
        "Go long",
        f"Only {triangles.value} triangles fit here. Pack {cycles.value} cycles.",
        "A cycle closes as soon as an unused arc lets it, so pack the triangles first and send the last cycle round "
        "them.",
        tournament,
        cycles.cycles,
        f"{listing(map(cycle_text, cycles.cycles))} share no arc, and not all of them are triangles.",
    )


def prove(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 7, 8, lambda nu3, nu, tau: nu == tau == 4)
    hint = "Each packed cycle may have one backward arc, and every arc that is not packed must point forward."
    return proving_task(tournament, solution.max_cycles.cycles, solution.min_fas.order, hint)


def _most_halves(tournament: Tournament) -> list[Cycle]:
    """As many triangles as fit when half of each is taken. A solver's optimum need not consist of halves."""
    triangles = sorted(tournament.triangles(), key=lambda triangle: list(map(tournament.position, triangle)))
    choices = (own for size in range(len(triangles), 0, -1) for own in combinations(triangles, size))
    return next(list(own) for own in choices if max(loads(dict.fromkeys(own, 0.5)).values()) <= 1)


def _cycle_id(i: int) -> str:
    """The reader clicks it."""
    return f"cycle:{i}"


def _choices(cycles: Sequence[Cycle], shares: Mapping[Cycle, float]) -> list[Shape]:
    """Each cycle as a chip that can be clicked, over its share."""
    roles = dict.fromkeys(shares, "active")
    names = [
        Chip(spelt(cycle), roles.get(cycle, "vertex"), id=_cycle_id(i), tip=cycle_text(cycle))
        for i, cycle in enumerate(cycles)
    ]
    numbers = [Words(fraction(shares.get(cycle, 0)), id=f"share:{i}") for i, cycle in enumerate(cycles)]
    drawn = table("choices", UNDER_LINE, [names, numbers])
    shapes: list[Shape] = []
    for cycle, ((box, label), share) in zip(cycles, drawn.columns, strict=True):
        clickable = replace(box, action=("mark", cycle), lights=tuple(map(arc_id, arcs_of(cycle))))
        shapes += clickable, label, *share
    return shapes


def take_halves(rng: Random) -> Task:
    """The smallest tournament with a gap under new names, with the cycles of its ring among some others."""
    gap = GALLERY["gap"].tournament
    name = dict(zip(gap, rng.sample("abcdefg", len(gap)), strict=True))
    tournament = Tournament(name.values(), [(name[tail], name[head]) for tail, head in gap.backward_arcs])
    ring = _most_halves(tournament)
    others = [triangle for triangle in tournament.triangles() if triangle not in ring]
    cycles = rng.sample([*ring, *others], len(ring) + len(others))
    whole = max_cycle_packing(tournament, None).value
    line = Line(tournament.order, LINE, arrow=ARROW)

    def shares(answer: Answer) -> dict[Cycle, float]:
        return {cycle: clicks / 2 for cycle, clicks in answer.marks.items()}

    def draw(answer: Answer) -> list[Shape]:
        load = loads(shares(answer))
        overloaded = {arc: "clash" for arc in load if load[arc] > 1}
        shapes = Picture(tournament, layout=line).shapes(dict.fromkeys(load, "") | overloaded)
        shapes += gauges((line.arc(arc), load[arc]) for arc in load)
        return shapes + _choices(cycles, shares(answer))

    def mark(answer: Answer) -> str:
        for arc, load in loads(shares(answer)).items():
            if load > 1:
                raise CertificateError(f"The arc {the_arc(arc)} has a load of {fraction(load)}, which is more than 1.")
        total = sum(shares(answer).values())
        if total <= whole:
            raise CertificateError(f"No load is above 1, but your shares add up to only {fraction(total)}.")
        cuts = math.ceil(total)
        return f"Your shares add up to {fraction(total)}, so it takes at least {cuts} cuts to destroy every cycle."

    return Task(
        "Halves",
        f"Only {whole} whole cycles fit. "
        f"Give each of these a share of 0, ½ or 1, so that the shares add up to more than {whole} and no arc has a "
        "load above 1.",
        "Look for cycles that form an odd ring, in which each shares an arc with the next.",
        draw,
        mark,
        Answer.marking(ring),
        f"Half of each of these {len(ring)} cycles fits, since no arc lies in three of them.",
        states=3,
        how="Click a cycle to raise its share.",
    )


def choose_pivot(rng: Random) -> Task:
    def attempt(seed: int) -> tuple[Remainder, dict[Vertex, Pivot]] | None:
        tournament = random_tournament(6, seed=seed)
        rest = Remainder(tournament, maximal_packing(tournament))
        candidates = {v: rest.around(v, tournament.order) for v in tournament}
        if sum(not pivot.is_good for pivot in candidates.values()) < 3:
            return None
        return rest, candidates

    rest, candidates = search(rng, attempt)
    line = Line(rest.tournament.order)
    shapes = list(shapes_of(on_line(line, rest), map(line.vertex, line.order)))
    good = next(pivot for pivot in candidates.values() if pivot.is_good)

    def counts(pivot: Pivot) -> str:
        holes = some(len(pivot.holes), "hole")
        return f"{the_vertex(pivot.vertex)} costs {len(pivot.cost)}, and has {holes} between A and B."

    def mark(answer: Answer) -> str:
        pivot = candidates[only_mark(answer, "the vertex that is to be the pivot")]
        if not pivot.is_good:
            raise MistakeError(counts(pivot), (line.arc(arc, "fault") for arc in pivot.cost))
        return counts(pivot)

    return Task(
        "Pivot",
        "Dotted lines are holes. A pivot has arcs to A, arcs from B, and holes to C. "
        "Mark one with no more arcs from A to C than holes between A and B.",
        "A vertex costs little if few paths of two arcs lead from it to the other end of one of its holes.",
        lambda answer: markable(shapes, {vertex_id(v): v for v in candidates}, answer),
        mark,
        Answer.marking([good.vertex]),
        counts(good),
        replaces=lambda new, old: True,
    )


EXERCISES = (certify, beat_triangles, prove, take_halves, choose_pivot)
