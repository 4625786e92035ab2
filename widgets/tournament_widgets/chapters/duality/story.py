"""Packings from below, feedback arc sets from above, and the linear programme where they meet."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from tournaments.core import Arc, Solution, Tournament, arcs_of, counted
from tournaments.solve import Fractional

from ...scene.caption import the_arcs, the_cycles
from ...scene.frame import Frame, Story
from ...scene.picture import EDITING, LEGEND, Picture, roles_of
from ...scene.solution import chain
from ...scene.words import fraction
from .chart import bounds_chart
from .examples import lacks_gap
from .fractional import fractional_frames, odd_ring, ring_frame
from .pivots import bound_frames
from .state import DualityState

OUTLINE = (
    ("Tournament", "Cycles against arcs that meet them."),
    ("Packing", "A packing bounds τ from below."),
    ("Feedback", "An ordering bounds ν from above."),
    ("Weights", "Cut arcs in part: τ*."),
    ("Shares", "Take cycles in part: τ* again."),
    ("The gap", "Odd rings part wholes from halves."),
    ("Factor 5", "But τ ≤ 5ν₃."),
)
MOST_CYCLES = 8  # picked out at once


def duality_story(state: DualityState) -> Story:
    tournament, solution, lp = state.tournament, state.solution, state.lp
    caption = (
        "ν is the most cycles that share no arc. τ is the fewest arcs that meet every cycle. Each cycle of a packing "
        "needs its own such arc, so ν ≤ τ. Do they meet?"
    )
    hint = "Click an arc to reverse it. " + ("" if solution else "Solving…")
    shapes = Picture(tournament, verbs=EDITING).shapes()
    frames = [
        Frame.of(shapes, caption, 0, _headline(solution, lp) if solution and lp else "", name="tournament").hinted(
            hint.strip()
        )
    ]
    if solution and lp:
        frames += _solved_frames(tournament, solution, lp)
    chart = bounds_chart(state.history)
    frames = [replace(frame, chart=chart) if frame.line <= 2 else frame for frame in frames]
    legend = LEGEND | {
        "matched": "feedback arc set",
        "weight": "weight or load",
        "ghost": "hole",
        "edge": "arc at the pivot",
        "unpaid": "turned backward",
    }
    return Story("Duality", OUTLINE, legend, tuple(frames))


def _headline(solution: Solution, lp: Fractional) -> str:
    value = f"= {fraction(lp.value)}" if lp.optimal else f"∈ [{lp.value:.1f}, {lp.upper_bound:.1f}]"
    *packings, fas = chain(solution.bounds).split("\u2002≤\u2002")
    return "\u2002≤\u2002".join([*packings, f"τ* {value}", fas])


def _solved_frames(tournament: Tournament, solution: Solution, lp: Fractional) -> Iterator[Frame]:
    cycles, fas, headline = solution.max_cycles, solution.min_fas, _headline(solution, lp)
    best = tournament.reordered(fas.order)
    picture = Picture(best)
    if not fas.value:
        caption = "In this ordering no arc points backward. There is no cycle, so there is nothing to pack or to cut."
        yield Frame.of(picture.shapes(), caption, 1, headline, name="verdict")
        return

    shown = cycles.cycles[:: 1 + (cycles.value - 1) // MOST_CYCLES] if cycles.cycles else ()
    caption = f"Here is a packing of {the_cycles(counted(cycles.value, 'cycle'), shown)}"
    caption += f", with {len(shown)} picked out. " if len(shown) < cycles.value else ". "
    caption += f"No two share an arc, so it takes at least {counted(cycles.value, 'arc')} to meet them all."
    roles = roles_of(shown, "packed")
    yield Frame.of(picture.shapes(roles, focus=roles), caption, 1, headline, "How many cycles fit?", name="packing")
    caption = (
        f"No cycle can do without {the_arcs('the backward arcs', fas.arcs)} of an ordering, so they are a feedback arc "
        f"set. This one has {fas.value}, so no packing is larger."
    )
    shapes = picture.shapes(roles | dict.fromkeys(fas.arcs, "matched"), focus=fas.arcs)
    yield Frame.of(shapes, caption, 2, headline, "How few arcs meet every cycle?", name="feedback")
    if lp.cycles:
        yield from fractional_frames(best, lp, headline)
    ring = odd_ring(lp) if lp.value > cycles.upper_bound + 1e-6 else []
    if ring:
        yield ring_frame(best, ring, headline)
    greedy = [cycle for cycle in cycles.cycles if len(fas.arcs.intersection(arcs_of(cycle))) > 1][:MOST_CYCLES]
    odd = (fas.arcs - roles_of(cycles.cycles, "").keys()) | roles_of(greedy, "").keys()
    shapes = picture.shapes(roles | roles_of(greedy, "current"), focus=odd or roles)
    frame = Frame.of(
        shapes, _verdict(solution, lp, odd), 5, headline, "Do the whole numbers meet as well?", name="verdict"
    )
    yield frame.hinted("Nearest edit, below, looks for a gap.") if lacks_gap(tournament, solution) else frame
    yield from bound_frames(best)


def _verdict(solution: Solution, lp: Fractional, odd: Collection[Arc]) -> str:
    cycles, fas = solution.max_cycles, solution.min_fas
    if cycles.value == fas.value:
        return (
            f"Here {the_arcs('every backward arc', fas.arcs)} has a whole cycle of its own. So parts gain nothing, ν = "
            "τ, and the packing proves the ordering best."
        )
    words = f"Whole cycles come to {cycles.value}, and whole arcs to {fas.value}. "
    if cycles.upper_bound < fas.lower_bound:
        rounded = lp.optimal and cycles.value < lp.value - 1e-6 < cycles.value + 1 == fas.value
        words += (
            f"That is τ* = {fraction(lp.value)} rounded down and up" if rounded else "Exact search can better neither"
        )
        return f"{words}, so ν < τ. Some backward arc always {the_arcs('goes without a cycle, or shares one', odd)}."
    return words + "Whether ν = τ here is still open: the search stopped first."
