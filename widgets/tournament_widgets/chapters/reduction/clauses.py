"""Why a clause must borrow from a variable, and why the dummy arcs make that mean a true literal."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import fill, paid_inside

from ...scene.board import Board, the_gadget
from ...scene.caption import the_arc, the_arcs, the_cycle, the_cycles, the_vertex
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.slots import slot_arcs, the_slots
from ...scene.words import counted, joined
from .teller import CLAUSES, DUMMY, Clause, Teller


def clause_frames(teller: Teller, clause: Clause) -> Iterator[Frame]:
    built, c, u = teller.built, clause.tail, len(clause.arcs)
    ends = joined(f"{clause.literal(place)} to {the_vertex(port)}" for place, port in enumerate(clause.ports))
    caption = (
        f"Now {clause.said} as it is built: three vertices, and from {the_vertex(c)} "
        f"{the_arcs('a backward arc for each literal', clause.arcs)}. Each goes to a port of its variable: {ends}."
    )
    if u == 1:
        caption += " (Clauses of one literal are our addition to the paper.)"
    board = Board(built, clause.vertices)
    yield teller.frame("clause", CLAUSES, caption, teller.board(board, {}), "Where do a clause's arcs go?")

    _, z = arc = clause.arcs[0]
    gadget = built.gadget_of[z]
    borrowed = fill(built, gadget, clause.literals[0] > 0).lend(arc)
    out, own = (z, borrowed[1]), paid_inside(built, [arc]) if u > 1 else ()
    roles = dict.fromkeys((a for t in (borrowed, *own) for a in arcs_of(t)), "forward") | {arc: "unpaid", out: "free"}
    into = (
        f"{the_arcs('one into', [arcs_of(own[0])[1]])} {the_vertex(c)}"
        if own
        else f"one into {the_vertex(c)}, which has none"
    )
    roles |= {(t[1], t[2]): "free" for t in own}
    caption = (
        f"With detours closed, a path that pays {the_arc(arc)} stays in these two gadgets. It cannot jump straight "
        f"across, since that arc points back. So it needs an arc inside a gadget: {the_arcs('one out of', [out])} "
        f"{the_vertex(z)}, or {into}."
    )
    shapes = teller.board(Board(built, [*clause.gadget.vertices, *gadget.vertices]), roles)
    yield teller.frame("inner-arc", CLAUSES, caption, shapes, "Which ways are left to pay a literal's arc?")

    yield _borrow_frame(teller, clause, "")
    own_clauses = (Clause(built, j) for j in range(1, len(built.normal.unpadded.clauses) + 1))
    other = next((other for other in own_clauses if len(other.arcs) != u), None)
    if other:
        opening = f"With {counted(len(other.arcs), 'literal')}, {other.said} sends its arcs from another vertex. "
        yield _borrow_frame(teller, other, opening)


def _borrow_frame(teller: Teller, clause: Clause, opening: str) -> Frame:
    built, c, last = teller.built, clause.tail, clause.arcs[-1]
    inward = slot_arcs(clause.gadget, c)
    slots_in = the_slots(f"only {counted(len(inward), 'arc')}", inward) if inward else "no arc"
    caption = (
        f"{opening}{the_vertex(c)} sends {counted(len(clause.arcs), 'arc')} back, but has {slots_in} coming in from "
        f"its own gadget. So one is always left over, here {the_arc(last)}. The clause must borrow a slot from the "
        "port of one of its literals."
    )
    roles = roles_of(paid_inside(built, clause.arcs[:-1]), "packed") | {last: "unpaid"}
    shapes = teller.board(Board(built, clause.vertices), roles, slots_at=[c], clause=clause)
    return teller.frame("borrow", CLAUSES, caption, shapes, "How many of its arcs can a clause pay by itself?")


def dummy_frames(teller: Teller) -> Iterator[Frame]:
    built, gadget, d = teller.built, teller.gadget, teller.design.dummy_arcs
    bar, true, false = built.ports(gadget)[0], fill(built, gadget, True), fill(built, gadget, False)
    every_slot, label = slot_arcs(gadget, bar), teller.label(gadget)
    values = {gadget.index: True}
    free = dict.fromkeys(every_slot, "free")
    if not d:
        caption = (
            f"This gadget needs no dummy arcs. When {label} is true, its own triangles take "
            f"{the_slots('every slot', every_slot)} of {the_vertex(bar)}, so a negative literal cannot borrow."
        )
        shapes = _scene(teller, gadget.vertices, free | roles_of(true.inner, "packed"), values)
        yield teller.frame("no-dummy", DUMMY, caption, shapes)
        return

    left = [(bar, triangle[1]) for triangle in true.on_dummy_arcs]
    roles, shown = free | roles_of(true.inner, "packed"), list[Vertex](gadget.vertices)
    caption = (
        f"One flaw remains. Even when {label} is true, {the_vertex(bar)} has "
        f"{the_slots(counted(d, 'free slot'), left)}. "
    )
    if teller.clause and bar in teller.clause.ports:
        wrong = (*left[0], teller.clause.tail)
        roles, shown = roles | roles_of([wrong], "current"), [*shown, *teller.clause.gadget.vertices]
        caption += (
            f"So the false literal {teller.clause.literal(teller.clause.ports.index(bar))} could borrow one: "
            f"{the_cycle(wrong)}."
        )
    else:
        caption += "A negative literal could borrow one, though it is false."
    yield teller.frame(
        "flaw", DUMMY, caption, _scene(teller, shown, roles, values), "Does a true variable refuse a negative literal?"
    )

    dummy, shown = built.dummy, [*gadget.vertices, *built.dummy.vertices]
    arcs = [(tail, bar) for tail in dummy.vertices[:d]]
    roles = free | roles_of([*true.inner, dummy.vertices], "packed") | dict.fromkeys(arcs, "unpaid")
    caption = (
        f"The cure: {the_gadget(built, dummy, 'a dummy gadget')} sends {the_arcs(counted(d, 'dummy arc'), arcs)} to "
        f"each negative port. Paying its own backward arc takes {the_cycles('all its inner arcs', [dummy.vertices])}, "
        "so it has none to pay those with. It has to borrow."
    )
    yield teller.frame("dummy", DUMMY, caption, _scene(teller, shown, roles, values), "What could use up those slots?")

    roles = roles_of([*true.inner, dummy.vertices, *true.on_dummy_arcs], "packed")
    caption = (
        f"So {the_cycles('the dummy arcs are paid', true.on_dummy_arcs)} through {the_vertex(bar)}. When {label} is "
        f"true, that fills {the_slots('every slot', every_slot)} there, and the negative literal gets nothing."
    )
    focus = roles_of(true.on_dummy_arcs, "")
    yield teller.frame("dummy-true", DUMMY, caption, _scene(teller, shown, roles, values, focus))

    spare = [(bar, head) for head in false.spare[bar]]
    roles = free | roles_of([*false.inner, dummy.vertices, *false.on_dummy_arcs], "packed")
    caption = (
        f"When {label} is false, {the_arc(spare[0])} is free as well, so {the_slots('a slot', spare)} is left after "
        "the dummy arcs. Now a port can lend only if its literal is true."
    )
    shapes = _scene(teller, shown, roles, {gadget.index: False}, {*spare, *roles_of(false.inner, "")})
    yield teller.frame("dummy-false", DUMMY, caption, shapes, "And when the variable is false?")


def _scene(
    teller: Teller,
    shown: Iterable[Vertex],
    roles: Mapping[Arc, str],
    values: Mapping[int, bool],
    focus: Collection[Arc] | None = None,
) -> list[Shape]:
    """One variable with a value that is only supposed, and the slots of its negative port."""
    shapes = Board(teller.built, shown).shapes(roles, focus, values, teller.built.ports(teller.gadget)[:1])
    return teller.strip() + [replace(shape, action=()) if shape.action[:1] == ("flip",) else shape for shape in shapes]
