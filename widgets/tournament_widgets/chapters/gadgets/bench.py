"""The workbench: one variable gadget to edit, with its ports, its slots and its contract."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle, arcs_of, sorted_arcs
from tournaments.paper import Construction, Design, Formula

from ...scene.caption import mention
from ...scene.draw import arc_id, chip, region, text, vertex_id
from ...scene.frame import facts
from ...scene.hardness.board import BoardStage
from ...scene.shapes import CANVAS, Action, Box, Shape
from ...scene.words import some
from .state import GadgetState

CLAUSES = {1: [1], 2: [1, -2], 3: [1, -2, 3]}
CHECKLIST = {
    "paid": ("Paid", "a triangle for each backward arc"),
    "true": ("True", "can lend to x in two clauses"),
    "false": ("False", "can lend to ¬x"),
    "never both": ("Never both", "cannot lend to x and to ¬x"),
}
BENCH, SIDE = CANVAS.side_by_side(0.66)
EDIT_HINT = "Click an arc to reverse it, or a handle and then a vertex to move a port."


def one_clause(state: GadgetState, design: Design) -> Construction:
    return Construction(Formula([CLAUSES[state.literals]], "xyz"), design)


class Workbench(BoardStage):
    def __init__(self, state: GadgetState) -> None:
        super().__init__(one_clause(state, state.design), state.tries)
        self.state, self.gadget = state, self.built.variable_gadgets[0]

    def bench(self, packing: Sequence[Cycle] = (), current: str = "") -> None:
        """The gadget with all its arcs and a packing, beside its contract. All of it can be edited."""
        gadget, design = self.gadget, self.design
        self.headline = facts(f"{len(gadget.vertices)} vertices", some(design.dummy_arcs, "dummy arc"))
        self.show(gadget.vertices, area=BENCH._replace(bottom=BENCH.bottom - 36))
        arcs, ports = sorted_arcs(gadget.tournament, gadget.tournament.arcs), self.built.ports(gadget)
        self.arcs = dict.fromkeys(arcs, "")
        self.slotted = tuple(dict.fromkeys(ports)) if current else ()
        actions: dict[str, Action] = {arc_id(arc): ("arc", *arc) for arc in arcs}
        for id in self.pay(packing):
            sides = zip(self.ids_of(id)[1:], arcs_of(self.packed[id]), strict=True)
            actions |= {side: ("arc", *arc) for side, arc in sides}
        self.lend_to_dummy(gadget, packing)
        handles: list[Shape] = []
        for i, port in enumerate(ports):
            x = self.line.x[port] + (44 * i - 66 if i and ports[1] == ports[2] else 0)
            role = "active" if i == self.state.held else "badge-4"
            handles += chip(
                f"handle:{i}",
                "↔",
                (x, BENCH.bottom - 14),
                40,
                26,
                role,
                tip=f"Move this port for {self.literal_at(port)}",
            )
            actions[f"handle:{i}"] = "port", i
        actions |= {vertex_id(v): ("vertex", v) for v in gadget.vertices}
        actions |= {f"condition:{i}": ("condition", i) for i in range(len(CHECKLIST))}
        self.put("bench", [*handles, *self._checklist(current)])
        self.offer(actions, () if self.state.held is None else map(vertex_id, gadget.vertices))

    def say_at_bench(self, name: str, caption: str, hint: str = EDIT_HINT) -> None:
        if self.state.held is not None:
            caption = f"Which vertex is to become {mention('this port', [f'handle:{self.state.held}'])}?"
            hint = "Click a vertex, or press Escape to let go."
        self.say(name, caption, hint)

    def marks(self, arcs: Sequence[Arc], role: str) -> list[str]:
        """Draw these arcs over the picture for one step, and give their ids."""
        shapes = [replace(self.line.arc(arc, role), id=f"mark:{arc_id(arc)}") for arc in arcs]
        self.flash(shapes)
        self.offer({shape.id: ("arc", *arc) for shape, arc in zip(shapes, arcs, strict=True)}, ())
        return [shape.id for shape in shapes]

    def _checklist(self, current: str) -> list[Shape]:
        (x, _), left = SIDE.at(0.5, 0), SIDE.left
        shapes: list[Shape] = [region("contract", *SIDE), text("contract:label", "The contract", x, 32, 20, bold=True)]
        for i, condition in enumerate(self.design.conditions):
            y, (title, words), own = 94 + 74 * i, CHECKLIST[condition.name], f"condition:{i}"
            look = "kept" if condition.name == current else "vertex"
            shapes += [
                Box(id=own, role=look, x=x, y=y, w=SIDE.width - 16, h=64, tip=title),
                text(
                    own + ":mark",
                    "yes" if condition.holds else "no",
                    left + 38,
                    y,
                    20,
                    "good" if condition.holds else "bad",
                    bold=True,
                ),
                text(own + ":label", title, left + 70, y - 13, 19, anchor="start", bold=True),
                text(own + ":words", words, left + 70, y + 14, 16, "note", "start"),
            ]
        verdict = "This gadget works." if self.design.works else "It fails the contract."
        return [*shapes, text("verdict", verdict, x, 392, 21, "good" if self.design.works else "bad", bold=True)]
