"""A variable gadget: why it pays its own arcs, and why what is left over is true or false."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tournaments.core import Cycle

from ...scene.board import Board, the_gadget
from ...scene.caption import mention, the_arc, the_arcs, the_cycles, the_vertex
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of
from ...scene.shapes import Shape
from ...scene.slots import slot_arcs, slot_rows, the_slots, way_name, ways_table
from ...scene.words import counted, joined, some
from .teller import VARIABLES, Teller


def variable_frames(teller: Teller) -> Iterator[Frame]:
    built, gadget, design = teller.built, teller.gadget, teller.design
    ports = list(dict.fromkeys(built.ports(gadget)))
    tail, head = arc = gadget.backward_arcs[-1]
    outside = built.gadgets[gadget.index].vertices[0]
    out, back = (head, outside), (outside, tail)
    caption = (
        f"Each variable gets a gadget; {the_gadget(built, gadget, 'this one')} has "
        f"{the_arcs(counted(len(gadget.backward), 'backward arc'), gadget.backward_arcs)}. They can only be paid "
        f"inside it. A forward path for {the_arc(arc)} that {the_arcs('stepped out', [out])} would be past "
        f"{the_vertex(tail)} already, and could not {the_arcs('come back', [back])}."
    )
    shapes = teller.board(Board(built, [*gadget.vertices, outside]), {out: "ghost", back: "ghost", arc: "unpaid"})
    yield teller.frame("variable", VARIABLES, caption, shapes, "Could a gadget's backward arc be paid from outside?")

    board = Board(built, gadget.vertices)
    every_slot = [arc for port in ports for arc in slot_arcs(gadget, port)]
    caption = (
        f"Clauses will send their arcs to the ports: {the_vertex(ports[0])} for the negative literal, "
        f"{joined(map(the_vertex, ports[1:]))} for the positive ones. Each arc from a port into the gadget is drawn "
        f"again as {the_slots('a slot', every_slot)}. A free slot is something to lend."
    )
    yield teller.frame(
        "ports", VARIABLES, caption, teller.board(board, dict.fromkeys(every_slot, "free"), slots_at=ports)
    )

    for value in (True, False):
        way = gadget.copy_of(design.way(value))
        roles = dict.fromkeys(every_slot, "free") | roles_of(way, "packed")
        negative, positive = (
            [arc for port in side for arc in slot_arcs(gadget, port) if roles[arc] == "free"]
            for side in (ports[:1], ports[1:])
        )
        name = way_name(design, gadget, way)
        triangles = the_cycles(f"these triangles, {name}" if name else "these triangles", way)
        left = the_slots(some(len(negative), "free slot"), negative or slot_arcs(gadget, ports[0]))
        bar = f"{left} at {the_vertex(ports[0])}"
        if value:
            caption = (
                f"Pay with {triangles}. That leaves {the_slots('a slot for each positive literal', positive)}, and "
                f"{bar}. Call this true."
            )
        else:
            taken = [arc for port in ports[1:] for arc in slot_arcs(gadget, port)]
            caption = (
                f"Or pay with {triangles}. Now {the_slots('every positive slot', taken)} is taken, but that leaves "
                f"{bar}. Call this false."
            )
        shapes = teller.board(board, roles, slots_at=ports)
        yield teller.frame(
            "true" if value else "false",
            VARIABLES,
            caption,
            shapes,
            "Which slots do the gadget's own triangles leave free?",
        )

    ways = [
        gadget.copy_of(way)
        for _, way in sorted(design.ways.items(), key=lambda item: (item[0].negative, -sum(item[0])))
    ]
    caption = (
        f"{mention('The table', ['table'])} lists what any choice of triangles can leave. The two values compete for "
        f"the same arcs: {the_vertex(ports[0])} gains a slot only when "
        f"{the_cycles('the triangles', [*gadget.copy_of(design.way(False))])} run through the positive ports. So no "
        "gadget is true and false at once."
    )
    shapes = beside_table(teller, ways, gadget.copy_of(design.way(False)), "Free slots")
    yield teller.frame("never-both", VARIABLES, caption, shapes, "Can a gadget be true and false at once?")


def beside_table(teller: Teller, ways: Sequence[Sequence[Cycle]], shown: Sequence[Cycle], title: str) -> list[Shape]:
    """The gadget with one packing in it, beside the table of all."""
    gadget, ports = teller.gadget, dict.fromkeys(teller.built.ports(teller.gadget))
    line = Line(gadget.vertices, (0, 20, 620, 350), above=0.5)
    roles = {arc: "free" for port in ports for arc in slot_arcs(gadget, port)} | roles_of(shown, "packed")
    shapes = Picture(gadget.tournament, layout=line).shapes(roles, dict.fromkeys(ports, "partner"))
    shapes += slot_rows(dict.fromkeys(ports, gadget), roles, line.x, 390)
    table = ways_table(teller.design, gadget, ways, ways.index(shown) if shown in ways else None, title)
    return shapes + [replace(shape, action=()) for shape in table]
