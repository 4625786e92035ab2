"""Exercises on orderings, packings and duality."""

from collections.abc import Callable
from random import Random

import tournaments as tn
from tournaments import CertificateError, Tournament
from tournaments.core import Arc, Solution, arc_text, arcs_of, cycle_text, listing, sorted_arcs
from tournaments.solve import light_cycle

from ...explorer.gallery import GALLERY
from ...explorer.task import Answer, Task, markable, ordering_task, packing_task, search
from ...scene.draw import arc_id, chip
from ...scene.layouts import Line
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Shape


def solved(rng: Random, n: int, reversals: int, wanted: Callable[[int, int, int], bool]) -> tuple[Tournament, Solution]:
    """A tournament whose ν₃, ν and τ are as wanted."""

    def attempt(seed: int) -> tuple[Tournament, Solution] | None:
        solution = tn.solve_all(tournament := tn.transitive_tournament(n, reversals, seed=seed), None)
        return (tournament, solution) if wanted(*(low for low, _ in solution.bounds)) else None

    return search(rng, attempt)


def best_ordering(rng: Random) -> Task:
    tournament, solution = solved(rng, 7, 8, lambda nu3, nu, tau: nu == tau == 3)
    best, cycles = solution.min_fas, listing(map(cycle_text, solution.max_cycles.cycles))

    def mark(arranged: Tournament) -> str:
        if (count := len(arranged.backward_arcs)) > best.value:
            raise CertificateError(f"This ordering has {count} backward arcs, and {best.value} are possible.")
        return f"{count} backward arcs, and no ordering has fewer."

    return ordering_task(
        "Order",
        f"Drag the vertices into an ordering with only τ = {best.value} backward arcs.",
        "Start with the vertices that win most. Then move any vertex that has several backward arcs on one side.",
        tournament,
        mark,
        best.order,
        f"This ordering has {best.value}. None has fewer, as {cycles} share no arc and each needs one.",
    )


def best_packing(rng: Random) -> Task:
    tournament, solution = solved(rng, 8, 4, lambda nu3, nu, tau: nu3 == 4)
    return packing_task(
        "Pack",
        "Pack four arc-disjoint cycles by clicking their vertices. Arcs that are not drawn point right.",
        "Every backward arc must get a cycle of its own. Start with the shortest, which has the least choice.",
        tournament,
        solution.max_triangles.cycles,
        f"{listing(map(cycle_text, solution.max_triangles.cycles))}: one for each backward arc, so no more can fit.",
    )


def _cutting(tournament: Tournament, solution: Solution, title: str, prompt: str, hint: str, show: bool) -> Task:
    picture = Picture(tournament, View(forward=True))
    roles, best = roles_of(solution.max_cycles.cycles if show else (), "packed"), solution.min_fas
    keys = {arc_id(arc): arc for arc in tournament.arcs}

    def mark(answer: Answer) -> str:
        tn.check_feedback_arc_set(tournament, answer.marks)
        if len(answer.marks) > best.value:
            raise CertificateError(f"Those {len(answer.marks)} arcs meet every cycle, but {best.value} are enough.")
        return f"These {best.value} arcs meet every cycle, and fewer cannot."

    arcs = listing(map(arc_text, sorted_arcs(tournament, best.arcs)))
    worked = f"Without {arcs}, every arc points right in the ordering {listing(best.order)}."
    return Task(
        title,
        prompt,
        hint,
        lambda a: markable(picture.shapes(roles), keys, a, "matched"),
        mark,
        Answer.marking(best.arcs),
        worked,
    )


def feedback_arcs(rng: Random) -> Task:
    prompt, hint = (
        "Click two arcs that together meet every cycle.",
        "They need not point backward. Which arc lies in most triangles?",
    )
    return _cutting(*solved(rng, 6, 4, lambda nu3, nu, tau: tau == 2), "Cut", prompt, hint, False)


def certify(rng: Random) -> Task:
    tournament, solution = solved(rng, 6, 6, lambda nu3, nu, tau: nu == tau == 3)
    packed = listing(map(cycle_text, solution.max_cycles.cycles))
    prompt = f"Prove that the packing {packed} is maximum: click three arcs that meet every cycle."
    hint = "You must take exactly one arc from each packed cycle, and no other."
    return _cutting(tournament, solution, "Certify", prompt, hint, True)


def beat_triangles(rng: Random) -> Task:
    tournament, solution = solved(rng, 6, 4, lambda nu3, nu, tau: nu3 < nu)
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
