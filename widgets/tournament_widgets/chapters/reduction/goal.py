"""The problem as a machine."""

from ...scene.caption import pointing
from ...scene.hardness.names import Names
from ...scene.script import Stage
from ...scene.words import agree, counted
from .machine import Machine
from .stage import ReductionStage
from .state import ReductionState


def goal(stage: ReductionStage) -> None:
    machine = stage.machine(stage.built.normal.stages[0])
    stage.headline = "Can the switches make every clause true?"
    stage.put("machine", machine.shapes(dict(enumerate(stage.state.values, 1))))
    stage.offer(machine.flips())
    firsts = stage.built.normal.first_clauses()
    stage.offer({id: ("clause", firsts[j - 1]) for id, j in machine.page_turns().items() if firsts[j - 1]}, ())

    if machine.is_whole:
        caption = "Your formula has a switch for each variable. "
    else:
        caption = "This part of your formula has a switch for each variable. "
    caption += "A line lights up when its literal is true. "
    if dark := len(stage.state.formula.broken_clauses(stage.state.assignment)):
        caption += f"Every clause needs a lit line, and {counted(dark, 'clause')} {agree(dark, 'has', 'have')} none."
    else:
        caption += "Every clause needs a lit line."
    caption = pointing(caption, {"a switch": machine.switches(), "A line": machine.wires()})
    stage.introduce("switch")
    stage.say("goal", caption, "Click a switch to flip it.")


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
