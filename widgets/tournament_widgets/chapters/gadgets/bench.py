"""The workbench: one variable gadget to edit, with its ports, its slots and its contract."""

from collections.abc import Collection, Mapping, Sequence

from tournaments.core import Arc, Cycle, arcs_of, sub
from tournaments.paper import DELTAS, PAPERS

from ...scene.draw import arc_id, chip, region, text
from ...scene.layouts import Line
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Box, Shape
from ...scene.slots import slot_arcs, slot_rows
from .state import GadgetState

PORTS = ("x̄", "x¹", "x²")
CHECKLIST = {
    "paid": ("Paid", "a triangle for each backward arc"),
    "true": ("True", "lends to both positive literals"),
    "false": ("False", "lends to the negative literal"),
    "never both": ("Never both", "no packing lends on both sides"),
}


class Workbench:
    def __init__(self, state: GadgetState) -> None:
        self.state, self.design, self.gadget = state, state.design.variable, state.gadget
        self.ports = self.gadget.at(self.design.ports)
        self.triangles = self.gadget.triangles()
        self.line = Line(self.gadget.vertices, (0, 4, 624, 296), above=0.42)
        self.picture = Picture(self.gadget.tournament, View(forward=True), self.line, verbs=["arc", "vertex"])

    def shapes(self, packing: Sequence[Cycle] = (), more: Mapping[Arc, str] | None = None) -> list[Shape]:
        """The gadget with a packing in it. Under each port stand its slots, and a handle to move it by."""
        gadget, line, ports = self.gadget, self.line, dict.fromkeys(self.ports)
        free = {arc: "free" for port in ports for arc in slot_arcs(gadget, port)} if packing else {}
        roles = free | roles_of(packing, "packed")
        shapes = self.picture.shapes(roles | dict(more or {}), dict.fromkeys(ports, "partner"))
        shapes += slot_rows(dict.fromkeys(ports, gadget), roles, line.x, 312)
        shared = self.ports[1] == self.ports[2]
        for i, port in enumerate(self.ports):
            x = line.x[port] + (38 * i - 57 if shared and i else 0)
            role, tip = "active" if i == self.state.held else "badge-4", f"Move the port {PORTS[i]}"
            shapes += chip(f"handle:{i}", "¬v" if i == 0 else "v", (x, 345), 36, 26, role, action=("port", i), tip=tip)
        return shapes

    def triangle_chips(self, chosen: Collection[Cycle]) -> list[Shape]:
        shapes, count = list[Shape](), len(self.triangles)
        columns = 4 if count <= 8 else 7
        w, h = 620 / columns, 34 if count <= 8 else 23
        for i, triangle in enumerate(self.triangles):
            across = i % columns - (min(columns, count) - 1) / 2
            at = 312 + w * across, (404 if count <= 4 else 367 + h / 2) + (h + 2) * (i // columns)
            words = " ".join(str(v).removesuffix(sub(1)) for v in triangle)
            if self.design.tournament == PAPERS.tournament:
                words = (
                    f"{next(name for name, places in DELTAS.items() if self.gadget.at(places) == triangle)}: {words}"
                )
            lights, role = tuple(map(arc_id, arcs_of(triangle))), "kept" if triangle in chosen else "vertex"
            shapes += chip(f"triangle:{i}", words, at, w - 8, h, role, action=("triangle", i), lights=lights, tip=words)
        return shapes

    def checklist(self, current: str = "") -> list[Shape]:
        """The contract, as it stands for this gadget. A click on a line shows its witness."""
        shapes: list[Shape] = [
            region("contract", 640, 8, 996, 400),
            text("contract:label", "The contract", 818, 32, 18, bold=True),
        ]
        for i, condition in enumerate(self.design.conditions):
            y, (title, words) = 88 + 70 * i, CHECKLIST[condition.name]
            own, role = f"condition:{i}", "good" if condition.holds else "bad"
            look = "kept" if condition.name == current else "vertex"
            shapes += [
                Box(
                    id=own,
                    role=look,
                    x=818,
                    y=y,
                    w=336,
                    h=60,
                    action=("condition", i),
                    tip=f"{title}: {condition.reason}",
                ),
                text(own + ":mark", "yes" if condition.holds else "no", 682, y, 20, role, bold=True),
                text(own + ":label", title, 714, y - 12, 19, anchor="start", bold=True),
                text(own + ":words", words, 714, y + 13, 16, "note", "start"),
            ]
        verdict = "This gadget works." if self.design.works else "It fails the contract."
        return [*shapes, text("verdict", verdict, 818, 366, 20, "good" if self.design.works else "bad", bold=True)]
