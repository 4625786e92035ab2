"""The reader's design put to the test: on one clause, and on all small formulas."""

from collections.abc import Mapping, Sequence

from tournaments.core import Arc, Cycle
from tournaments.paper import Construction, Gadget, holds, pay_crossing_arcs

from ...scene.caption import pointing, the_arcs
from ...scene.figures import Chip
from ...scene.hardness.board import LOAN
from ...scene.hardness.names import Clause, way_name
from ...scene.hardness.slots import meaning
from ...scene.words import agree, counted
from .bench import Workbench
from .drawing import switch, switch_id

MOST_DRAWN = 22  # vertices
MOST_FILLED = 2  # loans

Packings = Mapping[Gadget, Sequence[Cycle]]


def largest_packings(gadget: Gadget) -> list[tuple[Cycle, ...]]:
    packings = gadget.maximal_packings()
    return [packing for packing in packings if len(packing) == len(packings[0])]


def whole_clause(stage: Workbench) -> None:
    """The reader chooses a packing for each variable, and the clause and the dummy pay what they then can."""
    built = stage.built
    clause = Clause(built, 1)
    way = {}
    chosen = {}
    for gadget, choice in zip(built.variable_gadgets[: len(clause.arcs)], stage.state.choices, strict=False):
        packings = largest_packings(gadget)
        way[gadget] = choice % len(packings)
        chosen[gadget] = packings[way[gadget]]

    stage.headline = "Can the clause pay all its arcs?"
    loans, unpaid = _show_payments(stage, clause, chosen)
    for gadget in stage.blocks:
        if gadget in chosen:
            _offer_switch(stage, gadget, chosen[gadget], way[gadget])

    if unpaid:
        arcs = the_arcs(counted(len(unpaid), "backward arc"), unpaid)
        caption = f"With the gadgets packed like this, no port has a slot left for {arcs}."
    elif not loans:
        caption = "The clause has paid all its arcs by itself, so it asks nothing of the variables."
    elif _is_satisfied(clause, chosen):
        caption = pointing(
            "Here is the whole clause. "
            "One true literal is enough: the green triangle borrows its slot, and every arc is paid.",
            {"the green triangle": stage.ids_of(loans[0])},
        )
    else:
        caption = pointing(
            "Every literal of the clause is false, yet the green triangle finds a slot. "
            "That gadget is true and false at once.",
            {"the green triangle": stage.ids_of(loans[0])},
        )
    stage.say("literal", caption, "Click a variable to pack its gadget in another way.")


def _show_payments(stage: Workbench, clause: Clause, chosen: Packings) -> tuple[list[str], list[Arc]]:
    """Gives the clause's loans, and those of its arcs and the dummy's that stay unpaid."""
    built = stage.built
    inner = [*clause.gadget.maximal_packings()[0], *(cycle for packing in chosen.values() for cycle in packing)]
    crossing = [*clause.arcs, *(arc for arc in built.dummy_arcs if built.gadget_of[arc[1]] in chosen)]
    paid = pay_crossing_arcs(built, crossing, [built.dummy.vertices, *inner])
    unpaid = [arc for arc in crossing if arc not in paid]
    triangles = [paid[arc] for arc in clause.arcs if arc in paid]
    own = [triangle for triangle in triangles if built.gadget_of[triangle[1]] is clause.gadget]
    lent = [triangle for triangle in triangles if triangle not in own]

    stage.show([*clause.vertices, *(v for cycle in (*lent, *unpaid) for v in cycle)])
    stage.show_slots([*clause.ports, clause.tail])
    stage.pack([*inner, *paid.values()])
    stage.pay(own, filled=False)
    stage.mark_arcs(unpaid, "unpaid")
    return stage.pay(lent, LOAN), unpaid


def _offer_switch(stage: Workbench, gadget: Gadget, packing: Sequence[Cycle], way: int) -> None:
    value = meaning(stage.design, gadget, packing)
    name = way_name(stage.design, gadget, packing) or f"way {way + 1}"
    words = f"{stage.names.variable(gadget.index)}: {value} ({name})"
    role = "active" if value == "true" else "vertex"
    stage.set_title(gadget, " ")  # the switch stands in its place
    stage.flash(switch(stage, gadget, Chip(words, role, tip="Pack this gadget in its next way")))
    stage.offer({switch_id(gadget): ("flip", gadget.index)})


