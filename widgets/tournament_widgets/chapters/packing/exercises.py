"""Exercises on orderings and packings."""

from random import Random

from tournaments import CertificateError, Tournament
from tournaments.core import cycle_text, listing

from ...exploration.task import Task, cutting_task, ordering_task, packing_task, solved_instance


def best_ordering(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 7, 8, lambda nu3, nu, tau: nu == tau == 3)
    best = solution.min_fas
    cycles = listing(map(cycle_text, solution.max_cycles.cycles))

    def mark(arranged: Tournament) -> str:
        if (count := len(arranged.backward_arcs)) > best.value:
            raise CertificateError(f"This ordering has {count} backward arcs, and {best.value} are possible.")
        return f"{count} backward arcs, and no ordering has fewer."

    return ordering_task(
        "Order",
        f"Find an ordering with only τ = {best.value} backward arcs.",
        "Start with the vertices that win most. Then move any vertex that has several backward arcs on one side.",
        tournament,
        mark,
        best.order,
        f"This ordering has {best.value}. None has fewer, as {cycles} share no arc and each needs one.",
    )


def best_packing(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 8, 4, lambda nu3, nu, tau: nu3 == 4)
    return packing_task(
        "Pack",
        "Pack four arc-disjoint cycles. Arcs that are not drawn point right.",
        "Every backward arc must get a cycle of its own. Start with the shortest, which has the least choice.",
        tournament,
        solution.max_triangles.cycles,
        f"{listing(map(cycle_text, solution.max_triangles.cycles))}: one for each backward arc, so no more can fit.",
    )


def feedback_arcs(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 4, lambda nu3, nu, tau: tau == 2)
    prompt = "Mark two arcs that together meet every cycle."
    hint = "They need not point backward. Which arc lies in most triangles?"
    return cutting_task(tournament, solution, "Cut", prompt, hint, False)


EXERCISES = (best_ordering, best_packing, feedback_arcs)
