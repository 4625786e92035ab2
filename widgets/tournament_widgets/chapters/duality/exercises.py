"""Exercises on duality."""

from random import Random

import tournaments as tn
from tournaments import CertificateError, Tournament
from tournaments.core import Arc, arcs_of, cycle_text, listing, sorted_arcs
from tournaments.solve import light_cycle

from ...explorer.gallery import GALLERY
from ...explorer.task import Answer, Task, cutting_task, markable, packing_task, search, solved_instance
from ...scene.draw import arc_id, chip
from ...scene.layouts import Line
from ...scene.picture import Picture, View
from ...scene.shapes import Shape


def certify(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 6, lambda nu3, nu, tau: nu == tau == 3)
    packed = listing(map(cycle_text, solution.max_cycles.cycles))
    prompt = f"Prove that the packing {packed} is maximum: click three arcs that meet every cycle."
    hint = "You must take exactly one arc from each packed cycle, and no other."
    return cutting_task(tournament, solution, "Certify", prompt, hint, True)


def beat_triangles(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 4, lambda nu3, nu, tau: nu3 < nu)
    triangles, cycles = solution.max_triangles, solution.max_cycles
    return packing_task(
        "Go long",
        f"Only {triangles.value} triangles fit here. Pack {cycles.value} cycles.",
        "A cycle closes as soon as a free arc lets it, so pack the triangles first and send the last cycle round them.",
        tournament,
        cycles.cycles,
        f"{listing(map(cycle_text, cycles.cycles))}. The long cycle uses arcs that lie in no free triangle.",
    )


def half_weights(rng: Random) -> Task:
    def attempt(seed: int) -> tuple[Tournament, dict[Arc, int]] | None:
        # Few small tournaments need halves, so vary one that does.
        own, tournament = Random(seed), GALLERY["gap"].tournament
        for _ in range(own.randint(0, 2)):
            tournament = tournament.with_arc_reversed(*own.choice(sorted_arcs(tournament, tournament.arcs)))
        matrix = tournament.to_numpy()
        tournament = Tournament.from_numpy(matrix if seed % 2 else matrix[::-1, ::-1].T, own.sample("abcdefg", 7))
        lp = tn.fractional_packing(tournament, None)
        halves = {arc: round(2 * weight) for arc, weight in lp.arcs.items()}
        exact = all(abs(2 * lp.arcs[arc] - half) < 1e-6 for arc, half in halves.items())
        return (tournament, halves) if exact and sum(halves.values()) % 2 else None

    tournament, halves = search(rng, attempt)
    line, total = Line(tournament.order, arrow=0.72), sum(halves.values()) / 2
    picture, keys = Picture(tournament, View(forward=True), line), {arc_id(arc): arc for arc in tournament.arcs}

    def draw(answer: Answer) -> list[Shape]:
        shapes = markable(picture.shapes(), keys, answer, "matched")
        for arc, count in answer.marks.items():
            shapes += chip("w" + arc_id(arc), ("½", "1")[count - 1], line.arc(arc).at(0.45), 28, 28, "badge-4")
        return shapes

    def mark(answer: Answer) -> str:
        weights = {arc: count / 2 for arc, count in answer.marks.items()}
        if light := light_cycle(tournament, weights):
            raise CertificateError(
                f"{cycle_text(light)} weighs only {sum(weights.get(a, 0) for a in arcs_of(light)):g}."
            )
        if sum(weights.values()) > total:
            raise CertificateError(
                f"Every cycle weighs enough, but the total is {sum(weights.values()):g}, not {total:g}."
            )
        return f"Every cycle weighs 1 or more, so no packing has more than {int(total)} cycles."

    return Task(
        "Weigh",
        f"Click arcs to weigh them ½ or 1, so that every cycle weighs at least 1 and the total is only {total:g}.",
        "Look for an odd ring of triangles in which each shares an arc with the next. Halve the shared arcs.",
        draw,
        mark,
        Answer(marks=halves),
        f"These weights add up to {total:g}, and a fractional packing of the same size shows that less is impossible.",
        states=3,
    )


EXERCISES = (certify, beat_triangles, half_weights)
