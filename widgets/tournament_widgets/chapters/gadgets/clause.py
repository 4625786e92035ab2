"""One clause with its variables, and the search for a formula that a changed design gets wrong."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from tournaments.core import Arc, Budget, Cycle, Vertex
from tournaments.paper import (
    Construction,
    Design,
    Formula,
    Gadget,
    best_assignment,
    clause_gadget,
    holds,
    pay_crossing_arcs,
)

from ...scene.board import Board, tag
from ...scene.caption import mention, the_arc, the_arcs, the_cycle, the_cycles, the_vertex
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Shape
from ...scene.slots import meaning, way_name
from ...scene.strip import formula_strip, literal_tag
from ...scene.words import agree, counted, joined
from .state import GadgetState

CLAUSES = {1: [1], 2: [1, -2], 3: [1, -2, 3]}
CLAUSE_LINE, VERDICT_LINE = 3, 4


def largest_packings(gadget: Gadget) -> list[tuple[Cycle, ...]]:
    packings = gadget.maximal_packings()
    return [packing for packing in packings if len(packing) == len(packings[0])]


def clause_frames(state: GadgetState) -> Iterator[Frame]:
    built, design = Construction(Formula([CLAUSES[state.literals]], "abc"), state.design), state.design.variable
    clause, literal_arcs = built.clause_gadgets[0], built.literal_arcs[0]
    gadgets, c = built.variable_gadgets[: state.literals], literal_arcs[0][0]
    ports = [port for _, port in literal_arcs]
    dummy_arcs = [arc for arc in built.dummy_arcs if built.gadget_of[arc[1]] in gadgets]
    packed: list[Cycle] = [built.dummy.vertices, *clause.maximal_packings()[0]]
    notes, values = {}, {}
    for gadget, choice in zip(gadgets, state.choices, strict=False):
        options = largest_packings(gadget)
        packing = options[choice % len(options)]
        packed += packing
        notes[gadget] = way_name(design, gadget, packing) or meaning(design, gadget, packing)
        values[gadget.index] = any(gadget.free_heads(port, packing) for port in built.ports(gadget)[1:])
    paid = pay_crossing_arcs(built, literal_arcs + dummy_arcs, packed)
    own = [paid[arc] for arc in literal_arcs if arc in paid and built.gadget_of[paid[arc][1]] is clause]
    lent = [paid[arc] for arc in literal_arcs if arc in paid and paid[arc] not in own]
    on_dummy = [paid[arc] for arc in dummy_arcs if arc in paid]
    stranded = [arc for arc in literal_arcs + dummy_arcs if arc not in paid]

    def frame(
        name: str, caption: str, shown: Iterable[Vertex], now: Sequence[Cycle], lost: Sequence[Arc], question: str
    ) -> Frame:
        roles = roles_of(packed, "packed") | roles_of(now, "current") | dict.fromkeys(lost, "unpaid")
        board = Board(built, [*shown, *(v for cycle in (*now, *lost) for v in cycle)])
        slotted = [v for v in (*ports, c) if v in board.shown]
        shapes = board.shapes(roles, {*roles_of(now, ""), *lost, *literal_arcs}, values, slotted, notes=notes)
        shapes = [
            replace(s, action=()) if s.action[:1] == ("clause",) else s
            for s in formula_strip(built, 1, values) + shapes
        ]
        packed.extend(now)
        spent = sum(triangle in packed for triangle in paid.values())
        headline = f"{spent} of {counted(len(literal_arcs + dummy_arcs), 'crossing arc')} paid"
        return Frame.of(shapes, caption, CLAUSE_LINE, headline, question, name=name).hinted(
            "Click a variable to change its packing."
        )

    caption = (
        f"A clause sends {the_arcs(counted(len(literal_arcs), 'backward arc'), literal_arcs)} from {the_vertex(c)}. In "
        "the whole tournament, bands use up the arcs between two variables or two clauses, so each must be paid with "
        f"an arc inside a gadget. The clause pays {the_cycles(str(len(own)), own) if own else 'none'} with its own."
    )
    yield frame("clause", caption, [*clause.vertices, *ports], own, [], "How many arcs can the clause pay by itself?")

    sample = gadgets[min(1, len(gadgets) - 1)]  # the negative literal's, if there is one
    first = [triangle for triangle in on_dummy if built.gadget_of[triangle[0]] is sample]
    packed += [triangle for triangle in on_dummy if triangle not in first]
    bar = the_vertex(built.ports(sample)[0])
    if dummy_arcs:
        caption = (
            f"{the_cycles('The dummy triangle', [built.dummy.vertices])} uses its own arcs, and the bands leave no way "
            f"through another gadget. So the dummy arcs into {bar} must borrow there, and "
            f"{the_cycles(counted(len(first), 'slot'), first) if first else 'no slot'} can be had."
        )
    else:
        caption = f"There are no dummy arcs, so nothing but the gadget's own triangles uses up the arcs out of {bar}."
    yield frame(
        "dummy", caption, [*sample.vertices, *built.dummy.vertices], first, [], "Which arcs do the dummy arcs need?"
    )

    if stranded:
        caption = (
            f"{joined(map(the_arc, stranded), 3)} {agree(len(stranded), 'stays', 'stay')} unpaid: with these packings, "
            "no port has a slot left for that."
        )
    elif lent:
        place = ports.index(lent[0][0])
        caption = f"The last arc borrows a slot: {the_cycle(lent[0])}. Every crossing arc is paid."
        if not any(holds(literal, values) for literal in CLAUSES[state.literals]):
            caption += (
                f" Yet {mention('the clause', ['clause:1'])} is false: the gadget that lends to "
                f"{mention('this literal', [literal_tag(1, place)])} reads as true too."
            )
    else:
        caption = "The clause has paid all its arcs by itself, so it asks nothing of the variables."
    yield frame("literal", caption, [*clause.vertices, *ports], lent, stranded, "Can the last arc be paid?")


def verdict_frame(state: GadgetState) -> Frame:
    trial, design = state.trial, state.design
    if trial and trial.wrong and trial.packing:
        return _wrong_frame(trial.wrong, trial.packing.cycles, trial.tried)
    if trial:
        caption = (
            f"The reduction was right on the smallest {counted(trial.tried, 'formula')}, with up to "
            f"{counted(trial.variables, 'variable')}, each solved exactly. "
        )
        caption += (
            "That agrees with the contract."
            if design == Design(design.variable) and design.variable.works
            else "That is evidence, not a proof."
        )
    else:
        caption = (
            "Failing the contract does not prove a gadget wrong. Small formulas are solved exactly, to find one on "
            "which the reduction gives a wrong answer."
        )
    shapes: list[Shape] = []
    for gadget, bounds, hue in (
        (state.gadget, (10, 20, 660, 400), "blue"),
        (clause_gadget(1, design.clause_arcs), (690, 20, 990, 400), "green"),
    ):
        line = Line(gadget.vertices, bounds, above=0.5)
        shapes += Picture(gadget.tournament, View(forward=True), line, verbs=["arc"]).shapes()
        shapes.append(line.block("block:" + tag(gadget), gadget.vertices, f"{hue}-block"))
    headline = "The paper's gadgets" if design == Design() else "Your gadgets"
    frame = Frame.of(
        shapes, caption, VERDICT_LINE, f"{headline}: no wrong answer found" if trial else headline, name="verdict"
    )
    return frame.hinted("Click an arc of either gadget to reverse it.")


def _wrong_frame(built: Construction, packing: Sequence[Cycle], tried: int) -> Frame:
    """A packing that should not exist, or the best where a full one should. The values shown are the best there are."""
    core = [triangle for triangle in packing if len({built.gadget_of[v] for v in triangle}) < 3]
    roles = roles_of(core, "packed")
    lost = [arc for arc in (*built.inner_arcs, *built.crossing_arcs) if arc not in roles]
    own = built.normal.unpadded
    shown = [
        v
        for gadget in (*built.variable_gadgets[: len(own.variables)], *built.clause_gadgets[: len(own.clauses)])
        for v in gadget.vertices
    ]
    if len(shown) > 22:
        shown = [
            v
            for triangle in core
            if built.paid_by(triangle)[0] not in built.dummy_arcs and built.class_of(triangle) in ("2V,C", "V,2C")
            for v in triangle
            if v in shown
        ]
    board = Board(built, [*shown, *(v for arc in lost for v in arc)])
    best, _ = best_assignment(built.formula, Budget())
    shapes = formula_strip(built, 1, built.normal.extend(best)) + board.shapes(roles | dict.fromkeys(lost, "unpaid"))
    formula = mention("This formula", ["clause:1"])
    if len(packing) == built.threshold:
        caption = (
            f"{formula} is unsatisfiable: even the best values break a clause. Yet this packing reaches the threshold, "
            f"{built.threshold}."
        )
    else:
        caption = (
            f"{formula} is satisfiable, yet exact search proves that no packing reaches the threshold, "
            f"{built.threshold}. This one has {len(packing)}."
        )
    caption += f" It was number {tried} in order of size. The bands are not drawn."
    shapes = [replace(shape, action=()) for shape in shapes]
    return Frame.of(shapes, caption, VERDICT_LINE, "Broken: the reduction gives a wrong answer", name="verdict")
