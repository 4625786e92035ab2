"""Exercises on the gadgets."""

from random import Random

from tournaments import CertificateError
from tournaments.core import Arc, Cycle, arc_text, counted, cycle_text, listing
from tournaments.paper import PACKINGS, PORTS, Design, Gadget

from ...explorer.task import Answer, Task, exactly, markable, packing_task, search
from ...scene.draw import arc_id
from ...scene.picture import Picture, View, roles_of


def _gadget(rng: Random) -> Gadget:
    return Gadget("V", rng.randint(1, 9), Design().variable_arcs)


def choose_value(rng: Random) -> Task:
    gadget, place = _gadget(rng), rng.randrange(3)
    port, needed = gadget.at(PORTS)[place], (4, 1, 1)[place]
    solution = next(p for p in gadget.maximal_packings() if len(gadget.free_heads(port, p)) >= needed)

    def also(cycles: tuple[Cycle, ...]) -> None:
        if (left := len(gadget.free_heads(port, cycles))) < needed:
            raise CertificateError(f"Two triangles, but they leave {counted(left, 'free arc')} out of {port}.")

    return packing_task(
        "Choose",
        f"Pack two triangles, by clicking vertices, that leave {counted(needed, 'free arc')} out of {port}.",
        "Each backward arc lies in two triangles. Which of the four use an arc out of that vertex?",
        gadget.tournament,
        solution,
        (
            f"{listing(map(cycle_text, solution))} leave the way from {port} to "
            f"{listing(gadget.free_heads(port, solution))}."
        ),
        also,
        triangles_only=True,
        forward=True,
    )


def free_arcs(rng: Random) -> Task:
    gadget, name = _gadget(rng), rng.choice(list(PACKINGS))
    packing, ports = gadget.named_packing(name), gadget.at(PORTS)
    free = [(port, head) for port in ports for head in gadget.free_heads(port, packing)]
    roles, keys = roles_of(packing, "packed"), {arc_id(arc): arc for arc in gadget.tournament.arcs}
    shapes = Picture(gadget.tournament, View(forward=True)).shapes(roles, dict.fromkeys(ports, "partner"))

    def wrong(arc: Arc) -> str:
        return (
            f"{arc_text(arc)} is in the packing."
            if arc[0] in ports
            else f"{arc_text(arc)} leaves {arc[0]}, where no clause arrives."
        )

    return Task(
        "Free arcs",
        f"The gadget holds {name}. Click every free arc out of {listing(ports)}: the arcs it can lend.",
        "A free arc is in neither triangle. Follow the arrowheads: t→x¹ enters x¹.",
        lambda answer: markable(shapes, keys, answer, "matched"),
        exactly(free, wrong, f"These are the local out-degrees of {name}."),
        Answer.marking(free),
        f"The free arcs are {listing(map(arc_text, free))}.",
    )


def sabotaged(rng: Random) -> Task:
    def attempt(seed: int) -> Gadget | None:
        extra = {tuple(sorted(Random(seed + i).sample(range(6), 2), reverse=True)) for i in range(2)}
        gadget = Gadget("V", 1, Design().variable_arcs | {(i, j) for i, j in extra})
        return gadget if len(gadget.maximal_packings()[0]) == 3 else None

    gadget = search(rng, attempt)
    solution = gadget.maximal_packings()[0]
    return packing_task(
        "Sabotage",
        "Someone has reversed arcs in this gadget. Show that the bound of two no longer holds: pack three triangles.",
        "Each triangle needs a backward arc. Give each of three backward arcs a middle vertex of its own.",
        gadget.tournament,
        solution,
        f"{listing(map(cycle_text, solution))}. The count of 2n in the threshold would now be wrong.",
        triangles_only=True,
        forward=True,
    )


EXERCISES = (choose_value, free_arcs, sabotaged)
