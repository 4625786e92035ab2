"""Pictures of a variable's copies, and of the places that its gadget has for wires."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...scene.draw import link, panel
from ...scene.figures import Chip, Part, Words, chips, extent, placed
from ...scene.hardness.names import Names
from ...scene.shapes import Area, Shape, shapes_of
from .machine import COPIES, Machine

UNDER_COPIES = COPIES + 16
BEND_ONWARD = -14  # of the arrows between the machine's copies
BEND_BACK = 34
COPY_SIZE = 136, 44
RING_BEND = 100  # shared among the arrows of a ring
PLACE_TEXT = 24
MARGIN = 12


def copy_id(i: int) -> str:
    return f"copy:{i}"


def _round(ring: Sequence[int]) -> list[tuple[int, int]]:
    """Each copy with the next."""
    return list(zip(ring, [*ring[1:], ring[0]], strict=True))


def ring_links(machine: Machine) -> list[Shape]:
    """An arrow for each clause that says that one copy of a variable implies the next."""
    arrows: list[Shape] = []
    for first, ring in machine.columns.items():
        if len(ring) == len(machine.names.copies[first]) > 1:
            at = {i: (machine.source[i][0], UNDER_COPIES) for i in ring}
            for i, following in _round(ring):
                bend = BEND_ONWARD if i < following else BEND_BACK
                arrows.append(link(f"ring:{i}", at[i], at[following], "packed", bend))
    return arrows


class Ring(NamedTuple):
    shapes: list[Shape]
    failing: list[Shape]  # the arrows from true to false


def ring_of(area: Area, names: Names, copies: Sequence[int], true: Collection[int]) -> Ring:
    """The copies of one variable, clockwise from the top."""
    turn = 2 * math.pi / len(copies)
    at = {i: area.at(0.5 + math.sin(turn * n) / 3, 0.5 - math.cos(turn * n) / 2.4) for n, i in enumerate(copies)}
    shapes: list[Shape] = []
    for i, following in _round(copies):
        role = "fault" if i in true and following not in true else "packed"
        shapes.append(link(f"implies:{i}", at[i], at[following], role, RING_BEND / len(copies), arrow=0.5))
        switch = Chip(f"{names.copy(i)}: true", "active") if i in true else Chip(f"{names.copy(i)}: false")
        shapes += placed(copy_id(i), switch, Area(*at[i], *at[i]).centre(*COPY_SIZE))
    _, middle, _ = area.columns(1, 1, 1)
    shapes += placed("copied", Words(f"the copies of {names.variable(copies[0])}", "note", scale=1.1), middle)
    return Ring(shapes, [shape for shape in shapes if shape.role == "fault"])


class Wiring(NamedTuple):
    shapes: list[Shape]
    places: list[Part]
    wires: list[Shape]


def wiring(area: Area, title: str, literals: Sequence[str], clauses: Mapping[int, str], ends: Sequence[int]) -> Wiring:
    """A gadget with a place for each of the `literals`. The wire of each clause goes to the place in `ends`."""
    top, _, bottom = area.inset(MARGIN).bands(1, 1, 1)
    _, gadget, _ = top.columns(1, 4, 1)
    entries = [Chip(literal, "broken" if ends.count(n) > 1 else "partner") for n, literal in enumerate(literals)]
    places = chips("place", gadget.bands(1, 4)[1], entries, size=PLACE_TEXT, spread=True)
    uses = chips("use", bottom, [Chip(words, "clause") for words in clauses.values()], spread=True)
    wires: list[Shape] = [
        link(f"use:{j}:wire", extent(use).middle, extent(places[end]).middle, "wire", arrow=0, weight=1.6)
        for j, use, end in zip(clauses, uses, ends, strict=False)
    ]
    return Wiring([*shapes_of(panel("gadget", title, gadget), places, uses, wires)], places, wires)
