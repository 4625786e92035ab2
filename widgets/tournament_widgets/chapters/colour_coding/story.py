"""One colouring taken through the table, then as many more as it takes."""

from collections.abc import Sequence

from tournaments.core import Cycle
from tournaments.paper import kernelize, maximal_packing

from ...scene.frame import Story
from ...scene.picture import Picture
from . import chance, colouring, costs, hashing, opening, running, tables
from .stage import COLOUR, OUTLINE, ColourStage
from .state import ColouringState

LEGEND = {"backward": "backward arc", "current": "packed"}
MERGED = {
    "series": "odds",
    **dict.fromkeys(("why-blocks", "balance"), "hash"),
    **dict.fromkeys(("fraction", "arc-by-arc", "greedy", "list-bound"), "hash-list"),
    **dict.fromkeys(("family-size", "digits", "product", "family-growth"), "family"),
}


def colour_story(state: ColouringState) -> Story:
    kernel = kernelize(state.tournament, state.k)
    stage = ColourStage(state.arena(), state.tries)
    opening.why(stage, kernel)
    if stage.arena.triangles:
        if state.kernel:
            with stage.aside("Why not just shrink the tournament?"):
                opening.shrink(stage, kernel)
        _rounds(stage, state)
    else:
        stage.part = COLOUR
        stage.headline = "No, there is no triangle"
        stage.put("tournament", Picture(state.tournament).shapes())
        stage.stop("colour", "This tournament has no triangle, so there is nothing to colour, and the answer is no.")
    return stage.story("Colour coding", OUTLINE, LEGEND, MERGED)


def _rounds(stage: ColourStage, state: ColouringState) -> None:
    arena = stage.arena
    own = arena.round(state.colours(len(arena.arcs)))
    packing = _real_packing(stage, state)
    is_shrunk = len(arena.tournament) < len(state.tournament)
    colouring.at_random(stage, own.colours, is_shrunk)
    colouring.share_an_arc(stage, own.colours)
    colouring.miss(stage, own.colours, packing)
    tables.fill(stage, own)

    chance.odds(stage, own.colours, packing)
    if len(packing) == state.k:
        with stage.aside("Roll the colours yourself"):
            chance.try_rolling(stage, own.colours, packing, state.seed + 1)
    chance.what_no_means(stage)
    last = own if own.trace else running.repeat(stage, state, own)
    if last.trace:
        tables.trace(stage, last)

    costs.growth(stage)
    with stage.aside("Is that faster than trying every set?"):
        costs.total(stage)
    if len(arena.arcs) >= 3 * state.k:
        with stage.aside("Can we do without luck?"):
            hashing.no_luck(stage, last.colours, state.picks(arena))


def _real_packing(stage: ColourStage, state: ColouringState) -> Sequence[Cycle]:
    """The one that a colouring of the run found, or else at most k triangles of a greedy one."""
    result = state.result
    if result and result.colours and result.cycles:
        return result.cycles
    return maximal_packing(stage.arena.tournament)[: state.k]
