"""A sparse tournament solved through G′, with the feedback arc set that proves the answer."""

from collections.abc import Iterator
from itertools import combinations

from tournaments.core import (
    Solution,
    Tournament,
    TournamentError,
    counted,
)
from tournaments.paper import (
    ArcDigraph,
    is_sparse_as_ordered,
    longest_sparse_prefix,
    sparse_ordering,
    sparse_packing,
)

from ...scene import solution as general
from ...scene.caption import the_arcs, the_vertex
from ...scene.frame import Frame, Story, facts
from ...scene.picture import EDITING, Picture, shared_arcs
from ...scene.picture import LEGEND as GENERAL_LEGEND
from ...scene.words import agree
from .choosing import choosing_frames, triangle_frames
from .digraph import building_frames, clash_frames, clash_words, triangle_roles
from .panels import Lower, arc_names, upper_line
from .proving import proving_frames
from .simplifying import simplifying_frames
from .state import SparseState
from .teller import DRAW, OUTLINE, RECOGNISE, Teller

LEGEND = {
    "backward": "backward arc",
    "edge": "arc of G′",
    "packed": "chosen",
    "current": "this step",
    "clash": "wanted twice",
    "forward": "forward arc",
    "matched": "short arc",
    "partner": "goes without",
}


def sparse_story(state: SparseState) -> Story:
    tournament = state.tournament
    if sparse_ordering(tournament) is None:
        return _not_sparse(tournament, state.solution)
    frames = [_own_frame(state)]
    if not state.dragging:
        frames += _solved_frames(tournament)
    return Story("Sparse tournaments", OUTLINE, LEGEND, tuple(frames))


def _solved_frames(given: Tournament) -> Iterator[Frame]:
    solved = sparse_packing(given)
    teller = Teller(solved)
    if solved.tournament != given:
        caption = (
            "Yes. A vertex with one backward arc at most stands within one place of its number of losses. So an "
            "ordering can be grown from the left, with few choices at each place. Here "
            f"{the_arcs('the backward arcs', solved.tournament.backward_arcs)} are a matching."
        )
        shapes = teller.above(teller.line(tall=True))
        yield teller.frame(
            "recognise", RECOGNISE, caption, shapes, "Is there an ordering whose backward arcs are a matching?"
        )
    yield from simplifying_frames(teller)
    lower = Lower(teller.tournament, solved.digraph, arc_names(solved.tournament))
    if solved.digraph.arcs:
        yield from building_frames(teller, lower)
        yield from clash_frames(teller, lower)
        yield from choosing_frames(teller, lower)
        yield from triangle_frames(teller, lower)
    yield from proving_frames(teller, lower)


def _not_sparse(tournament: Tournament, solution: Solution | None) -> Story:
    placed = len(longest_sparse_prefix(tournament))
    where = (
        f"However {counted(placed, 'place')} {agree(placed, 'is', 'are')} filled from the left, the next"
        if placed
        else "Whichever is first, that"
    )
    caption = (
        f"This tournament is not sparse. {where} vertex would have two backward arcs. Without a matching there is "
        "no G′, so the general solver takes over."
    )
    headline = counted(len(tournament.backward_arcs), "backward arc")
    frames = [Frame.of(Picture(tournament, verbs=EDITING).shapes(), caption, 0, headline, name="draw")]
    if solution:
        frames = [
            frames[0].hinted("Press → for its answer, or try Nearest edit."),
            *general.solved_frames(tournament, solution),
        ]
    return Story("Packing cycles", general.OUTLINE, GENERAL_LEGEND, tuple(frames))


def _own_frame(state: SparseState) -> Frame:
    tournament, picked, held = state.tournament, state.picked, state.held
    headline = counted(len(tournament.backward_arcs), "backward arc")
    marked = {} if held is None else {held: "active"}
    if not is_sparse_as_ordered(tournament):
        caption = "In this ordering some vertices have several backward arcs. Could another make them a matching?"
        shapes = Picture(tournament, layout=upper_line(tournament.order, tall=True), verbs=EDITING).shapes(
            vertices=marked
        )
        return Frame.of(shapes, caption, DRAW, headline, name="draw")

    line = upper_line(tournament.order)
    lower = Lower(tournament, ArcDigraph(tournament, list(tournament.backward_arcs)), arc_names(tournament))
    if not all(lower.digraph.graph.has_edge(*arc) for arc in picked):
        raise TournamentError("A picked arc is not in G′.")
    roles, hues = triangle_roles(lower, picked, "packed")
    caption = (
        "How many cycles fit if no vertex has two backward arcs? The digraph G′ below will tell: it joins each "
        "backward arc to those with an end under it."
    )
    hint = (
        "Click two vertices to join them, drag an end, or click arcs of G′ to pick triangles. Press → for the "
        "algorithm."
    )
    if lower.crowded:
        hint = "Click a vertex of G′ to see its arcs, and those to pick triangles. Press → for the algorithm."
    if picked:
        caption, hint = (
            f"No digon, and no two out of one vertex: {lower.the_links('your picks', picked)} share no arc.",
            "Try both arcs of a digon.",
        )
        headline = facts(headline, f"{len(picked)} picked")
    for pair in combinations(picked, 2):
        if shared_arcs(lower.digraph.triangle(*arc) for arc in pair):
            caption, hint = clash_words(lower, *pair), "Click one again to drop it."
    if held is not None:
        caption, hint = (
            f"Click another vertex to join it to {the_vertex(held)}. Any backward arc that either has now will go.",
            "",
        )
    shapes = Picture(tournament, layout=line, verbs=EDITING).shapes(roles, marked)
    if lower.at:
        shapes += lower.badges(line, [state.opened, *(i for arc in picked for i in arc)])
        shapes += lower.shapes(line, lower.links([state.opened]) | hues, pickable=True)
    else:
        caption, hint = (
            "Sparse: no vertex has two backward arcs. So far none has any.",
            "Click two vertices to join them.",
        )
    return Frame.of(shapes, caption, DRAW, headline, name="draw").hinted(hint)
