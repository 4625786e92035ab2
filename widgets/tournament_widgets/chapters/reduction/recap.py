"""What the proof needs of the gadgets. The lesson of the chapter before is an aside."""

from tournaments.paper import fill

from ...scene.caption import of_arcs, of_vertices, pointing
from ...scene.hardness import lesson
from ...scene.hardness.board import LOAN, block_id
from ...scene.hardness.choices import all_choices
from ...scene.hardness.paying import try_packing
from ...scene.hardness.slots import of_slots
from ...scene.line_stage import over
from .stage import ReductionStage


def gadgets(stage: ReductionStage) -> None:
    gadget = stage.gadget
    _inside(stage)
    with stage.aside("Build the gadgets step by step"):
        stage.headline = "How can a packing choose a value?"
        stage.show(gadget.vertices)
        try_packing(stage, gadget, "The gadget has a choice in how it pays.")
        lesson.one_short(stage, stage.clause)
        lesson.loans(stage, stage.clause)
        lesson.dummies(stage, stage.clause)
    stage.name_ports()
    _short(stage)
    with stage.supposing():
        _loan(stage)
    with stage.supposing():
        _surplus(stage)
    lesson.never_both(stage, gadget, stage.holds_for_cycles)
    with stage.aside("Have we missed a packing?"):
        stage.headline = "Have we missed a packing?"
        all_choices(stage, gadget, "try-triangles", 3)
        all_choices(stage, gadget, "try-paths", len(gadget.vertices))


def _inside(stage: ReductionStage) -> None:
    stage.headline = "Each variable gets a gadget"
    gadget = stage.gadget
    tail, head = arc = gadget.backward_arcs[-1]
    outside = stage.built.gadgets[gadget.index].vertices[0]
    stage.name_ports(False)
    stage.show([*gadget.vertices, outside])
    stage.mark_arcs([arc], "unpaid")
    out = over(stage.line, (head, outside), "current")
    back = over(stage.line, (outside, tail), "ghost")
    stage.flash(out, back)
    caption = (
        f"This is {lesson.the_gadget_for(stage, gadget)}. "
        "A forward path that leaves it cannot come back, so the gadget pays its backward arcs inside itself."
    )
    backward = of_arcs(gadget.backward_arcs)
    stage.say("inside", pointing(caption, {"leaves it": out, "come back": back, "its backward arcs": backward}))


def _short(stage: ReductionStage) -> None:
    stage.headline = "Every clause is one arc short"
    clause = stage.clause
    paid, last = lesson.all_but_one(stage, clause)
    caption = pointing(
        "For each literal, a clause sends a backward arc to a vertex in its variable's gadget, called a port. ",
        {"a port": of_vertices(port for _, port in clause.arcs)},
    )
    if paid:
        caption += pointing(
            "The clause's inner arcs, drawn as squares, can pay all but one.",
            {"squares": of_slots(stage.slots(clause.tail)), "one": of_arcs([last])},
        )
    else:
        caption += pointing("No arc inside the clause can help to pay it.", {"it": of_arcs([last])})
    stage.introduce("port")
    stage.say("short", caption)


def _loan(stage: ReductionStage) -> None:
    stage.headline = "A true literal can lend"
    clause, arc = lesson.with_literal(stage, stage.clause, True)
    gadget = lesson.beside(stage, clause, arc)
    true = fill(clause.built, gadget, True)
    stage.pay(true.inner, filled=False)
    (loan,) = stage.pay([true.lend(arc)], LOAN)
    setting = stage.set_value(gadget, True)
    stage.introduce("slot", "borrow")
    caption = (
        "Each literal has a port, whose forward arcs in the gadget are its slots, drawn as squares. "
        f"Packed as {setting}, the gadget spares one, and the green triangle borrows it."
    )
    slots = of_slots(stage.slots(arc[1]))
    stage.say("loan", pointing(caption, {"squares": slots, "the green triangle": stage.ids_of(loan)}))


def _surplus(stage: ReductionStage) -> None:
    stage.headline = "A false literal must not lend"
    clause, arc = lesson.with_literal(stage, stage.clause, False)
    setting, arcs, its_own_triangle = lesson.with_dummy(stage, clause, arc)
    port = stage.the_port(arc[1])
    if stage.design.dummy_arcs:
        caption = (
            f"With {setting}, {port} could lend. So a dummy sends {arcs} to every negative port. "
            f"{its_own_triangle} pays none, so they borrow every spare slot."
        )
    else:
        caption = (
            f"With {setting}, your gadget leaves {port} no slot. "
            "So we need not send arcs from a dummy to take a surplus away."
        )
    stage.introduce("dummy")
    stage.say("surplus", pointing(caption, {"a dummy": block_id(clause.built.dummy)}))
