"""One colouring taken through the table, then as many more as it takes."""

from collections.abc import Iterator
from dataclasses import replace

from tournaments.core import TournamentError
from tournaments.paper import Colourable, kernelize, maximal_packing

from ...scene.caption import mention
from ...scene.frame import Frame, Story, facts
from ...scene.picture import Picture
from .board import coloured_arcs, table, table_top
from .chart import success_chart
from .luck import hash_frames, no_words, odds_frame
from .opening import COLOUR, OUTLINE, REPEAT, colour_frames, kernel_frame, why_frame
from .state import ColouringState
from .tables import table_frames, trace_frames

LEGEND = {"backward": "backward arc", "current": "packed"}


def colour_story(state: ColouringState) -> Story:
    kernel, arena = kernelize(state.tournament, state.k), state.arena()
    frames = [why_frame(kernel)]
    if state.kernel:
        frames.append(kernel_frame(kernel))
    if arena.triangles:
        frames += _rounds(state, arena)
    else:
        caption = "This tournament has no triangle, so there is nothing to colour, and the answer is no."
        frames.append(
            Frame.of(Picture(state.tournament).shapes(), caption, COLOUR, f"k = {state.k}: no", name="colour")
        )
    chart = success_chart(state)
    frames = [replace(frame, chart=chart) if frame.line == REPEAT else frame for frame in frames]
    return Story("Colour coding", OUTLINE, LEGEND, tuple(frames))


def _rounds(state: ColouringState, arena: Colourable) -> Iterator[Frame]:
    k, result, headline = state.k, state.outcome.result if state.outcome else None, f"k = {state.k}"
    own = won = arena.round(state.colours(len(arena.arcs)))
    packing = result.cycles if result and result.colours and result.cycles else maximal_packing(arena.tournament)[:k]
    yield from colour_frames(arena, own, packing, headline)
    yield from table_frames(arena, own, headline)
    if len(arena.arcs) < 3 * k:
        caption = (
            f"No colouring can do better: only {len(arena.arcs)} arcs lie in a triangle, and {k} triangles need "
            f"{3 * k}. The answer is no."
        )
        shapes = coloured_arcs(arena, own.colours, table_top(k)) + table(own, k)
        yield Frame.of(shapes, caption, REPEAT, f"{headline}: no, by counting", name="repeat").hinted(
            "Try a smaller k."
        )
        return
    yield odds_frame(arena, own.colours, packing, headline)
    if not own.trace:
        verdict, hint = headline, ""
        if result is None:
            caption, hint = _cost(state)
        elif result.cycles is None:
            answer, caption = no_words(result)
            verdict = f"{headline}: {answer}"
        elif not result.colours:
            caption, hint = (
                "The kernel has answered already, so no more colourings were tried.",
                "Switch Kernel off to try them.",
            )
        else:
            won, verdict = arena.round(result.colours), facts(headline, f"colouring {result.trials:,}")
            caption = (
                f"In this run, colouring {result.trials:,} is the first to reach "
                f"{mention('all the colours', [f'set:{8**k - 1}'])}. Any packing will do, so a tournament with many "
                "tends to succeed sooner than the odds for one."
            )
        shapes = coloured_arcs(arena, won.colours, table_top(k)) + table(won, k)
        yield Frame.of(shapes, caption, REPEAT, verdict, "How many colourings will it take?", name="repeat").hinted(
            hint
        )
    if won.trace:
        yield from trace_frames(arena, won, f"{headline}: yes")
    yield from hash_frames(arena, state.picks(arena), headline)


def _cost(state: ColouringState) -> tuple[str, str]:
    try:
        return f"A whole run takes {state.cost()}.", "Press Run."
    except TournamentError as refusal:
        return str(refusal), ""
