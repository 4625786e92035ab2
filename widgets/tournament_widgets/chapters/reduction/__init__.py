"""From a formula to a tournament, and back."""

from ...exploration.chapter import Chapter
from . import moves
from .exercises import EXERCISES
from .state import ReductionState
from .story import reduction_story

CHAPTER = Chapter[ReductionState](
    title="NP-hardness",
    question="How does a formula become a tournament?",
    start=moves.start,
    default="paper-figure",
    tell=reduction_story,
    cover_place="pack-all",
    moves={"flip": moves.flip, "clause": moves.open_clause},
    controls=moves.controls,
    pending=lambda state: None if state.found else moves.PACK,
    time_limit=30,
    upload=moves.upload,
    exercises=EXERCISES,
)
