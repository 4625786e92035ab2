"""From an assignment to a packing, and what goes wrong when the assignment breaks a clause."""

from collections.abc import Iterator
from dataclasses import replace

from tournaments.core import Arc, arcs_of
from tournaments.paper import Witness, attempt, between, build_witness

from ...scene.board import Board
from ...scene.caption import mention, the_arc, the_cycle, the_cycles
from ...scene.draw import vertex_id
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.slots import slot_arcs, the_slots
from ...scene.words import agree, counted, every, joined
from .ledger import KINDS
from .paying import tried_roles, tried_vertices, tried_words
from .teller import PACK, Clause, Teller
from .whole import whole_tournament


def packing_frames(teller: Teller) -> Iterator[Frame]:
    built, witness, gadget, totals = teller.built, teller.witness, teller.gadget, teller.totals
    teller.paid = (*totals[:3], 0)
    own = [*witness.in_gadgets[gadget.index - 1], *witness.on_dummy_arcs[gadget.index - 1], witness.dummy]
    ports = built.ports(gadget)
    roles = {arc: "free" for port in ports for arc in slot_arcs(gadget, port)} | roles_of(own, "packed")
    spare = [arc for arc, role in roles.items() if role == "free"]
    caption = (
        f"Now pack by the values shown. Latin squares pay the bands. {teller.label(gadget)} is "
        f"{str(teller.values[gadget.index]).lower()}, which decides {the_cycles('its triangles', own[:-1])} and leaves "
        f"{the_slots(counted(len(spare), 'slot'), spare)} to lend. The other variables do likewise, so only literal "
        "arcs are unpaid."
    )
    shapes = teller.board(
        Board(built, [*gadget.vertices, *built.dummy.vertices]), roles, values=teller.values, slots_at=ports
    )
    yield teller.frame("pack-variables", PACK, caption, shapes).hinted("Click a variable to flip it.")
    if teller.clause:
        yield _clause_frame(teller, teller.clause)

    stranded = [payment.stranded for payment in witness.payments if payment.stranded]
    teller.paid = (*totals[:3], totals[3] - len(stranded))
    shapes, arcs = whole_tournament(teller, KINDS, stranded)
    if stranded:
        lost = mention(counted(len(stranded), "arc"), (shape.id for shape in shapes if shape.role == "unpaid"))
        caption = (
            "Every clause with a true literal does the same. But these values break "
            f"{counted(len(stranded), 'clause')} "
        )
        caption += (
            f"({agree(len(stranded), 'number', 'numbers')} {joined(teller.broken)}), so {lost} "
            f"{agree(len(stranded), 'stays', 'stay')} unpaid. "
        )
        found = teller.state.found
        caption += (
            "All values break some clause: the formula is unsatisfiable." if found and found.unsatisfiable else ""
        )
    else:
        caption = (
            "Every clause has a true literal to borrow from, so "
            f"{mention(every(built.threshold, 'backward arc'), arcs)} are paid. A satisfying assignment gives a "
            "packing of threshold size."
        )
    frame = teller.frame(
        "pack-all", PACK, caption.strip(), teller.strip(teller.values) + shapes, "Is the threshold reached?"
    )
    yield frame.hinted("Click a variable or a literal of the open clause to flip it.")
    if teller.clause:
        yield _stranded_frame(teller, teller.clause)
        teller.paid = (*totals[:3], totals[3] - len(stranded))


