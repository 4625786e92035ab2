"""Slots: a square for each arc that a port or a clause could pay with, filled when a cycle holds that arc."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from tournaments.core import Arc, Cycle, Vertex, arc_text, arcs_of, sub
from tournaments.paper import DELTAS, PACKINGS, PAPERS, Gadget, VariableGadget

from .caption import mention
from .draw import arc_id, caption_of, chip, region, text
from .shapes import WIDTH, Box, Point, Shape
from .style import family

TABLE_ROWS = 7


def slot_id(arc: Arc) -> str:
    return "slot:" + arc_id(arc)


def the_slots(words: str, arcs: Sequence[Arc]) -> str:
    return mention(words, map(slot_id, arcs))


def slot_arcs(gadget: Gadget, vertex: Vertex) -> list[Arc]:
    """The forward arcs inside its gadget that leave a port, or enter a clause's vertex."""
    place, others = gadget.vertices.index(str(vertex)), gadget.vertices
    arcs = [(vertex, v) for v in others[place + 1 :]] if gadget.kind == "V" else [(v, vertex) for v in others[:place]]
    return [arc for arc in arcs if gadget.tournament.has_arc(*arc)]


def slot_rows(
    gadgets: Mapping[Vertex, Gadget], roles: Mapping[Arc, str], x: Mapping[Vertex, float], y: float
) -> list[Shape]:
    """The slots under each of these vertices, as large as they can be while the rows stay apart and on the canvas."""
    rows = [(0, 0), *sorted((x[v], len(slot_arcs(gadget, v))) for v, gadget in gadgets.items()), (WIDTH, 0)]
    size = min(28, *(2 * (x2 - x1) / (n1 + n2 + 0.6) for (x1, n1), (x2, n2) in pairwise(rows))) - 2
    return [shape for v, gadget in gadgets.items() for shape in _slots(gadget, v, roles, (x[v], y), size)]


def _slots(gadget: Gadget, vertex: Vertex, roles: Mapping[Arc, str], at: Point, size: float) -> list[Shape]:
    """A row about `at`. A slot bears the name of the other end of its arc."""
    arcs, shapes = slot_arcs(gadget, vertex), list[Shape]()
    for i, arc in enumerate(arcs):
        role = {"packed": "slot-taken", "current": "slot-lent"}.get(family(roles.get(arc, "")), "slot-free")
        own = (arc_id(arc),)
        box = Box(
            id=slot_id(arc), role=role, x=at[0] + (size + 2) * (i - (len(arcs) - 1) / 2), y=at[1], w=size, h=size,
            radius=4, tags=own, lights=own, tip=f"{arc_text(arc)}: {'free' if role == 'slot-free' else 'taken'}",
        )  # fmt: skip
        other = str(arc[1] if arc[0] == vertex else arc[0]).removesuffix(sub(gadget.index))
        shapes += [box, caption_of(box, other, 0.62 * size)] if size >= 19 else [box]
    return shapes


def way_name(design: VariableGadget, gadget: Gadget, packing: Sequence[Cycle]) -> str:
    """The paper's name for this packing of its gadget, or else ""."""
    if design.tournament != PAPERS.tournament:
        return ""
    named = {name: {gadget.at(DELTAS[delta]) for delta in deltas} for name, deltas in PACKINGS.items()}
    return next((name for name, triangles in named.items() if triangles == set(packing)), "")


def meaning(design: VariableGadget, gadget: Gadget, packing: Sequence[Cycle]) -> str:
    """What a packing that pays the gadget's backward arcs can lend, in a word or two."""
    negative, first, second = (len(gadget.free_heads(port, packing)) for port in gadget.at(design.ports))
    if not set(gadget.backward_arcs) <= {arc for cycle in packing for arc in arcs_of(cycle)}:
        return "unpaid"
    if negative < design.dummy_arcs:
        return "too few"
    if negative > design.dummy_arcs:
        return "both!" if first or second else "false"
    return "true" if first or second else "neither"


def ways_table(
    design: VariableGadget, gadget: Gadget, packings: Sequence[Sequence[Cycle]], current: int | None, title: str
) -> list[Shape]:
    """At the right of the canvas: a row for each packing, with the free arcs that it leaves each port."""
    ports, rows = list(dict.fromkeys(gadget.at(design.ports))), packings[:TABLE_ROWS]
    height = min(50, 290 / len(rows))
    bottom = 104 + height * len(rows)
    shapes: list[Shape] = [
        region("table", 640, 8, 996, bottom + 34),
        text("table:label", title, 818, 32, 18, bold=True, room=340),
    ]
    shapes += [
        text(f"port:{i}", str(port).removesuffix(sub(gadget.index)), 770 + 50 * i, 78, 20)
        for i, port in enumerate(ports)
    ]
    shapes.append(text("reads", "reads as", 946, 78, 16, "note"))
    for row, packing in enumerate(rows):
        y, name = 100 + height * (row + 0.5), way_name(design, gadget, packing) or f"way {row + 1}"
        role = "kept" if row == current else "vertex"
        shapes += chip(f"row:{row}", name, (692, y), 80, min(34, height - 4), role, action=("row", row), tip=name)
        for i, port in enumerate(ports):
            shapes.append(text(f"free:{row}:{i}", str(len(gadget.free_heads(port, packing))), 770 + 50 * i, y, 20))
        word = meaning(design, gadget, packing)
        shapes.append(text(f"reads:{row}", word, 946, y, 18, "good" if word in ("true", "false") else "bad", bold=True))
    note = f"{design.dummy_arcs} at x̄ will go to dummy arcs" if design.dummy_arcs else "free arcs at each port"
    if len(packings) > len(rows):
        note = f"and {len(packings) - len(rows):,} more"
    return [*shapes, text("table:note", note, 818, bottom + 14, 15, "note")]
