"""A gadget with two states, a clause that must borrow, the dummy, and then the contract and a workbench."""

from tournaments.paper import Design

from ...scene.caption import mention
from ...scene.frame import Story
from ...scene.hardness import lesson
from ...scene.hardness.board import LEGEND
from ...scene.hardness.names import Clause
from ...scene.hardness.paying import try_packing
from ...scene.words import counted
from . import contract, testing
from .bench import Workbench, one_clause
from .state import GadgetState

OUTLINE = (
    ("Variable", "A gadget can be packed in several ways."),
    ("Clause", "A clause is one arc short, and must borrow."),
    ("Dummy", "Only a true literal may lend."),
    ("Contract", "What any gadget must do."),
    ("Test", "Change anything, and test the reduction."),
    ("Challenge", "Find a gadget that needs no dummy."),
)
VARIABLE, CLAUSE, DUMMY, CONTRACT, TEST, CHALLENGE = range(len(OUTLINE))
MOST_PACKINGS = 3


def gadget_story(state: GadgetState) -> Story:
    stage = Workbench(state)
    _variable(stage)
    with stage.supposing():
        _lesson(stage)
    stage.part, stage.names_ports = CONTRACT, True
    for condition in stage.design.conditions:
        contract.condition(stage, condition)
    stage.part = TEST
    testing.whole_clause(stage)
    testing.verdict(stage)
    stage.part = CHALLENGE
    contract.search(stage)
    contract.challenge(stage)
    return stage.story("The gadgets", OUTLINE, LEGEND | {"fault": "the fault"})


def _variable(stage: Workbench) -> None:
    gadget, packings = stage.gadget, stage.gadget.maximal_packings()
    stage.part, stage.headline = VARIABLE, "How can a packing choose a value?"
    lesson.meet_gadget(stage, gadget)
    if gadget.backward_arcs:
        picked = [gadget.triangles()[number] for number in stage.state.picked]
        try_packing(stage, gadget, picked)
    for number, packing in enumerate(packings[:MOST_PACKINGS]):
        stage.show(gadget.vertices)
        own = stage.ids_of(*stage.pay(packing))
        stage.move(own)
        caption = "This gadget has no triangle."
        if packing:
            which = ("Here is one packing", "Here is a second packing", "Here is a third packing")[number]
            caption = (
                f"{which} that has room for no other triangle. It has {mention(counted(len(packing), 'triangle'), own)}"
            )
            caption += ", and leaves different arcs free." if number else "."
            if number == len(packings) - 1:
                caption += " There is no other."
        stage.say("packing", caption)


def _lesson(stage: Workbench) -> None:
    """It is only true of a gadget that works, and of the paper's clauses."""
    is_own = stage.design.works
    stage.take(one_clause(stage.state, Design(stage.design) if is_own else Design()))
    stage.part, stage.headline = CLAUSE, "How can a clause notice that value?"
    if not is_own:
        stage.show(stage.built.variable_gadgets[0].vertices)
        stage.say(
            "papers",
            "Your gadget does not work yet, so the next steps explain the idea with this one, the paper's. Yours "
            "returns with the contract.",
        )
    clause = Clause(stage.built, 1)
    lesson.one_short(stage, clause)
    lesson.loans(stage, clause)
    stage.part, stage.headline = DUMMY, "Can a false literal lend?"
    lesson.dummies(stage, clause)
    lesson.never_both(stage, stage.built.variable_gadgets[0])