def _clause_frame(teller: Teller, clause: Clause) -> Frame:
    built, witness = teller.built, teller.witness
    payment = witness.payments[clause.number - 1]
    teller.paid = (*teller.totals[:3], len(payment.triangles))
    roles = _filling(witness, clause)
    inside = [triangle for triangle in payment.triangles if built.gadget_of[triangle[1]] is clause.gadget]
    caption = (
        f"By itself, {clause.said} pays {the_cycles(counted(len(inside), 'arc'), inside) if inside else 'no arc'}. "
    )
    if payment.payer is None:
        roles[clause.arcs[-1]] = "unpaid"
        caption += f"No literal is true, so no port has a slot to lend, and {the_arc(clause.arcs[-1])} is stranded."
        shown = clause.vertices
    else:
        borrowed = payment.triangles[-1]
        roles |= roles_of([borrowed], "current")
        caption += (
            f"Its true literal {clause.literal(payment.payer)} lends {the_slots('a slot', arcs_of(borrowed)[:1])} for "
            f"the last: {the_cycle(borrowed)}."
        )
        shown = [*clause.vertices, borrowed[1]]
    focus = {*roles_of(payment.triangles, ""), *clause.arcs}
    shapes = teller.board(Board(built, shown), roles, focus, teller.values, [*clause.ports, clause.tail])
    return teller.frame("pack-clause", PACK, caption, shapes, "Can the clause pay all its arcs?").hinted(
        "Click a variable to flip it."
    )


def _filling(witness: Witness, clause: Clause) -> dict[Arc, str]:
    """The clause's own triangles, and the slots that other triangles hold at its ports."""
    own = witness.payments[clause.number - 1].triangles
    slots = {arc for port in clause.ports for arc in slot_arcs(clause.built.gadget_of[port], port)}
    held = (arc for triangle in witness.triangles for arc in arcs_of(triangle) if arc in slots)
    return dict.fromkeys(held, "packed") | roles_of(own, "packed")


def _stranded_frame(teller: Teller, clause: Clause) -> Frame:
    """The clause with every literal false. The reader picks a vertex to pay the stranded arc through."""
    built, values = teller.built, clause.falsified(teller.values)
    witness = build_witness(built, values)
    teller.paid = (*teller.totals[:3], teller.totals[3] - sum(p.stranded is not None for p in witness.payments))
    c, z = stranded = clause.arcs[-1]
    gadget, roles = built.gadget_of[z], _filling(witness, clause) | {stranded: "unpaid"}
    wanted = [*slot_arcs(gadget, z), *slot_arcs(clause.gadget, c)]
    holders = [triangle for triangle in witness.triangles if set(arcs_of(triangle)).intersection(wanted)]
    detours = [v for v in between(built, stranded)[:40] if built.has_arc(z, v) and built.has_arc(v, c)]
    shown = [*clause.vertices, *gadget.vertices, *(v for holder in holders for v in holder), *detours[:1]]
    roles |= roles_of(holders, "packed")
    focus = {stranded, *roles_of(holders, "")}
    opening = (
        f"No literal of {clause.said} is true."
        if values == teller.values
        else f"Suppose instead that no literal of {clause.said} is true."
    )
    caption = f"{opening} To be paid, {the_arc(stranded)} wants one of {the_slots('these slots', wanted)}. "
    caption += f"Each is held by {the_cycles('a triangle', holders)} that pays some other backward arc."
    if others := teller.totals[3] - teller.paid[3] - 1:
        caption += f" These values break {counted(others, 'other clause')} too."
    hint = "Try it: click a vertex to pay the arc through."
    if teller.state.tried in built.gadget_of and teller.state.tried not in stranded:
        tried = attempt(built, witness.triangles, stranded, teller.state.tried)
        roles, focus = roles | tried_roles(built, tried), set(tried_roles(built, tried))
        shown += tried_vertices(tried)
        caption, hint = f"You try to pay {the_arc(stranded)}. {tried_words(built, tried)}", "Try another vertex."
    shapes = teller.board(Board(built, shown), roles, focus, values, [*clause.ports, c])
    middles = {vertex_id(v): v for v in shown if v not in stranded}
    shapes = [replace(shape, action=("try", middles[shape.id])) if shape.id in middles else shape for shape in shapes]
    return teller.frame("stranded", PACK, caption, shapes, "What if no literal of the clause is true?").hinted(hint)