def _is_satisfied(clause: Clause, chosen: Packings) -> bool:
    """A variable counts as true if its packing leaves a slot at a positive port."""
    values = {}
    for gadget, packing in chosen.items():
        _, *positive = clause.built.ports(gadget)
        values[gadget.index] = any(gadget.free_heads(port, packing) for port in positive)
    return any(holds(literal, values) for literal in clause.literals)


def verdict(stage: Workbench) -> None:
    trial = stage.state.trial
    if trial and trial.wrong and trial.packing:
        with stage.supposing():
            _wrong_answer(stage, trial.wrong, trial.packing.cycles)
        return
    if trial:
        stage.headline = "No wrong answer was found"
        formulas = counted(trial.tried, "formula")
        variables = counted(trial.variables, "variable")
        is_vouched = stage.state.design == stage.state.repaired
        weight = "That agrees with the proof." if is_vouched else "That is evidence, but not a proof."
        caption = f"The reduction was right on the smallest {formulas}, with up to {variables}. {weight}"
    else:
        stage.headline = "Does the reduction give right answers?"
        caption = (
            "To test a design, we solve small formulas exactly, "
            "and look for one on which the reduction gives a wrong answer."
        )
    gadgets = stage.gadget, stage.built.clause_gadgets[0]
    stage.show(v for gadget in gadgets for v in gadget.vertices)
    stage.show_all_arcs(gadgets)
    stage.say("verdict", caption, "Click an arc of either gadget to reverse it, or press Test.")


def _wrong_answer(stage: Workbench, built: Construction, packing: Sequence[Cycle]) -> None:
    """A packing that should not exist, or the best where a full one should."""
    stage.take(built)
    stage.headline = f"A wrong answer on {built.formula}"
    loans, unpaid = _show_clauses(stage, packing)
    threshold = f"{built.threshold:,}"
    if len(packing) == built.threshold:
        caption = pointing(
            "This formula is unsatisfiable. "
            f"Yet every clause pays all its arcs, and the packing reaches the threshold of {threshold}.",
            {"pays all its arcs": stage.ids_of(*loans)},
        )
    else:
        caption = (
            "This formula is satisfiable, "
            f"yet exact search proves that no packing reaches the threshold of {threshold}."
        )
        if unpaid:
            arcs = the_arcs(agree(len(unpaid), "this arc", "these arcs"), unpaid)
            caption += f" The best that we found leaves {arcs} unpaid."
    stage.say("verdict", caption, "Press Repair to mend the design.")


def _show_clauses(stage: Workbench, packing: Sequence[Cycle]) -> tuple[list[str], list[Arc]]:
    """How the packing pays the arcs of the formula's own clauses. Gives their loans, and the unpaid arcs on show."""
    built = stage.built
    core = [triangle for triangle in packing if len({built.gadget_of[v] for v in triangle}) < 3]
    paid = {arc for triangle in core for arc in built.paid_by(triangle)}
    unpaid = [arc for arc in (*built.inner_arcs, *built.crossing_arcs) if arc not in paid]
    clauses = built.clause_gadgets[: stage.names.own]
    at_clauses = [triangle for triangle in core if any(built.gadget_of[v] in clauses for v in triangle)]
    lent = [triangle for triangle in at_clauses if built.class_of(triangle) == "2V,C"]
    own = [triangle for triangle in at_clauses if triangle not in lent]

    vertices = dict.fromkeys(v for cycle in (*unpaid, *at_clauses) for v in cycle)
    stage.show(list(vertices)[:MOST_DRAWN])
    stage.pack(core)
    stage.pay(own, filled=False)
    loans = stage.pay(lent, LOAN, filled=len(lent) <= MOST_FILLED)
    stage.mark_arcs(unpaid, "unpaid")
    return loans, [arc for arc in unpaid if stage.shows(arc)]
