"""Why there are bands: without them, a clause pays its last arc by a detour."""

from collections.abc import Mapping

from tournaments.core import arcs_of
from tournaments.paper import (
    Attempt,
    Construction,
    attempt,
    between,
    build_witness,
    fill,
    holds,
    packing_without_bands,
    paid_inside,
)

from ...scene.caption import capital, mention, the_arcs
from ...scene.hardness.board import LOAN, OWN
from ...scene.hardness.names import Clause
from ...scene.line_stage import over
from .band import small_band
from .designs import real_size
from .stage import BANDS, ReductionStage


def find_detour(built: Construction, values: Mapping[int, bool], first: Clause) -> tuple[Clause, Attempt]:
    """A clause, this one if possible, whose stranded arc could go through a gadget in between but for the bands."""
    for clause in (first, *(Clause(built, j) for j in range(built.m, 0, -1))):
        witness = build_witness(built, clause.falsified(dict(values)))
        tail, head = clause.arcs[-1]
        for middle in between(built, (tail, head)):
            if built.has_arc(head, middle) and built.has_arc(middle, tail):
                tried = attempt(built, witness.triangles, (tail, head), middle)
                if len(tried.holders) == (1 if built.design.bands else 0) and all(
                    built.triple_of(*arc) for arc in tried.holders
                ):
                    return clause, tried
    raise RuntimeError("No clause has a gadget between it and its variables.")


def bands(stage: ReductionStage, first: Clause) -> None:
    stage.part, stage.headline, built = BANDS, "Must a clause really borrow?", stage.built
    clause, cheat = find_detour(built, stage.values, first)
    stage.show([*clause.vertices, *cheat.triangle])
    stage.show_values(clause.vertices, clause.falsified(stage.values))
    stage.pay(paid_inside(built, clause.arcs[:-1]), filled=False)
    (detour,) = stage.pay([cheat.triangle], LOAN)
    stage.ask("Is a loan the only way to pay a clause's last arc?")
    stage.say(
        "detour",
        "We have overlooked something. Suppose that every literal of this clause is false. "
        f"{capital(stage.the(detour))} still pays its last arc, by a detour through "
        f"{stage.the_vertices('a gadget in between', cheat.triangle[1:2])}.",
    )
    if not built.design.bands:
        _unbanded(stage, first)
        return
    small_band(stage)
    real_size(stage)
    _cheat(stage, clause, cheat)
    _inner_arc(stage, first)


def _cheat(stage: ReductionStage, clause: Clause, cheat: Attempt) -> None:
    ((wanted, holder),) = cheat.holders.items()
    stage.headline = "What does a detour cost now?"
    stage.show([*clause.gadget.vertices, *cheat.triangle, *holder])
    (detour,), (band,) = stage.pay([cheat.triangle], LOAN), stage.pay([holder], OWN[0])
    shared, lost = over(stage.line, wanted, "clash"), over(stage.line, stage.built.paid_by(holder)[0], "unpaid")
    stage.flash([shared, lost])
    stage.ask("What happens to our detour now?")
    stage.say(
        "cheat",
        f"Here is our detour again. {capital(stage.the(detour))} takes {mention('an arc', [shared.id])} from "
        f"{stage.the(band)}, and so {mention('a band arc', [lost.id])} goes unpaid. A packing that reaches the "
        "threshold can take no detour.",
        "Switch Bands off to see the reduction fail without them.",
    )


def _inner_arc(stage: ReductionStage, clause: Clause) -> None:
    built, arc = stage.built, clause.arcs[-1]
    c, z = arc
    gadget = built.gadget_of[z]
    stage.headline = "So a clause must borrow"
    stage.show([*gadget.vertices, *clause.gadget.vertices])
    stage.arcs, stage.slotted = {arc: "unpaid"}, (z, c)
    jump = over(stage.line, (z, c), "ghost")
    stage.flash([jump])
    into = the_arcs("an arc into the clause's vertex", stage.slots(c))
    stage.ask("With the detours closed, which ways are left?")
    stage.say(
        "inner-arc",
        f"Without detours, the cycle that pays {the_arcs('this arc', [arc])} stays in these two gadgets. There is no "
        f"{mention('direct arc', [jump.id])}, so it needs {the_arcs('a slot of the port', stage.slots(z))} or {into}.",
    )
    filling = fill(built, gadget, clause.literals[-1] > 0)
    stage.show([*gadget.vertices, *clause.vertices])
    stage.arcs, stage.slotted = {}, (z, c)
    stage.pack([*filling.inner, *filling.on_dummy_arcs])
    stage.pay(paid_inside(built, clause.arcs[:-1]), filled=False)
    (loan,) = stage.pay([filling.lend(arc)], LOAN)
    stage.set_value(gadget, clause.literals[-1] > 0)
    stage.say(
        "borrow",
        "The clause has one arc too few of its own. So in a packing that reaches the threshold, every clause borrows "
        f"from a true literal, as {stage.the(loan)} does.",
    )


def _unbanded(stage: ReductionStage, first: Clause) -> None:
    """The end of the story when the reader has switched the bands off."""
    built = stage.built
    values, packing = packing_without_bands(built, stage.values if stage.broken else first.falsified(stage.values))
    paid = {arc for triangle in built.checked(packing) for arc in built.paid_by(triangle)}
    unpaid = sum(arc not in paid for arc in built.crossing_arcs)
    stage.count(unpaid)
    broken = [j for j, clause in enumerate(built.clauses, 1) if not any(holds(literal, values) for literal in clause)]
    clause = Clause(built, broken[0]) if broken and first.number not in broken else first
    own = [triangle for triangle in packing if set(clause.arcs).intersection(arcs_of(triangle))]
    detours = [triangle for triangle in own if len({built.gadget_of[v] for v in triangle}) == 3]
    stage.show([*clause.vertices, *(v for triangle in own for v in triangle)], clause.arcs)
    stage.show_values(clause.vertices, values)
    stage.pay(own, filled=False)
    if not detours:
        hint = "Open a formula with more variables."
        stage.say("unbanded", "With these values, this clause takes no detour.", hint)
        return
    detour = mention("a detour", stage.ids_of(*stage.pay(detours, LOAN)))
    fault = (
        "The formula is unsatisfiable, and these"
        if stage.is_unsatisfiable
        else "These"
        if stage.broken
        else "Suppose that other"
    )
    caption = f"{fault} values make this clause false. Yet it pays its last arc by {detour}."
    if not unpaid:
        caption += " Without bands, reaching the threshold says nothing about the formula."
    stage.say("unbanded", caption, "Switch Bands on for the rest of the proof.")
