"""A puzzle: find the table with the fewest upsets, and prove it best by packing cycles."""

from dataclasses import replace

from tournaments.core import Tournament, sorted_arcs

from ...scene import solution as solved
from ...scene.caption import mention, the_arcs, the_cycles, the_vertex
from ...scene.frame import Story
from ...scene.line_stage import cycle_shapes
from ...scene.picture import View
from ...scene.script import Stage
from ...scene.words import counted, some
from .matrix import NAMED, matrix_chart
from .state import PackingState

OUTLINE = (
    ("Results", "An arc is a win."),
    ("Your table", "Order the teams to get few upsets."),
    ("Your proof", "Pack cycles that share no arc."),
    *solved.OUTLINE,
)
RESULTS, TABLE, PROOF = range(3)
MOST_IN_CIRCLE = 16
LEGEND = {"backward": "upset", "forward": "expected result", "edge": "from winner to loser", "clash": "wanted twice"}


def packing_story(state: PackingState) -> Story:
    """The solver's steps are there once it has a solution."""
    stage, view = Stage(), replace(state.view, also=state.ties)  # ties are drawn even when they run forward
    if len(state.tournament) < 3:
        _too_few(stage, state.tournament, view)
        return stage.story("Packing cycles", OUTLINE, LEGEND)
    if len(state.tournament) <= MOST_IN_CIRCLE:
        _results(stage, state.tournament)
    _own_table(stage, state, view)
    if state.dragged is None:
        _own_packing(stage, state, view)
    if state.dragged is None and state.solution:
        solved.show_solution(stage, state.tournament, state.solution, view, state.hand.cycles)
    with stage.aside("What if a result changed?"):
        _sandbox(stage, state, view)
    return stage.story("Packing cycles", OUTLINE, LEGEND)


def _too_few(stage: Stage, tournament: Tournament, view: View) -> None:
    stage.part, stage.headline = TABLE, "There is no cycle"
    stage.put("tournament", solved.editable(tournament, view).shapes())
    stage.stop("your-ordering", "A cycle needs three teams.", "Choose an example, or make a tournament under New….")


