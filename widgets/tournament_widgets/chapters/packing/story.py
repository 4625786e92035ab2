"""A tournament as the reader arranged it, then an optimal ordering with the packings laid on it."""

from collections.abc import Iterator, Sequence

from tournaments.core import Bounds, Cycle, Solution, Tournament, Vertex, arc_text, arcs_of, counted, cycle_text

from ...scene.frame import Frame, Story, facts
from ...scene.hand import Hand
from ...scene.picture import LEGEND, Picture, View, batches, roles_of

OUTLINE = (
    ("Your ordering", "Every cycle needs a backward arc."),
    ("Best ordering", "The fewest backward arcs is τ."),
    ("Triangles", "Pack triangles that share no arc: ν₃."),
    ("Longer cycles", "Allow cycles of any length: ν."),
    ("Duality", "Each cycle spends a backward arc of its own: ν₃ ≤ ν ≤ τ."),
)
VERBS = ("vertex", "arc", "drag")


def chain(bounds: Bounds) -> str:
    """ν₃ ≤ ν ≤ τ with their values. What is not proven shows as a range."""
    values = (f"= {low}" if low == high else f"∈ [{low}, {high}]" for low, high in bounds)
    return "\u2002≤\u2002".join(f"{name} {value}" for name, value in zip(("ν₃", "ν", "τ"), values, strict=True))


def packing_story(
    tournament: Tournament,
    solution: Solution | None = None,
    hand: Hand | None = None,
    view: View | None = None,
    held: Vertex | None = None,
) -> Story:
    """The first frame is the reader's own; the others need a solution. `held` is a vertex being dragged."""
    frames = [_own_frame(tournament, solution, hand or Hand(), view or View(), held)]
    if solution and held is None:
        frames += _solved_frames(tournament, solution, view)
    return Story("Packing cycles", OUTLINE, LEGEND, tuple(frames))


def _own_frame(tournament: Tournament, solution: Solution | None, hand: Hand, view: View, held: Vertex | None) -> Frame:
    picture, backward = Picture(tournament, view, verbs=VERBS), len(tournament.backward_arcs)
    known = [counted(backward, "backward arc")]
    if hand.cycles:
        known.append(f"{counted(len(hand.cycles), 'cycle')} packed by hand")
    if solution:
        known.append(chain(solution.bounds))
    headline = facts(*known)
    if held is not None:
        own = {(v, held) if tournament.has_arc(v, held) else (held, v): "" for v in tournament if v != held}
        caption = f"Each vertex that {held} passes turns one arc from backward (above) to forward (below), or back."
        return Frame.of(picture.shapes(own, {held: "active"}, own), caption, 0, headline)
    hint = ""
    if hand.remark:
        caption = hand.remark
    elif len(tournament) < 3:
        caption, hint = "A cycle needs three vertices.", "Choose an example, or make a tournament under New…."
    elif view.circle:
        caption = (
            f"The whole tournament: {counted(len(tournament.arcs), 'arc')}, one for each pair. Cut the circle at the "
            f"left and unroll it: {backward} of them then point backward, and the rest need not be drawn."
        )
    else:
        caption = "Each pair has one arc. Those that point left are drawn above the line; all others point right."
        hint = "Drag a vertex to reorder, click an arc to reverse it, or click the vertices of a cycle to pack it. "
        hint += "Press → for the solution." if solution else "Or press Solve."
    if hand.cycles and len(hand.cycles) == backward and not hand.clicked:
        caption += " That is one for each backward arc, which proves both the packing and the ordering optimal."
    return Frame.of(picture.with_hand(hand), caption, 0, headline).hinted(hint)


def _solved_frames(tournament: Tournament, solution: Solution, view: View | None) -> Iterator[Frame]:
    fas, triangles, cycles = solution.min_fas, solution.max_triangles, solution.max_cycles
    picture, headline = Picture(tournament.reordered(fas.order), view, verbs=VERBS), chain(solution.bounds)
    caption = (
        f"This ordering has {counted(fas.value, 'backward arc')}, where yours has {len(tournament.backward_arcs)}. "
    )
    if fas.optimal:
        caption += f"None has fewer: τ = {fas.value}, proven."
    else:
        caption += f"The search stopped before a proof: τ is at least {fas.lower_bound}."
    yield Frame.of(picture.shapes(), caption, 1, headline, "How few backward arcs can an ordering have?")
    yield from _one_by_one(picture, triangles.cycles, "Triangle", 2, headline)
    if cycles.value > triangles.value:
        yield from _one_by_one(picture, cycles.cycles, "Cycle", 3, headline)
    shapes = picture.shapes(roles_of(cycles.cycles, "packed"))
    yield Frame.of(shapes, _verdict(solution), 4, headline, "Could any packing be larger?")


def _one_by_one(picture: Picture, cycles: Sequence[Cycle], noun: str, line: int, headline: str) -> Iterator[Frame]:
    place = picture.layout.place
    cycles = sorted(cycles, key=lambda cycle: (len(cycle), sorted(map(place.__getitem__, cycle))))
    done = 0
    for batch in batches(cycles, 90 if len(cycles) <= 250 else 18):
        now = roles_of(batch, "current")
        if len(batch) == 1:
            spent = [arc_text(arc) for arc in arcs_of(batch[0]) if picture.layout.is_backward(arc)]
            caption = (
                f"{noun} {done + 1} of {len(cycles)}: {cycle_text(batch[0])}. "
                f"It spends the backward {'arc' if len(spent) == 1 else 'arcs'} {' and '.join(spent)}."
            )
        else:
            caption = f"{noun}s {done + 1} to {done + len(batch)} of {len(cycles)}, none sharing an arc with another."
        if noun == "Cycle" and not done:
            caption = "Start afresh, now with cycles of any length. " + caption
        roles = roles_of(cycles[:done], "packed") | now
        shapes = picture.shapes(roles, {v: "active" for cycle in batch for v in cycle}, now)
        yield Frame.of(shapes, caption, line, headline, f"Find a {noun.lower()} that uses no packed arc.")
        done += len(batch)


def _verdict(solution: Solution) -> str:
    triangles, cycles, fas = solution.max_triangles, solution.max_cycles, solution.min_fas
    if not fas.value:
        return "No arc points backward, so there is no cycle to pack: ν₃ = ν = τ = 0."
    words = f"{counted(cycles.value, 'cycle')} against {counted(fas.value, 'backward arc')}. "
    if cycles.value == fas.value:
        words += "Each cycle needs a backward arc of its own, so the picture itself proves that both are optimal."
    elif cycles.optimal and fas.optimal:
        words += "Here ν < τ: exact search proves that neither side can close the gap."
    else:
        words += f"The search stopped early: no packing has more than {cycles.upper_bound} cycles."
    if triangles.upper_bound < cycles.value:
        words += f" Triangles alone reach at most {triangles.upper_bound}."
    elif triangles.value == cycles.value and cycles.optimal:
        words += " Longer cycles gain nothing."
    return words
