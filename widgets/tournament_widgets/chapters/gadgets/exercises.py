"""Exercises on the gadgets."""

from random import Random

from tournaments import CertificateError, VariableGadget, transitive_tournament
from tournaments.core import Arc, Cycle, Vertex, arcs_of, counted, listing
from tournaments.paper import DELTAS, PACKINGS, PAPERS, Design, Gadget, on_places

from ...exploration.task import Answer, Task, exactly, markable, packing_task, search
from ...scene.caption import the_arc, the_cycle, the_vertex
from ...scene.draw import arc_id
from ...scene.game import MistakeError
from ...scene.layouts import Line
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Curve
from ...scene.words import joined


def _gadget(rng: Random) -> Gadget:
    return Design().variable_gadget(rng.randint(1, 9))


def choose_value(rng: Random) -> Task:
    gadget = _gadget(rng)
    which = rng.randrange(3)
    port = gadget.at(PAPERS.ports)[which]
    needed = (4, 1, 1)[which]
    solution = next(p for p in gadget.maximal_packings() if len(gadget.free_heads(port, p)) >= needed)
    heads = gadget.free_heads(port, solution)

    def also(cycles: tuple[Cycle, ...]) -> None:
        left = len(gadget.free_heads(port, cycles))
        if left < needed:
            raise CertificateError(f"Two triangles, but they leave {counted(left, 'unused arc')} out of {port}.")

    return packing_task(
        "Choose",
        f"Pack two triangles that leave {counted(needed, 'unused arc')} out of {port}.",
        "Each backward arc lies in two triangles. Which of the four use an arc out of that vertex?",
        gadget.tournament,
        solution,
        f"{listing(map(the_cycle, solution))} leave the way from {port} to {listing(heads)}.",
        also,
        triangles_only=True,
        forward=True,
    )


def free_arcs(rng: Random) -> Task:
    gadget = _gadget(rng)
    name = rng.choice(list(PACKINGS))
    packing = gadget.copy_of(DELTAS[delta] for delta in PACKINGS[name])
    ports = gadget.at(PAPERS.ports)
    free = [(port, head) for port in ports for head in gadget.free_heads(port, packing)]
    picture = Picture(gadget.tournament, View(forward=True))
    shapes = picture.shapes(roles_of(packing, "packed"), dict.fromkeys(ports, "partner"))
    arcs = {arc_id(arc): arc for arc in gadget.tournament.arcs}

    def wrong(arc: Arc) -> str:
        tail, _ = arc
        if tail in ports:
            return f"{the_arc(arc)} is in the packing."
        return f"{the_arc(arc)} leaves {tail}, where no clause arrives."

    return Task(
        "Free arcs",
        f"The gadget holds {name}. Mark every unused arc out of {listing(ports)}: the arcs it can lend.",
        "An unused arc is in neither triangle. Follow the arrowheads: t→x¹ enters x¹.",
        lambda answer: markable(shapes, arcs, answer, "matched"),
        exactly(free, wrong, f"These are the local out-degrees of {name}."),
        Answer.marking(free),
        f"The unused arcs are {listing(map(the_arc, free))}.",
    )


def _breakable(seed: int) -> VariableGadget | None:
    """A gadget that some packings make true and false at once, and others do not, if this seed gives one."""
    rng = Random(seed)
    negative, first, second = rng.sample(range(5), 3)
    tournament = transitive_tournament(6, 2, seed=seed)
    design = on_places(VariableGadget(tournament, negative, (first, second), rng.randint(1, 2)))
    fair = [slots for slots in design.ways if not design.lends_both(slots)]
    return design if fair and len(fair) < len(design.ways) else None


def lend_on_both_sides(rng: Random) -> Task:
    design = search(rng, _breakable)
    gadget = Design(design).variable_gadget(1)
    negative, *positive = gadget.at(design.ports)
    dummy_arcs = counted(design.dummy_arcs, "dummy arc")
    line = Line(gadget.vertices)

    def also(cycles: tuple[Cycle, ...]) -> None:
        def used_at(*ports: Vertex) -> list[Curve]:
            return [line.arc(arc, "fault") for cycle in cycles for arc in arcs_of(cycle) if arc[0] in ports]

        if len(gadget.free_heads(negative, cycles)) <= design.dummy_arcs:
            reason = f"That leaves {the_vertex(negative)} nothing beyond the {dummy_arcs}."
            raise MistakeError(reason, used_at(negative))
        if not any(gadget.free_heads(port, cycles) for port in positive):
            reason = f"That leaves {joined(map(the_vertex, positive))} no unused arc."
            raise MistakeError(reason, used_at(*positive))

    *_, never_both = design.conditions
    solution = gadget.copy_of(never_both.packing)
    either = joined(map(the_vertex, positive), last="or")
    return packing_task(
        "Break it",
        (
            f"This gadget has {dummy_arcs}. Show that it can be true and false at once: "
            f"pack two triangles that leave {the_vertex(negative)} more than {design.dummy_arcs} free, "
            f"and {either} one."
        ),
        "Each backward arc needs a middle vertex. Choose ones that take as few arcs out of the ports as you can.",
        gadget.tournament,
        solution,
        f"{joined(map(the_cycle, solution))} do it, so a literal and its negation could both borrow.",
        also,
        triangles_only=True,
        forward=True,
    )


EXERCISES = (choose_value, free_arcs, lend_on_both_sides)
