"""From a formula to a tournament, and back."""

from ...explorer.chapter import Chapter
from .exercises import EXERCISES
from .explorer import ReductionExplorer
from .state import ReductionState
from .story import reduction_story

__all__ = ["CHAPTER", "ReductionExplorer"]

CHAPTER = Chapter(
    title="NP-hardness",
    question="How does a formula become a tournament?",
    explorer=ReductionExplorer,
    cover=lambda: reduction_story(ReductionState.of("paper-figure")),
    cover_place="stranded",
    exercises=EXERCISES,
)