def _results(stage: Stage, tournament: Tournament) -> None:
    stage.part, stage.headline = RESULTS, "What is a tournament?"
    arcs = sorted_arcs(tournament, tournament.arcs)
    winner, loser = arc = max(
        arcs, key=lambda arc: min(len(tournament) // 2, abs(tournament.position(arc[0]) - tournament.position(arc[1])))
    )
    circle = solved.editable(tournament, View(circle=True))
    stage.put("tournament", circle.shapes(dict.fromkeys(arcs, "edge") | {arc: "current"}, {winner: "active"}))
    stage.introduce("arc")
    stage.say(
        "circle",
        "In a tournament, every two teams play once. An arrow, called an arc, runs from the winner to the loser. "
        f"Here {the_vertex(winner)} {the_arcs('beat', [arc])} {the_vertex(loser)}.",
        "Press → to put the teams in order.",
    )
    stage.headline = "What is an upset?"
    stage.put("tournament", solved.editable(tournament, View(forward=True)).shapes())
    stage.rearrange()
    stage.introduce("upset")
    stage.say(
        "line",
        "A league table lines the teams up, with the best on the left. "
        f"{the_arcs('An arc that points left', tournament.backward_arcs)} is an upset, since a lower team won.",
    )


def _how_to_edit(tournament: Tournament, view: View) -> str:
    if tournament.backward_arcs or view.forward or view.circle:
        return "Click an arc to change that result."
    return "Switch All arcs on, and click one to change that result."


def _own_table(stage: Stage, state: PackingState, view: View) -> None:
    tournament, held, upsets = state.tournament, state.dragged, state.tournament.backward_arcs
    stage.part, stage.headline = TABLE, "How few upsets can a table have?"
    picture = solved.editable(tournament, view)
    stage.put("tournament", picture.shapes())
    stage.put("counters", solved.counters(len(upsets), None, len(upsets), view))
    hint, verdict = "Drag a team sideways. Press → when you can do no better.", ""
    if held is not None:
        own = {(v, held) if tournament.has_arc(v, held) else (held, v): "" for v in tournament if v != held}
        stage.put("tournament", picture.shapes(own, {held: "active"}, own))
        caption, hint = (
            f"Each team that {the_vertex(held)} passes turns one result into an upset, or an upset into an expected "
            "result.",
            "",
        )
    elif not upsets:
        caption, hint = (
            "This table has no upset: every team beat all those to its right.",
            _how_to_edit(tournament, view),
        )
    elif view.circle:
        caption, hint = (
            f"Read the table clockwise from the left. It has {the_arcs(counted(len(upsets), 'upset'), upsets)}.",
            "Switch Circle off to reorder the teams.",
        )
    else:
        caption = (
            f"This table has {the_arcs(counted(len(upsets), 'upset'), upsets)}, and every other arc points right. "
        )
        if state.solution and state.solution.min_fas.lower_bound == len(upsets):
            caption += "No table has fewer, but can you prove that?"
            hint, verdict = "Press → to try.", "right"
        else:
            caption += "Can you reorder the teams to get fewer?"
    if len(tournament) > MOST_IN_CIRCLE and held is None:
        stage.introduce("arc", "upset")
        caption = "An arc that runs from a lower team to a higher one is an upset. " + caption
    stage.say("your-ordering", caption, hint, verdict)


def _own_packing(stage: Stage, state: PackingState, view: View) -> None:
    tournament, hand, upsets = state.tournament, state.hand, len(state.tournament.backward_arcs)
    stage.part, stage.headline = PROOF, "Could any table have fewer?"
    picture = solved.editable(tournament, view)
    stage.put("tournament", picture.with_hand(hand))
    stage.put("counters", solved.counters(upsets, len(hand.cycles), upsets, view))
    if hand.cycles and not hand.clicked:
        stage.flash(cycle_shapes(picture.layout, "yours", hand.cycles[-1], "current")[:1])
    hint = "Click the teams of a cycle in turn: the two ends of an upset, then a team between them."
    caption, verdict = hand.remark, "wrong" if hand.clash else ""
    if hand.clicked:
        hint = "Click the next team, or a green one to let it go."
    elif hand.cycles and len(hand.cycles) == upsets:
        caption = (
            f"You have {the_cycles('a cycle', hand.cycles)} for each upset. That proves that no table is better than "
            "yours, and no packing larger."
        )
        hint, verdict = "Press → to go on.", "right"
    elif hand.cycles:
        caption = (
            f"You have packed {the_cycles(counted(len(hand.cycles), 'cycle'), hand.cycles)}, so every table has at "
            f"least {counted(len(hand.cycles), 'upset')}. Yours has {upsets:,}. Can you make "
            f"{mention('the two counts', ['upsets', 'cycles'])} meet?"
        )
        hint = "Pack another cycle, or drag a team."
    elif not upsets:
        caption = (
            "A packing is a set of cycles that share no arc. But a cycle needs an upset to turn back, and this table "
            "has none."
        )
        hint = _how_to_edit(tournament, view)
    elif not caption:
        caption = (
            "A cycle, where A beat B, B beat C and C beat A, forces an upset. Can you pack many cycles, with no arc "
            "used twice?"
        )
    stage.introduce("packing")
    stage.say("your-packing", caption, hint if state.solution else hint + " Or press Solve.", verdict)


def _sandbox(stage: Stage, state: PackingState, view: View) -> None:
    tournament, solution = state.tournament, state.solution
    stage.headline = (
        solved.chain(solution.bounds) if solution else some(len(tournament.backward_arcs), "upset").capitalize()
    )
    stage.remove("counters", if_there=True)
    stage.put("tournament", solved.editable(tournament, view).shapes())
    stage.chart = matrix_chart(tournament, state.ties)
    caption = (
        "What if a match had gone the other way? Here is your own table. In its matrix of results, the upsets lie "
        "below the diagonal."
    )
    if len(tournament) > NAMED:
        caption = "What if a match had gone the other way? Here is your own table."
    stage.say("what-if", caption, _how_to_edit(tournament, view) + " Or click its cell." * (len(tournament) <= NAMED))
