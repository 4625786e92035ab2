"""From a packing to an assignment, for triangles and then for cycles of any length."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle
from tournaments.paper import Construction, Gadget, fill, inner_cycles, read_values, shortcut

from ...scene.board import Board, the_gadget
from ...scene.caption import mention, the_arc, the_cycle, the_cycles, the_vertex
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.slots import slot_arcs, the_slots, way_name
from ...scene.words import counted, joined, some
from .teller import CYCLES, READ, Clause, Teller
from .variables import beside_table
from .whole import whole_tournament


def reading_frames(teller: Teller, clause: Clause) -> Iterator[Frame]:
    built, found = teller.built, teller.state.found
    if found is None or found.triangles is None:
        caption = "For the converse we need a packing that was not made from values. "
        caption += "A solver is looking for one." if found is None else "The solver was stopped before it found one."
        frame = teller.frame("found", READ, caption, teller.strip() + whole_tournament(teller)[0])
        yield frame.hinted("Press Satisfy to search again.") if found else frame
        return
    packing = found.triangles
    payer = {built.paid_by(triangle)[0]: triangle for triangle in packing}
    unpaid = [arc for arc in built.crossing_arcs if arc not in payer]
    teller.paid = (*teller.totals[:3], teller.totals[3] - len(unpaid))
    inside, values = inner_cycles(built, packing), read_values(built, packing)
    gadgets = _samples(teller, inside)
    board, roles = Board(built, [v for gadget in gadgets for v in gadget.vertices]), dict[Arc, str]()
    for gadget in gadgets:
        roles |= dict.fromkeys(slot_arcs(gadget, built.ports(gadget)[0]), "free") | roles_of(inside[gadget], "packed")
    known: dict[int, bool | None] = dict.fromkeys((gadget.index for gadget in gadgets), None)

    def picture(focus: Collection[Arc] | None = None) -> list[Shape]:
        shapes = board.shapes(roles, focus, known, [built.ports(gadget)[0] for gadget in gadgets])
        return teller.strip() + [
            replace(shape, action=()) if shape.action[:1] == ("flip",) else shape for shape in shapes
        ]

    caption = "Now the converse. Forget your values. A solver that saw only the tournament has paid "
    caption += f"all but {counted(len(unpaid), 'literal arc')}. " if unpaid else "every backward arc. "
    own = [triangle for gadget in gadgets for triangle in inside[gadget]]
    caption += (
        f"Here are {the_cycles('the triangles that it chose for', own)} {joined(map(teller.label, gadgets))}. The "
        "slots "
        "that those leave spell values."
    )
    yield teller.frame("found", READ, caption, picture())

    d = teller.design.dummy_arcs
    for gadget in gadgets:
        bar = built.ports(gadget)[0]
        free = [(bar, head) for head in gadget.free_heads(bar, inside[gadget])]
        known[gadget.index] = value = values[gadget.index]
        name = way_name(teller.design, gadget, inside[gadget])
        left = the_slots(some(len(free), "slot"), free or slot_arcs(gadget, bar))
        caption = (
            f"{the_cycles(name + ' leaves' if name else 'These triangles leave', inside[gadget])} {left} at "
            f"{the_vertex(bar)}"
        )
        if value:
            caption += ", and the dummy arcs, not drawn here, take as many." if d else "."
            caption += f" The negative literal cannot borrow, so read {teller.label(gadget)} as true."
        else:
            caption += ", more than the dummy arcs need. " if d else ". "
            caption += f"Then no positive port has one, so read {teller.label(gadget)} as false."
        focus = {*free, *roles_of(inside[gadget], "")}
        yield teller.frame(
            "read", READ, caption, picture(focus), f"Is {teller.label(gadget)} true or false in this packing?"
        )

    whole = (Clause(built, j) for j in range(1, built.m + 1))
    clause = next(own for own in (clause, *whole) if all(arc in payer for arc in own.arcs))
    triangles = [payer[arc] for arc in clause.arcs]
    place = next(i for i, triangle in enumerate(triangles) if built.gadget_of[triangle[1]].kind == "V")
    caption = (
        f"A clause with all its arcs paid has borrowed: {clause.said} did so in {the_cycle(triangles[place])}. Only a "
        f"true literal lends, so {clause.literal(place)} is true. "
    )
    if unpaid:
        caption += "A packing that paid every arc would satisfy every clause"
        caption += ", so here there is none." if found.unsatisfiable else "."
    else:
        caption += "That goes for every clause, so the values read off satisfy the formula."
    roles = roles_of(triangles, "packed") | roles_of([triangles[place]], "current")
    board = Board(built, [*clause.vertices, *(v for triangle in triangles for v in triangle)])
    shapes = teller.board(board, roles, values=values, clause=clause)
    yield teller.frame("satisfied", READ, caption, shapes, "Why do these values satisfy the clause?")


def _samples(teller: Teller, inside: Mapping[Gadget, Sequence[Cycle]]) -> list[Gadget]:
    """Up to three gadgets that are packed in different ways, or two if they are large."""
    by_way: dict[frozenset[tuple[int, ...]], Gadget] = {}
    for gadget in teller.built.variable_gadgets[: len(teller.built.normal.unpadded.variables) or 1]:
        by_way.setdefault(frozenset(tuple(map(gadget.tournament.position, t)) for t in inside[gadget]), gadget)
    return list(by_way.values())[: 3 if len(teller.gadget.vertices) <= 6 else 2]


def cycle_frames(teller: Teller, clause: Clause | None) -> Iterator[Frame]:
    built, design, gadget = teller.built, teller.design, teller.gadget
    teller.paid = None
    cycle = _long_cycle(built, clause) if clause else None
    if clause and cycle:
        z, y, c = triangle = shortcut(built, cycle)
        own = built.gadget_of[z]
        board = Board(built, [*own.vertices, *clause.gadget.vertices])
        caption = (
            "Could longer cycles pay more? A detour is still closed, since that count was about paths of any length. "
            f"So a long cycle on {the_arc((c, z))}, such as {the_cycle(cycle)}, stays in two gadgets and uses an inner "
            "arc."
        )
        yield teller.frame(
            "long-cycle",
            CYCLES,
            caption,
            teller.board(board, roles_of([cycle], "current")),
            "Could longer cycles pay more?",
        )
        caption = (
            f"Take the shortcut {the_arc((y, c))}. Nobody else holds it: such a cycle would have to get back from "
            f"{the_gadget(built, clause.gadget)} to {the_gadget(built, own, 'this variable')}, and the only arc that "
            f"does is {the_arc((c, z))}, which is ours. So {the_cycle(triangle)} does as well."
        )
        roles = roles_of([cycle], "forward") | roles_of([triangle], "current") | {(y, c): "free"}
        yield teller.frame("shortcut", CYCLES, caption, teller.board(board, roles), "Which triangle can replace it?")

    patterns = sorted(design.cycle_ways, key=lambda slots: (not design.lends_both(slots), -sum(slots)))
    ways = [gadget.copy_of(design.cycle_ways[slots]) for slots in patterns]
    shown = ways[0] if design.lends_both(patterns[0]) else max(ways, key=lambda way: sum(map(len, way)))
    caption = (
        f"Inside a gadget, {mention('the table', ['table'])} now allows cycles of any length, such as "
        f"{the_cycles('these', shown)}. "
    )
    if design.lends_both(patterns[0]):
        caption += "They lend on both sides, so with your gadget the proof holds for triangles only."
    else:
        caption += (
            f"Still no row has more than {design.dummy_arcs} at x̄ and a positive slot too, so values can be read off "
            "as before; “neither” may be read either way. Packing cycles is NP-hard too."
        )
    yield teller.frame("long-inside", CYCLES, caption, beside_table(teller, ways, shown, "Free slots, any cycles"))


def _long_cycle(built: Construction, clause: Clause) -> Cycle | None:
    """A long way to pay one of the clause's arcs, which starts with a slot and spares the gadget's triangles."""
    cycles: list[Cycle] = []
    for literal, arc in zip(clause.literals, clause.arcs, strict=True):
        gadget = built.gadget_of[arc[1]]
        filling = fill(built, gadget, literal > 0)
        z, y, c = filling.lend(arc)
        further = gadget.free_heads(y, filling.inner)[:1]
        inward = [tail for tail, _ in slot_arcs(clause.gadget, c)][:1]
        cycles.append((z, y, *further, *inward, c))
    longest = max(cycles, key=len)
    return longest if len(longest) > 3 else None
