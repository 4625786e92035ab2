"""Packings from below, feedback arc sets from above, and the gap between them."""

from ...explorer.chapter import Chapter
from ...explorer.gallery import GALLERY
from .exercises import EXERCISES
from .explorer import DualityExplorer
from .state import DualityState
from .story import duality_story

__all__ = ["CHAPTER", "DualityExplorer"]

CHAPTER = Chapter(
    title="Duality",
    question="When does a packing prove a ranking best?",
    explorer=DualityExplorer,
    cover=lambda: duality_story(DualityState.of(GALLERY["gap"].tournament)),
    cover_place="ring",
    exercises=EXERCISES,
)
