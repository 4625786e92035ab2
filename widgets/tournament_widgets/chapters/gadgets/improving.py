"""Is there a better gadget? The search over all small ones, and the challenge."""

import math

from tournaments.core import sorted_arcs
from tournaments.paper import PAPERS, Design, VariableGadget

from ...scene.caption import mention, pointing
from ...scene.draw import region
from ...scene.figures import table
from ...scene.words import agree, counted
from .bench import EDIT_HINT, Workbench, one_clause
from .contract import needing_no_dummy, small_gadgets
from .drawing import BENCH, IN_SIDE, SIDE


def search(stage: Workbench) -> None:
    found = small_gadgets()
    winners = [gadget for gadgets in found.values() for gadget in gadgets]
    rows = [(str(size), f"{2 ** math.comb(size, 2):,}", str(len(gadgets))) for size, gadgets in found.items()]
    panel = region("search", *SIDE)
    counts = table("counts", IN_SIDE, rows, head=["vertices", "tournaments", "work"], spread=True)
    with stage.supposing():
        stage.take(one_clause(stage.state, Design(winners[0])))
        stage.headline = "Is there a smaller gadget?"
        stage.show(stage.built.variable_gadgets[0].vertices, area=BENCH)
        stage.flash(panel, counts)
        which = "It is the paper's." if winners == [PAPERS] else "Here is the first."
        caption = (
            "A search tries every design on up to six vertices. "
            f"Just {counted(len(winners), 'gadget')} {agree(len(winners), 'does', 'do')} all that our proof needs."
        )
        stage.say("search", pointing(f"{caption} {which}", {"A search": panel}))


def challenge(stage: Workbench) -> None:
    presses = stage.state.hints  # the first sets the bench up
    stage.bench()
    hint = f"{EDIT_HINT} Press Challenge for a hint." if presses else "Press Challenge to begin."
    if stage.design.works and not stage.design.dummy_arcs:
        caption = (
            "Solved! This gadget works, and needs no dummy arcs. "
            "When it is true, its own triangles use every slot for ¬v₁."
        )
        hint = "Press Use it to run the reduction on it."
    elif presses < 2:
        caption = "Here is a challenge. Can you find a gadget that works with no dummy arcs? Seven vertices are enough."
    elif presses == 2:
        caption = (
            "Without a dummy, a true gadget must itself use every slot for ¬v₁. "
            "So put that port far to the right, where it has few."
        )
    elif len(stage.gadget.vertices) == len(needing_no_dummy().tournament):
        caption = _give_away(stage, needing_no_dummy(), most_arcs=presses - 1)
    else:
        caption = "The further hints are about a gadget on seven vertices. Set Vertices to 7 to see them."
    stage.say_at_bench("challenge", caption, hint)


def _give_away(stage: Workbench, answer: VariableGadget, most_arcs: int) -> str:
    """Draw some of the answer's backward arcs over the reader's gadget. Gives the caption."""
    gadget = stage.gadget
    backward = sorted_arcs(answer.tournament, answer.tournament.backward_arcs)
    drawn = stage.highlight([(tail, head) for tail, head in gadget.copy_of(backward[:most_arcs])], "current")

    negative, first, second = map(stage.the_letter, gadget.at(answer.ports))
    some_of_them = mention(f"{len(drawn)} of them", drawn)
    return (
        f"One answer has {len(backward)} backward arcs, and {some_of_them} are drawn in green. "
        f"Its port for ¬v₁ is where {negative} stands now, and those for v₁ are at {first} and {second}."
    )
