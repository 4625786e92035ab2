"""One variable gadget to pack and to redesign, one clause, the search over all small gadgets, and a challenge."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import cast

from tournaments.core import (
    Arc,
    Budget,
    Cycle,
    arcs_of,
)
from tournaments.paper import (
    PAPERS,
    Condition,
    Design,
    VariableGadget,
    working_gadgets,
)

from ...scene.board import LEGEND
from ...scene.caption import mention, the_arc, the_arcs, the_cycle, the_cycles, the_vertex
from ...scene.draw import region, text
from ...scene.frame import Frame, Story, facts
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.slots import meaning, way_name, ways_table
from ...scene.words import agree, counted, joined, some
from .bench import CHECKLIST, PORTS, Workbench
from .clause import clause_frames, verdict_frame
from .state import GadgetState

OUTLINE = (
    ("Variable", "Pay the gadget's backward arcs."),
    ("Its packings", "What is left free is the value."),
    ("Contract", "What any gadget must do."),
    ("Clause", "A clause must borrow from a true literal."),
    ("Test", "Change anything, and test the reduction."),
    ("Search", "The paper's gadget is the smallest."),
    ("Challenge", "Do without the dummy arcs."),
)
EDIT_HINT = "Click an arc to reverse it, or a handle and then a vertex to move a port."
MOST_PACKINGS = 3


def gadget_story(state: GadgetState) -> Story:
    bench = Workbench(state)
    frames = (
        _own_frame(bench),
        *_packing_frames(bench),
        *(_condition_frame(bench, condition) for condition in bench.design.conditions),
        *clause_frames(state),
        verdict_frame(state),
        _search_frame(),
        _challenge_frame(bench),
    )
    return Story("The gadgets", OUTLINE, LEGEND | {"forward": "forward arc", "clash": "contested"}, frames)


def _frame(
    bench: Workbench, name: str, line: int, caption: str, shapes: Iterable[Shape], hint: str = "", question: str = ""
) -> Frame:
    design, held = bench.design, bench.state.held
    headline = facts(
        f"{len(design.tournament)} vertices", some(design.dummy_arcs, "dummy arc"), "works" if design.works else "fails"
    )
    if held is not None:
        caption, hint = (
            f"Click the vertex that is to be the port {mention(PORTS[held], [f'handle:{held}'])}.",
            "Escape lets go.",
        )
    return Frame.of(shapes, caption, line, headline, question, name=name).hinted(hint)


def _free_words(bench: Workbench, packing: Sequence[Cycle]) -> str:
    counts = (
        f"{len(bench.gadget.free_heads(port, packing))} out of {the_vertex(port)}"
        for port in dict.fromkeys(bench.ports)
    )
    return f"Free arcs inside the gadget: {joined(counts)}."


def _own_frame(bench: Workbench) -> Frame:
    chosen = [bench.triangles[i] for i in bench.state.picked]
    arcs = [arc for triangle in chosen for arc in arcs_of(triangle)]
    shared = [arc for arc in dict.fromkeys(arcs) if arcs.count(arc) > 1]
    hint = ""
    if shared:
        rivals = joined(the_cycle(t) for t in chosen if shared[0] in arcs_of(t))
        caption, hint = f"Clash: {rivals} each need {the_arc(shared[0])}.", "Click one of them to drop it."
    elif chosen:
        room = [f"triangle:{i}" for i, t in enumerate(bench.triangles) if set(arcs).isdisjoint(arcs_of(t))]
        caption = (
            f"There is still room for {mention('another triangle', room)}. " if room else "No other triangle fits. "
        )
        caption += _free_words(bench, chosen)
    else:
        caption = (
            f"A variable gadget, with {some(len(bench.triangles), 'triangle')}. A negative literal will arrive at "
            f"{the_vertex(bench.ports[0])} and the positive ones at "
            f"{joined(map(the_vertex, dict.fromkeys(bench.ports[1:])))}, each wanting a free arc out of its port."
        )
        hint = "Click triangles to pack them. " + EDIT_HINT
    shapes = bench.shapes(chosen, dict.fromkeys(shared, "clash")) + bench.triangle_chips(chosen) + bench.checklist()
    return _frame(bench, "variable", 0, caption, shapes, hint)


def _packing_frames(bench: Workbench) -> Iterator[Frame]:
    design, gadget, packings = bench.design, bench.gadget, bench.gadget.maximal_packings()
    meanings = {
        "true": "A positive literal can borrow, and the negative one cannot: this means true.",
        "false": "The negative literal can borrow, and no positive one can: this means false.",
        "both!": "Literals of both signs can borrow, so it is true and false at once.",
        "neither": "No literal can borrow.",
        "too few": "That is too few for the dummy arcs.",
        "unpaid": "A backward arc is left unpaid.",
    }
    for row, packing in enumerate(packings[:MOST_PACKINGS]):
        name = mention(way_name(design, gadget, packing) or f"Way {row + 1}", [f"row:{row}"])
        caption = (
            f"{name} leaves room for no other triangle. {_free_words(bench, packing)} "
            f"{meanings[meaning(design, gadget, packing)]}"
        )
        shapes = bench.shapes(packing) + ways_table(design, gadget, packings, row, "Free arcs at the ports")
        yield _frame(
            bench, "packing", 1, caption, shapes, question="Find another packing that no triangle can be added to."
        )


def _condition_frame(bench: Workbench, condition: Condition) -> Frame:
    gadget = bench.gadget
    packing = gadget.copy_of(condition.packing)
    arcs = [(tail, head) for tail, head in gadget.copy_of(condition.arcs)]
    used = roles_of(packing, "")
    roles: dict[Arc, str]
    if condition.name == "paid" and condition.holds:
        roles, evidence = {}, f"See {the_cycles('these triangles', packing)}." if packing else "It has no backward arc."
    elif not arcs:
        roles, evidence = {}, "The port has no arc to lend at all." if not condition.holds else ""
    elif all(arc in used for arc in arcs):
        roles = dict.fromkeys(arcs, "clash")
        which = "The packing that lends at the negative port" if condition.holds else "Even the best packing"
        evidence = f"{which} holds {joined(map(the_arc, arcs), 3)} itself."
    elif condition.holds or condition.name == "never both":
        roles, evidence = (
            dict.fromkeys(arcs, "current" if condition.holds else "clash"),
            f"This one leaves {the_arcs(counted(len(arcs), 'arc'), arcs)} free there.",
        )
    else:
        roles = {arc: "clash" if arc in used else "unpaid" for arc in arcs}
        evidence = f"{joined((the_arc(arc) for arc in arcs if arc not in used), 3)} finds no free triangle."
    number = bench.design.conditions.index(condition)
    title = mention(CHECKLIST[condition.name][0], [f"condition:{number}"])
    caption = f"{title}: {'yes' if condition.holds else 'no'}. {condition.reason} {evidence}".strip()
    shapes = bench.shapes(packing, roles) + bench.checklist(condition.name)
    return _frame(bench, "contract-" + condition.name.replace(" ", "-"), 2, caption, shapes, EDIT_HINT)


@cache
def _search_frame() -> Frame:
    found = {size: list(working_gadgets(size, Budget())) for size in range(3, 7)}
    shapes: list[Shape] = [region("table", 640, 8, 996, 300)]
    shapes += [
        text(f"head:{i}", words, 700 + 118 * i, 44, 17, "note")
        for i, words in enumerate(("vertices", "orderings", "work"))
    ]
    for row, (size, gadgets) in enumerate(found.items()):
        cells = size, f"{2 ** math.comb(size, 2):,}", len(gadgets)
        shapes += [
            text(f"cell:{size}:{i}", str(cell), 700 + 118 * i, 98 + 52 * row, 22, "good" if gadgets else "text")
            for i, cell in enumerate(cells)
        ]
    winners = [gadget for gadgets in found.values() for gadget in gadgets]
    shapes += [replace(shape, action=()) for shape in Workbench(GadgetState(Design(winners[0]))).shapes()]
    verdict = "It is the paper's." if winners == [PAPERS] else "Here is the first."
    caption = (
        f"{mention('A search', ['table'])} tries every choice of backward arcs, ports and dummy arcs on up to six "
        f"vertices. It finds {counted(len(winners), 'gadget')} that {agree(len(winners), 'meets', 'meet')} the "
        f"contract. {verdict}"
    )
    return Frame.of(
        shapes, caption, 5, "Every small gadget", "Is there a smaller gadget than the paper's?", name="search"
    )


@cache
def needing_no_dummy() -> VariableGadget:
    """The first gadget on seven vertices that works without dummy arcs."""
    return next(gadget for gadget in working_gadgets(7, Budget()) if not gadget.dummy_arcs)


def _challenge_frame(bench: Workbench) -> Frame:
    design, hints = bench.design, bench.state.hints
    caption = "The challenge: find a gadget that works with no dummy arcs. Seven vertices will do. "
    hint = "Press Challenge to begin, and again for a hint."
    if design.works and not design.dummy_arcs:
        caption, hint = (
            (
                "Solved: this gadget works, and needs no dummy arcs. When it is true, its own triangles take "
                "every slot of the negative port."
            ),
            "Press Use it to run the reduction on it.",
        )
    elif hints == 2:
        caption += (
            "With no dummy arcs, true must use up every arc out of the negative port. So put that port far to the "
            "right, where it has few."
        )
    elif hints > 2:
        answer = needing_no_dummy()
        arcs = sorted(
            (tail + 1, head + 1) for tail, head in cast(frozenset[tuple[int, int]], answer.tournament.backward_arcs)
        )[: hints - 1]
        negative, first, second = (answer.tournament.position(port) + 1 for port in answer.ports)
        caption = (
            f"One answer has {len(answer.tournament.backward_arcs)} backward arcs. Counting places from 1, its "
            f"negative port is at {negative} and its positive ports at {first} and {second}. It has backward arcs from "
            f"place {joined((f'{tail} to {head}' for tail, head in arcs), 5)}."
        )
    return _frame(bench, "challenge", 6, caption.strip(), bench.shapes() + bench.checklist(), hint)
