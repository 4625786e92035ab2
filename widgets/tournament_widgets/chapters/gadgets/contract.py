"""The contract, one condition at a time, and the small gadgets that meet it."""

from functools import cache

from tournaments.core import Arc, Budget
from tournaments.paper import Condition, VariableGadget, working_gadgets

from ...scene.caption import mention, pointing
from ...scene.words import counted
from .bench import Workbench


@cache
def small_gadgets() -> dict[int, list[VariableGadget]]:
    """All that work, for each number of vertices up to six."""
    return {size: list(working_gadgets(size, Budget())) for size in range(3, 7)}


@cache
def needing_no_dummy() -> VariableGadget:
    """The first gadget on seven vertices that works without dummy arcs."""
    return next(gadget for gadget in working_gadgets(7, Budget()) if not gadget.dummy_arcs)


def place_of(condition: Condition) -> str:
    return "contract-" + condition.name.replace(" ", "-")


def check(stage: Workbench, condition: Condition) -> None:
    contract = stage.bench(stage.gadget.copy_of(condition.packing), condition.name)
    if condition.name == "paid":
        stage.introduce("contract")
        caption = (
            "Any gadget will do that meets four conditions, its contract. "
            f"First, its own backward arcs and the dummy's must be paid. {_is_paid(stage, condition)}"
        )
    elif not stage.design.ways:
        title = mention(condition.name, contract.cards[condition.name])
        caption = f"The condition “{title}” only makes sense for a gadget that can pay its own arcs and the dummy's."
    elif condition.name == "true":
        caption = f"Second, some packing must leave a slot at each port for v₁. {_lends(stage, condition)}"
    elif condition.name == "false" and stage.design.dummy_arcs:
        caption = (
            f"Third, some packing must leave a slot for ¬v₁, beyond those for the dummy. {_lends(stage, condition)}"
        )
    elif condition.name == "false":
        caption = f"Third, some packing must leave a slot for ¬v₁. {_lends(stage, condition)}"
    else:
        caption = f"Last, no packing may lend to v₁ and to ¬v₁ at once. {_never_both(stage, condition)}"
    stage.say_at_bench(place_of(condition), caption)


# Each of the next three highlights the arcs that decide a condition, and gives the verdict as a sentence.


def _is_paid(stage: Workbench, condition: Condition) -> str:
    packing = stage.gadget.copy_of(condition.packing)
    paid = {stage.built.paid_by(triangle)[0] for triangle in packing}  # each pays just one
    unpaid = [arc for arc in stage.gadget.backward_arcs if arc not in paid]
    if condition.holds and packing:
        return pointing("These triangles show how.", {"These triangles": stage.ids_of(*stage.cycles)})
    if condition.holds:
        return "This one has none of its own."
    if unpaid:
        arcs = mention(counted(len(unpaid), "arc"), stage.highlight(unpaid, "unpaid"))
        return f"Here even the largest packing leaves {arcs} unpaid."
    return f"Here the dummy never finds {counted(stage.design.dummy_arcs, 'unused slot')}."


def _lends(stage: Workbench, condition: Condition) -> str:
    arcs = _deciding_arcs(stage, condition)
    slots = mention(counted(len(arcs), "slot"), stage.highlight(arcs, "current" if condition.holds else "fault"))
    if condition.holds and condition.name == "false" and stage.design.dummy_arcs:
        return f"This one leaves {slots} there, and the dummy takes only {stage.design.dummy_arcs}."
    if condition.holds:
        return f"This one leaves {slots} there."
    if arcs:
        return f"Here none does. Even the best one uses {slots} itself."
    return "Here none does, because too few arcs leave that port."


def _never_both(stage: Workbench, condition: Condition) -> str:
    arcs = _deciding_arcs(stage, condition)
    if condition.holds:
        used = stage.highlight(arcs, "current")
        return pointing("Here any that has a slot for ¬v₁ uses up those for v₁.", {"uses up those for v₁": used})
    left = stage.highlight(arcs, "fault")
    return pointing("But this one leaves slots for both.", {"slots for both": left})


def _deciding_arcs(stage: Workbench, condition: Condition) -> list[Arc]:
    return [(tail, head) for tail, head in stage.gadget.copy_of(condition.arcs)]
