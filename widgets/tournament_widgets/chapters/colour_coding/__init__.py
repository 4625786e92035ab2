"""Finding k triangles with 3k random colours."""

from ...exploration.chapter import Chapter
from . import moves
from .examples import EXAMPLES
from .exercises import EXERCISES
from .state import ColouringState
from .story import colour_story

CHAPTER = Chapter[ColouringState](
    title="Colour coding",
    question="Why do random colours find k triangles?",
    start=ColouringState.of,
    default="three-hidden",
    tell=colour_story,
    cover_place="trace.2",
    moves={"mark": moves.repaint, "pick": moves.pick},
    invitations={"mark": "Click an arc to change its colour."},
    controls=moves.controls,
    optional=lambda state: None if state.outcome else moves.RUN,
    examples=EXAMPLES,
    take=lambda state, tournament: moves.vary(state, tournament=tournament),
    exercises=EXERCISES,
)
