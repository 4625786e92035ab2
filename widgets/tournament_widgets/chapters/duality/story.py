"""Packings from below, feedback arc sets from above, and the linear programme where they meet."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from tournaments.core import Arc, Solution, Tournament, arcs_of, counted, cycle_text
from tournaments.solve import Fractional

from ...scene.draw import arc_id, chip
from ...scene.frame import Frame, Story
from ...scene.layouts import Line
from ...scene.picture import EDITING, LEGEND, Picture, batches, roles_of
from ...scene.shapes import Shape
from ...scene.solution import chain
from .state import DualityState

OUTLINE = (
    ("Tournament", "Cycles against arcs that meet them."),
    ("Packing", "A packing bounds τ from below."),
    ("Feedback", "An ordering bounds ν from above."),
    ("Weights", "Cut arcs in part: τ*."),
    ("Shares", "Take cycles in part: ν*."),
    ("The gap", "ν₃ ≤ ν ≤ ν* = τ* ≤ τ."),
)
MAX_BADGES = 45


def fraction(value: float) -> str:
    """A small fraction where one fits, else a decimal."""
    near = Fraction(value).limit_denominator(12)
    if abs(near - value) > 1e-6:
        return f"{value:.2f}"
    return str(near) if near < 1 or near.denominator == 1 else f"{value:.2f}".rstrip("0")


def duality_story(state: DualityState) -> Story:
    tournament, solution, lp = state.tournament, state.solution, state.lp
    caption = "Every cycle of a packing needs its own arc of a feedback arc set, so the two close in on each other."
    hint = "Click an arc to reverse it. " + ("Press → to see whether they meet." if solution else "Solving…")
    shapes = Picture(tournament, verbs=EDITING).shapes()
    frames = [
        Frame.of(shapes, caption, 0, _headline(solution, lp) if solution and lp else "", name="tournament").hinted(hint)
    ]
    if solution and lp:
        frames += _solved_frames(tournament, solution, lp)
    legend = LEGEND | {"matched": "feedback arc set", "weight": "weight or load"}
    return Story("Duality", OUTLINE, legend, tuple(frames))


def _headline(solution: Solution, lp: Fractional) -> str:
    value = f"= {fraction(lp.value)}" if lp.optimal else f"∈ [{lp.value:.1f}, {lp.upper_bound:.1f}]"
    *packings, fas = chain(solution.bounds).split("\u2002≤\u2002")
    return "\u2002≤\u2002".join([*packings, f"τ* {value}", fas])


def _solved_frames(tournament: Tournament, solution: Solution, lp: Fractional) -> Iterator[Frame]:
    cycles, fas, headline = solution.max_cycles, solution.min_fas, _headline(solution, lp)
    line = Line(fas.order, arrow=0.72)
    picture = Picture(tournament.reordered(fas.order), layout=line)

    def weighted(weights: Mapping[Arc, float], current: Mapping[Arc, str] | None = None) -> list[Shape]:
        shapes = picture.shapes(focus=())
        for arc, weight in weights.items():
            dim = current is not None and arc not in current
            curve = line.arc(arc, "current" if current and not dim else "weight", 0.2 + 0.8 * weight, dim=dim)
            shapes.append(replace(curve, tip=f"{curve.tip}: {fraction(weight)}"))
            if len(weights) <= MAX_BADGES:
                shapes += chip(
                    "w" + arc_id(arc), fraction(weight), curve.at(0.45), 42, 26, "badge-4", dim=dim, tags=curve.tags
                )
        return shapes

    caption = (
        f"These {counted(cycles.value, 'cycle')} share no arc, so no feedback arc set is smaller than {cycles.value}."
    )
    yield Frame.of(
        picture.shapes(roles_of(cycles.cycles, "packed")), caption, 1, headline, "How many cycles fit?", name="packing"
    )
    caption = f"These {counted(fas.value, 'arc')} meet every cycle, so no packing is larger than {fas.value}."
    shapes = picture.shapes(dict.fromkeys(fas.arcs, "matched"))
    yield Frame.of(shapes, caption, 2, headline, "How few arcs meet every cycle?", name="feedback")
    caption = (
        "Now let arcs be cut in part. With these weights every cycle weighs at least 1, and they add up to "
        f"{fraction(lp.upper_bound)}. Arc-disjoint cycles share no weight, so that too bounds every packing."
    )
    yield Frame.of(weighted(lp.arcs), caption, 3, headline, "Can weights between 0 and 1 do better?", name="weights")
    load: dict[Arc, float] = {}
    total, opening = 0.0, "Cycles may be taken in part too, if no arc carries more than 1. "
    for batch in batches(list(lp.cycles), 12):
        for cycle in batch:
            total += lp.cycles[cycle]
            load |= {arc: load.get(arc, 0) + lp.cycles[cycle] for arc in arcs_of(cycle)}
        taken = (
            f"{fraction(lp.cycles[batch[0]])} of {cycle_text(batch[0])}"
            if len(batch) == 1
            else f"shares of {len(batch)} more cycles"
        )
        caption = f"{opening}Take {taken}. The shares add up to {fraction(total)} so far."
        opening = ""
        yield Frame.of(weighted(load, roles_of(batch, "current")), caption, 4, headline, name="share")
    yield Frame.of(
        weighted(lp.arcs), _verdict(solution, lp), 5, headline, "Do the whole numbers meet as well?", name="verdict"
    )


def _verdict(solution: Solution, lp: Fractional) -> str:
    cycles, fas = solution.max_cycles, solution.min_fas
    if not lp.optimal:
        return f"The linear programme was stopped early: it lies between {lp.value:.1f} and {lp.upper_bound:.1f}."
    words = f"Shares and weights both add up to {fraction(lp.value)}, which proves both optimal; they always meet. "
    if cycles.value == fas.value:
        return words + "Here the whole numbers meet as well, so the packing proves the ordering optimal."
    if cycles.upper_bound < fas.lower_bound:
        return words + "Whole cycles and whole arcs do not: here ν < τ, and no packing can certify the best ordering."
    return words + "Whether ν = τ here is still open: the search stopped first."
