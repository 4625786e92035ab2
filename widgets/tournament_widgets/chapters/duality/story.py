"""Packings from below, feedback arc sets from above, and the linear programme where they meet."""

from tournaments.core import Solution
from tournaments.solve import Fractional

from ...scene.frame import Story
from ...scene.picture import EDITING, LEGEND
from ...scene.solution import with_own_table
from . import counting, five, ring, shares, weights, wholes
from .chart import bounds_chart
from .examples import BORROWED, BORROWED_RING
from .fractional import odd_ring
from .stage import GAP, OUTLINE, TALL, WHOLES, DualityStage
from .state import SLACK, DualityState

ROLES = {
    "clash": "an arc in common",
    "matched": "cut",
    "ghost": "hole",
    "free": "hole between A and B",
    "unpaid": "the pivot's cost",
    "fault": "not possible",
}
MERGED = {"meet": "between", "holes": "charged", "path": "enough"}


def duality_story(state: DualityState) -> Story:
    stage = DualityStage(state.tournament, state.tries, EDITING)
    _ask(stage, state)
    if state.solution and state.lp:
        _answer(stage, with_own_table(state.solution, state.tournament), state.lp)
    legend = {role: words for role, words in LEGEND.items() if role != "current"}
    return stage.story("Duality", OUTLINE, legend | ROLES, MERGED)


def _ask(stage: DualityStage, state: DualityState) -> None:
    stage.headline = "Is there always a cycle for each arc that must be cut?"
    stage.close_in(TALL, fit=stage.fit)
    with stage.supposing():
        stage.chart = bounds_chart(state.history)
        stage.remark("Arcs that are not drawn point right.")
        stage.introduce("ν", "τ")
        caption = (
            "We write ν for the most cycles that share no arc, and τ for the fewest arcs whose cutting destroys "
            "every cycle. Are they equal?"
        )
        stage.say("tournament", caption, _invitation(state))


def _invitation(state: DualityState) -> str:
    if not state.solution:
        return "The solver is at work."
    if len(state.tournament) < 3:
        return "A cycle needs three vertices, so choose another example."
    if not state.tournament.backward_arcs:
        return "Drag a vertex to turn some arcs backward, and click one to reverse it."
    return "Click an arc to reverse it."


def _answer(stage: DualityStage, solution: Solution, lp: Fractional) -> None:
    given = stage.tournament
    stage.part = WHOLES
    stage.allow(())
    stage.take(given.reordered(solution.min_fas.order))
    if not solution.min_fas.value:
        stage.show()
        stage.headline = "There is no cycle"
        caption = "In this ordering no arc points backward. There is no cycle, so there is nothing to pack or to cut."
        stage.say("verdict", caption)
        return
    if not lp.cycles:
        stage.show()
        stage.stop("verdict", "The search was stopped before it found a cycle to pack.", "Press Solve to go on.")
        return
    wholes.pack(stage, solution, is_reordered=stage.tournament.order != given.order)
    wholes.cut(stage, solution)
    weights.weigh(stage, lp)
    shares.share_out(stage, lp)
    counting.count_twice(stage, lp)
    counting.meet(stage, solution, lp)
    _explain_gap(stage, solution, lp)
    with stage.aside("How far apart can ν and τ be?"):
        five.factor_five(stage)


def _explain_gap(stage: DualityStage, solution: Solution, lp: Fractional) -> None:
    """A tournament in which no odd ring makes a gap borrows one."""
    stage.part = GAP
    own = stage.tournament
    has_gap = lp.value > solution.max_cycles.upper_bound + SLACK
    if has_gap and (cycles := odd_ring(lp)):
        ring.go_round(stage, cycles, is_borrowed=False)
        wholes.compare(stage, solution, lp, is_back=False)
    else:
        stage.take(BORROWED)
        ring.go_round(stage, BORROWED_RING, is_borrowed=True)
        stage.take(own)
        wholes.compare(stage, solution, lp, is_back=True)
