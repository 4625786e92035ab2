"""A tournament as the reader arranged it, then an optimal ordering with the packings laid on it."""

from dataclasses import replace

from tournaments.core import counted

from ...scene.caption import the_vertex
from ...scene.frame import Frame, Story, facts
from ...scene.picture import EDITING, LEGEND, Picture
from ...scene.solution import OUTLINE, chain, solved_frames
from .matrix import matrix_chart
from .state import PackingState


def packing_story(state: PackingState) -> Story:
    """The first frame is the reader's own; the others need a solution."""
    view = replace(state.view, also=state.ties)  # ties are drawn even when they run forward
    own = _own_frame(state, Picture(state.tournament, view, verbs=EDITING))
    frames = [replace(own, chart=matrix_chart(state.tournament, state.ties))]
    if state.solution and state.dragged is None:
        chart = matrix_chart(state.tournament.reordered(state.solution.min_fas.order), state.ties)
        frames += (replace(frame, chart=chart) for frame in solved_frames(state.tournament, state.solution, view))
    return Story("Packing cycles", OUTLINE, LEGEND, tuple(frames))


def _own_frame(state: PackingState, picture: Picture) -> Frame:
    tournament, solution, hand, held = state.tournament, state.solution, state.hand, state.dragged
    backward = len(tournament.backward_arcs)
    known = [counted(backward, "backward arc")]
    if hand.cycles:
        known.append(f"{counted(len(hand.cycles), 'cycle')} packed by hand")
    if solution:
        known.append(chain(solution.bounds))
    headline = facts(*known)
    if held is not None:
        own = {(v, held) if tournament.has_arc(v, held) else (held, v): "" for v in tournament if v != held}
        caption = (
            f"Each vertex that {the_vertex(held)} passes turns one arc from backward (above) to forward (below), or "
            "back."
        )
        return Frame.of(picture.shapes(own, {held: "active"}, own), caption, 0, headline, name="your-ordering")
    hint = ""
    if hand.remark:
        caption = hand.remark
    elif len(tournament) < 3:
        caption, hint = "A cycle needs three vertices.", "Choose an example, or make a tournament under New…."
    elif state.view.circle:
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
    return Frame.of(picture.with_hand(hand), caption, 0, headline, name="your-ordering").hinted(hint)
