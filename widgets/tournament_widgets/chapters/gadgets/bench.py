"""The workbench: one variable gadget to edit, with its ports, its slots and its contract."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle, arcs_of, sorted_arcs
from tournaments.paper import Construction, Design, Formula, Gadget

from ...scene.caption import of_vertices, pointing
from ...scene.draw import arc_id, vertex_id
from ...scene.frame import facts
from ...scene.hardness.board import BoardStage
from ...scene.shapes import Curve
from ...scene.words import some
from .drawing import BOARD, SIDE, Checklist, checklist, handle_id, handles
from .state import GadgetState

CLAUSES = {1: [1], 2: [1, -2], 3: [1, -2, 3]}
VARIABLES = "v₁", "v₂", "v₃"  # as in the paper, whose x is a port
EDIT_HINT = "Click an arc to reverse it, or a handle and then a vertex to move a port."


def one_clause(state: GadgetState, design: Design) -> Construction:
    return Construction(Formula([CLAUSES[state.literals]], VARIABLES), design)


class Workbench(BoardStage):
    def __init__(self, state: GadgetState) -> None:
        super().__init__(one_clause(state, state.design), state.tries)
        self.state = state
        self.gadget = self.built.variable_gadgets[0]

    def bench(self, packing: Sequence[Cycle] = (), current: str = "") -> Checklist:
        """The gadget with all its arcs and a packing, beside its contract. All of it can be edited.

        With the name of a `current` condition, the ports show their slots.
        """
        gadget = self.gadget
        ports = self.built.ports(gadget)
        self.headline = facts(f"{len(gadget.vertices)} vertices", some(self.design.dummy_arcs, "dummy arc"))
        self.show(gadget.vertices, area=BOARD)
        self.show_all_arcs([gadget])
        if current:
            self.show_slots(ports)
        for id in self.pay(packing):
            _, *sides = self.ids_of(id)
            self._offer_to_reverse(sides, arcs_of(self.packed[id]))
        self.lend_to_dummy(gadget, packing)

        contract = checklist(SIDE, self.design, current)
        self.put("bench", handles(self, ports, self.state.held), contract)
        self.offer({card.id: ("condition", number) for number, card in enumerate(contract.cards.values())}, ())
        self.offer({handle_id(number): ("port", number) for number in range(len(ports))}, ())
        invited = () if self.state.held is None else of_vertices(gadget.vertices)
        self.offer({vertex_id(v): ("vertex", v) for v in gadget.vertices}, invited)
        return contract

    def show_all_arcs(self, gadgets: Iterable[Gadget]) -> None:
        """Those inside these gadgets, and no others. In this step, a click reverses one."""
        self.hide_arcs()
        for gadget in gadgets:
            arcs = sorted_arcs(gadget.tournament, gadget.tournament.arcs)
            self.mark_arcs(arcs)
            self._offer_to_reverse(map(arc_id, arcs), arcs)

    def highlight(self, arcs: Sequence[Arc], role: str) -> list[Curve]:
        """Draw these arcs over the picture for one step. A click still reverses one."""
        curves = [replace(self.line.arc(arc, role), id=f"mark:{arc_id(arc)}") for arc in arcs]
        self.flash(curves)
        self._offer_to_reverse((curve.id for curve in curves), arcs)
        return curves

    def say_at_bench(self, name: str, caption: str, hint: str = EDIT_HINT) -> None:
        if self.state.held is not None:
            caption = pointing("Which vertex is to become this port?", {"this port": handle_id(self.state.held)})
            hint = "Click a vertex, or press Escape to let go."
        self.say(name, caption, hint)

    def _offer_to_reverse(self, ids: Iterable[str], arcs: Iterable[Arc]) -> None:
        self.offer({id: ("arc", *arc) for id, arc in zip(ids, arcs, strict=True)}, ())
