"""Why a packing of a gadget is a truth value, in the order of need: a clause is one arc short, and has to borrow.

The gadget must meet the contract.
"""

from tournaments.core import Arc, arcs_of
from tournaments.paper import PAPERS, Construction, Formula, Gadget, fill, paid_inside

from ..caption import capital, mention, the_arcs, the_vertices
from ..draw import arc_id, text
from ..shapes import CANVAS, Area
from ..words import agree, counted
from .board import DUMMY, LOAN, BoardStage
from .choices import all_choices
from .names import Clause
from .paying import try_paying
from .slots import the_slots

ORDINALS = ("first", "second", "third")


def with_literal(stage: BoardStage, first: Clause, positive: bool) -> tuple[Clause, Arc]:
    """A clause, the first if possible, with its arc for a literal of this sign. Failing all, a supposed clause."""
    for clause in (first, *(Clause(stage.built, j) for j in range(1, stage.names.own + 1))):
        for literal, arc in zip(clause.literals, clause.arcs, strict=True):
            if (literal > 0) == positive:
                return clause, arc
    name = stage.names.variable(abs(first.literals[0]))
    supposed = Clause(Construction(Formula([[1 if positive else -1]], [name]), stage.built.design), 1)
    return supposed, supposed.arcs[0]


def meet_gadget(stage: BoardStage, gadget: Gadget) -> None:
    stage.names_ports = False
    stage.show(gadget.vertices)
    own = f"{'the' if stage.design == PAPERS else 'your own'} gadget for {stage.names.variable(gadget.index)}"
    stage.say(
        "variable",
        "A variable has two values, so we want a small tournament with more than one packing. This is "
        f"{stage.the_gadget(gadget, own)}. Arcs that are not drawn point right.",
    )


def one_short(stage: BoardStage, clause: Clause) -> None:
    """The clause can pay all its arcs but one. That is left to a positive literal, if there is one."""
    last = max(zip(clause.literals, clause.arcs, strict=True), key=lambda pair: pair[0] > 0)[1]
    stage.names_ports = True
    stage.show(clause.vertices, clause.arcs)
    ports = the_vertices("port", (port for _, port in clause.arcs))
    stage.say(
        "clause",
        f"{stage.the_gadget(clause.gadget, 'A clause')} gets three vertices. With "
        f"{counted(len(clause.arcs), 'literal')}, its {ORDINALS[clause.gadget.vertices.index(str(clause.tail))]} "
        f"vertex sends {the_arcs('a backward arc', clause.arcs)} for each literal, to a vertex in that variable's "
        f"gadget. We call that vertex the literal's {ports}.",
    )
    own = stage.pay(paid_inside(stage.built, [arc for arc in clause.arcs if arc != last]))
    stage.give_up(last)
    stage.slotted = (clause.tail,)
    caption = (
        f"No arc inside the clause enters {the_vertices('the vertex that its arc leaves', [clause.tail])}. So the "
        f"clause cannot pay {the_arcs('that arc', [last])} by itself."
    )
    if own:
        caption = (
            f"The clause can pay {mention(counted(len(own), 'arc'), stage.ids_of(*own))} through its own vertices. "
            f"That uses up {the_slots('every arc of the clause', stage.slots(clause.tail))} into "
            f"{the_vertices('this vertex', [clause.tail])}, so {the_arcs('one arc', [last])} always stays unpaid."
        )
    stage.ask("How many of its arcs can the clause pay through its own vertices?")
    stage.say("borrow", caption + " It needs help from outside.")


def every_size(stage: BoardStage) -> None:
    """A small picture for a clause of each size."""
    stage.clear()
    unpaid = []
    for size, area in enumerate(CANVAS.grid(3, 3), 1):
        clause = Clause(Construction(Formula([range(1, size + 1)], "xyz"), stage.built.design), 1)
        small, key = BoardStage(clause.built), f"size{size}:"
        small.show(clause.vertices, clause.arcs, Area(area.left + 18, 60, area.right - 18, 400))
        small.pay(paid_inside(clause.built, clause.arcs[1:]), filled=False)
        small.give_up(clause.arcs[0])
        small.slotted = (clause.tail,)
        stage.inset(key, small)
        stage.flash([text(key + "title", counted(size, "literal"), *area.at(0.5, 0.07), 21, bold=True)])
        unpaid.append(key + arc_id(clause.arcs[0]))
    stage.say(
        "clause-sizes",
        "With fewer literals, an earlier vertex sends the arcs, and fewer of the clause's own arcs enter it. So a "
        f"clause of any size is {mention('exactly one arc short', unpaid)}.",
    )


def _beside(stage: BoardStage, clause: Clause, arc: Arc, dummy: bool = False) -> Gadget:
    """Show the clause, which has paid its other arcs, beside the whole gadget that this one goes to."""
    stage.take(clause.built)
    gadget = clause.built.gadget_of[arc[1]]
    stage.show([*gadget.vertices, *clause.gadget.vertices, *(clause.built.dummy.vertices if dummy else ())])
    stage.pack(paid_inside(clause.built, [other for other in clause.arcs if other != arc]))
    stage.give_up(arc)
    stage.slotted = (arc[1], clause.tail)
    return gadget


