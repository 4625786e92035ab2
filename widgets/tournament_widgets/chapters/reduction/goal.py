"""The problem as a machine, and what the reduction is to make of it."""

from ...scene.caption import pointing
from ...scene.figures import Words, placed
from ...scene.hardness.names import Names
from ...scene.script import Stage
from ...scene.shapes import CANVAS
from ...scene.words import agree, counted
from .machine import Machine
from .stage import ReductionStage
from .state import ReductionState

_, FOOT = CANVAS.bands(20, 1)


def goal(stage: ReductionStage) -> None:
    machine = stage.machine(stage.built.normal.stages[0])
    _switches(stage, machine)
    _plan(stage, machine)
    _aim(stage)


def _switches(stage: ReductionStage, machine: Machine) -> None:
    stage.headline = "Can the switches make every clause true?"
    stage.put("machine", machine.shapes(dict(enumerate(stage.state.values, 1))))
    stage.offer(machine.flips())
    firsts = stage.built.normal.first_clauses()
    stage.offer({id: ("clause", firsts[j - 1]) for id, j in machine.page_turns().items() if firsts[j - 1]}, ())

    if machine.is_whole:
        caption = "Your formula has a switch for each variable. "
    else:
        caption = "This part of your formula has a switch for each variable. "
    caption += "A wire lights up when its literal is true. "
    if dark := len(stage.state.formula.broken_clauses(stage.state.assignment)):
        caption += f"Every clause needs a lit wire, and {counted(dark, 'clause')} {agree(dark, 'has', 'have')} none."
    else:
        caption += "Every clause needs a lit wire."
    caption = pointing(caption, {"a switch": machine.switches(), "A wire": machine.wires()})
    stage.introduce("switch", "wire")
    stage.say("goal", caption, "Click a switch to flip it.")


def _plan(stage: ReductionStage, machine: Machine) -> None:
    stage.headline = "From a formula to a tournament"
    stage.put("machine", machine.in_a_line())
    stage.rearrange()
    stage.introduce("gadget")
    caption = (
        "We rebuild this as a tournament, from small parts called gadgets. "
        "The wires become backward arcs, which point left. Arcs that are not drawn point right."
    )
    stage.say("plan", pointing(caption, {"The wires": machine.wires()}))


def _aim(stage: ReductionStage) -> None:
    threshold = stage.built.threshold
    caption = "Cycles that share no arc form a packing. "
    if stage.built.design.bands:
        wish = Words(f"Our aim: the formula is satisfiable ↔ {threshold:,} cycles fit", bold=True)
        stage.flash(placed("aim", wish, FOOT))
        caption += (
            f"There will be {threshold:,} backward arcs, "
            "and we want that many cycles to fit just when the formula is satisfiable."
        )
    else:
        caption += "But you have switched off a part of the construction, so our attempt will fail."
    stage.introduce("packing")
    stage.say("aim", caption)


def constant(state: ReductionState) -> Stage:
    """The whole story of a formula that no switch can change."""
    stage = Stage()
    machine = Machine(Names(state.built, state.built.normal.stages[0]), 0)
    value = "false" if state.formula.broken_clauses(state.assignment) else "true"
    stage.headline = f"This formula is always {value}"
    stage.put("machine", machine.shapes(dict(enumerate(state.values, 1))))
    stage.offer(machine.flips())
    if state.values:
        caption = f"Your formula is {value} whatever values its variables have. "
    else:
        caption = f"Your formula is {value} and has no variable. "
    caption += "So there is nothing to decide, and we need no tournament for it."
    stage.stop("goal", caption, "Type another formula, or choose an example.")
    return stage
