"""Exercises on duality."""

from random import Random

from tournaments.core import cycle_text, listing

from ...exploration.task import Task, cutting_task, packing_task, proving_task, solved_instance


def certify(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 6, 6, lambda nu3, nu, tau: nu == tau == 3)
    packed = listing(map(cycle_text, solution.max_cycles.cycles))
    prompt = f"Prove that the packing {packed} is maximum: mark three arcs that meet every cycle."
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


def prove(rng: Random) -> Task:
    tournament, solution = solved_instance(rng, 7, 8, lambda nu3, nu, tau: nu == tau == 4)
    hint = "Each packed cycle may have one backward arc, and every arc that is not packed must point forward."
    return proving_task(tournament, solution.max_cycles.cycles, solution.min_fas.order, hint)


EXERCISES = (certify, beat_triangles, prove)