def loans(stage: BoardStage, first: Clause) -> None:
    """One packing lends to a positive literal, and another does not."""
    with stage.supposing():
        clause, arc = with_literal(stage, first, True)
        gadget, port = _beside(stage, clause, arc), arc[1]
        opening = "The clause" if clause == first else "Take this clause instead. It"
        if clause.built is not first.built:
            opening = "Suppose that we had this clause. It"
        stage.say(
            "ports",
            f"{opening} could borrow {the_arcs('an arc', stage.slots(port))} that leaves {stage.the_port(port)} inside "
            f"the gadget. We call such an arc a slot, and draw {the_slots('a square', stage.slots(port))} for it.",
        )
        true = fill(clause.built, gadget, True)
        stage.pay(true.inner, filled=False)
        question = f"The gadget pays its own arcs like this. Can you still pay {the_arcs('the red arc', [arc])}?"
        try_paying(stage, "try-loan", arc, question)

        (loan,) = stage.pay([true.lend(arc)], LOAN)
        stage.say(
            "true",
            f"This packing of the gadget leaves a slot free, and {stage.the(loan)} borrows it. The literal "
            f"{stage.literal_at(port)} has helped its clause, so this packing stands for "
            f"{stage.set_value(gadget, True)}.",
        )
        stage.give_up(arc)
        own = stage.ids_of(*stage.pay(fill(clause.built, gadget, False).inner))
        stage.move(own)
        stage.ask("Can the gadget be packed so that it has nothing to lend here?")
        stage.say(
            "false",
            f"In {mention('another packing', own)}, the gadget uses {the_slots('every slot', stage.slots(port))} of "
            f"this port itself, and {the_arcs('the red arc', [arc])} stays unpaid. So this packing stands for "
            f"{stage.set_value(gadget, False)}.",
        )


def dummies(stage: BoardStage, first: Clause) -> None:
    """A negative literal must be able to borrow only from a false gadget."""
    with stage.supposing():
        clause, arc = with_literal(stage, first, False)
        built, bar, d = clause.built, arc[1], stage.design.dummy_arcs
        gadget = _beside(stage, clause, arc)
        true, false, literal = fill(built, gadget, True), fill(built, gadget, False), stage.literal_at(bar)
        stage.pay(true.inner, filled=False)
        setting = stage.set_value(gadget, True)
        opening = "Now take" if built is first.built else "Suppose that we had"
        opening += f" a clause with {literal}, while {setting}."
        stage.ask("The opposite literal has a port too. What should happen there?")
        if d:
            free = stage.free_slots(bar)
            (loan,) = stage.pay([(*free[0], clause.tail)], LOAN)
            stage.say(
                "flaw",
                f"{opening} That literal is false, yet the gadget leaves it {the_slots(counted(d, 'slot'), free)}. "
                f"{capital(stage.the(loan))} makes a loan that should be impossible.",
            )
            _beside(stage, clause, arc, dummy=True)
            stage.pay(true.inner, filled=False)
            stage.set_value(gadget, True)
            _use_up(stage, gadget, arc)
        else:
            stage.say(
                "no-dummy",
                f"{opening} The gadget uses {the_slots('every slot', stage.slots(bar))} of that port itself, so the "
                "false literal cannot borrow. This gadget needs no dummy arcs.",
            )

        stage.move(stage.ids_of(*stage.pay(false.inner, filled=False)))
        stage.pay(false.on_dummy_arcs, DUMMY, filled=False)
        (loan,) = stage.pay([false.lend(arc)], LOAN)
        stage.ask(f"And when {literal} is true?")
        stage.say(
            "dummy-false",
            f"When {stage.set_value(gadget, False)}, the gadget leaves "
            f"{the_slots('a further slot', arcs_of(stage.packed[loan])[:1])} here, and {stage.the(loan)} borrows it. "
            "So a port can lend to a clause only when its literal is true.",
        )


def _use_up(stage: BoardStage, gadget: Gadget, arc: Arc) -> None:
    dummy, bar, d = stage.built.dummy, arc[1], stage.design.dummy_arcs
    arcs = [(tail, bar) for tail in dummy.vertices[:d]]
    own = stage.ids_of(*stage.pay([dummy.vertices], DUMMY))
    stage.arcs |= dict.fromkeys(arcs, "unpaid") | {arc: "backward"}
    stage.ask("What could use up those slots?")
    stage.say(
        "dummy",
        f"So we add {stage.the_gadget(dummy, 'a dummy')}, which sends {the_arcs(counted(d, 'backward arc'), arcs)} to "
        f"this port in every gadget. {mention('Its own triangle', own)} takes all the arcs inside it, so it has to "
        f"borrow for {agree(d, 'that arc', 'each of them')}.",
    )
    paid = stage.ids_of(*stage.pay(fill(stage.built, gadget, True).on_dummy_arcs, DUMMY, filled=False))
    stage.give_up(arc)
    stage.say(
        "dummy-true",
        f"{mention(agree(d, 'The loan to the dummy takes', 'The loans to the dummy take'), paid)} "
        f"{the_slots('every slot', stage.slots(bar))} that was left. Now the false literal {stage.literal_at(bar)} "
        f"has nothing to lend, and {the_arcs('its arc', [arc])} stays unpaid, as it should.",
    )


def never_both(stage: BoardStage, gadget: Gadget) -> None:
    all_choices(stage, gadget, "try-triangles", 3)
    patterns = sorted(stage.design.ways, key=lambda slots: (slots.negative, -sum(slots)))
    ways = stage.ways(gadget, [gadget.copy_of(stage.design.ways[slots]) for slots in patterns])
    false = [
        id for slots, own in zip(patterns, ways, strict=False) if slots.negative > stage.design.dummy_arcs for id in own
    ]
    positive, negative = (stage.names.literal(sign * gadget.index) for sign in (1, -1))
    stage.ask("Could a gadget lend to a literal and to its negation at once?")
    stage.say(
        "never-both",
        f"With triangles, a gadget leaves one of these patterns. To spare a slot for {negative}, "
        f"{mention('the triangles', false)} must use up those for {positive}. No gadget lends to both.",
    )
