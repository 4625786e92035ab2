"""Finding k triangles with 3k random colours."""

from ...explorer.chapter import Chapter
from .examples import EXAMPLES
from .exercises import EXERCISES
from .explorer import ColourCodingExplorer
from .state import ColouringState
from .story import colour_story

__all__ = ["CHAPTER", "ColourCodingExplorer"]

CHAPTER = Chapter(
    title="Colour coding",
    question="Why do random colours find k triangles?",
    explorer=ColourCodingExplorer,
    cover=lambda: colour_story(ColouringState(EXAMPLES["three-hidden"].tournament, 3, seed=1).prepared()),
    cover_place="trace.2",
    exercises=EXERCISES,
)
